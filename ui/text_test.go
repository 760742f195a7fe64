package ui

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestPrintableSpellsOutWhatHasNoPicture(t *testing.T) {
	for text, want := range map[string]string{
		"100%s ##id 1階":     "100%s ##id 1階",
		"a\x00b\x1b[2J\x7f": `a\x00b\x1b[2J\x7f`,
		"a\r\nb\tc":         "a b c",
		"a\xffb":            "a\uFFFDb",
	} {
		if got := printable(text, false); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
	if got := printable("a\r\nb", true); got != "a\nb" {
		t.Errorf("two lines became %q", got)
	}
	if got := printable(strings.Repeat("階", 1e6), false); len(got) > maxShownBytes+len("…") || !utf8.ValidString(got) {
		t.Errorf("a huge name became %d bytes", len(got))
	}
}

func TestLinesBreakBetweenWords(t *testing.T) {
	for text, want := range map[string]string{
		"one two three four": "one two three", "ThermalTransmittance": "Thermal", "0123456789012345": "0123456789012",
		"an unbreakableword": "an",
	} {
		if got := text[:breakAt([]rune(text), 13)]; got != want {
			t.Errorf("the first line of %q is %q, want %q", text, got, want)
		}
	}
}

func TestWording(t *testing.T) {
	for got, want := range map[string]string{
		counted(1, "element"):        "1 element",
		counted(1234567, "triangle"): "1,234,567 triangles",
		grouped(999):                 "999",
		sentence("there is none"):    "There is none",
		sentence("hut.ifc is cut"):   "hut.ifc is cut",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
