package ifcxml

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

const unset = "$"

// part is what a stretch of a document's top-level entities comes to. Its lines count from firstLine.
type part struct {
	firstLine int
	text      []byte   // the values of the records
	records   []record // in the order of their lines
	links     []link
	uses      []use
	counted   []counted
	named     map[string]reference
	problemList

	completed map[*record]string // the values of the records that links have added to
}

func newPart() *part { return &part{named: map[string]reference{}} }

// makeRoom readies the part for an entity of so many elements and bytes, which may be the whole model.
func (p *part) makeRoom(elements, size int) {
	const elementsPerRecord, bytesPerValueByte = 2, 4 // about, in the terse form of IFC4

	p.records, p.counted = slices.Grow(p.records, elements/elementsPerRecord), slices.Grow(p.counted, elements/elementsPerRecord)
	p.text = slices.Grow(p.text, size/bytesPerValueByte)
}

type record struct {
	reference  reference
	line       int
	layout     *layout
	start, end int // of its values in the part's text, with commas between them
}

// link says that an attribute of one record holds others, which nest it under an inverse attribute.
type link struct {
	holder reference
	key    attr.Key
	held   string // as the part's text has references
}

// use is the first reference to a counted element by its id.
type use struct {
	reference reference
	line      int
}

// converter adds elements to a part. It serves one goroutine.
type converter struct {
	*dictionary
	*part

	// The values of all the records that are open, as a stack, and where each of their attributes lies in it.
	out    []byte
	values []span
}

// span is a stretch of text. It is empty for a value that is unset.
type span struct{ start, end int }

// entity converts an element that is, or stands for, an entity, and returns a reference to it.
func (c *converter) entity(n *node, className string) reference {
	if id := n.reference(); id != "" {
		return c.use(id, n.line)
	}

	id := n.attribute("id")
	if id == "" && n.attribute("nil") == "true" {
		return 0
	}
	if stated := n.statedType(); stated != "" {
		className = stated
	}

	l := c.layoutOf(className)
	if l == nil {
		c.report(step.Error, n.line, "no IFC release has the entity %.60q, so it and others like it are left out", className)
		return 0
	}

	// Its place is taken before those of the records within it.
	r, place := record{reference: c.reference(id), line: n.line, layout: l}, len(c.records)
	c.records = append(c.records, r)
	r.start, r.end = c.addValues(&r, n)
	c.records[place] = r
	return r.reference
}

// use returns the reference for an id. The parser reports a missing record well enough by its own number.
func (c *converter) use(id string, line int) reference {
	r := c.reference(id)
	if r < 0 && !c.counted[-r-1].used {
		c.counted[-r-1].used = true
		c.uses = append(c.uses, use{r, line})
	}
	return r
}

// addValues converts the attributes of a record, and returns where they are in the part's text.
func (c *converter) addValues(r *record, n *node) (start, end int) {
	below, first := len(c.out), len(c.values)
	c.values = append(c.values, make([]span, len(r.layout.attributes))...)

	for i := range n.attributes {
		if a := &n.attributes[i]; isIFCName(a.Name.Local) && a.Name.Space != "xmlns" {
			c.set(r, first, n, &node{name: a.Name.Local, line: n.line, text: a.Value})
		}
	}
	for _, child := range n.children {
		c.set(r, first, n, child)
	}

	text := c.text
	start = len(text)
	for i, value := range c.values[first:] {
		if i > 0 {
			text = append(text, ',')
		}

		switch {
		case r.layout.attributes[i].Derived:
			text = append(text, '*')
		case value.start == value.end:
			text = append(text, unset...)
		default:
			text = append(text, c.out[value.start:value.end]...)
		}
	}

	c.text, c.out, c.values = text, c.out[:below], c.values[:first]
	return start, len(text)
}

// isIFCName tells IFC's attributes from XML's own, such as id and pos.
func isIFCName(name string) bool { return name != "" && unicode.IsUpper(rune(name[0])) }

// set converts one attribute, n, of the element owner, whose record has its values from first on.
func (c *converter) set(r *record, first int, owner, n *node) {
	i := r.layout.positionOf(n.name)
	if i < 0 {
		c.setInverse(r, n)
		return
	}

	start := len(c.out)
	c.value(owner, n, r.layout.types[i])

	value, earlier := c.out[start:], c.values[first+i]
	if bytes.HasPrefix(c.out[earlier.start:earlier.end], []byte("(#")) && bytes.HasPrefix(value, []byte("(#")) { // repeated for each member
		c.links = append(c.links, link{r.reference, r.layout.attributes[i].Key, string(value[1 : len(value)-1])})
		return
	}
	c.values[first+i] = span{start, len(c.out)}
}

func (c *converter) setInverse(r *record, n *node) {
	i := slices.IndexFunc(r.layout.inverses, func(inverse schema.Inverse) bool { return strings.EqualFold(inverse.Name, n.name) })
	if i < 0 {
		c.report(step.Warning, n.line, "%s has no attribute %.60q, so it is left out", r.layout.class, n.name)
		return
	}

	inverse, held := r.layout.inverses[i], r.reference.String()
	if isEntity(n) {
		holder := c.entity(n, inverse.From.String())
		c.links = append(c.links, link{holder, inverse.Via, held})
		return
	}

	for _, member := range n.children {
		holder := c.entity(member, member.name)
		c.links = append(c.links, link{holder, inverse.Via, held})
	}
}

// isEntity reports whether an attribute's element is itself the entity that it holds.
func isEntity(n *node) bool {
	if len(n.children) > 0 {
		// Members are named after their types, and attributes never are.
		first := n.children[0].name
		return isIFCName(first) && !strings.HasPrefix(first, "Ifc") && !strings.HasPrefix(first, "Seq-") && !strings.HasPrefix(first, "List-")
	}
	for _, a := range n.attributes {
		if isIFCName(a.Name.Local) {
			return true
		}
	}

	stated := n.statedType()
	return n.reference() != "" || stated != "" && schema.Lookup(stated) != schema.Unknown
}
