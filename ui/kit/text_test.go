package kit

import (
	"strings"
	"testing"
	"unicode/utf8"

	"lintel/model/report"
)

func TestPrintableSpellsOutWhatHasNoPicture(t *testing.T) {
	for text, want := range map[string]string{
		"100%s ##id 1階":     "100%s ##id 1階",
		"a\x00b\x1b[2J\x7f": `a\x00b\x1b[2J\x7f`,
		"a\r\nb\tc":         "a b c",
		"a\xffb":            "a\uFFFDb",
	} {
		if got := Printable(text, false); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
	if got := Printable("a\r\nb", true); got != "a\nb" {
		t.Errorf("two lines became %q", got)
	}
	if got := Printable(strings.Repeat("階", 1e6), false); len(got) > maxShownBytes+len("…") || !utf8.ValidString(got) {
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
		report.Counted(1, "element"):        "1 element",
		report.Counted(1234567, "triangle"): "1,234,567 triangles",
		report.Grouped(999):                 "999",
		Sentence("there is none"):           "There is none",
		Sentence("hut.ifc is cut"):          "hut.ifc is cut",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
