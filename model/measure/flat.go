package measure

import (
	"math"

	"lintel/geom"
	"lintel/model/view"
)

// flatCosine is that of the angle up to which a view counts as square on: 3°, at which depth cannot yet be seen.
var flatCosine = math.Cos(3 * math.Pi / 180)

// sheet is the plane of a view that looks like a drawing.
type sheet struct {
	normal geom.Vec3 // towards the viewer

	// A plan or a section has a plane of its own. An elevation lies wherever its first point does.
	plane geom.Plane
	fixed bool
}

// sheetOf reports whether a view looks flat: it is parallel, and looks square on to a cut, straight
// up or down, or level. An oblique parallel view shows depth, and is measured in space.
func sheetOf(v *view.View) (sheet, bool) {
	if !v.Camera.Orthographic {
		return sheet{}, false
	}
	towards, up := v.Camera.Forward().Neg(), geom.V3(0, 0, 1)

	if plan, shown := v.Plan(); shown && towards.Z >= flatCosine {
		return sheet{up, geom.Plane{Normal: up, Offset: plan.Floor}, true}, true
	}
	for _, cut := range v.Cuts() {
		if cut.Normal.Dot(towards) >= flatCosine {
			return sheet{cut.Normal, cut, true}, true
		}
	}

	switch level := towards.XY(); {
	case math.Abs(towards.Z) >= flatCosine:
		return sheet{normal: up.Scale(math.Copysign(1, towards.Z))}, true
	case level.Len() >= flatCosine:
		return sheet{normal: level.Unit().At(0)}, true
	}
	return sheet{}, false
}

// flatten moves points on to the sheet, and returns the greatest difference in depth that they had.
func (s sheet) flatten(points []geom.Vec3) (depth float64) {
	plane := s.plane
	if !s.fixed {
		plane = geom.PlaneThrough(points[0], s.normal)
	}

	nearest, farthest := math.Inf(-1), math.Inf(1)
	for i, p := range points {
		height := plane.Dist(p)
		nearest, farthest = max(nearest, height), min(farthest, height)
		points[i] = p.Sub(plane.Normal.Scale(height))
	}
	return nearest - farthest
}
