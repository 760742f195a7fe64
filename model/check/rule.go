package check

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// rule is a proposition about each record of a class and of its subtypes.
type rule struct {
	class schema.Class
	names names
	says  string // what holds if the rule is kept
	test  test
}

// A test says how a record breaks a rule, or returns "". As in EXPRESS, what cannot be decided, because
// a value is missing or of the wrong type, is no breach.
type test func(c *checker, e step.Entity) string

// names gives a rule's name from each release on in which it changes.
type names [schema.VersionCount]string

// dropped stands for the name from the release on that no longer has the rule.
const dropped = "-"

// Short names for the tables of rules. An A marks an addendum.
const (
	v151   = schema.IFC151
	v20    = schema.IFC20
	v2x    = schema.IFC2X
	v2xA   = schema.IFC2XAdd1
	v2x2   = schema.IFC2X2
	v2x2A  = schema.IFC2X2Add1
	v2x3   = schema.IFC2X3
	v4     = schema.IFC4
	v41    = schema.IFC4X1
	v43RC2 = schema.IFC4X3RC2
	v43RC4 = schema.IFC4X3RC4
	v43    = schema.IFC4X3
)

// in returns the rule's name in a release, or "" if that has no such rule.
func (n names) in(version schema.Version) string {
	for _, name := range slices.Backward(n[:version+1]) {
		if name != "" {
			return strings.TrimPrefix(name, dropped)
		}
	}
	return ""
}

// chapter is a part of the standard, and its rules.
type chapter struct {
	title string
	rules []rule
}

func chapters() []chapter {
	return []chapter{
		{"Points, placements and curves", curveRules()},
		{"Profiles and solids", solidRules()},
		{"Faces and shells", topologyRules()},
		{"Representations", representationRules()},
		{"Presentation", presentationRules()},
		{"Annotations", annotationRules()},
		{"Objects", objectRules()},
		{"Containment before IFC 2x", containmentRules()},
		{"Relationships", relationshipRules()},
	}
}

// boundRule is a rule under the name that one release gives it.
type boundRule struct {
	name string
	test test
}

// rulesByClass returns the rules that the file's release has for each class in the file. They come in
// the order of their tables.
func rulesByClass(f *step.File) [][]boundRule {
	bound := make([][]boundRule, schema.ClassCount)
	for _, chapter := range chapters() {
		for _, r := range chapter.rules {
			name := r.names.in(f.Schema.Version)
			for class := range f.Schema.Subtypes(r.class) {
				if name != "" && f.Count(class) > 0 {
					bound[class] = append(bound[class], boundRule{r.class.String() + "." + name, r.test})
				}
			}
		}
	}
	return bound
}

// breachIf returns the message if the rule is broken.
func breachIf(broken bool, message string) string {
	if broken {
		return message
	}
	return ""
}

func required(key attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if e.Has(key) {
			return ""
		}
		return "it has no " + key.String()
	}
}

// each tests the record that an attribute refers to, or each record of a list.
func each(key attr.Key, fits func(step.Entity) bool, complaint string) test {
	return func(_ *checker, e step.Entity) string {
		for member := range e.Links(key) {
			if member.Class() != schema.Unknown && !fits(member) {
				return fmt.Sprintf("%s has %s, %s", key, member, complaint)
			}
		}
		return ""
	}
}

func isAny(classes ...schema.Class) func(step.Entity) bool {
	return func(e step.Entity) bool { return slices.ContainsFunc(classes, e.Is) }
}

func only(key attr.Key, classes ...schema.Class) test {
	return each(key, isAny(classes...), "which is no "+anyName(classes))
}

func never(key attr.Key, classes ...schema.Class) test {
	banned := isAny(classes...)
	return each(key, func(e step.Entity) bool { return !banned(e) }, "but may have no "+anyName(classes))
}

func anyName(classes []schema.Class) string {
	text := classes[0].String()
	for i, class := range classes[1:] {
		if i == len(classes)-2 {
			return text + " or " + class.String()
		}
		text += ", " + class.String()
	}
	return text
}

// countIn counts the records of some classes in an attribute.
func countIn(e step.Entity, key attr.Key, classes ...schema.Class) (count int) {
	for member := range e.Links(key) {
		if slices.ContainsFunc(classes, member.Is) {
			count++
		}
	}
	return count
}

func atMostOne(key attr.Key, class schema.Class) test {
	return func(_ *checker, e step.Entity) string {
		count := countIn(e, key, class)
		if count <= 1 {
			return ""
		}
		return fmt.Sprintf("%s has %d of %s, but may have one", key, count, class)
	}
}

// named requires that from least to most records of a class name the record in an attribute.
func named(least, most int, from schema.Class, via attr.Key) test {
	return func(c *checker, e step.Entity) string {
		switch count := c.count(e, from, via); {
		case count < least:
			return fmt.Sprintf("no %s has it in %s", from, via)
		case count > most:
			return fmt.Sprintf("%d of %s have it in %s, but at most %d may", count, from, via, most)
		}
		return ""
	}
}

// number tests a numeric attribute, or each number of a list.
func number(key attr.Key, fits func(float64) bool, needs string) test {
	return func(_ *checker, e step.Entity) string {
		misfit := func(v step.Value) bool {
			x, ok := v.AsFloat()
			return ok && !fits(x)
		}
		if v := e.Get(key); misfit(v) || slices.ContainsFunc(slices.Collect(v.Items()), misfit) {
			return fmt.Sprintf("%s is %s, but must be %s", key, describe(v), needs)
		}
		return ""
	}
}

func positive(key attr.Key) test {
	return number(key, func(x float64) bool { return x > 0 }, "above zero")
}

func notNegative(key attr.Key) test {
	return number(key, func(x float64) bool { return x >= 0 }, "zero or more")
}

func percentage(key attr.Key) test {
	return number(key, func(x float64) bool { return 0 <= x && x <= 100 }, "from 0 to 100")
}

// oneOf tests a string or an enumeration.
func oneOf(key attr.Key, values ...string) test {
	return func(_ *checker, e step.Entity) string {
		if v := e.Get(key); !v.Null() && !slices.Contains(values, v.Text()+v.Enum()) {
			return fmt.Sprintf("%s is %s, but must be %s", key, describe(v), strings.Join(values, " or "))
		}
		return ""
	}
}

// inside applies a test to the record that an attribute refers to.
func inside(key attr.Key, inner test) test {
	return func(c *checker, e step.Entity) string {
		if part := e.Link(key); part.Valid() {
			if message := inner(c, part); message != "" {
				return fmt.Sprintf("in its %s %s, %s", key, part, message)
			}
		}
		return ""
	}
}
