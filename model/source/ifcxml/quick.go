package ifcxml

import (
	"encoding/xml"
	"strings"
	"unicode/utf8"
)

// The quick way to read a token takes names in ASCII, quoted attributes, and text that stands for itself,
// all as slices of the document. At anything else it gives up, having changed nothing that matters.

// The classes of byte.
const (
	startsName = 1 << iota
	inName     // but for the colon
	inText     // ASCII that needs no thought in text or in an attribute
)

var byteClasses = func() (classes [256]uint8) {
	for c := range byte(utf8.RuneSelf) {
		switch {
		case 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z' || c == '_':
			classes[c] = startsName | inName | inText
		case '0' <= c && c <= '9' || c == '.' || c == '-':
			classes[c] = inName | inText
		case c == '\t' || c >= ' ' && !strings.ContainsRune(`<&]"'`, rune(c)):
			classes[c] = inText
		}
	}
	return classes
}()

// quickToken is [reader.plainToken], and reports whether it has read the token.
func (r *reader) quickToken(parent *node) (child *node, ended, read bool) {
	if r.plainOnly {
		return nil, false, false
	}

	// Blank text counts only after other text.
	if parent.text == "" {
		r.skipToTag()
	}

	switch rest := r.document[r.at:]; {
	case len(rest) < len("<a>"):
		return nil, false, false
	case rest[0] != '<':
		return nil, false, r.quickText(parent)
	case rest[1] == '/':
		ended = r.quickEnd(parent)
		return nil, ended, ended
	}

	child = r.quickStart()
	return child, false, child != nil
}

// skipToTag passes over white space, if a tag follows it.
func (r *reader) skipToTag() {
	if at, lines := skipSpace(r.document, r.at); byteAt(r.document, at) == '<' {
		r.at, r.line = at, r.line+lines
	}
}

func (r *reader) quickText(parent *node) bool {
	end, lines, ok := skipText(r.document, r.at, '<')
	if ok {
		parent.addText(r.document[r.at:end])
		r.at, r.line = end, r.line+lines
	}
	return ok
}

func (r *reader) quickEnd(parent *node) bool {
	if parent.name == "" { // no element is open
		return false
	}

	start := r.at + len("</")
	end := start + len(parent.name)

	// Mostly there is no prefix.
	if byteAt(r.document, end) != '>' || r.document[start:end] != parent.name {
		var name xml.Name
		name, end = readName(r.document, start)
		if name.Local != parent.name || byteAt(r.document, end) != '>' {
			return false
		}
	}

	r.at = end + 1
	return true
}

func (r *reader) quickStart() *node {
	document := r.document
	name, at := readName(document, r.at+len("<"))
	if name.Local == "" {
		return nil
	}

	attributes, lines := r.openAttributes[:0], 0
	for {
		next, before := skipSpace(document, at)
		lines += before
		if c := byteAt(document, next); c == '>' || c == '/' && byteAt(document, next+1) == '>' {
			at = next
			break
		}

		key, equals := readName(document, next)
		quote := byteAt(document, equals+1)
		if key.Local == "" || byteAt(document, equals) != '=' || quote != '"' && quote != '\'' {
			return nil
		}

		end, within, ok := skipText(document, equals+2, quote)
		if !ok {
			return nil
		}
		attributes = append(attributes, xml.Attr{Name: key, Value: document[equals+2 : end]})
		at, lines = end+1, lines+within
	}

	n := r.start(name.Local, r.attributes.Clone(attributes))
	r.openAttributes, r.selfClosed = attributes, document[at] == '/'
	r.at, r.line = at+1, r.line+lines
	if r.selfClosed {
		r.at++
	}
	return n
}

// byteAt returns 0 past the end.
func byteAt(document string, at int) byte {
	if uint(at) < uint(len(document)) {
		return document[at]
	}
	return 0
}

// skipClass returns the place of the first byte from at on that is not of a class.
func skipClass(document string, at int, class uint8) int {
	for uint(at) < uint(len(document)) && byteClasses[document[at]]&class != 0 {
		at++
	}
	return at
}

// skipSpace returns where white space ends, and how many lines end in it.
func skipSpace(document string, at int) (end, lines int) {
	for ; uint(at) < uint(len(document)); at++ {
		switch c := document[at]; {
		case c == ' ' || c == '\t':
		case c == '\n' || c == '\r' && byteAt(document, at+1) != '\n':
			lines++
		case c != '\r':
			return at, lines
		}
	}
	return at, lines
}

// readName returns a name with at most one prefix, or the zero Name. It stops at a byte that is not ASCII.
func readName(document string, start int) (name xml.Name, end int) {
	if byteClasses[byteAt(document, start)]&startsName == 0 {
		return xml.Name{}, start
	}

	end = skipClass(document, start, inName)
	if byteAt(document, end) != ':' {
		return xml.Name{Local: document[start:end]}, end
	}

	colon := end
	end = skipClass(document, colon+1, inName)
	return xml.Name{Space: document[start:colon], Local: document[colon+1 : end]}, end
}

// skipText returns the place of the byte that closes a text, and how many lines end before it. It reports
// false unless the text is valid and stands for itself.
func skipText(document string, at int, closing byte) (end, lines int, ok bool) {
	for {
		at = skipClass(document, at, inText)

		switch c := byteAt(document, at); {
		case c == closing:
			return at, lines, true
		case c == '\n':
			at, lines = at+1, lines+1
		case c == '"' || c == '\'' || c == ']' && byteAt(document, at+1) != ']':
			at++
		case c < utf8.RuneSelf:
			return at, lines, false
		default:
			// The replacement character stands for bad UTF-8, and the two after it are not allowed.
			letter, size := utf8.DecodeRuneInString(document[at:])
			if utf8.RuneError <= letter && letter <= 0xFFFF {
				return at, lines, false
			}
			at += size
		}
	}
}
