package shape

import (
	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// curveState is a builder's scratch memory for curves and profiles.
type curveState struct{}

// polyline divides a bounded curve into chords. A closed one repeats its first point.
func (b *Builder) polyline(e step.Entity) (points []geom.Vec3) {
	for p := range e.Expect(schema.IfcPolyline).Refs(attr.Points) {
		points = append(points, b.point(p))
	}
	return points
}
