package ifcxml

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"lintel/geom"
)

// maxDepth limits how deeply elements nest. Writers that put each entity inside the first one that
// uses it reach a few hundred.
const maxDepth = 10000

// A document may have one element for each bytesPerElement of its size, plus spareElements. Real
// ones have one for every 40 bytes or more; the limit keeps memory in proportion to the size.
const bytesPerElement, spareElements = 20, 100_000

// reader reads a document one element at a time. After an error it keeps it, and finds no more elements.
//
// It reads ordinary tags and text itself: see quick.go. Each token with anything else in it, such as an
// entity or a fault, goes to package xml, which takes ten times as long.
type reader struct {
	ctx      context.Context
	document string
	at, line int
	room     int // for more elements
	err      error

	selfClosed bool // the element that was started last has ended too
	plainOnly  bool // for tests: all tokens go to package xml

	memory
}

// memory holds the nodes, and is used again for each top-level entity.
type memory struct {
	nodes      geom.Arena[node]
	attributes geom.Arena[xml.Attr]
	children   geom.Arena[*node]

	openAttributes []xml.Attr // of the tag that is being read
	openChildren   []*node    // of all the elements that are being filled
}

// reuse ends the life of all nodes.
func (m *memory) reuse() {
	m.nodes.Reset()
	m.attributes.Reset()
	m.children.Reset()
}

// keep lets the nodes that have been read outlive [memory.reuse].
func (m *memory) keep() { *m = memory{} }

// next returns the start of the parent's next child, or nil at the parent's end.
func (r *reader) next(parent *node) *node {
	if r.selfClosed {
		r.selfClosed = false
		return nil
	}

	for r.err == nil {
		child, ended, read := r.quickToken(parent)
		if !read {
			child, ended = r.plainToken(parent)
		}
		if child != nil || ended {
			return child
		}
	}
	return nil
}

// plainToken reads any token. It returns the child that starts, or whether the parent ends.
func (r *reader) plainToken(parent *node) (child *node, ended bool) {
	rest := r.document[r.at:]
	source := &preparer{rest: rest}
	decoder := xml.NewDecoder(source)
	decoder.Strict = false // a bare & in a name stays one
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }

	token, err := decoder.RawToken()
	length := len(rest) - len(source.rest)
	if err == nil && rest[0] != '<' && rest[length-1] == '<' {
		length-- // the decoder has looked ahead for the end of a text
	}

	switch token := token.(type) {
	case xml.StartElement:
		child = r.start(token.Name.Local, token.Attr)
		r.selfClosed = strings.HasSuffix(rest[:length], "/>")
	case xml.EndElement:
		ended = true
		if token.Name.Local != parent.name {
			r.err = fmt.Errorf("<%.40s> is closed by </%.40s>", parent.name, token.Name.Local)
		}
	case xml.CharData:
		parent.addText(string(token))
	case nil:
		r.err = err
	}

	lines, _ := decoder.InputPos()
	r.at, r.line = r.at+length, r.line+lines-1
	return child, ended
}

// start returns the node of an element that starts on the present line.
func (r *reader) start(name string, attributes []xml.Attr) *node {
	const betweenChecks = 256 // elements

	r.room--
	if r.room < 0 {
		r.err = fmt.Errorf("it has more elements than the limit of one for every %d bytes", bytesPerElement)
	} else if r.room%betweenChecks == 0 {
		r.err = r.ctx.Err()
	}

	n := &r.nodes.Take(1)[0]
	*n = node{name: name, line: r.line, attributes: attributes}
	return n
}

// fill reads all that is inside n. It reports whether n was complete.
func (r *reader) fill(n *node, depth int) bool {
	if depth > maxDepth {
		r.err = fmt.Errorf("elements nest deeper than the limit of %d", maxDepth)
	}

	first := len(r.openChildren)
	for child := r.next(n); child != nil; child = r.next(n) {
		// Half a number would be a wrong one, but half a storey is still a storey.
		if r.fill(child, depth+1) || child.text == "" {
			r.openChildren = append(r.openChildren, child)
		}
	}

	n.children, r.openChildren = r.children.Clone(r.openChildren[first:]), r.openChildren[:first]
	return r.err == nil
}

// failure words r.err.
func (r *reader) failure() string {
	cause := r.err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](r.err); ok {
		cause = syntax.Msg
	}
	if errors.Is(r.err, io.EOF) || strings.HasPrefix(cause, "unexpected EOF") {
		return "the file is cut off here, perhaps in transfer"
	}
	return fmt.Sprintf("the XML cannot be read past here (%.120s)", cause)
}
