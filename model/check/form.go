package check

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"lintel/model/check/rulebook"
	"lintel/model/schema"
	"lintel/model/step"
)

// formRules hold in every release.
type formRules struct {
	syntax, unknownClass, abstractClass, attributeCount, attributeType *rulebook.Rule
	missingValue, dangling, listSize, repeatedMember                   *rulebook.Rule
}

func newFormRules() formRules {
	rule := func(name, says, otherwise string) *rulebook.Rule {
		return topic{"form", otherwise}.rule("Form."+name, says)
	}

	return formRules{
		syntax:         rule("Syntax", "Each record is whole, and has a # number of its own", "it is lost, and some programs refuse the file"),
		unknownClass:   rule("UnknownClass", "Each record is of a class that the release has", "programs pass it over, or refuse the file"),
		abstractClass:  rule("AbstractClass", "No record is of an abstract class", "programs may pass it over"),
		attributeCount: rule("AttributeCount", "A record has as many attributes as its class", "there is no telling which value is which"),
		attributeType:  rule("AttributeType", "Each value is of the type that its attribute takes", "programs drop the value, or the whole record"),
		missingValue:   rule("MissingValue", "Only optional attributes are left unset", "programs have to guess, or drop the record"),
		dangling:       rule("DanglingReference", "Each reference leads to a record", "a part of the model is missing"),
		listSize:       rule("ListSize", "Each list is as long as its attribute allows", "programs may drop the record"),
		repeatedMember: rule("RepeatedMember", "A set, or a list of unique members, has nothing twice", "it may be drawn or counted twice"),
	}
}

func (f formRules) all() []*rulebook.Rule {
	return []*rulebook.Rule{
		f.syntax, f.unknownClass, f.abstractClass, f.attributeCount, f.attributeType, f.missingValue, f.dangling, f.listSize, f.repeatedMember,
	}
}

// form holds a record against its declaration, and reports whether it has the right number of attributes.
func (c *checker) form(e step.Entity) bool {
	l := &c.layouts[e.Class()]
	if l.foreign {
		c.report(e, c.rules.form.unknownClass, fmt.Sprintf("%s has no such entity", c.version))
		return false
	}

	if l.abstract {
		c.report(e, c.rules.form.abstractClass, "the class is abstract: only its subtypes may have records")
	}

	return c.glance(e, l) || c.scrutinise(e, l)
}

// scrutinise is the part of [checker.form] that looks at each attribute, however it is written.
func (c *checker) scrutinise(e step.Entity, l *layout) bool {
	count, before := 0, len(c.breaches)
	c.members = c.members[:0]
	for v := range e.Args().Items() {
		if count < len(l.slots) {
			c.attribute(place{e, &l.slots[count]}, v)
		}
		count++
	}

	if count != len(l.slots) {
		c.breaches = c.breaches[:before]
		c.report(e, c.rules.form.attributeCount, fmt.Sprintf("it has %d attributes, but %s gives it %d", count, c.version, len(l.slots)))
	}
	return count == len(l.slots)
}

// place is one attribute of one record.
type place struct {
	record step.Entity
	slot   *slot
}

// reportOnce reports the first breach of a rule in an attribute, which may be a list of millions.
func (c *checker) reportOnce(at place, rule *rulebook.Rule, format string, args ...any) {
	prefix := at.slot.Name + " "
	for _, b := range slices.Backward(c.breaches) {
		if b.record != at.record {
			break
		}
		if b.rule == rule && strings.HasPrefix(b.message, prefix) {
			return
		}
	}
	c.report(at.record, rule, prefix+fmt.Sprintf(format, args...))
}

func (c *checker) attribute(at place, v step.Value) {
	switch form := v.Kind(); {
	case at.slot.Derived && form != step.Derived:
		c.reportOnce(at, c.rules.form.attributeType, "is %s, but it is derived and must be *", describe(v))
	case at.slot.Derived, form == step.Null && at.slot.Optional:
	case form == step.Null:
		c.reportOnce(at, c.rules.form.missingValue, "has no value, but is not optional")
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
		c.reportOnce(at, c.rules.form.attributeType, "has %s where %s is needed", describe(v), k.name)
		return
	}

	for _, r := range k.rules {
		if !r.holds(v) {
			c.reportOnce(at, r.Rule, "has %s, but %s", describe(v), r.says)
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
		c.reportOnce(at, c.rules.form.dangling, "refers to %s, which is not in the file", describe(v))
		return true
	}

	c.members = append(c.members, to.Index())
	return slices.ContainsFunc(k.classes, to.Is) || len(k.classes) > 0 && c.layouts[to.Class()].foreign
}

func (c *checker) list(at place, v step.Value, k *kind) {
	count := 0
	c.members = c.members[:0]
	for item := range v.Items() {
		c.value(at, item, k.of)
		count++
	}

	switch l := k.list; {
	case count < l.Min:
		c.reportOnce(at, c.rules.form.listSize, "has a list of %d, but needs at least %d", count, l.Min)
	case l.Max != schema.Unbounded && count > l.Max:
		c.reportOnce(at, c.rules.form.listSize, "has a list of %d, but may have at most %d", count, l.Max)
	case l.Kind == "SET" && count > 1 && !at.record.Is(schema.IfcClosedShell): // which has IP6
		if twice := c.repeatedMember(); twice.Valid() {
			c.reportOnce(at, c.rules.form.repeatedMember, "is a set, but has %s more than once", twice)
		}
	}

	if k.distinct && count > 1 {
		if twice := c.repeatedValue(v); twice != "" {
			c.reportOnce(at, c.rules.form.repeatedMember, "has %s more than once, but its members must be unique", twice)
		}
	}
}

// repeatedValue describes a member that a list has more than once, or returns "".
func (c *checker) repeatedValue(list step.Value) string {
	if list.Item(0).Kind() == step.Ref {
		if twice := c.repeatedMember(); twice.Valid() {
			return twice.String()
		}
		return ""
	}

	seen := map[string]bool{}
	for item := range list.Items() {
		key := canonical(item)
		if seen[key] {
			return describe(item)
		}
		seen[key] = true
	}
	return ""
}

// repeatedMember returns a record that is among the checker's members more than once, or the zero Entity.
func (c *checker) repeatedMember() step.Entity {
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
