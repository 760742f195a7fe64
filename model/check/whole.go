package check

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// A wholeTest looks at all the records that a rule concerns at once, and reports those at fault.
type wholeTest func(s *subject, report func(e step.Entity, message string))

// globalRule is a rule that belongs to no class.
type globalRule struct {
	name  string
	class schema.Class
	topic topic
	says  string
	test  wholeTest
}

func globalRules() []globalRule {
	return []globalRule{
		{"IfcSingleProjectInstance", schema.IfcProject, topic{"project", "there is no telling which units and contexts hold"}, "A file has at most one project", oneProject},
		{"IfcRepresentationContextSameWCS", schema.IfcGeometricRepresentationContext, topic{"project", "shapes in different contexts do not line up"},
			"All contexts have one world coordinate system, and one precision if each states that system for itself", oneWorld},
	}
}

func oneProject(s *subject, report func(step.Entity, string)) {
	projects := s.model.File.All(schema.IfcProject)
	for i := 1; i < len(projects); i++ {
		report(projects[i], fmt.Sprintf("the file already has the project #%d", projects[0].ID()))
	}
}

// oneWorld passes over sub-contexts, which have the system and precision of their parents.
func oneWorld(s *subject, report func(step.Entity, string)) {
	const usualPrecision, precisionSpread = 1e-6, 1.001
	precisionOf := func(context step.Entity) float64 {
		if precision, ok := context.Get(attr.Precision).AsFloat(); ok {
			return precision
		}
		return usualPrecision
	}

	contexts := slices.DeleteFunc(s.model.File.All(schema.IfcGeometricRepresentationContext), func(context step.Entity) bool {
		return !context.Link(attr.WorldCoordinateSystem).Is(schema.IfcPlacement)
	})

	for i := 1; i < len(contexts); i++ {
		first, other := contexts[0], contexts[i]
		world, otherWorld := first.Link(attr.WorldCoordinateSystem), other.Link(attr.WorldCoordinateSystem)
		p, q := precisionOf(first), precisionOf(other)

		switch {
		case world == otherWorld:
		case p > precisionSpread*q || q > precisionSpread*p:
			report(other, fmt.Sprintf("it has a WorldCoordinateSystem of its own and a Precision of %g, but #%d has %g", q, first.ID(), p))
		case p <= 0 || q >= 1:
			report(other, fmt.Sprintf("it has a WorldCoordinateSystem of its own, and its Precision of %g is not between 0 and 1", q))
		case !samePlacement(world, otherWorld, p):
			report(other, fmt.Sprintf("its WorldCoordinateSystem differs from that of #%d", first.ID()))
		}
	}
}

func samePlacement(a, b step.Entity, precision float64) bool {
	frameOf := func(placement step.Entity) [3]geom.Vec3 {
		origin, _ := coordinates(placement.Link(attr.Location))
		frame := geom.Frame(origin, direction(placement, attr.Axis, zAxis), direction(placement, attr.RefDirection, xAxis))
		return [3]geom.Vec3{origin, frame.X, frame.Y}
	}

	others := frameOf(b)
	for i, v := range frameOf(a) {
		if d := v.Sub(others[i]); max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)) >= precision {
			return false
		}
	}
	return true
}

// unique reports each record of a class whose key an earlier one has. An empty key is shared with none.
func unique(class schema.Class, keyOf func(step.Entity) string, complaint func(e, first step.Entity) string) wholeTest {
	return func(s *subject, report func(step.Entity, string)) {
		f := s.model.File
		records := f.Indices(class)
		first := make(map[string]uint32, len(records))

		for i, key := range parallel.Map(len(records), func(i int) string { return keyOf(f.At(records[i])) }) {
			if earlier, known := first[key]; known {
				report(f.At(records[i]), complaint(f.At(records[i]), f.At(earlier)))
			} else if key != "" {
				first[key] = records[i]
			}
		}
	}
}

func uniqueGlobalIDs() wholeTest {
	return unique(schema.IfcRoot, model.GlobalIDOf, func(e, first step.Entity) string {
		return fmt.Sprintf("its GlobalId %s is also that of %s", model.GlobalIDOf(e), first)
	})
}

func uniqueAttributes(class schema.Class, attributes []string) wholeTest {
	keyOf := func(e step.Entity) string {
		var key strings.Builder
		for _, name := range attributes {
			v := e.Get(attr.Lookup(name))
			if v.Null() {
				return ""
			}
			key.WriteString(canonical(v) + ",")
		}
		return key.String()
	}

	return unique(class, keyOf, func(_, first step.Entity) string {
		return fmt.Sprintf("it has the same %s as %s", strings.Join(attributes, " and "), first)
	})
}

// inverseBounds counts, for each record of the inverse's owner, the records that lead to it.
func inverseBounds(inverse schema.Inverse) wholeTest {
	most := inverse.Max
	if most == schema.Unbounded {
		most = unlimited
	}

	return func(s *subject, report func(step.Entity, string)) {
		f := s.model.File
		targets := targetsOf(f, inverse)

		suspects := slices.Compact(slices.Clone(targets))
		if inverse.Min > 0 {
			suspects = f.Indices(inverse.Owner)
		}

		for _, index := range suspects { // both lists rise
			count := 0
			for ; len(targets) > 0 && targets[0] <= index; targets = targets[1:] {
				if targets[0] == index {
					count++
				}
			}

			if message := miscount(count, inverse.Min, most, inverse.From, inverse.Via); message != "" {
				report(f.At(index), message)
			}
		}
	}
}

// targetsOf returns the sorted indices of the records that have an inverse, once for each record that leads to them.
func targetsOf(f *step.File, inverse schema.Inverse) []uint32 {
	const run = 1024
	sources := f.Indices(inverse.From)
	runs := make([][]uint32, (len(sources)+run-1)/run)

	parallel.Ranges(len(sources), run, func(from, to int) {
		var found []uint32
		for _, source := range sources[from:to] {
			first := len(found)
			for target := range f.At(source).Links(inverse.Via) {
				if target.Is(inverse.Owner) {
					found = append(found, target.Index())
				}
			}

			slices.Sort(found[first:])
			found = found[:first+len(slices.Compact(found[first:]))]
		}
		runs[from/run] = found
	})

	targets := slices.Concat(runs...)
	slices.Sort(targets)
	return targets
}
