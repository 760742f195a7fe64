package ids

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// entityFacet asks for a class, without its subtypes.
type entityFacet struct {
	name, predefinedType *constraint
}

func (f *entityFacet) words(w wording) string { return "be " + f.noun(w) }

func (f *entityFacet) noun(w wording) string {
	noun := "an " + w.name(f.name)
	if len(f.name.choices) == 0 {
		noun = "an object whose class is " + w.value(f.name)
	}

	if f.predefinedType != nil {
		noun += " with a predefined type" + w.thatIs(f.predefinedType)
	}
	return noun
}

func (f *entityFacet) names(class schema.Class) bool {
	return class != schema.Unknown && f.name.acceptsText(strings.ToUpper(class.String()))
}

func (f *entityFacet) concerns(release *schema.Release, class schema.Class) bool {
	if f.names(class) {
		return true
	}

	if typeClass := typeClassOf(release, class); typeClass != schema.Unknown {
		for kind := range release.Subtypes(typeClass) {
			if f.names(laterClass(release, class, kind)) {
				return true
			}
		}
	}
	return false
}

// typeClassOf returns the class of the types of an element's class, in a release before IFC4. Else it is Unknown.
func typeClassOf(release *schema.Release, class schema.Class) schema.Class {
	if release.Version >= schema.IFC4 || !release.Is(class, schema.IfcElement) {
		return schema.Unknown
	}
	return schema.Lookup(class.String() + "Type")
}

// laterClass returns the class that IFC4 has for an occurrence with a type, where an earlier release has
// none: an IfcFlowTerminal with an IfcAirTerminalType is an IfcAirTerminal. Else it is Unknown.
// This one rule gives every row of the standard's table.
func laterClass(release *schema.Release, class, typeClass schema.Class) schema.Class {
	declared, general := release.Entity(typeClass), typeClassOf(release, class)
	if declared == nil || general == schema.Unknown || !release.Is(declared.Super, general) {
		return schema.Unknown
	}

	later := schema.Lookup(strings.TrimSuffix(typeClass.String(), "Type"))
	if release.Entity(later) != nil {
		return schema.Unknown
	}
	return later
}

// classPair is the class of a record and that of its type, or Unknown.
type classPair struct {
	facet     *entityFacet
	own, kind schema.Class
}

func (f *entityFacet) hasClass(x *examiner, e step.Entity) bool {
	pair := classPair{f, e.Class(), schema.Unknown}
	if x.release().Version < schema.IFC4 {
		pair.kind = x.model.TypeOf(e).Class()
	}

	named, known := x.classes[pair]
	if !known {
		named = f.names(pair.own) || f.names(laterClass(x.release(), pair.own, pair.kind))
		x.classes[pair] = named
	}
	return named
}

func (f *entityFacet) test(x *examiner, e step.Entity) outcome {
	if !f.hasClass(x, e) {
		return differs
	}
	if f.predefinedType == nil {
		return fits
	}

	stated, custom := x.predefinedTypeOf(e)
	return outcomeOf(stated != "" && f.predefinedType.acceptsText(stated) || custom != "" && f.predefinedType.acceptsText(custom))
}

// predefinedTypeOf returns the enumeration's value and, if that is USERDEFINED, the author's own word.
// A type that states one decides for its occurrences.
func (x *examiner) predefinedTypeOf(e step.Entity) (stated, custom string) {
	const userDefined = "USERDEFINED"
	customOf := func(e step.Entity) string {
		return cmp.Or(e.Text(attr.ObjectType), e.Text(attr.ElementType), e.Text(attr.ProcessType), e.Text(attr.ResourceType))
	}

	kind := x.model.TypeOf(e)
	stated = kind.Enum(attr.PredefinedType)
	if stated == "" || stated == "NOTDEFINED" {
		stated, kind = cmp.Or(e.Enum(attr.PredefinedType), stated), e
	}

	if stated == userDefined {
		custom = cmp.Or(customOf(kind), customOf(e))
	}
	return stated, custom
}

func (f *entityFacet) explain(x *examiner, e step.Entity) string {
	if !f.hasClass(x, e) {
		return "it is an " + e.ClassName() + remark(f.classHint(x.release(), e.Class()))
	}
	if f.predefinedType == nil {
		return "it is an " + e.ClassName()
	}

	stated, custom := x.predefinedTypeOf(e)
	if stated == "" {
		return "it has no predefined type"
	}

	found := "its predefined type is " + stated
	if custom != "" {
		found += ", " + quoted(custom)
	}
	if f.predefinedType.nearly(stated) || f.predefinedType.nearly(custom) {
		found += remark(caseHint)
	}
	return found
}

// classHint says why a class that the facet does not name may look as if it did, or returns "".
func (f *entityFacet) classHint(release *schema.Release, class schema.Class) string {
	if slices.ContainsFunc(f.name.choices, func(l literal) bool { return schema.Lookup(strings.TrimSpace(l.text)) == class }) {
		return "the rules must write the class in capitals and without spaces"
	}
	if super := f.namedSupertype(release, class); super != schema.Unknown {
		return "a subtype of " + super.String() + ", and IDS does not include subtypes"
	}
	return ""
}

// namedSupertype returns the nearest class above one that the facet names, or Unknown.
func (f *entityFacet) namedSupertype(release *schema.Release, class schema.Class) schema.Class {
	for declared := release.Entity(class); declared != nil; declared = release.Entity(declared.Super) {
		if f.names(declared.Super) {
			return declared.Super
		}
	}
	return schema.Unknown
}
