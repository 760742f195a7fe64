package model

import (
	"cmp"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// nested returns what is nested in a record, in order. It searches all nestings, of which files
// with alignments have few.
func (m *Model) nested(whole step.Entity) (parts []step.Entity) {
	for _, index := range m.File.Indices(schema.IfcRelNests) {
		if nesting := m.File.At(index); whole.Valid() && nesting.Link(attr.RelatingObject) == whole {
			for part := range nesting.Links(attr.RelatedObjects) {
				parts = append(parts, part)
			}
		}
	}
	return parts
}

// AlignmentLayouts returns the first horizontal and vertical layout of an IFC 4.3 alignment.
// Either may be the zero Entity.
func (m *Model) AlignmentLayouts(alignment step.Entity) (horizontal, vertical step.Entity) {
	for _, part := range m.nested(alignment) {
		if part.Is(schema.IfcAlignmentHorizontal) {
			horizontal = cmp.Or(horizontal, part)
		} else if part.Is(schema.IfcAlignmentVertical) {
			vertical = cmp.Or(vertical, part)
		}
	}
	return horizontal, vertical
}

// AlignmentCurves returns the curves that an alignment states for its whole course, with the curves
// that they rest on. Each comes before its base, so those with heights are ahead of the one in plan.
func (m *Model) AlignmentCurves(alignment step.Entity) (curves []step.Entity) {
	stated := []step.Entity{alignment.Link(attr.Axis)}
	for shape := range alignment.Link(attr.Representation).Links(attr.Representations) {
		if items := shape.Get(attr.Items); items.Len() == 1 {
			stated = append(stated, items.Item(0).AsEntity())
		}
	}

	const levels = 3 // cant, gradient and plan
	var chains [levels][]step.Entity
	for _, c := range stated {
		var chain []step.Entity
		for ; c.Is(schema.IfcCurve) && len(chain) < levels; c = c.Link(attr.BaseCurve) {
			chain = append(chain, c)
		}

		for i, link := range chain {
			if level := &chains[levels-len(chain)+i]; !slices.Contains(*level, link) {
				*level = append(*level, link)
			}
		}
	}

	return slices.Concat(chains[:]...)
}

// AlignmentOf returns the first alignment that has a curve among its [Model.AlignmentCurves], or the zero Entity.
func (m *Model) AlignmentOf(curve step.Entity) step.Entity {
	for _, alignment := range m.File.All(schema.IfcAlignment) {
		if slices.Contains(m.AlignmentCurves(alignment), curve) {
			return alignment
		}
	}

	return step.Entity{}
}

// LayoutSegments returns the records that hold the design parameters of a layout's segments.
// It is strict.
func (m *Model) LayoutSegments(layout step.Entity) (segments []step.Entity) {
	if layout.Has(attr.Segments) {
		return layout.Get(attr.Segments).AppendRefs(nil)
	}
	for _, part := range m.nested(layout) {
		if parameters := cmp.Or(part.OptRef(attr.DesignParameters), part.OptRef(attr.GeometricParameters)); parameters.Valid() {
			segments = append(segments, parameters)
		}
	}
	return segments
}

// alignmentAxes links each alignment that has no representation to its axis: its Axis attribute
// before IFC 4.3, and else the alignment itself, which is drawn from its layouts.
func (m *Model) alignmentAxes() (axes links) {
	for _, alignment := range m.File.All(schema.IfcAlignment) {
		axis := alignment.Link(attr.Axis)
		if !axis.Valid() && !alignment.Has(attr.Representation) {
			if horizontal, _ := m.AlignmentLayouts(alignment); horizontal.Valid() {
				axis = alignment
			}
		}
		if axis.Valid() {
			axes = append(axes, link{alignment.Index(), axis.Index()})
		}
	}

	return axes
}

// inLayoutPlane reports whether a representation of an element is a vertical or cant layout, or a
// segment of one, whose coordinates are distance and height instead of a place in the model.
func inLayoutPlane(element, shape step.Entity) bool {
	if parameters := element.Link(attr.DesignParameters); parameters.Valid() {
		return !parameters.Is(schema.IfcAlignmentHorizontalSegment)
	}
	return (element.Is(schema.IfcAlignmentVertical) || element.Is(schema.IfcAlignmentCant)) &&
		!shape.Get(attr.Items).Item(0).AsEntity().Has(attr.BaseCurve)
}
