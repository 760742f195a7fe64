package shape

import (
	"context"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// GridAxis is an axis of a grid.
type GridAxis struct {
	Tag    string
	Points []geom.Vec3 // along it, in metres in the model's world
}

// GridAxesOf returns the axes of the IfcGrid that has a representation. It leaves out faulty ones,
// which building the representation reports.
func GridAxesOf(m *model.Model, id model.RepresentationID) (axes []GridAxis) {
	r := m.Representations[id]
	b := NewLibrary(m, Normal).NewBuilder(context.Background())
	b.begin(r)

	var records []step.Entity
	for _, key := range [...]attr.Key{attr.UAxes, attr.VAxes, attr.WAxes} {
		for axis := range m.Elements[r.Element].Entity.Links(key) {
			records = append(records, axis)
		}
	}

	b.guard(r.Entity, func() {
		frame := b.inMetres(b.elementPlacement(r.Element))
		for _, line := range b.gridLines(records) {
			axis := GridAxis{Tag: line.axis.Text(attr.AxisTag)}
			for _, p := range line.points {
				axis.Points = append(axis.Points, frame.Point(p.Scale(b.units.Length)))
			}
			axes = append(axes, axis)
		}
	})
	return axes
}
