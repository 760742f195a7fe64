package bcf

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/beevik/etree"
	"golang.org/x/text/encoding/charmap"

	"lintel/geom"
	"lintel/model/xmltext"
)

// The limits of one XML file. A viewpoint that lists 100,000 elements is well within them.
const (
	maxXMLBytes = 64 << 20
	maxXMLTags  = 2_000_000
	maxXMLDepth = 64
)

// Lintel's own XML comments begin so. One holds XML that was not understood, and the other what the
// version of the file has no room for.
const unknownMark, extrasMark = "Kept by Lintel: ", "Added by Lintel: "

// node is an element of one XML file that is being read. Reading a value takes it out of the tree, so
// that what is left in the end is what was not understood. A node with no element has nothing in it.
type node struct {
	element *etree.Element
	*part
}

type part struct {
	document *etree.Document
	known    map[*etree.Element]bool
}

// parseXML returns the root. If the XML had to be mended, it also says what was wrong. No entity is
// expanded but XML's own, and nothing is fetched.
func parseXML(text []byte) (root node, mended, err error) {
	if len(text) > maxXMLBytes || bytes.Count(text, []byte("<")) > maxXMLTags {
		return root, nil, fmt.Errorf("it is beyond the limit of %d MiB or %d tags", maxXMLBytes>>20, maxXMLTags)
	}

	text, charsetReader := xmltext.Prepare(text)
	settings := etree.ReadSettings{CharsetReader: charsetReader, MaxDepth: maxXMLDepth}
	document := &etree.Document{ReadSettings: settings}

	if mended = document.ReadFromBytes(text); mended != nil {
		settings.Permissive, settings.Entity = true, xml.HTMLEntity
		document = &etree.Document{ReadSettings: settings}
		mended = locateFault(text, charsetReader, mended)

		if document.ReadFromBytes(mend(text)) != nil {
			return root, nil, mended
		}
	}

	if document.Root() == nil {
		return root, nil, errors.New("it is not XML")
	}
	p := &part{document, map[*etree.Element]bool{document.Root(): true}}
	return node{document.Root(), p}, mended, nil
}

// locateFault adds the line, which etree does not tell of a tag that is left open.
func locateFault(text []byte, charsetReader xmltext.CharsetReader, fault error) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = charsetReader

	var err error
	for err == nil {
		_, err = decoder.Token()
	}

	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %s", syntax.Line, syntax.Msg)
	}
	return errors.New(strings.TrimPrefix(strings.TrimPrefix(fault.Error(), "etree: "), "xml: "))
}

// forbidden matches a declaration, and the control characters that XML has no room for.
var forbidden = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)<\?xml[^>]*>|[\x00-\x08\x0b\x0c\x0e-\x1f]|&#x0*(?:[0-8bcef]|1[0-9a-f]);|&#0*(?:[0-8]|1[124-9]|2\d|3[01]);`)
})

// mend undoes what programs get wrong when they write XML as plain text.
func mend(text []byte) []byte {
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // it replaces what it cannot decode
	}
	return forbidden().ReplaceAll(text, []byte(" "))
}

// all returns the children with any of some names, in any case.
func (n node) all(names ...string) (children []node) {
	if n.element == nil {
		return nil
	}

	for child := range n.element.ChildElementsSeq() {
		for _, name := range names {
			if strings.EqualFold(child.Tag, name) {
				n.known[child] = true
				children = append(children, node{child, n.part})
			}
		}
	}
	return children
}

// child returns the first of [node.all].
func (n node) child(names ...string) node {
	if all := n.all(names...); all != nil {
		return all[0]
	}
	return node{}
}

// list returns the members of a list, whether they stand by themselves or in a wrapper. In some
// versions they have the wrapper's name.
func (n node) list(wrapper string, members ...string) (found []node) {
	for _, child := range n.all(append(members, wrapper)...) {
		if inner := child.all(members...); inner != nil && strings.EqualFold(child.element.Tag, wrapper) {
			found = append(found, inner...)
		} else if !child.empty() {
			found = append(found, child)
		}
	}
	return found
}

func (n node) exists() bool { return n.element != nil }

func (n node) empty() bool {
	return len(n.element.Attr) == 0 && len(n.element.ChildElements()) == 0 && n.peek() == ""
}

// peek returns the element's own text, and leaves it there.
func (n node) peek() string {
	if n.element == nil {
		return ""
	}

	var text strings.Builder
	for _, token := range n.element.Child {
		if data, ok := token.(*etree.CharData); ok {
			text.WriteString(data.Data)
		}
	}
	return tidy(text.String())
}

