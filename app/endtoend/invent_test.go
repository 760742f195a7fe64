package endtoend

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/step/steptest"
)

// inventor makes up records of the types that a schema wants, with senseless values. Each decision takes one byte.
type inventor struct {
	release *schema.Release
	choices []byte
	classes []schema.Class // by # number, from 1
	text    strings.Builder
	plane   bool // points and directions have two coordinates
}

const inventedRecords, inventedDepth = 150, 9

// invent makes up a model: one element that shows one item, then a relationship and a style.
func invent(choices []byte) []byte {
	in := &inventor{choices: choices}
	version := pick(in, []schema.Version{schema.IFC4X3, schema.IFC4X3, schema.IFC4X3, schema.IFC4, schema.IFC2X3, schema.IFC2X2, schema.IFC20, schema.IFC151})
	in.release = version.Release()
	kind := pick(in, []schema.Class{schema.IfcSolidModel, schema.IfcSolidModel, schema.IfcBooleanResult, schema.IfcCurve, schema.IfcGeometricRepresentationItem, schema.IfcRepresentationItem})
	item := in.entity(kind, 0)
	shape := in.record(schema.IfcShapeRepresentation, 0, map[string]string{"RepresentationIdentifier": "'Body'", "Items": "(" + item + ")"})
	definition := in.record(schema.IfcProductDefinitionShape, 0, map[string]string{"Representations": "(" + shape + ")"})
	in.record(schema.IfcWall, 0, map[string]string{"Representation": definition, "Representations": "(" + definition + ")"})
	in.entity(schema.IfcRelationship, inventedDepth/2)
	if in.release.Entity(schema.IfcStyledItem) != nil {
		in.record(schema.IfcStyledItem, inventedDepth/2, map[string]string{"Item": item})
	}
	return steptest.Text(version.String(), in.text.String())
}

func (in *inventor) choose(n int) int {
	if len(in.choices) == 0 {
		return 0
	}
	choice := int(in.choices[0])
	in.choices = in.choices[1:]
	return choice % n
}

func pick[T any](in *inventor, options []T) T { return options[in.choose(len(options))] }

// entity refers to a new record of some subtype, or now and then to an earlier or unfinished one.
func (in *inventor) entity(super schema.Class, depth int) string {
	exhausted := depth > inventedDepth || len(in.classes) > inventedRecords
	if exhausted || in.choose(12) == 1 {
		for i, class := range slices.Backward(in.classes) {
			if in.release.Is(class, super) {
				return "#" + strconv.Itoa(i+1)
			}
		}
	}
	classes := slices.DeleteFunc(slices.Collect(in.release.Subtypes(super)), func(c schema.Class) bool { return in.release.Entity(c).Abstract })
	if exhausted || len(classes) == 0 {
		return "$"
	}
	// The commonest subtypes get extra chances, or few solids would have a sound outline.
	for _, common := range []schema.Class{schema.IfcPolyline, schema.IfcCartesianPoint, schema.IfcExtrudedAreaSolid, schema.IfcLocalPlacement} {
		if depth > 0 && in.release.Is(common, super) && in.choose(2) == 0 {
			return in.record(common, depth, nil)
		}
	}
	return in.record(pick(in, classes), depth, nil)
}

func (in *inventor) record(class schema.Class, depth int, given map[string]string) string {
	in.classes = append(in.classes, class)
	reference := "#" + strconv.Itoa(len(in.classes))
	defer func(plane bool) { in.plane = plane }(in.plane)
	in.plane = in.plane || in.release.Is(class, schema.IfcProfileDef) || strings.HasSuffix(class.String(), "2D")
	var values []string
	for _, a := range in.release.Attributes(class) {
		value, ok := given[a.Name]
		switch {
		case ok:
		case a.Derived:
			value = "*"
		case a.Name == "OwnerHistory" || a.Optional && in.choose(2) == 0:
			value = "$"
		case a.Name == "Coordinates" || a.Name == "DirectionRatios":
			value = in.coordinates()
		default:
			value = in.value(a.Type, depth+1)
		}
		values = append(values, value)
	}
	fmt.Fprintf(&in.text, "%s=%s(%s);\n", reference, strings.ToUpper(class.String()), strings.Join(values, ","))
	return reference
}

func (in *inventor) coordinates() string {
	if in.plane {
		return "(" + in.number() + "," + in.number() + ")"
	}
	return "(" + in.number() + "," + in.number() + "," + in.number() + ")"
}

func (in *inventor) number() string {
	if in.choose(24) == 1 {
		return pick(in, []string{"1.E-9", "1.E-300", "1.E6", "1.E12", "1.E300", "-1.E300", "1.0000001", "360.", "6.2831853"})
	}
	return pick(in, []string{"1.", "2.", "0.5", "0.", "3.", "-1.", "0.1", "0.25", "5."})
}

func (in *inventor) value(spec schema.TypeSpec, depth int) string {
	if list, ok := spec.Aggregation(); ok {
		count := list.Min + in.choose(4)
		if list.Max != schema.Unbounded {
			count = min(count, list.Max)
		}
		members := make([]string, count)
		for i := range members {
			members[i] = in.value(list.Of, depth)
		}
		return "(" + strings.Join(members, ",") + ")"
	}
	if named := in.release.Type(string(spec)); named != nil {
		return in.named(named, depth)
	}
	switch spec {
	case "REAL", "NUMBER":
		return in.number()
	case "INTEGER":
		return pick(in, []string{"1", "2", "3", "1", "2", "3", "4", "1", "2", "3", "5", "0", "-1", "2000000000"})
	case "BOOLEAN", "LOGICAL":
		return pick(in, []string{".T.", ".F."})
	case "STRING":
		return pick(in, []string{"'a'", "''", "'Body'", "'dashed'", "'red'"})
	case "BINARY":
		return `"0FF00FF"`
	}
	return in.entity(schema.Lookup(string(spec)), depth)
}

func (in *inventor) named(t *schema.NamedType, depth int) string {
	switch {
	case t.Values != nil:
		return "." + pick(in, t.Values) + "."
	case t.Choices == nil:
		return in.value(t.Underlying, depth)
	}
	choice := pick(in, t.Choices)
	value := in.value(schema.TypeSpec(choice), depth)
	if chosen := in.release.Type(choice); chosen != nil && chosen.Choices == nil {
		return strings.ToUpper(choice) + "(" + value + ")"
	}
	return value
}
