package ifcxml

import (
	"bytes"
	"strconv"
	"unicode/utf8"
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

// prepare returns a document without what would stop the decoder, or throw out its count of lines,
// though the meaning is plain: the prologue, zeros at the end, control characters, and lone carriage returns.
func prepare(document []byte) []byte {
	document = bytes.TrimRight(document, "\x00")
	root := max(findRoot(document), 0)
	prepared := make([]byte, 0, len(document))
	for at := 0; at < len(document); at++ {
		c := document[at]
		switch {
		case c == '\n', c == '\r' && !bytes.HasPrefix(document[at:], []byte("\r\n")):
			prepared = append(prepared, '\n')
		case at < root, c == '\r':
		case c == '&':
			if control, length := controlReference(document[at:]); length > 0 {
				prepared, at = utf8.AppendRune(prepared, firstStandIn+control), at+length-1
			} else {
				prepared = append(prepared, c)
			}
		case c < ' ' && c != '\t' && c != 0: // zeros are a hole in the file
			prepared = utf8.AppendRune(prepared, firstStandIn+rune(c))
		default:
			prepared = append(prepared, c)
		}
	}
	return prepared
}

// controlReference reads a reference such as "&#xB;" to a character that XML forbids. For any other text the length is 0.
func controlReference(text []byte) (control rune, length int) {
	const longest = len("&#x0000001F;")
	reference, _, closed := bytes.Cut(text[:min(len(text), longest)], []byte(";"))
	digits, numeric := bytes.CutPrefix(reference, []byte("&#"))
	if !closed || !numeric {
		return 0, 0
	}
	base := 10
	if hex, ok := bytes.CutPrefix(digits, []byte("x")); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 5)
	if err != nil || code == '\t' || code == '\n' || code == '\r' {
		return 0, 0
	}
	return rune(code), len(reference) + 1
}

// restored undoes what prepare did to a control character.
func restored(r rune) rune {
	if firstStandIn <= r && r < firstStandIn+' ' {
		return r - firstStandIn
	}
	return r
}
