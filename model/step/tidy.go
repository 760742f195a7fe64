package step

import (
	"bytes"
	"math"
	"slices"

	"lintel/model/schema"
)

// tidyRecords rewrites a chunk's untidy records in place and adds them to its list, so that the
// decoder never meets a comment, a wrapped token or a complex instance. The tidy form is never
// longer, and the line ends that it loses are put behind it, so no other record changes its line.
func (s *scanner) tidyRecords(c *chunk, release *schema.Release) {
	for _, e := range c.untidy {
		original := s.data[e.from : e.to+1]
		text := flattenComplex(compact(original), release)
		rewrite(original, text)
		id, class, open := s.head(e.from)
		if open == 0 || open >= e.from+len(text) || open-c.start > math.MaxUint32 {
			c.damaged = append(c.damaged, damage{e.from, id, "the record does not have the form #1=NAME(…); and is left out"})
			continue
		}
		c.add(id, class, open)
		c.greatest = max(c.greatest, id)
	}
}

// compact returns a statement without the comments and blanks that lie outside its strings.
func compact(statement []byte) []byte {
	text := make([]byte, 0, len(statement))
	for at := skipGap(statement, 0); at < len(statement); at = skipGap(statement, at) {
		end := at + 1
		if statement[at] == '\'' {
			end, _ = skipString(statement, at)
		}
		text, at = append(text, statement[at:end]...), end
	}
	return text
}

// rewrite puts text at the start of place, then the line ends that text lacks, then blanks.
func rewrite(place, text []byte) {
	for _, lineEnd := range [][]byte{{'\r'}, {'\n'}} {
		lost := bytes.Count(place, lineEnd) - bytes.Count(text, lineEnd)
		text = append(text, bytes.Repeat(lineEnd, lost)...)
	}
	for i := copy(place, text); i < len(place); i++ {
		place[i] = ' '
	}
}

// flattenComplex turns the compact "#1=(A(x)B(y));" into "#1=B(x,y);", where B is the most special
// of the parts. It returns any other text as it is.
func flattenComplex(text []byte, release *schema.Release) []byte {
	equals := bytes.IndexByte(text, '=')
	if equals < 0 || !bytes.HasPrefix(text[equals:], []byte("=(")) || !bytes.HasSuffix(text, []byte(");")) {
		return text
	}
	parts := map[schema.Class][]byte{}
	leaf := schema.Unknown
	for at := equals + 2; isLetter(text[at]); {
		open := skipKeyword(text, at)
		end := skipList(text, open)
		if text[open] != '(' || end < open+2 || text[end-1] != ')' {
			return text
		}
		class := schema.Lookup(string(text[at:open]))
		if release.Entity(class) != nil && (leaf == schema.Unknown || release.Is(class, leaf)) {
			leaf = class
		}
		parts[class], at = text[open+1:end-1], end
	}
	var attributes [][]byte
	for c := leaf; c != schema.Unknown; c = release.Entity(c).Super {
		if len(parts[c]) > 0 {
			attributes = append(attributes, parts[c])
		}
	}
	slices.Reverse(attributes)
	return slices.Concat(text[:equals+1], []byte(leaf.String()+"("), bytes.Join(attributes, []byte{','}), []byte(");"))
}
