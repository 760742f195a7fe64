package ids

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"lintel/model/xmltext"
)

// Error is a reason why rules cannot be used.
type Error struct {
	Line  int // from 1
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// node is an element of XML.
type node struct {
	name, space string
	line        int
	attributes  []xml.Attr
	children    []*node
	text        []byte
}

// maxXMLDepth is well beyond the ten levels of a valid file.
const maxXMLDepth = 64

// parseXML returns the root element. Package xml expands no entity but the five of XML itself, and fetches nothing.
func parseXML(text []byte) (*node, error) {
	text, charsetReader := xmltext.Prepare(text)
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = charsetReader
	open := []*node{{}}

	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, &Error{fault.Line, "the XML is not well formed: " + fault.Msg}
		} else if err != nil {
			return nil, &Error{line, strings.TrimPrefix(err.Error(), "xml: ")}
		}

		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			if len(open) > maxXMLDepth {
				return nil, &Error{line, "the elements are nested too deeply"}
			}
			if len(open) == 1 && len(parent.children) > 0 {
				return nil, &Error{line, "the XML has a second root element"}
			}
			child := &node{name: token.Name.Local, space: token.Name.Space, line: line, attributes: token.Attr}
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(open) == 1 && len(bytes.TrimSpace(token)) > 0 {
				return nil, &Error{line, "this is not XML: there is text outside any element"}
			}
			parent.text = append(parent.text, token...)
		}
	}

	if len(open[0].children) == 0 {
		return nil, &Error{1, "this is not XML: there is no element"}
	}
	return open[0].children[0], nil
}

// attribute returns the value of the first of some names that the element has, or "".
func (n *node) attribute(names ...string) string {
	for _, name := range names {
		for _, a := range n.attributes {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

// child returns the first child with a name, or nil. n may be nil.
func (n *node) child(name string) *node {
	if n != nil {
		for _, child := range n.children {
			if child.name == name {
				return child
			}
		}
	}
	return nil
}

// prose returns the element's text in one line. n may be nil.
func (n *node) prose() string {
	if n == nil {
		return ""
	}
	return oneLine(string(n.text))
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
