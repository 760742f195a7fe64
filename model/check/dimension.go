package check

import (
	"cmp"
	"fmt"
	"math"

	"lintel/geom"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// dimensionSources say how many dimensions an item has, or which of its parts tells. The first class
// that fits counts.
var dimensionSources = [...]struct {
	class schema.Class
	fixed int
	part  attr.Key
}{
	{schema.IfcPlacement, 0, attr.Location},
	{schema.IfcVector, 0, attr.Orientation},
	{schema.IfcPolyline, 0, attr.Points},
	{schema.IfcCompositeCurveSegment, 0, attr.ParentCurve},
	{schema.IfcTrimmedCurve, 0, attr.BasisCurve},
	{schema.IfcLine, 0, attr.Pnt},
	{schema.IfcConic, 0, attr.Position},
	{schema.IfcGradientCurve, 3, 0},
	{schema.IfcSegmentedReferenceCurve, 3, 0},
	{schema.IfcCompositeCurve, 0, attr.Segments},
	{schema.IfcIndexedPolyCurve, 0, attr.Points},
	{schema.IfcCartesianPointList2D, 2, 0},
	{schema.IfcCartesianPointList3D, 3, 0},
	{schema.IfcBSplineCurve, 0, attr.ControlPointsList},
	{schema.IfcOffsetCurve2D, 2, 0},
	{schema.IfcOffsetCurve3D, 3, 0},
	{schema.IfcOffsetCurveByDistances, 3, 0},
	{schema.IfcCurveSegment2D, 2, 0},
	{schema.IfcCurveSegment, 0, attr.ParentCurve},
	{schema.IfcSpiral, 0, attr.Position},
	{schema.IfcPcurve, 3, 0},
	{schema.IfcPointOnCurve, 0, attr.BasisCurve},
	{schema.IfcPointOnSurface, 3, 0},
	{schema.IfcPointByDistanceExpression, 0, attr.BasisCurve},
	{schema.IfcPolynomialCurve, 0, attr.Position},
	{schema.IfcSurfaceCurve, 3, 0},
	{schema.IfcSurface, 3, 0},
	{schema.IfcSolidModel, 3, 0},
	{schema.IfcHalfSpaceSolid, 3, 0},
	{schema.IfcBooleanResult, 3, 0},
	{schema.IfcCsgPrimitive3D, 3, 0},
	{schema.IfcTessellatedFaceSet, 3, 0},
}

// maxDimensionDepth is the number of parts within parts that are asked for an item's dimension.
const maxDimensionDepth = 64

// dimension returns the derived attribute Dim, or 0 if it cannot be told.
func dimension(e step.Entity) int {
	for i := 0; i < maxDimensionDepth && e.Valid(); i++ {
		switch e.Class() {
		case schema.IfcCartesianPoint:
			return e.Get(attr.Coordinates).Len()
		case schema.IfcDirection:
			return e.Get(attr.DirectionRatios).Len()
		}
		var part step.Value
		for _, source := range &dimensionSources {
			if e.Is(source.class) && source.fixed != 0 {
				return source.fixed
			} else if e.Is(source.class) {
				part = e.Get(source.part)
				break
			}
		}
		e = cmp.Or(part.AsEntity(), part.Item(0).AsEntity())
	}
	return 0
}

// measurePoints returns the dimension of each Cartesian point by its record's index, since most are asked for it several times.
func measurePoints(f *step.File) []uint8 {
	const run = 4096
	dimensions, points := make([]uint8, f.Len()), f.Indices(schema.IfcCartesianPoint)

	parallel.Ranges(len(points), run, func(from, to int) {
		for _, index := range points[from:to] {
			dimensions[index] = uint8(min(dimension(f.At(index)), math.MaxUint8))
		}
	})
	return dimensions
}

func (s *subject) dimension(e step.Entity) int {
	if e.Class() == schema.IfcCartesianPoint {
		return int(s.pointDimensions[e.Index()])
	}
	return dimension(e)
}

// inDimensions requires that an attribute's items have a number of dimensions.
func inDimensions(key attr.Key, want int) test {
	fits := func(item step.Entity) bool { return cmp.Or(dimension(item), want) == want }
	return each(key, fits, fmt.Sprintf("which is not %dD", want))
}

// sameDimensions requires that the items of some attributes agree in their number of dimensions.
func sameDimensions(keys ...attr.Key) test {
	return func(c *checker, e step.Entity) string { return c.compareDimensions(e, keys) }
}

func (c *checker) compareDimensions(e step.Entity, keys []attr.Key) string {
	var first step.Entity
	want := 0

	for _, key := range keys {
		for item := range e.Links(key) {
			if have := c.dimension(item); want == 0 {
				first, want = item, have
			} else if have != 0 && have != want {
				return fmt.Sprintf("%s is %dD, but %s is %dD", first, want, item, have)
			}
		}
	}
	return ""
}

// coordinates returns a point or a direction, if it can be read.
func coordinates(e step.Entity) (v geom.Vec3, ok bool) {
	list := e.Get(attr.Coordinates)
	if list.Null() {
		list = e.Get(attr.DirectionRatios)
	}
	ok = !list.Null() && step.Try(func() { v = list.Vec3() }) == nil
	return v, ok
}

// direction returns a direction attribute at unit length, or otherwise if it is not given.
func direction(e step.Entity, key attr.Key, otherwise geom.Vec3) geom.Vec3 {
	if v, ok := coordinates(e.Link(key)); ok && v.Len() > 0 {
		return v.Scale(1 / v.Len())
	}
	return otherwise
}

var xAxis, zAxis = geom.Vec3{X: 1}, geom.Vec3{Z: 1}

// sameDirection allows for the rounding in making two directions unit vectors.
func sameDirection(a, b geom.Vec3) bool { return a.Sub(b).Len() < 1e-9 }
