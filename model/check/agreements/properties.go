package agreements

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func propertyRules() []rule {
	return []rule{{
		code: "PSE001", name: "StandardPropertySet", in: inAll, run: each(followsPropertySet, schema.IfcPropertySet),
		demand: "A set whose name starts `Pset_` is one of the release's. Its properties have the standard names, classes, data types " +
			"and enumerated values, and it is attached only to what it is meant for",
		why: "Other programs and a client's rules look for standard properties by their exact name and type, and miss anything else.",
	}, {
		code: "PSE002", name: "PropertySetPrefix", in: inAll, warning: true, run: each(hasExactPrefix, schema.IfcPropertySet),
		demand: "A name that starts with `pset` in any letter case starts with exactly `Pset_`",
		why:    "A name that is nearly a standard one misleads people, and programs do not recognise it.",
	}, {
		code: "QTY001", name: "StandardQuantitySet", in: from4, run: each(followsQuantitySet, schema.IfcElementQuantity),
		demand: "A set whose name starts `Qto_` is one of the release's, with the method `BaseQuantities`. Its quantities have the " +
			"standard names and classes, and it is attached only to what it is meant for",
		why: "A take-off finds standard quantities by their exact name, and relies on their being measured in the standard way.",
	}}
}

func hasExactPrefix(_ *worker, e step.Entity) string {
	const stem = "pset"

	name := e.Text(attr.Name)
	if len(name) >= len(stem) && strings.EqualFold(name[:len(stem)], stem) && !strings.HasPrefix(name, "Pset_") {
		return fmt.Sprintf("its name %q looks like a standard one, but does not start with \"Pset_\"", name)
	}

	return ""
}

func followsPropertySet(w *worker, e step.Entity) string {
	name := e.Text(attr.Name)
	if !strings.HasPrefix(name, "Pset_") {
		return ""
	}

	return w.judgeSet(e, name, attr.HasProperties)
}

func followsQuantitySet(w *worker, e step.Entity) string {
	name := e.Text(attr.Name)
	if !strings.HasPrefix(name, "Qto_") {
		return ""
	}

	message := w.judgeSet(e, name, attr.Quantities)
	if message == "" && e.Text(attr.MethodOfMeasurement) != "BaseQuantities" {
		return fmt.Sprintf("the MethodOfMeasurement of %s is %s, not \"BaseQuantities\"", name, quoted(e, attr.MethodOfMeasurement))
	}

	return message
}

// judgeSet holds a set against the standard one of its name. It words the first fault, and counts the rest.
func (w *worker) judgeSet(e step.Entity, name string, members attr.Key) string {
	set := w.standard().sets[name]
	if set == nil {
		return fmt.Sprintf("%s has no standard set named %q", w.file.Schema.Version, name)
	}

	var faults []string
	for member := range e.Links(members) {
		if fault := set.judgeMember(member); fault != "" {
			faults = append(faults, fault)
		}
	}

	if fault := w.judgeCarriers(e, set); fault != "" {
		faults = append(faults, fault)
	}

	switch len(faults) {
	case 0:
		return ""
	case 1:
		return name + " " + faults[0]
	}

	return fmt.Sprintf("%s %s (and %s)", name, faults[0], counted(len(faults)-1, "more fault"))
}

// judgeMember words a fault so that it can follow the set's name.
func (s *standardSet) judgeMember(e step.Entity) string {
	name := e.Text(attr.Name)

	member, listed := s.members[name]
	if !listed {
		return fmt.Sprintf("has no %q in the standard", name)
	}

	if member.class != schema.Unknown && !e.Is(member.class) {
		return fmt.Sprintf("gives %s as an %s, not an %s", name, e.ClassName(), member.class)
	}

	if value := e.Get(attr.NominalValue); member.dataType != "" && !value.Null() && !value.IsType(member.dataType) {
		return fmt.Sprintf("gives %s as %s, not as %s", name, typeNameOf(value), member.dataType)
	}

	for value := range e.Get(attr.EnumerationValues).Items() {
		if len(member.values) > 0 && !slices.Contains(member.values, value.Text()) {
			return fmt.Sprintf("gives %s the value %q, not %s", name, value.Text(), either(member.values))
		}
	}

	return ""
}

// typeNameOf returns the type that a value is written as, in the schema's spelling.
func typeNameOf(value step.Value) string {
	if named := value.Owner().File().Schema.Type(value.TypeName()); named != nil {
		return named.Name
	}

	return cmp.Or(value.TypeName(), "a value of no type")
}

// judgeCarriers words the first object or type that has the set and should not.
func (w *worker) judgeCarriers(e step.Entity, set *standardSet) string {
	for relationship := range w.model.Referrers(e, schema.IfcRelDefinesByProperties, attr.RelatingPropertyDefinition) {
		for object := range relationship.Links(attr.RelatedObjects) {
			if fault := w.judgeCarrier(object, set); fault != "" {
				return fault
			}
		}
	}

	for objectType := range w.model.Referrers(e, schema.IfcTypeObject, attr.HasPropertySets) {
		if fault := w.judgeCarrier(objectType, set); fault != "" {
			return fault
		}
	}

	return ""
}

func (w *worker) judgeCarrier(e step.Entity, set *standardSet) string {
	isType := e.Is(schema.IfcTypeObject)
	forOccurrences := strings.HasSuffix(set.template, "OCCURRENCEDRIVEN") || strings.HasSuffix(set.template, "PERFORMANCEDRIVEN")

	switch {
	case isType && forOccurrences:
		return fmt.Sprintf("is not for types, but is on %s", e)
	case !isType && strings.HasSuffix(set.template, "TYPEDRIVENONLY"):
		return fmt.Sprintf("is only for types, but is on %s", e)
	case len(set.carriers) == 0:
		return ""
	}

	for _, c := range set.carriers {
		ofClass := e.Is(c.class) || isType && (e.Is(c.typeClass) || e.Is(c.styleClass))
		if ofClass && (c.predefinedType == "" || w.hasPredefinedType(e, c.predefinedType)) {
			return ""
		}
	}

	return fmt.Sprintf("is for %s, but is on %s", either(set.carriers), e)
}

// hasPredefinedType goes by the object's own predefined type, or else by that of its type.
func (w *worker) hasPredefinedType(e step.Entity, wanted string) bool {
	stated := e.Enum(attr.PredefinedType)
	if objectType := w.typeOf(e); objectType.Valid() && (stated == "" || stated == "NOTDEFINED") {
		e, stated = objectType, objectType.Enum(attr.PredefinedType)
	}

	return strings.EqualFold(stated, wanted) || stated == "USERDEFINED" && strings.EqualFold(userDefinedName(e), wanted)
}

func (c carrier) String() string {
	if c.predefinedType == "" {
		return c.class.String()
	}

	return c.class.String() + "/" + c.predefinedType
}
