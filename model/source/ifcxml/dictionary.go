package ifcxml

import (
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// dictionary remembers what a release says of the names in a document. It serves one goroutine.
type dictionary struct {
	release *schema.Release
	layouts map[string]*layout // by the names of elements
	classes map[schema.Class]*layout
	types   map[schema.TypeSpec]*valueType
	choices map[string]*choice
}

func newDictionary(release *schema.Release) *dictionary {
	return &dictionary{release, map[string]*layout{}, map[schema.Class]*layout{}, map[schema.TypeSpec]*valueType{}, map[string]*choice{}}
}

// layout is what the release says of a class.
type layout struct {
	class      schema.Class
	keyword    string
	attributes []schema.Attribute
	types      []*valueType // of each attribute
	inverses   []schema.Inverse
	positions  map[string]int // of the attributes that have been named, as the document spells them
}

// layoutOf returns nil if no release has a class of that name.
func (d *dictionary) layoutOf(name string) *layout {
	if l := d.layouts[name]; l != nil {
		return l
	}

	class := schema.Lookup(name)
	if class == schema.Unknown {
		return nil
	}
	if d.classes[class] == nil {
		d.classes[class] = d.newLayout(class)
	}

	d.layouts[name] = d.classes[class]
	return d.classes[class]
}

func (d *dictionary) newLayout(class schema.Class) *layout {
	if d.release.Entity(class) == nil {
		d.release = d.release.Borrowing([]schema.Class{class}) // the parser says so
	}

	l := &layout{
		class: class, keyword: strings.ToUpper(class.String()),
		attributes: d.release.Attributes(class), inverses: d.release.Inverses(class), positions: map[string]int{},
	}
	for _, a := range l.attributes {
		l.types = append(l.types, d.typeOf(a.Type))
	}
	return l
}

// position returns -1 if the class has no such attribute.
func (l *layout) position(key attr.Key) int {
	return slices.IndexFunc(l.attributes, func(a schema.Attribute) bool { return a.Key == key })
}

// positionOf is [layout.position] for a name.
func (l *layout) positionOf(name string) int {
	position, known := l.positions[name]
	if !known {
		position = l.position(attr.Lookup(name))
		l.positions[name] = position
	}
	return position
}

// valueType is a type with all defined types looked through.
type valueType struct {
	spec               schema.TypeSpec // "ENUMERATION" for any of those
	isSelect, isEntity bool

	member      *valueType // nil unless it is an aggregation
	aggregation schema.Aggregation
}

func (d *dictionary) typeOf(stated schema.TypeSpec) *valueType {
	if t := d.types[stated]; t != nil {
		return t
	}

	t := &valueType{spec: stated}
	d.types[stated] = t

	named := d.release.Type(string(t.spec))
	for named != nil && named.Underlying != "" {
		t.spec = named.Underlying
		named = d.release.Type(string(t.spec))
	}

	t.isSelect, t.isEntity = named != nil && named.Choices != nil, schema.Lookup(string(t.spec)) != schema.Unknown
	if aggregation, ok := t.spec.Aggregation(); ok {
		t.aggregation, t.member = aggregation, d.typeOf(aggregation.Of)
	} else if named != nil && !t.isSelect && !t.isEntity {
		t.spec = "ENUMERATION"
	}
	return t
}

// choice is a type that a select names before its value, as in IFCLABEL('x').
type choice struct {
	*valueType
	keyword string
}

// choiceOf returns nil if a name is not that of such a type.
func (d *dictionary) choiceOf(name string) *choice {
	found, known := d.choices[name]
	if known {
		return found
	}

	if own := d.release.Type(name); own != nil && own.Choices == nil {
		found = &choice{d.typeOf(schema.TypeSpec(own.Name)), strings.ToUpper(own.Name)}
	}
	d.choices[name] = found
	return found
}
