package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"
)

// steers reports whether a terminal would obey r and not show it.
func steers(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }

// harmless spells out the characters of text that a terminal would obey.
func harmless(text string) string { return escape(text, steers) }

func escape(text string, unsafe func(rune) bool) string {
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

// printJSON writes a value with indentation. The encoder leaves the control characters above ASCII
// as they are; spelt out, they mean the same in JSON.
func printJSON[T any](w io.Writer, value T) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := io.WriteString(w, escape(text.String(), func(r rune) bool { return r != '\n' && steers(r) }))
	return err
}
