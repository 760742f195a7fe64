package check

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// A test says how a record breaks a rule, or returns "". As in EXPRESS, what cannot be decided, because
// a value is missing or of the wrong type, is no breach. This file has the tests that rules are made of.
type test func(c *checker, e step.Entity) string

// all returns the first breach that some tests find.
func all(tests ...test) test {
	return func(c *checker, e step.Entity) string {
		for _, t := range tests {
			if message := t(c, e); message != "" {
				return message
			}
		}
		return ""
	}
}

func when(applies func(step.Entity) bool, inner test) test {
	return func(c *checker, e step.Entity) string {
		if applies(e) {
			return inner(c, e)
		}
		return ""
	}
}

func unless(exempt func(step.Entity) bool, inner test) test {
	return when(func(e step.Entity) bool { return !exempt(e) }, inner)
}

func has(key attr.Key) func(step.Entity) bool {
	return func(e step.Entity) bool { return e.Has(key) }
}

func is(key attr.Key, choice string) func(step.Entity) bool {
	return func(e step.Entity) bool { return e.Get(key).IsEnum(choice) }
}

func countGiven(e step.Entity, keys ...attr.Key) (count int) {
	for _, key := range keys {
		if e.Has(key) {
			count++
		}
	}
	return count
}

// someOf requires one of some attributes. Those that the release lacks are left out of the message.
func someOf(keys ...attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if countGiven(e, keys...) > 0 {
			return ""
		}

		var missing []string
		for _, key := range keys {
			if e.File().Schema.Position(e.Class(), key) >= 0 {
				missing = append(missing, key.String())
			}
		}
		return "it has no " + listWithOr(missing)
	}
}

func without(keys ...attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if i := slices.IndexFunc(keys, e.Has); i >= 0 {
			return keys[i].String() + " is given, but must not be"
		}
		return ""
	}
}

// needs requires an attribute wherever another is given.
func needs(given, needed attr.Key) test {
	return func(_ *checker, e step.Entity) string {
		if e.Has(given) && !e.Has(needed) {
			return fmt.Sprintf("it has %s, but no %s", given, needed)
		}
		return ""
	}
}

func together(one, other attr.Key) test { return all(needs(one, other), needs(other, one)) }

func hasCount(key attr.Key, want int) test {
	return func(_ *checker, e step.Entity) string {
		if v := e.Get(key); v.Kind() == step.List && v.Len() != want {
			return fmt.Sprintf("%s has a list of %d, but needs %d", key, v.Len(), want)
		}
		return ""
	}
}

// sameCount requires that a list is as long as another, plus some extra members.
func sameCount(key, other attr.Key, extra int) test {
	return func(_ *checker, e step.Entity) string {
		one, another := e.Get(key), e.Get(other)
		if one.Kind() == step.List && another.Kind() == step.List && one.Len() != another.Len()+extra {
			return fmt.Sprintf("%s has a list of %d, but needs %d to go with %s", key, one.Len(), another.Len()+extra, other)
		}
		return ""
	}
}

func noneOf(key attr.Key, choices ...string) test {
	return func(_ *checker, e step.Entity) string {
		if v := e.Get(key); slices.ContainsFunc(choices, v.IsEnum) {
			return fmt.Sprintf("%s is %s, but must not be", key, describe(v))
		}
		return ""
	}
}

// inReferrers applies a test to the records of a class that name the record in an attribute.
func inReferrers(from schema.Class, via attr.Key, inner test) test {
	return func(c *checker, e step.Entity) string {
		for referrer := range c.model.Referrers(e, from, via) {
			if message := inner(c, referrer); message != "" {
				return fmt.Sprintf("in %s, %s", referrer, message)
			}
		}
		return ""
	}
}

