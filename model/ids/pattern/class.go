package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
)

// A set of characters is held as its members: the text that would stand between the brackets of a class
// of package regexp, with no ^ at its head. Two such texts side by side are the union of their sets.

const (
	wordMembers      = `\p{L}\p{M}\p{N}\p{S}` // so no underscore, unlike in other dialects
	spaceMembers     = ` \t\n\r`
	nameStartMembers = `:A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}-\x{200D}` +
		`\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}`
	nameMembers = nameStartMembers + `\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}-\x{2040}`
)

// shorthands are by the letter after the backslash. Its capital stands for all other characters.
var shorthands = map[rune]string{'d': `\p{Nd}`, 'w': wordMembers, 's': spaceMembers, 'i': nameStartMembers, 'c': nameMembers}

// blocks are the Unicode blocks of living scripts that \p{Is…} can name.
var blocks = map[string][2]rune{
	"BasicLatin": {0, 0x7F}, "Latin-1Supplement": {0x80, 0xFF}, "LatinExtended-A": {0x100, 0x17F}, "LatinExtended-B": {0x180, 0x24F},
	"Greek": {0x370, 0x3FF}, "Cyrillic": {0x400, 0x4FF}, "Armenian": {0x530, 0x58F}, "Hebrew": {0x590, 0x5FF}, "Arabic": {0x600, 0x6FF},
	"Devanagari": {0x900, 0x97F}, "Thai": {0xE00, 0xE7F}, "Georgian": {0x10A0, 0x10FF}, "LatinExtendedAdditional": {0x1E00, 0x1EFF},
	"GeneralPunctuation": {0x2000, 0x206F}, "CurrencySymbols": {0x20A0, 0x20CF}, "Hiragana": {0x3040, 0x309F},
	"Katakana": {0x30A0, 0x30FF}, "CJKUnifiedIdeographs": {0x4E00, 0x9FFF}, "HangulSyllables": {0xAC00, 0xD7AF},
}

func bracketed(members string) string {
	if members == "" {
		return `[^\x00-\x{10FFFF}]`
	}
	return "[" + members + "]"
}

func span(first, last rune) string { return fmt.Sprintf(`\x{%X}-\x{%X}`, first, last) }

// class returns the members of a class whose opening bracket has been read.
func (t *translator) class() (members string, err error) {
	negative := t.take("^")

	var listed strings.Builder
	for !strings.HasPrefix(t.rest, "]") && !strings.HasPrefix(t.rest, "-[") {
		member, err := t.classMember()
		if err != nil {
			return "", err
		}
		listed.WriteString(member)
	}
	if listed.Len() == 0 {
		return "", errors.New("a [] is empty")
	}

	members = listed.String()
	if negative {
		members, err = t.complement(members)
	}
	if err == nil && t.take("-[") {
		members, err = t.subtractFrom(members)
	}
	if err == nil && !t.take("]") {
		err = errors.New("a [ has no ]")
	}
	return members, err
}

// classMember reads a character, a range or an escape.
func (t *translator) classMember() (string, error) {
	isSet := len(t.rest) > 1 && t.rest[0] == '\\' && strings.ContainsRune("dDwWsSiIcCpP", rune(t.rest[1]))
	first, err := t.character()
	if err != nil || isSet || strings.HasPrefix(t.rest, "-]") || strings.HasPrefix(t.rest, "-[") || !t.take("-") {
		return first, err
	}

	last, err := t.character()
	return first + "-" + last, err
}

func (t *translator) character() (string, error) {
	switch {
	case t.rest == "":
		return "", errors.New("a [ has no ]")
	case t.take(`\`):
		return t.escape()
	}
	return literal(t.next()), nil
}

// subtractFrom reads a class, and returns the members that are not in it.
func (t *translator) subtractFrom(members string) (string, error) {
	removed, err := t.nested(t.class)
	if err != nil {
		return "", err
	}

	others, err := t.complement(members)
	if err != nil {
		return "", err
	}
	return t.complement(others + removed)
}

// complement returns all other characters.
func (t *translator) complement(members string) (string, error) {
	if members == "" {
		return span(0, unicode.MaxRune), nil
	}
	parsed, err := syntax.Parse("[^"+members+"]", syntax.Perl)
	if err != nil {
		return "", errors.New("a range or a category in it is not valid")
	}

	// The parser has shorter forms for a few sets.
	var ranges []rune
	switch parsed.Op {
	case syntax.OpAnyChar:
		ranges = []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		ranges = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	case syntax.OpLiteral:
		ranges = []rune{parsed.Rune[0], parsed.Rune[0]}
		if twin := unicode.SimpleFold(parsed.Rune[0]); parsed.Flags&syntax.FoldCase != 0 {
			ranges = append(ranges, twin, twin)
		}
	default:
		ranges = parsed.Rune
	}

	var others strings.Builder
	for i := 0; i < len(ranges); i += 2 {
		others.WriteString(span(ranges[i], ranges[i+1]))
	}

	t.written += others.Len()
	if t.written > maxTranslation {
		return "", errTooLarge
	}
	return others.String(), nil
}

// escape returns the members that the text after a backslash stands for.
func (t *translator) escape() (members string, err error) {
	if t.rest == "" {
		return "", errors.New("it ends with a backslash")
	}

	r := t.next()
	switch members = shorthands[unicode.ToLower(r)]; {
	case r == 'p' || r == 'P':
		members, err = t.category()
	case r < unicode.MaxASCII && members != "":
	case r == 'n' || r == 'r' || r == 't':
		return `\` + string(r), nil
	case r == 'u' && len(t.rest) >= 4 && strings.Trim(t.rest[:4], "0123456789abcdefABCDEF") == "":
		t.noteForeign(`\u`)
		members, t.rest = `\x{`+t.rest[:4]+`}`, t.rest[4:]
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		return "", fmt.Errorf(`\%c is not understood`, r)
	default:
		return literal(r), nil
	}

	if err == nil && unicode.IsUpper(r) {
		return t.complement(members)
	}
	return members, err
}

// category reads the {L} of \p{L}.
func (t *translator) category() (string, error) {
	name, rest, closed := strings.Cut(t.rest, "}")
	name, opened := strings.CutPrefix(name, "{")
	if !opened || !closed {
		return "", errors.New(`\p needs a category in braces`)
	}
	t.rest = rest

	if block, known := blocks[strings.TrimPrefix(name, "Is")]; known {
		return span(block[0], block[1]), nil
	}
	if unicode.Categories[name] == nil {
		return "", fmt.Errorf("the category %q is not known", name)
	}
	return `\p{` + name + `}`, nil
}
