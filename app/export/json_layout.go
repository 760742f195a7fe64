package export

import (
	"bytes"
	"io"
	"unicode/utf8"
)

// layOutJSON writes valid JSON as [json.Indent] would with two spaces, and ends the line. Within strings it
// spells out the control characters above ASCII, which the encoder leaves as they are.
//
// It trusts its input, and so is several times as fast as json.Indent. A report can have 100 MB.
func layOutJSON(to io.Writer, text []byte) error {
	const indent, blockSize = "  ", 64 << 10

	var block []byte          // what is still to be written
	lineBreak := []byte{'\n'} // with the indentation of the next line

	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case ' ', '\t', '\r', '\n':
		case '"':
			var length int
			block, length = appendString(block, text[i:])
			i += length - 1
		case ':':
			block = append(block, ": "...)
		case ',':
			block = append(block, c)
			block = append(block, lineBreak...)
		case '{', '[':
			block = append(block, c)
			if rest := bytes.TrimLeft(text[i+1:], " \t\r\n"); rest[0] == '}' || rest[0] == ']' {
				block = append(block, rest[0])
				i = len(text) - len(rest)
			} else {
				lineBreak = append(lineBreak, indent...)
				block = append(block, lineBreak...)
			}
		case '}', ']':
			lineBreak = lineBreak[:len(lineBreak)-len(indent)]
			block = append(block, lineBreak...)
			block = append(block, c)
		default:
			block = append(block, c)
		}

		if len(block) >= blockSize {
			if _, err := to.Write(block); err != nil {
				return err
			}
			block = block[:0]
		}
	}

	_, err := to.Write(append(block, '\n'))
	return err
}

// appendString appends the string that text starts with, and returns its length with its quotation marks.
func appendString(block, text []byte) (longer []byte, length int) {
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
		block = append(block, text[:length]...)
	} else {
		block = append(block, EscapeControls(string(text[:length]))...)
	}
	return block, length
}
