package unit

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// farthest bounds a length that is typed, in metres.
const farthest = 1e9

var feetAndInches = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(-?)(?:([\d.]+)')?[ -]*(?:([\d.]+)?(?: *\b(\d+)/(\d+))?")?$`)
})

// ParseLength reads a length as [System.Length] words it in either system, or in cm or mm, and returns
// metres. A bare number is in the system's metres or feet, and may have a decimal comma.
func (u System) ParseLength(text string) (float64, error) {
	number, factor := strings.TrimSpace(text), 1.0
	if u == Imperial {
		factor = Foot
	}

	for _, suffix := range [...]struct {
		symbol string
		metres float64
	}{{"mm", 0.001}, {"cm", 0.01}, {"m", 1}, {"ft", Foot}} {
		if rest, found := strings.CutSuffix(number, suffix.symbol); found {
			number, factor = strings.TrimSpace(rest), suffix.metres
			break
		}
	}

	if u == Metric {
		number = strings.Replace(number, ",", ".", 1)
	}

	value, err := strconv.ParseFloat(number, 64)
	if strings.ContainsAny(text, `'"`) {
		value, err = parseFeet(strings.TrimSpace(text))
		factor = Foot
	}

	if err != nil || !(math.Abs(value*factor) <= farthest) {
		return 0, fmt.Errorf(`%q is not a length: write it as 2.5, 2500 mm or 8' 2 1/2"`, text)
	}
	return value * factor, nil
}

func parseFeet(text string) (float64, error) {
	parts := feetAndInches().FindStringSubmatch(text)
	if parts == nil || parts[2]+parts[3]+parts[4] == "" {
		return 0, strconv.ErrSyntax
	}

	numbers := [4]float64{3: 1} // feet, inches, numerator, denominator
	for i, part := range parts[2:] {
		if part == "" {
			continue
		}

		var err error
		numbers[i], err = strconv.ParseFloat(part, 64)
		if err != nil {
			return 0, err
		}
	}

	feet := numbers[0] + (numbers[1]+numbers[2]/numbers[3])/12
	if parts[1] == "-" {
		return -feet, nil
	}
	return feet, nil
}
