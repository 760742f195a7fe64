package glyph

import "testing"

func TestVisual(t *testing.T) {
	const alef, bet = "\u05D0", "\u05D1"

	for text, want := range map[string]string{
		"Room 1":                             "Room 1",
		alef + bet + " 12.5":                 "12.5 " + bet + alef,
		"101 " + alef + bet:                  bet + alef + " 101",
		"Hall " + alef + " " + bet + ", top": "Hall " + bet + " " + alef + ", top",
		alef + " (WC 2)":                     "(WC 2) " + alef,
		"\u0628\u0627\u0628":                 "\uFE8F\uFE8E\uFE91", // alef does not join forwards
		"\u0628\u064A\u062A":                 "\uFE96\uFEF4\uFE91",
		"\u0633\u0644\u0627\u0645":           "\uFEE1\uFEFC\uFEB3", // lam and alef are one letter
	} {
		if got := visual(text); got != want {
			t.Errorf("%+q is set as %+q, want %+q", text, got, want)
		}
	}
}
