package check

import (
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// layout is what the records of one class must look like.
type layout struct {
	foreign, abstract bool
	slots             []slot
}

type slot struct {
	schema.Attribute
	kind *kind
}

// kind is a declared type, resolved so that a value can be held against it without a search.
type kind struct {
	name     string
	wants    step.Kind        // Real also takes an Integer; Typed stands for a select
	classes  []schema.Class   // that a reference may be to
	values   map[string]bool  // of an enumeration, in upper case and with their dots
	choices  map[string]*kind // of a select, by upper-case name
	list     schema.Aggregation
	of       *kind // the members of a list
	distinct bool  // no member of the list may be there twice
	rules    []boundTypeRule
}

// distinctAt returns a copy of k whose lists at one level, from 1, have distinct members. For level 0 it returns k.
func (k *kind) distinctAt(level int) *kind {
	if level == 0 || k.of == nil {
		return k
	}

	stricter := *k
	stricter.distinct, stricter.of = level == 1, k.of.distinctAt(level-1)
	return &stricter
}

func layoutsOf(f *step.File, rules *catalogue) []layout {
	layouts := make([]layout, schema.ClassCount)
	kinds := kinds{f.Schema, rules.values, map[schema.TypeSpec]*kind{}}
	for i := range layouts {
		class, l := schema.Class(i), &layouts[i]
		entity := f.Schema.Entity(class)
		l.foreign = entity == nil || entity.Borrowed
		if l.foreign || f.Count(class) == 0 {
			continue
		}

		l.abstract = entity.Abstract
		for _, a := range f.Schema.Attributes(class) {
			l.slots = append(l.slots, slot{a, kinds.of(a.Type).distinctAt(rules.constraints.Distinct[a.Owner.String()+"."+a.Name])})
		}
	}

	return layouts
}

type kinds struct {
	release *schema.Release
	rules   map[string][]boundTypeRule
	known   map[schema.TypeSpec]*kind
}

var simpleKinds = map[string]kind{
	"REAL": {wants: step.Real}, "NUMBER": {wants: step.Real}, "INTEGER": {wants: step.Integer},
	"STRING": {wants: step.String}, "BINARY": {wants: step.Binary},
	"BOOLEAN": {wants: step.Enum, values: map[string]bool{".T.": true, ".F.": true}},
	"LOGICAL": {wants: step.Enum, values: map[string]bool{".T.": true, ".F.": true, ".U.": true}},
}

func (ks kinds) of(spec schema.TypeSpec) *kind {
	if k := ks.known[spec]; k != nil {
		return k
	}

	k, name := new(kind), string(spec)
	ks.known[spec] = k
	list, isList := spec.Aggregation()
	switch named := ks.release.Type(name); {
	case isList:
		*k = kind{wants: step.List, list: list, of: ks.of(list.Of)}
		name = "a list of " + k.of.name
	case named == nil && schema.Lookup(name) != schema.Unknown:
		*k = kind{wants: step.Ref, classes: []schema.Class{schema.Lookup(name)}}
	case named == nil:
		*k = simpleKinds[name]
	case named.Values != nil:
		*k = kind{wants: step.Enum, values: map[string]bool{}}
		for _, value := range named.Values {
			k.values["."+strings.ToUpper(value)+"."] = true
		}
	case named.Choices != nil:
		ks.gather(k, named.Choices)
	default:
		*k = *ks.of(named.Underlying)
		k.rules = slices.Concat(ks.rules[named.Name], k.rules)
	}

	k.name = name
	return k
}

// gather makes k a select. The choices of a select inside it become its own.
func (ks kinds) gather(k *kind, choices []string) {
	*k = kind{wants: step.Typed, choices: map[string]*kind{}}
	for _, name := range choices {
		choice := ks.of(schema.TypeSpec(name))
		k.classes = append(k.classes, choice.classes...)
		for inner, c := range choice.choices {
			k.choices[inner] = c
		}
		if choice.wants != step.Ref && choice.wants != step.Typed {
			k.choices[strings.ToUpper(name)] = choice
		}
	}
}
