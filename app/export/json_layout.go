package export

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"
)

// layOutJSON writes valid JSON as [json.Indent] would with two spaces, and ends the line. Within strings it
// spells out the control characters above ASCII, which the encoder leaves as they are.
//
// It trusts its input, and so is several times as fast as json.Indent. A report can have 100 MB.
func layOutJSON(to io.Writer, text []byte) error {
	const indent = "  "

	w := bufio.NewWriterSize(to, 64<<10) // keeps the first error for Flush
	lineBreak := []byte{'\n'}            // with the indentation of the next line

	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case ' ', '\t', '\r', '\n':
		case '"':
			i += copyString(w, text[i:]) - 1
		case ':':
			w.WriteString(": ")
		case ',':
			w.WriteByte(c)
			w.Write(lineBreak)
		case '{', '[':
			w.WriteByte(c)
			if rest := bytes.TrimLeft(text[i+1:], " \t\r\n"); rest[0] == '}' || rest[0] == ']' {
				w.WriteByte(rest[0])
				i = len(text) - len(rest)
			} else {
				lineBreak = append(lineBreak, indent...)
				w.Write(lineBreak)
			}
		case '}', ']':
			lineBreak = lineBreak[:len(lineBreak)-len(indent)]
			w.Write(lineBreak)
			w.WriteByte(c)
		default:
			w.WriteByte(c)
		}
	}

	w.WriteByte('\n')
	return w.Flush()
}

// copyString writes the string that text starts with, and returns its length with its quotation marks.
func copyString(w *bufio.Writer, text []byte) (length int) {
	const del = utf8.RuneSelf - 1

	plain := true
	for length = 1; text[length] != '"'; length++ {
		if text[length] == '\\' {
			length++
		} else if text[length] >= del {
			plain = false
		}
	}
	length++

	if plain {
		w.Write(text[:length])
	} else {
		w.WriteString(EscapeControls(string(text[:length])))
	}
	return length
}
