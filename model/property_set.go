package model

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// PropertySet is a named set of properties or quantities.
type PropertySet struct {
	Name       string
	Record     step.Entity
	Quantities bool
	Properties []Property // a name may occur more than once

	// Ordinal counts from 1 among an object's sets of this name, such as the panels of a double door.
	// It is 0 for the only one.
	Ordinal int
}

// Title returns the name, with the ordinal if the set has one.
func (s PropertySet) Title() string { return Numbered(s.Name, s.Ordinal) }

// Numbered tells apart things of one name, as in "NetSideArea (2)". The ordinal 0 leaves the name as it is.
func Numbered(name string, ordinal int) string {
	if ordinal == 0 {
		return name
	}
	return name + " (" + strconv.Itoa(ordinal) + ")"
}

// CalculatedSet is the name of the set that holds the calc… attributes of IFC 1.5.1 and 2.0.
const CalculatedSet = "Calculated"

// PropertySets returns the property and quantity sets of an object, a type, a material or a profile,
// by name.
//
// A property is left out only where a set of the same name overrides it, as an object's does its
// type's: see [SetRecord]. Sets of one name are merged if they have no property's name in common.
// Otherwise both are kept, each with its Ordinal.
func (m *Model) PropertySets(e step.Entity) []PropertySet {
	reader := SetReader{model: m, byName: map[string]int{}}
	return reader.PropertySets(e)
}

// namesakes keeps track of an object's sets of one name while they are collected.
type namesakes struct {
	first, firstRank int            // the position of the first set, and its rank
	count            int            // of the sets that are kept apart
	ranks            map[string]int // the rank that first stated each property; nil until a second set comes
}

// add merges a further set into the first, or appends it. Sets must come in the order of their ranks.
func (n *namesakes) add(sets []PropertySet, set PropertySet, rank int) []PropertySet {
	first := &sets[n.first]
	if n.ranks == nil {
		n.ranks = map[string]int{}
		n.note(first.Properties, n.firstRank)
	}

	repeats := false
	set.Properties = slices.DeleteFunc(set.Properties, func(p Property) bool {
		statedAt, stated := n.ranks[p.Name]
		repeats = repeats || stated && statedAt == rank
		return stated && statedAt < rank
	})
	n.note(set.Properties, rank)

	if !repeats {
		first.Properties = append(first.Properties, set.Properties...)
		return sets
	}

	n.count++
	first.Ordinal, set.Ordinal = 1, n.count
	return append(sets, set)
}

func (n *namesakes) note(properties []Property, rank int) {
	for _, p := range properties {
		n.ranks[p.Name] = rank
	}
}

// SetRecord is a record that holds some of an object's properties: see [Model.ReadSet].
type SetRecord struct {
	Record   step.Entity
	FromType bool

	// Rank says which record overrides which. A property hides those of the same name, in sets of the same
	// name, that have a higher rank, even if it has no value itself. Those of equal rank all count.
	Rank int
}

// The ranks of set records. Each more generic type of IFC 1.5.1 has the next after its own.
const (
	overrideRank = iota // an IfcRelOverridesProperties
	ownRank
	typeOverrideRank
	typeRank
)

// AppendSetRecords appends the records that hold the properties of e, each once and in the order of
// their ranks. It decodes nothing.
func (m *Model) AppendSetRecords(dst []SetRecord, e step.Entity) []SetRecord {
	start := len(dst)
	dst = m.appendOwnSets(dst, e, false)
	for typ := range m.TypesOf(e) {
		dst = m.appendOwnSets(dst, typ, true)
	}
	dst = appendSharedSets(dst, e)

	found := dst[start:]
	slices.SortStableFunc(found, func(a, b SetRecord) int { return a.Rank - b.Rank })
	return dst[:start+len(distinctBy(found, func(s SetRecord) uint32 { return s.Record.Index() }))]
}

// SetRecords yields the records of [Model.AppendSetRecords], and whether each comes from e's type.
func (m *Model) SetRecords(e step.Entity) iter.Seq2[step.Entity, bool] {
	return func(yield func(step.Entity, bool) bool) {
		var buffer [16]SetRecord
		for _, set := range m.AppendSetRecords(buffer[:0], e) {
			if !yield(set.Record, set.FromType) {
				return
			}
		}
	}
}

// ownSetKeys are the attributes in which a type, or an object before IFC 2x, lists its sets.
var ownSetKeys = [...]attr.Key{attr.HasPropertySets, attr.OccurrenceProperties, attr.ExtendedProperties, attr.SharedProperties}

