package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"

	"lintel/model/report"
)

func (t *task) writeReportJSON(r *report.Report, w io.Writer) error { return PrintJSON(w, r) }

// PrintJSON writes a value with indentation, and so that it is safe to show in a terminal.
func PrintJSON[T any](w io.Writer, value T) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}

	// The encoder leaves the control characters above ASCII as they are. Spelt out, they mean the same.
	_, err := io.WriteString(w, escapeRunes(text.String(), func(r rune) bool { return r != '\n' && isControl(r) }))
	return err
}

// EscapeControls spells out the characters of text that a terminal would obey and not show.
func EscapeControls(text string) string { return escapeRunes(text, isControl) }

func isControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }

func escapeRunes(text string, unsafe func(rune) bool) string {
	var safe strings.Builder
	for _, r := range text {
		if unsafe(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
