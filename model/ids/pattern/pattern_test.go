package pattern

import (
	"regexp"
	"strings"
	"testing"
)

func TestPatternsAreThoseOfXMLSchema(t *testing.T) {
	// Each row is a pattern, texts that match, and texts that do not.
	for _, row := range [][3]string{
		{`DT\d{2}`, "DT01 DT٠١", "DT1 ADT01 DT012"},
		{`a|b`, "a b", "ab"},
		{`\w+`, "Größe 壁 a+b", "a_b a-b"},
		{`\W\S\D`, "-aa", "aaa -a1"},
		{`\i\c*`, "_a-1 é.b", "1a -a"},
		{`[a-z-[aeiou]]+`, "xyz", "xaz"},
		{`[\p{L}-[\p{Ll}]].*`, "Wall Ébc 壁", "wall 1"},
		{`[a-z-[b-y-[m]]]`, "a m z", "b y"},
		{`[^a-[b]]`, "c", "a b"},
		{`[a-[a]]?x`, "x", "ax"},
		{`[+-]?[\d\-.]+`, "+1 -1.5 1-2", "a"},
		{`[\W^]`, "^ -", "a"},
		{`\p{IsBasicLatin}+\P{Lu}`, "Abc", "Äbc AbC"},
		{`a^b$c`, "a^b$c", "abc"},
		{`\d+\/\d+`, "30/60", "30"},
	} {
		if p := tryPattern(t, row); p != nil && p.Foreign != nil {
			t.Errorf("%s is said to use %v", row[0], p.Foreign)
		}
	}
}

func TestOtherDialectsAreReadAsMeantAndNamed(t *testing.T) {
	for _, row := range [][3]string{
		{`^\d{2}$`, "12", "123"},
		{`^(?:a|b)$|^c$`, "a c", "ab"},
		{`(?!Default).+`, "Oak A-Default", "Default Default-wall"},
		{`^((?!tmp).)*$`, "wall tm", "tmp a-tmp-b"},
		{`(?=.*\d)(?=.*[A-Z]).{3,}`, "A1b 1bA", "A1 abc1 ABC"},
		{`a(?=b(?!c)).*`, "ab abd", "abc ad"},
		{`(?i)^wall`, "WALL wall", "walls"},
	} {
		if p := tryPattern(t, row); p != nil && p.Foreign == nil {
			t.Errorf("%s passes for XML Schema", row[0])
		}
	}
}

func tryPattern(t *testing.T, row [3]string) *Pattern {
	t.Helper()
	p, err := Compile(row[0])
	if err != nil {
		t.Errorf("%s is refused: %v", row[0], err)
		return nil
	}

	for i, want := range []bool{true, false} {
		for text := range strings.FieldsSeq(row[1+i]) {
			if p.Matches(text) != want {
				t.Errorf("that %s matches %q is %t", row[0], text, !want)
			}
		}
	}
	return p
}

func TestWhatCannotBeTranslatedIsRefused(t *testing.T) {
	for _, source := range []string{
		`(a`, `a)`, `[a`, `[]`, `[z-a]`, `[^z-a]`, `a\`, `(a)\1`, `(?<=a)b`, `\p{Xx}`, `\pL`, `*a`, `(a{1000}){1000}`,
		strings.Repeat("(", 100) + strings.Repeat(")", 100), strings.Repeat(`\W`, 1000), strings.Repeat(`(?=a)`, 100),
	} {
		if _, err := Compile(source); err == nil {
			t.Errorf("%.40s is accepted", source)
		}
	}
}

// A matcher that backtracks would never finish these.
func TestNoPatternRunsAway(t *testing.T) {
	for _, source := range []string{`(a+)+b`, `(a|a)*b`, `((?=(a*)*)a+)+b`, `((?!(a|a)*c).)*b`} {
		tryPattern(t, [3]string{source, "aab", strings.Repeat("a", 20_000)})
	}
}

func TestTheLookAheadMatcherAgreesWithPackageRegexp(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 4; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b", texts[i]+" ")
	}

	for _, expression := range []string{`a*`, `(?:a|ab)+b?`, `(?:a*)*b`, `a{2,3}.`, `[^a]*?\ba`, `(?i)A(?s:.)`, `(?:|a)b\z`} {
		expression = `\A(?:` + expression + `)\z`
		plain := regexp.MustCompile(expression)
		p, err := compileProgram(expression, nil)
		if err != nil {
			t.Fatal(err)
		}

		for _, text := range texts {
			if got := p.matchesFrom([]rune(text))[0]; got != plain.MatchString(text) {
				t.Errorf("that %s matches %q is %t", expression, text, got)
			}
		}
	}
}
