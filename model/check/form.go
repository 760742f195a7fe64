package check

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// The rules of form, which hold in every release.
const (
	syntaxRule         = "Form.Syntax"
	unknownClassRule   = "Form.UnknownClass"
	abstractClassRule  = "Form.AbstractClass"
	attributeCountRule = "Form.AttributeCount"
	attributeTypeRule  = "Form.AttributeType"
	missingValueRule   = "Form.MissingValue"
	danglingRule       = "Form.DanglingReference"
	listSizeRule       = "Form.ListSize"
	repeatedMemberRule = "Form.RepeatedMember"
)

// form holds a record against its declaration, and reports whether it has the right number of attributes.
func (c *checker) form(e step.Entity) bool {
	l := &c.layouts[e.Class()]
	if l.foreign {
		c.report(e, unknownClassRule, fmt.Sprintf("%s has no such entity", c.version))
		return false
	}
	if l.abstract {
		c.report(e, abstractClassRule, "the class is abstract: only its subtypes may have records")
	}
	count, before := 0, len(c.breaches)
	for v := range e.Args().Items() {
		if count < len(l.slots) {
			c.attribute(place{e, &l.slots[count]}, v)
		}
		count++
	}
	if count != len(l.slots) {
		c.breaches = c.breaches[:before]
		c.report(e, attributeCountRule, fmt.Sprintf("it has %d attributes, but %s gives it %d", count, c.version, len(l.slots)))
	}
	return count == len(l.slots)
}

// place is one attribute of one record.
type place struct {
	record step.Entity
	slot   *slot
}

// flaw reports the first breach of a rule in an attribute, which may be a list of millions.
func (c *checker) flaw(at place, rule, format string, args ...any) {
	prefix := at.slot.Name + " "
	for _, b := range slices.Backward(c.breaches) {
		if b.record != at.record {
			break
		}
		if b.rule.Name == rule && strings.HasPrefix(b.message, prefix) {
			return
		}
	}
	c.report(at.record, rule, prefix+fmt.Sprintf(format, args...))
}

func (c *checker) attribute(at place, v step.Value) {
	switch form := v.Kind(); {
	case at.slot.Derived && form != step.Derived:
		c.flaw(at, attributeTypeRule, "is %s, but it is derived and must be *", describe(v))
	case at.slot.Derived, form == step.Null && at.slot.Optional:
	case form == step.Null:
		c.flaw(at, missingValueRule, "has no value, but is not optional")
	default:
		c.value(at, v, at.slot.kind)
	}
}

func (c *checker) value(at place, v step.Value, k *kind) {
	form := v.Kind()
	fits := form == k.wants || form == step.Integer && k.wants == step.Real
	switch {
	case form == step.Ref:
		fits = c.reference(at, v, k)
	case !fits:
	case form == step.Enum:
		fits = k.values[string(v.Raw())] || k.values[strings.ToUpper(string(v.Raw()))]
	case form == step.List:
		c.list(at, v, k)
	case form == step.Typed:
		if choice := k.choice(v); choice != nil {
			c.value(at, v.Inner(), choice)
		} else {
			fits = false
		}
	}
	if !fits {
		c.flaw(at, attributeTypeRule, "has %s where %s is needed", describe(v), k.name)
		return
	}
	for _, r := range k.rules {
		if !r.holds(v) {
			c.flaw(at, r.name, "has %s, but %s", describe(v), r.says)
		}
	}
}

func (k *kind) choice(v step.Value) *kind {
	name, _, _ := bytes.Cut(v.Raw(), []byte("("))
	if choice := k.choices[string(name)]; choice != nil {
		return choice
	}
	return k.choices[v.TypeName()]
}

// reference reports whether v fits k. A record that is missing or foreign is told under another rule.
func (c *checker) reference(at place, v step.Value, k *kind) bool {
	to := v.AsEntity()
	if !to.Valid() {
		c.flaw(at, danglingRule, "refers to %s, which is not in the file", describe(v))
		return true
	}
	return slices.ContainsFunc(k.classes, to.Is) || len(k.classes) > 0 && c.layouts[to.Class()].foreign
}

func (c *checker) list(at place, v step.Value, k *kind) {
	count := 0
	for item := range v.Items() {
		c.value(at, item, k.of)
		count++
	}
	switch l := k.list; {
	case count < l.Min:
		c.flaw(at, listSizeRule, "has a list of %d, but needs at least %d", count, l.Min)
	case l.Max != schema.Unbounded && count > l.Max:
		c.flaw(at, listSizeRule, "has a list of %d, but may have at most %d", count, l.Max)
	case l.Kind == "SET" && count > 1 && !at.record.Is(schema.IfcClosedShell): // which has IP6
		if twice := c.repeated(v); twice.Valid() {
			c.flaw(at, repeatedMemberRule, "is a set, but has %s more than once", twice)
		}
	}
}

// repeated returns a record that a list has more than once, or the zero Entity.
func (c *checker) repeated(list step.Value) step.Entity {
	c.members = c.members[:0]
	for e := range list.Entities() {
		c.members = append(c.members, e.Index())
	}
	slices.Sort(c.members)
	for i := 1; i < len(c.members); i++ {
		if c.members[i] == c.members[i-1] {
			return c.model.File.At(c.members[i])
		}
	}
	return step.Entity{}
}

// describe quotes a value briefly.
func describe(v step.Value) string {
	const longest = 40
	if e := v.AsEntity(); e.Valid() {
		return e.String()
	}
	raw := v.Raw()
	text := strings.Join(strings.Fields(strings.ToValidUTF8(string(raw[:min(len(raw), longest)]), "?")), " ")
	if len(raw) > longest {
		return text + "…"
	}
	return text
}
