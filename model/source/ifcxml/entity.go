package ifcxml

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

const (
	unset     = "$"
	maxListed = 1000 // problems
)

type converter struct {
	numbering
	containers []*node
	header     *node
	schemaName string
	release    *schema.Release
	layouts    map[schema.Class]*layout

	records  []*record // in the order of their lines
	links    []link
	uses     []use
	problems []step.Problem
	reported map[string]bool
}

// layout is what the release says of a class.
type layout struct {
	class      schema.Class
	attributes []schema.Attribute
	inverses   []schema.Inverse
}

type record struct {
	reference string
	line      int
	layout    *layout
	values    []string
}

// link says that an attribute of one record holds another, which nests it under an inverse attribute.
type link struct {
	holder string
	key    attr.Key
	held   string
}

// use is a reference to an element by its id.
type use struct {
	id   string
	line int
}

// report lists a problem, once for each wording.
func (c *converter) report(severity step.Severity, line int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if c.reported[message] || len(c.reported) > maxListed {
		return
	}
	if c.reported == nil {
		c.reported = map[string]bool{}
	}
	c.reported[message] = true
	if len(c.reported) > maxListed {
		message = "further problems with the XML are not listed"
	}
	c.problems = append(c.problems, step.Problem{Severity: severity, Line: line, Message: message})
}

func (c *converter) layout(class schema.Class) *layout {
	if c.layouts[class] == nil {
		if c.release.Entity(class) == nil {
			c.release = c.release.Borrowing([]schema.Class{class}) // the parser says so
		}
		c.layouts[class] = &layout{class, c.release.Attributes(class), c.release.Inverses(class)}
	}
	return c.layouts[class]
}

func (l *layout) position(key attr.Key) int {
	return slices.IndexFunc(l.attributes, func(a schema.Attribute) bool { return a.Key == key })
}

// entity converts an element that is, or stands for, an entity, and returns a reference to it.
func (c *converter) entity(n *node, className string) string {
	if id := n.reference(); id != "" {
		reference := c.reference(id)
		if c.named[id] != "" { // the parser reports a missing record well enough by its own number
			c.uses = append(c.uses, use{id, n.line})
		}
		return reference
	}
	if n.attribute("nil") == "true" && n.attribute("id") == "" {
		return unset
	}
	if stated := n.statedType(); stated != "" {
		className = stated
	}
	class := schema.Lookup(className)
	if class == schema.Unknown {
		c.report(step.Error, n.line, "no IFC release has the entity %.60q, so it and others like it are left out", className)
		return unset
	}
	r := &record{reference: c.reference(n.attribute("id")), line: n.line, layout: c.layout(class)}
	c.records = append(c.records, r)
	r.values = slices.Repeat([]string{unset}, len(r.layout.attributes))
	for _, a := range n.attributes {
		if isIFCName(a.Name.Local) && a.Name.Space != "xmlns" {
			c.set(r, n, &node{name: a.Name.Local, line: n.line, text: []byte(a.Value)})
		}
	}
	for _, child := range n.children {
		c.set(r, n, child)
	}
	for i, a := range r.layout.attributes {
		if a.Derived {
			r.values[i] = "*"
		}
	}
	return r.reference
}

// isIFCName tells IFC's attributes from XML's own, such as id and pos.
func isIFCName(name string) bool { return name != "" && unicode.IsUpper(rune(name[0])) }

// set converts one attribute, n, of the element owner.
func (c *converter) set(r *record, owner, n *node) {
	if i := r.layout.position(attr.Lookup(n.name)); i >= 0 {
		value := c.value(owner, n, r.layout.attributes[i].Type)
		if strings.HasPrefix(value, "(#") && strings.HasPrefix(r.values[i], "(#") { // repeated for each member
			c.links = append(c.links, link{r.reference, r.layout.attributes[i].Key, value[1 : len(value)-1]})
		} else {
			r.values[i] = value
		}
		return
	}
	i := slices.IndexFunc(r.layout.inverses, func(inverse schema.Inverse) bool { return strings.EqualFold(inverse.Name, n.name) })
	if i < 0 {
		c.report(step.Warning, n.line, "%s has no attribute %.60q, so it is left out", r.layout.class, n.name)
		return
	}
	inverse := r.layout.inverses[i]
	for _, member := range members(n) {
		className := member.name
		if member == n {
			className = inverse.From.String()
		}
		c.links = append(c.links, link{c.entity(member, className), inverse.Via, r.reference})
	}
}

// members returns the entities in an attribute's element, which is itself the entity if it has the marks of one.
func members(n *node) []*node {
	if isEntity(n) {
		return []*node{n}
	}
	return n.children
}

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
	return n.reference() != "" || schema.Lookup(n.statedType()) != schema.Unknown
}

// resolve fills the attributes that nesting implies, and reports references to nothing.
func (c *converter) resolve() {
	byReference := make(map[string]*record, len(c.records))
	for _, r := range slices.Backward(c.records) {
		byReference[r.reference] = r
	}
	for _, u := range c.uses {
		if byReference[c.named[u.id]] == nil {
			c.report(step.Warning, u.line, "no element has the id %.60q, which is read as %s", u.id, c.named[u.id])
		}
	}
	held := map[*string][]string{} // by list
	for _, l := range c.links {
		r := byReference[l.holder]
		if r == nil || r.layout.position(l.key) < 0 {
			continue
		}
		i := r.layout.position(l.key)
		if _, isList := r.layout.attributes[i].Type.Aggregation(); isList {
			held[&r.values[i]] = append(held[&r.values[i]], l.held)
		} else if r.values[i] == unset {
			r.values[i] = l.held
		}
	}
	for list, more := range held {
		*list = extend(*list, more)
	}
}

// extend adds to a list of references those that it lacks.
func extend(list string, more []string) string {
	references := strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune("(,)$*", r) })
	present := map[string]bool{}
	for _, reference := range references {
		present[reference] = true
	}
	for _, reference := range more {
		if !present[reference] {
			references, present[reference] = append(references, reference), true
		}
	}
	return join(references)
}

func join(values []string) string { return "(" + strings.Join(values, ",") + ")" }
