package glyph

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
)

// visual returns a line's characters from left to right, with Arabic letters in their joining forms.
func visual(text string) string {
	if !strings.ContainsFunc(text, isRightToLeft) {
		return text
	}
	return string(reordered(joined([]rune(text))))
}

// LeftToRight returns a line's characters in the order in which they are set, and in their plain forms.
func LeftToRight(text string) string {
	if !strings.ContainsFunc(text, isRightToLeft) {
		return text
	}
	return string(reordered([]rune(text)))
}

func classOf(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

func isRightToLeft(r rune) bool { return r >= 0x590 && (classOf(r) == bidi.R || classOf(r) == bidi.AL) }

// reordered applies the core of Unicode's bidirectional algorithm (UAX 9): it knows no embeddings,
// isolates or pairs of brackets.
func reordered(letters []rune) []rune {
	levels := levelsOf(letters)
	for i, r := range letters {
		if levels[i]%2 == 1 {
			letters[i] = []rune(bidi.ReverseString(string(r)))[0] // mirrors a bracket
		}
	}

	for level := 2; level > 0; level-- {
		for from := 0; from < len(letters); from++ {
			to := from
			for to < len(letters) && levels[to] >= level {
				to++
			}
			slices.Reverse(letters[from:to])
			slices.Reverse(levels[from:to])
			from = to
		}
	}
	return letters
}

// levelsOf gives each character a level: odd ones run from right to left, and higher ones lie within lower.
func levelsOf(letters []rune) []int {
	classes, base := make([]bidi.Class, len(letters)), bidi.ON
	for i, r := range letters {
		classes[i] = plainClass(r)
		if base == bidi.ON && classes[i] != bidi.EN {
			base = classes[i]
		}
	}

	// Marks go with their letter, separators with the number that they are in, and numbers with Latin text.
	strong := base
	for i, r := range letters {
		separates := classOf(r) == bidi.CS || classOf(r) == bidi.ES
		switch {
		case i > 0 && classOf(r) == bidi.NSM:
			classes[i] = classes[i-1]
		case separates && i > 0 && i+1 < len(letters) && classes[i-1] == bidi.EN && classes[i+1] == bidi.EN:
			classes[i] = bidi.EN
		case classes[i] == bidi.EN && strong == bidi.L:
			classes[i] = bidi.L
		case classes[i] == bidi.L || classes[i] == bidi.R:
			strong = classes[i]
		}
	}

	// direction returns that of the first character from i on, in a sense, that is not neutral.
	direction := func(i, sense int) bidi.Class {
		for ; i >= 0 && i < len(classes); i += sense {
			if classes[i] == bidi.L {
				return bidi.L
			} else if classes[i] != bidi.ON {
				return bidi.R
			}
		}
		return base
	}

	levels := make([]int, len(letters))
	for i, class := range classes {
		if class == bidi.ON {
			class = base
			if before := direction(i, -1); before == direction(i, 1) {
				class = before
			}
		}

		switch {
		case class == bidi.R:
			levels[i] = 1
		case class == bidi.EN || base == bidi.R:
			levels[i] = 2
		}
	}
	return levels
}

// plainClass returns L or R for a letter, EN for a digit, and ON for all that is neutral.
func plainClass(r rune) bidi.Class {
	switch classOf(r) {
	case bidi.L:
		return bidi.L
	case bidi.R, bidi.AL:
		return bidi.R
	case bidi.EN, bidi.AN:
		return bidi.EN
	}
	return bidi.ON
}

// arabicForms holds the presentation forms of each letter, and of the ligatures of lam and alef. Unicode
// lists them in the order isolated, final, initial, medial. A letter with two joins only backwards.
var arabicForms = sync.OnceValue(func() map[string][]rune {
	forms := map[string][]rune{}
	for _, block := range [...][2]rune{{0xFE80, 0xFEFC}, {0xFB50, 0xFBB1}, {0xFBFC, 0xFBFF}} {
		for r := block[0]; r <= block[1]; r++ {
			letter := norm.NFKC.String(string(r))
			forms[letter] = append(forms[letter], r)
		}
	}
	return forms
})

// joined replaces Arabic letters by the forms that they have between their neighbours.
func joined(letters []rune) (shaped []rune) {
	const final, initial, allForms = 1, 2, 4

	joinable := false // the letter before reaches forwards
	for i := 0; i < len(letters); i++ {
		forms := arabicForms()[string(letters[i])]
		if i+1 < len(letters) && arabicForms()[string(letters[i:i+2])] != nil {
			forms = arabicForms()[string(letters[i:i+2])]
			i++
		}

		if forms == nil {
			shaped = append(shaped, letters[i])
			joinable = joinable && unicode.Is(unicode.Mn, letters[i])
			continue
		}

		form := 0
		if joinable && len(forms) > final {
			form += final
		}

		next := slices.IndexFunc(letters[i+1:], func(r rune) bool { return !unicode.Is(unicode.Mn, r) })
		joinable = len(forms) == allForms && next >= 0 && len(arabicForms()[string(letters[i+1+next])]) > final
		if joinable {
			form += initial
		}
		shaped = append(shaped, forms[form])
	}
	return shaped
}