func tidy(text string) string {
	return strings.TrimSpace(strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"))
}

// take returns the element's own text.
func (n node) take() string {
	text := n.peek()
	if text != "" {
		for _, token := range n.element.Child {
			if data, ok := token.(*etree.CharData); ok {
				data.SetData("")
			}
		}
	}
	return text
}

// text returns that of a child.
func (n node) text(name string) string { return n.child(name).take() }

// textIf is text for a value that is left behind unless it is valid.
func (n node) textIf(name string, valid func(string) bool) string {
	if child := n.child(name); valid(child.peek()) {
		return child.take()
	}
	return ""
}

func (n node) date(name string) Date {
	return ParseDate(n.textIf(name, func(text string) bool { return ParseDate(text) != "" }))
}

func (n node) integer(name string) string {
	return n.textIf(name, func(text string) bool {
		_, err := strconv.ParseInt(text, 10, 32)
		return err == nil
	})
}

// parseNumber also takes a decimal comma, which some programs write in some countries.
func parseNumber(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		return 0, false
	}
	return x, true
}

// number returns 0 if there is none.
func (n node) number(name string) float64 {
	child := n.child(name)
	x, valid := parseNumber(child.peek())
	if valid {
		child.take()
	}
	return x
}

func (n node) vector(name string) geom.Vec3 {
	child := n.child(name)
	return geom.V3(child.number("X"), child.number("Y"), child.number("Z"))
}

// attribute returns the value of an attribute, whose name may be in any case.
func (n node) attribute(name string) string {
	return n.attributeIf(name, func(string) bool { return true })
}

// attributeIf is attribute for a value that is left behind unless it is valid or empty.
func (n node) attributeIf(name string, valid func(string) bool) string {
	if n.element == nil {
		return ""
	}

	for _, a := range n.element.Attr {
		if value := tidy(a.Value); strings.EqualFold(a.Key, name) && (value == "" || valid(value)) {
			n.element.RemoveAttr(a.FullKey())
			return value
		}
	}
	return ""
}

// guid leaves the attribute there, so that whatever is unknown in the element can be traced to it.
func (n node) guid() GUID {
	if n.element != nil {
		for _, a := range n.element.Attr {
			if strings.EqualFold(a.Key, "Guid") {
				return ParseGUID(a.Value)
			}
		}
	}
	return ""
}

func isTrue(text string) bool { return text == "1" || strings.EqualFold(text, "true") }

// comments returns those of Lintel's comments on the file that begin with a mark.
func (p *part) comments(mark string) (texts []string) {
	for _, token := range p.document.Child {
		if comment, ok := token.(*etree.Comment); ok && strings.HasPrefix(comment.Data, mark) {
			texts = append(texts, strings.NewReplacer("%2D", "-", "%25", "%").Replace(tidy(comment.Data[len(mark):])))
		}
	}
	return texts
}

// extra returns a value that Lintel has added to the file, or "".
func (p *part) extra(name string) string {
	for _, text := range p.comments(extrasMark) {
		if value, found := strings.CutPrefix(text, name+"="); found {
			return value
		}
	}
	return ""
}

// unknown returns the XML that has not been read, now or when Lintel last had the file.
func (p *part) unknown() []string {
	if p == nil {
		return nil
	}

	pieces := p.comments(unknownMark)
	for _, root := range p.document.ChildElements() {
		if rest := p.rest(root); rest != nil {
			var text strings.Builder
			rest.WriteTo(&text, &etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true})
			pieces = append(pieces, text.String())
		}
	}
	return union(pieces)
}

// rest returns a copy of what is left of an element, or nil if that is nothing.
func (p *part) rest(e *etree.Element) *etree.Element {
	if !p.known[e] {
		return e.Copy()
	}

	rest, anything := etree.NewElement(e.FullTag()), false
	if text := (node{e, p}).peek(); text != "" {
		rest.SetText(text)
		anything = true
	}

	for _, a := range e.Attr {
		if a.Space != "xsi" {
			rest.CreateAttr(a.FullKey(), a.Value)
			anything = anything || a.Space != "xmlns" && a.Key != "xmlns" && !strings.EqualFold(a.Key, "Guid")
		}
	}

	for child := range e.ChildElementsSeq() {
		if left := p.rest(child); left != nil {
			rest.AddChild(left)
			anything = true
		}
	}

	if !anything {
		return nil
	}
	return rest
}
