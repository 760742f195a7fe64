package export

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"lintel/model/report"
)

func (t *task) writeReportJSON(r *report.Report, w io.Writer) error { return PrintJSON(w, r) }

// PrintJSON writes a value with indentation, and so that it is safe to show in a terminal.
func PrintJSON[T any](w io.Writer, value T) error {
	encode := report.JSON(func() T { return value }).MarshalJSON
	if r, isReport := any(value).(*report.Report); isReport {
		encode = r.MarshalJSON // an encoder would only pass over its text once more
	}

	text, err := encode()
	if err != nil {
		return err
	}
	return layOutJSON(w, text)
}

// EscapeControls spells out the characters of text that a terminal would obey and not show.
func EscapeControls(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if isControl(r) {
			fmt.Fprintf(&safe, `\u%04x`, r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func isControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
