package schema

import (
	"iter"
	"slices"
	"strings"

	"lintel/model/schema/attr"
)

// Release is the schema of one IFC release. It is immutable.
type Release struct {
	Version  Version
	entities [ClassCount]*Entity
	spans    [ClassCount]span
	keys     [ClassCount][]attr.Key
	types    func() map[string]*NamedType
}

// span is a class's place in a depth-first walk of the inheritance tree: its subtypes follow it.
type span struct{ first, count uint16 }

// Entity is what a release says of one class.
type Entity struct {
	Class, Super Class
	Abstract     bool
	Borrowed     bool // taken from another release: see [Release.Borrowing]
	own          []Attribute
	derived      []attr.Key
	inverses     []string
}

// Attribute is one position in a record.
type Attribute struct {
	Key      attr.Key
	Name     string // as this release spells it
	Type     TypeSpec
	Optional bool
	Derived  bool  // a subtype computes it, and records hold "*"
	Owner    Class // the class that declares it
}

// Inverse is a named way back along another entity's attribute. Records do not hold it.
type Inverse struct {
	Name string
	From Class
	Via  attr.Key

	Owner    Class // the class that declares it
	Min, Max int   // how many records lead back; Max may be [Unbounded]
}

// Entity returns the declaration of c, or nil if the release has none.
func (r *Release) Entity(c Class) *Entity { return r.entities[c] }

// Is reports whether c is super or one of its subtypes.
func (r *Release) Is(c, super Class) bool {
	s := r.spans[super]
	return r.spans[c].first-s.first < s.count
}

// Subtypes yields super and all classes below it, in alphabetical order.
func (r *Release) Subtypes(super Class) iter.Seq[Class] {
	return func(yield func(Class) bool) {
		for c := range Class(ClassCount) {
			if r.Is(c, super) && !yield(c) {
				return
			}
		}
	}
}

// Position returns where an attribute stands in a record of class c, or -1.
func (r *Release) Position(c Class, key attr.Key) int {
	for i, k := range r.keys[c] {
		if k == key {
			return i
		}
	}
	return -1
}

// Arity returns the number of attributes in a record of class c.
func (r *Release) Arity(c Class) int { return len(r.keys[c]) }

// Attributes returns the attributes of c in record order, in a new slice.
func (r *Release) Attributes(c Class) []Attribute {
	e := r.entities[c]
	if e == nil {
		return nil
	}
	all := append(r.Attributes(e.Super), e.own...)
	for _, key := range e.derived {
		if i := r.Position(c, key); i >= 0 {
			all[i].Derived = true
		}
	}
	return all
}

// Inverses returns the inverse attributes of c, inherited ones first.
func (r *Release) Inverses(c Class) []Inverse {
	e := r.entities[c]
	if e == nil {
		return nil
	}
	return append(r.Inverses(e.Super), r.OwnInverses(c)...)
}

// OwnInverses returns the inverse attributes that c itself declares.
func (r *Release) OwnInverses(c Class) (all []Inverse) {
	e := r.entities[c]
	if e == nil {
		return nil
	}

	for _, field := range e.inverses {
		name, spec, _ := strings.Cut(field, "=")
		from, via, _ := strings.Cut(TypeSpec(spec).Base(), ".")
		bounds, isSet := TypeSpec(spec).Aggregation()
		if !isSet {
			bounds.Min, bounds.Max = 1, 1
		}
		all = append(all, Inverse{name, Lookup(from), attr.Lookup(via), c, bounds.Min, bounds.Max})
	}
	return all
}

// Type returns the defined type, enumeration or select with this name in any letter case, or nil.
func (r *Release) Type(name string) *NamedType { return r.types()[strings.ToUpper(name)] }

// Borrowing returns a copy of r that also has the given classes, each as the nearest release that
// knows it declares it. Exporters often mix entities of neighbouring releases and drafts.
func (r *Release) Borrowing(classes []Class) *Release {
	wider := &Release{Version: r.Version, entities: r.entities, types: r.types}
	for _, c := range classes {
		for c != Unknown && wider.entities[c] == nil {
			e := *r.Version.nearestDeclaration(c)
			e.Borrowed = true
			wider.entities[c], c = &e, e.Super
		}
	}
	wider.link()
	return wider
}

// link fills the spans and attribute orders from the declarations.
func (r *Release) link() {
	var firstChild, nextSibling [ClassCount]Class
	for _, e := range r.entities {
		if e != nil {
			nextSibling[e.Class], firstChild[e.Super] = firstChild[e.Super], e.Class
		}
	}
	next := uint16(1) // 0 is left to classes outside the release, which then are nothing's subtype
	var walk func(super Class)
	walk = func(super Class) {
		for c := firstChild[super]; c != Unknown; c = nextSibling[c] {
			keys := r.keys[super]
			keys = slices.Grow(slices.Clip(keys), len(r.entities[c].own))
			for _, a := range r.entities[c].own {
				keys = append(keys, a.Key)
			}
			r.keys[c] = keys
			first := next
			next++
			walk(c)
			r.spans[c] = span{first, next - first}
		}
	}
	walk(Unknown)
}
