package ifcxml

import (
	"encoding/xml"
	"strings"
)

// node is an XML element. Names are without their prefixes, which writers choose freely.
type node struct {
	name       string
	line       int
	attributes []xml.Attr
	children   []*node
	text       string
	joined     *strings.Builder // holds the text once that has come in several pieces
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

// addText leaves out blank text before any other.
func (n *node) addText(text string) {
	switch {
	case n.text == "" && strings.TrimSpace(text) != "":
		n.text = text
	case n.text != "":
		if n.joined == nil {
			n.joined = new(strings.Builder)
			n.joined.WriteString(n.text)
		}
		n.joined.WriteString(text)
		n.text = n.joined.String()
	}
}

// field returns the text of the XML attribute or the child with this name. A child's own children count as words.
func (n *node) field(name string) string {
	for _, child := range n.children {
		if child.name == name {
			words := []string{child.text}
			for _, item := range child.children {
				words = append(words, item.text)
			}
			return strings.TrimSpace(strings.Join(words, " "))
		}
	}
	return n.attribute(name)
}
