package shape

import (
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// section is the geometry of a profile.
type section struct {
	// frame maps the coordinates below to the profile's. Keeping a profile's position out of its
	// points lets equal sections share a mesh.
	frame   geom.Affine
	regions []geom.Region // outer loops counter-clockwise, holes clockwise
	lines   [][]geom.Vec2 // of an open profile
}

// profile returns the geometry of a profile definition.
func (b *Builder) profile(e step.Entity) section {
	var loop geom.Loop
	if e.Is(schema.IfcRectangleProfileDef) {
		x, y := e.Float(attr.XDim)/2, e.Float(attr.YDim)/2
		loop = geom.Loop{{X: -x, Y: -y}, {X: x, Y: -y}, {X: x, Y: y}, {X: -x, Y: y}}
	} else {
		for _, p := range b.polyline(e.Ref(attr.OuterCurve))[1:] {
			loop = append(loop, p.XY())
		}
	}
	if loop.Area() < 0 {
		slices.Reverse(loop)
	}
	return section{frame: b.optionalAxes(e, attr.Position), regions: []geom.Region{{loop}}}
}
