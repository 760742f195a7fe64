package ifcxml

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxDepth limits how deeply elements nest. Writers that put each entity inside the first one that
// uses it reach a few hundred.
const maxDepth = 10000

// A document may have one element for each bytesPerElement of its size, plus spareElements. Real
// ones have one for every 40 bytes or more; the limit keeps memory in proportion to the size.
const bytesPerElement, spareElements = 20, 100_000

// node is an XML element. Names are without their prefixes, which writers choose freely.
type node struct {
	name       string
	line       int
	attributes []xml.Attr
	children   []*node
	text       []byte
}

func (n *node) attribute(name string) string {
	for _, a := range n.attributes {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

// reference returns the id of the element that n stands for, or "".
func (n *node) reference() string {
	if id := n.attribute("ref"); id != "" {
		return id
	}
	return strings.TrimPrefix(n.attribute("href"), "#")
}

// statedType returns the name in xsi:type, or "".
func (n *node) statedType() string {
	name := n.attribute("type")
	return name[strings.IndexByte(name, ':')+1:]
}

// reader reads a document one element at a time. After an error it keeps it, and finds no more elements.
type reader struct {
	ctx     context.Context
	decoder *xml.Decoder
	err     error
	room    int // for more elements
}

func newReader(ctx context.Context, document []byte) *reader {
	decoder := xml.NewDecoder(bytes.NewReader(document))
	decoder.Strict = false // a bare & in a name stays one
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil }
	return &reader{ctx: ctx, decoder: decoder, room: len(document)/bytesPerElement + spareElements}
}

func (r *reader) line() int {
	line, _ := r.decoder.InputPos()
	return line
}

// next returns the start of the parent's next child, or nil at the parent's end.
func (r *reader) next(parent *node) *node {
	for r.err == nil {
		line := r.line()
		token, err := r.decoder.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			r.err = r.ctx.Err()
			if r.room--; r.room < 0 {
				r.err = fmt.Errorf("it has more elements than the limit of one for every %d bytes", bytesPerElement)
			}
			return &node{name: token.Name.Local, line: line, attributes: token.Attr}
		case xml.EndElement:
			if token.Name.Local != parent.name {
				r.err = fmt.Errorf("<%.40s> is closed by </%.40s>", parent.name, token.Name.Local)
			}
			return nil
		case xml.CharData:
			if len(parent.text) > 0 || len(bytes.TrimSpace(token)) > 0 {
				parent.text = append(parent.text, token...)
			}
		case nil:
			r.err = err
		}
	}
	return nil
}

// fill reads all that is inside n. It reports whether n was complete.
func (r *reader) fill(n *node, depth int) bool {
	if depth > maxDepth {
		r.err = fmt.Errorf("elements nest deeper than the limit of %d", maxDepth)
	}
	for child := r.next(n); child != nil; child = r.next(n) {
		// Half a number would be a wrong one, but half a storey is still a storey.
		if r.fill(child, depth+1) || len(child.text) == 0 {
			n.children = append(n.children, child)
		}
	}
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

// field returns the text of the XML attribute or the child with this name. A child's own children count as words.
func (n *node) field(name string) string {
	for _, child := range n.children {
		if child.name == name {
			words := []string{string(child.text)}
			for _, item := range child.children {
				words = append(words, string(item.text))
			}
			return strings.TrimSpace(strings.Join(words, " "))
		}
	}
	return n.attribute(name)
}
