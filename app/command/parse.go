package command

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
)

// maxNumber keeps what a command is given far from overflow.
const maxNumber = 1e12

func parseNumber(word string) (float64, error) {
	number, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
	if err != nil || !(math.Abs(number) <= maxNumber) {
		return 0, fmt.Errorf("%q is not a usable number", word)
	}
	return number, nil
}

func parsePositive(word string) (float64, error) {
	number, err := parseNumber(word)
	if err == nil && number <= 0 {
		return 0, fmt.Errorf("%s is not above 0", word)
	}
	return number, err
}

// parseNumbers reads at most three words, and leaves 0 for those that are not given.
func parseNumbers(words []string) (numbers [3]float64, err error) {
	for i, word := range words {
		numbers[i], err = parseNumber(word)
		if err != nil {
			break
		}
	}
	return numbers, err
}

func parsePoint(word string) (geom.Vec3, error) {
	if parts := strings.Split(word, ","); len(parts) == 3 {
		numbers, err := parseNumbers(parts)
		return geom.V3(numbers[0], numbers[1], numbers[2]), err
	}
	return geom.Vec3{}, fmt.Errorf("%q is not a point: write X,Y,Z in metres, with no spaces", word)
}

// parsePixel reads @X,Y.
func parsePixel(word string) (geom.Vec2, error) {
	if parts := strings.Split(strings.TrimPrefix(word, "@"), ","); len(parts) == 2 {
		numbers, err := parseNumbers(parts)
		return geom.V2(numbers[0], numbers[1]), err
	}
	return geom.Vec2{}, fmt.Errorf("%q is not a pixel: write @X,Y, counted from the top left", word)
}

// parseKeyword returns the position of a word among the keywords.
func parseKeyword(word string, keywords ...string) (int, error) {
	i := slices.Index(keywords, strings.ToLower(word))
	if i < 0 {
		return 0, fmt.Errorf("%q is not %s", word, strings.Join(keywords, " or "))
	}
	return i, nil
}

func parseSwitch(word string) (bool, error) {
	i, err := parseKeyword(word, "on", "off")
	return i == 0, err
}

// choose returns the position of the one name that text is, or else the one that it is part of.
// Letter case counts only to tell names apart.
func choose(what, text string, names []string) (int, error) {
	if i := slices.Index(names, text); i >= 0 {
		return i, nil
	}

	var partial []int
	for i, name := range names {
		if strings.EqualFold(name, text) {
			return i, nil
		} else if strings.Contains(strings.ToLower(name), strings.ToLower(text)) {
			partial = append(partial, i)
		}
	}

	switch len(partial) {
	case 0:
		return 0, noSuch(what, text, names)
	case 1:
		return partial[0], nil
	}
	return 0, fmt.Errorf("%q could be the %s %q or %q", text, what, names[partial[0]], names[partial[1]])
}

func noSuch(what, text string, names []string) error {
	const most = 12
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	switch {
	case len(names) == 0:
		return fmt.Errorf("there is no %s at all", what)
	case len(names) > most:
		names = append(names[:most], "…")
	}
	return fmt.Errorf("there is no %s %q, only: %s", what, text, strings.Join(names, ", "))
}

// distinct numbers the names that repeat, so that each can be chosen.
func distinct(names []string) []string {
	seen := map[string]int{}
	for i, name := range names {
		seen[name]++
		if seen[name] > 1 {
			names[i] = fmt.Sprintf("%s (%d)", name, seen[name])
		}
	}
	return names
}

// counted has no commas between thousands, since scripts read these lines.
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