func listWithOr(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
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

func isAny(classes ...schema.Class) func(step.Entity) bool {
	return func(e step.Entity) bool { return slices.ContainsFunc(classes, e.Is) }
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
		if e.Get(key).Item(1).Null() {
			return ""
		}

		count := countIn(e, key, class)
		if count <= 1 {
			return ""
		}
		return fmt.Sprintf("%s has %d of %s, but may have one", key, count, class)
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

// each tests the record that an attribute refers to, or each record of a list.
func each(key attr.Key, fits func(step.Entity) bool, complaint string) test {
	return func(_ *checker, e step.Entity) string {
		if member := firstMisfit(e, key, fits); member.Valid() {
			return fmt.Sprintf("%s has %s, %s", key, member, complaint)
		}
		return ""
	}
}

func firstMisfit(e step.Entity, key attr.Key, fits func(step.Entity) bool) step.Entity {
	for member := range e.Links(key) {
		if member.Class() != schema.Unknown && !fits(member) {
			return member
		}
	}
	return step.Entity{}
}

func only(key attr.Key, classes ...schema.Class) test {
	fits := isAny(classes...)
	return func(c *checker, e step.Entity) string {
		if member := firstMisfit(e, key, fits); member.Valid() {
			return fmt.Sprintf("%s has %s, which is not an %s", key, member, c.anyName(classes))
		}
		return ""
	}
}

func never(key attr.Key, classes ...schema.Class) test {
	fits := func(e step.Entity) bool { return !slices.ContainsFunc(classes, e.Is) }
	return func(c *checker, e step.Entity) string {
		if member := firstMisfit(e, key, fits); member.Valid() {
			return fmt.Sprintf("%s has %s, but may have no %s", key, member, c.anyName(classes))
		}
		return ""
	}
}

// anyName lists those of some classes that the model's release has.
func (s *subject) anyName(classes []schema.Class) string {
	var known []string
	for _, class := range classes {
		if s.model.File.Schema.Entity(class) != nil {
			known = append(known, class.String())
		}
	}
	return listWithOr(known)
}

// named requires that from least to most records of a class name the record in an attribute.
func named(least, most int, from schema.Class, via attr.Key) test {
	return func(c *checker, e step.Entity) string { return miscount(c.count(e, from, via), least, most, from, via) }
}

func miscount(count, least, most int, from schema.Class, via attr.Key) string {
	switch {
	case least <= count && count <= most:
		return ""
	case count == 0:
		return fmt.Sprintf("no %s has it in %s", from, via)
	case count < least:
		return fmt.Sprintf("%d of %s have it in %s, but at least %d must", count, from, via, least)
	case most == 0:
		return fmt.Sprintf("an %s has it in %s, but none may", from, via)
	}
	return fmt.Sprintf("%d of %s have it in %s, but at most %d may", count, from, via, most)
}

// number tests a numeric attribute, or each number in its lists.
func number(key attr.Key, fits func(float64) bool, needs string) test {
	return func(_ *checker, e step.Entity) string {
		if v := e.Get(key); hasMisfit(v, fits, 0) {
			return fmt.Sprintf("%s is %s, but must be %s", key, describe(v), needs)
		}
		return ""
	}
}

func hasMisfit(v step.Value, fits func(float64) bool, depth int) bool {
	if x, ok := v.AsFloat(); ok || depth == maxListDepth {
		return ok && !fits(x)
	}

	for item := range v.Items() {
		if hasMisfit(item, fits, depth+1) {
			return true
		}
	}
	return false
}

// inside applies a test to the record that an attribute refers to, or to each record of a list.
func inside(key attr.Key, inner test) test {
	return func(c *checker, e step.Entity) string { return c.testParts(e, key, inner) }
}

// testParts is no closure, since a loop over links allocates in one that has been inlined into a table.
func (c *checker) testParts(e step.Entity, key attr.Key, inner test) string {
	for part := range e.Links(key) {
		if message := inner(c, part); message != "" {
			return fmt.Sprintf("in its %s %s, %s", key, part, message)
		}
	}
	return ""
}
