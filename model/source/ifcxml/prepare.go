package ifcxml

import (
	"bytes"
	"io"
	"strconv"
	"strings"
)

// PrologueSize is how far into a document its root element is looked for.
const PrologueSize = 64 << 10

// findRoot returns the offset of the first element if that is one of ifcXML's, or else -1. It passes
// declarations, comments and stray text.
func findRoot(document []byte) int {
	head := document[:min(len(document), PrologueSize)]
	for rest := head; ; {
		stray, tag, found := bytes.Cut(rest, []byte("<"))
		if !found || bytes.Contains(stray, []byte("('")) { // the header of an exchange file
			return -1
		}
		switch {
		case bytes.HasPrefix(tag, []byte("!--")):
			_, rest, _ = bytes.Cut(tag, []byte("-->"))
		case bytes.HasPrefix(tag, []byte("!")), bytes.HasPrefix(tag, []byte("?")):
			_, rest, _ = bytes.Cut(tag, []byte(">"))
		default:
			name := tag
			if end := bytes.IndexAny(tag, " \t\r\n/>"); end >= 0 {
				name = tag[:end]
			}
			if !isContainer(string(name[bytes.IndexByte(name, ':')+1:])) {
				return -1
			}
			return len(head) - len(tag) - 1
		}
	}
}

// XML 1.0 has no way to write most control characters, yet writers pass them on from names that
// were pasted in. While the document is read, the character c is firstStandIn+c: one of the 32 that
// Unicode leaves to a program's own use.
const firstStandIn = '\uFDD0'

// preparer gives the decoder a document without what would stop it, or throw out its count of lines,
// though the meaning is plain: control characters, and lone carriage returns.
type preparer struct {
	rest    string // of the document
	pending string // of a stand-in
}

// ReadByte keeps the decoder from reading ahead.
func (p *preparer) ReadByte() (byte, error) {
	if p.pending == "" {
		if p.rest == "" {
			return 0, io.EOF
		}

		prepared, length := prepareFirst(p.rest)
		p.pending, p.rest = prepared, p.rest[length:]
	}

	c := p.pending[0]
	p.pending = p.pending[1:]
	return c, nil
}

func (p *preparer) Read(buffer []byte) (n int, err error) {
	for ; n < len(buffer); n++ {
		buffer[n], err = p.ReadByte()
		if err != nil {
			break
		}
	}
	return n, err
}

// prepareFirst returns what stands for the first bytes of a text, and how many those are.
func prepareFirst(text string) (prepared string, length int) {
	switch c := text[0]; {
	case strings.HasPrefix(text, "\r\n"):
		return "\n", 2
	case c == '\n' || c == '\r':
		return "\n", 1
	case c == '&':
		if control, length := controlReference(text); length > 0 {
			return string(firstStandIn + control), length
		}
	case c < ' ' && c != '\t' && c != 0: // zeros are a hole in the file
		return string(firstStandIn + rune(c)), 1
	}
	return text[:1], 1
}

// countLines returns the number of lines that end in a text.
func countLines(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// controlReference reads a reference such as "&#xB;" to a character that XML forbids. For any other text the length is 0.
func controlReference(text string) (control rune, length int) {
	const longest = len("&#x0000001F;")
	reference, _, closed := strings.Cut(text[:min(len(text), longest)], ";")
	digits, numeric := strings.CutPrefix(reference, "&#")
	if !closed || !numeric {
		return 0, 0
	}
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 5)
	if err != nil || code == '\t' || code == '\n' || code == '\r' {
		return 0, 0
	}
	return rune(code), len(reference) + 1
}

// restored undoes what a [preparer] did to a control character.
func restored(r rune) rune {
	if firstStandIn <= r && r < firstStandIn+' ' {
		return r - firstStandIn
	}
	return r
}