func (m *Model) appendOwnSets(sets []SetRecord, e step.Entity, isType bool) []SetRecord {
	rank, overriding := ownRank, overrideRank
	if isType {
		rank, overriding = typeRank, typeOverrideRank
	}

	if m.Version() <= schema.IFC20 && (e.Is(schema.IfcProduct) || e.Has(attr.Properties)) {
		sets = append(sets, SetRecord{e, isType, rank})
	}

	for _, l := range m.meaning.setsByObject.get(m.readSetLinks).of(e) {
		if set := m.File.At(l.to); set.Is(schema.IfcRelOverridesProperties) {
			sets = append(sets, SetRecord{set, isType, overriding})
		} else {
			sets = append(sets, SetRecord{set, isType, rank})
		}
	}

	for _, key := range ownSetKeys {
		for set := range e.Links(key) {
			if !set.Is(schema.IfcProperty) || set.Is(schema.IfcPropertySet) {
				sets = append(sets, SetRecord{set, isType, rank})
			}
		}
	}
	return sets
}

// maxTypeChain is the number of ever more generic types that an IFC 1.5.1 type inherits from.
const maxTypeChain = 8

// appendSharedSets appends the sets of an IFC 1.5.1 object's type definitions.
func appendSharedSets(sets []SetRecord, e step.Entity) []SetRecord {
	for typ := range e.Links(attr.TypeDefinitions) {
		for depth := range maxTypeChain {
			for set := range typ.Links(attr.SharedProperties) {
				sets = append(sets, SetRecord{set, true, typeRank + depth})
			}
			typ = typ.Link(attr.GenericTypeReference)
		}
	}
	return sets
}

// distinctBy drops, in place, each item whose key an earlier one has.
func distinctBy[T any, K comparable](items []T, key func(T) K) []T {
	const few = 32 // up to here, comparing all pairs is quicker than a map
	kept := items[:0]
	if len(items) <= few {
		for _, item := range items {
			if !slices.ContainsFunc(kept, func(other T) bool { return key(other) == key(item) }) {
				kept = append(kept, item)
			}
		}
		return kept
	}

	seen := make(map[K]bool, len(items))
	for _, item := range items {
		if !seen[key(item)] {
			seen[key(item)] = true
			kept = append(kept, item)
		}
	}
	return kept
}

// maxSetLinks, times the number of records, bounds the pairs that lists of sets and of objects multiply to.
const maxSetLinks = 64

// readSetLinks links each record to the sets that name it, or that a relationship gives it.
func (m *Model) readSetLinks() links {
	f := m.File
	all := slices.Concat(
		readLinks(f, attr.Material, 0, schema.IfcMaterialProperties),
		readLinks(f, attr.ProfileDefinition, 0, schema.IfcProfileProperties),
		readLinks(f, attr.RelatedObjects, 0, schema.IfcRelOverridesProperties),
		readLinks(f, attr.RelatedObjects, attr.RelatingPropertyDefinition, schema.IfcRelDefinesByProperties, schema.IfcRelAssignsProperties),
	)

	for _, index := range f.Indices(schema.IfcRelDefinesByProperties) { // from IFC4 one may give several sets
		for set := range f.At(index).Get(attr.RelatingPropertyDefinition).Items() {
			for object := range f.At(index).Links(attr.RelatedObjects) {
				if set.AsEntity().Valid() && len(all) < maxSetLinks*f.Len() {
					all = append(all, link{object.Index(), set.AsEntity().Index()})
				}
			}
		}
	}

	all.sort()
	return slices.Compact(all)
}

// SetName returns the name of a record from [Model.AppendSetRecords].
func SetName(set step.Entity) string {
	switch {
	case set.Is(schema.IfcProduct):
		return CalculatedSet
	case set.Is(schema.IfcRelOverridesProperties):
		set = set.Link(attr.RelatingPropertyDefinition)
	case set.Is(schema.IfcMaterial), set.Is(schema.IfcMaterialFinish):
		return "Properties"
	}
	return cmp.Or(NameOf(set), strings.TrimPrefix(set.ClassName(), "Ifc"))
}

// memberKeys are where sets and complex properties list their members.
var memberKeys = [...]attr.Key{
	attr.HasProperties, attr.Quantities, attr.HasQuantities, attr.Properties, attr.ExtendedProperties, attr.OverridingProperties,
}

// Members returns the list of a set's or a complex property's members. It is null for a predefined
// set, such as a door's lining, whose properties are its attributes.
func Members(set step.Entity) step.Value {
	if !set.Is(schema.IfcProduct) {
		for _, key := range memberKeys {
			if list := set.Get(key); !list.Null() {
				return list
			}
		}
	}
	return step.Value{}
}

// ReadSet decodes a record from [Model.AppendSetRecords].
func (m *Model) ReadSet(e step.Entity) PropertySet {
	reader := SetReader{model: m}
	return reader.readSet(e)
}

// attributesAsProperties returns the properties of a predefined set, or the calculated ones of an old product.
func (m *Model) attributesAsProperties(e step.Entity) (properties []Property) {
	for _, a := range m.File.Schema.Attributes(e.Class()) {
		name, calculated := strings.CutPrefix(a.Name, "calc")
		skipped := a.Owner == schema.IfcRoot || a.Key == attr.Material || a.Key == attr.ProfileDefinition
		if calculated || !skipped && !e.Is(schema.IfcProduct) {
			if value := m.Attribute(e, a); value.Kind != NoValue {
				properties = append(properties, Property{Name: name, Value: value})
			}
		}
	}
	return properties
}
