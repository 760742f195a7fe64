package check

import (
	"math"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// outline is the bounds of one face. A checker keeps the last one, since several rules ask.
type outline struct {
	record   step.Entity
	polygons [][]geom.Vec3
	repeats  bool // some point is there twice

	// Scratch memory.
	points  []geom.Vec3
	numbers numbering
}

// outlineOf reads a face's bounds. It has no polygons unless all are polygons that can be read, nor if the
// face is too plain to break a rule.
func (c *checker) outlineOf(face step.Entity) *outline {
	const leastSides = 5 // of one polygon that passes an edge three times

	o := &c.outline
	if o.record == face {
		return o
	}
	o.record, o.polygons, o.points, o.repeats = face, o.polygons[:0], o.points[:0], false

	bounds := face.Get(attr.Bounds)
	if bounds.Item(1).Null() && bounds.Item(0).AsEntity().Link(attr.Bound).Get(attr.Polygon).Item(leastSides-1).Null() {
		return o
	}
	if step.Try(o.read) != nil {
		o.polygons = o.polygons[:0]
		return o
	}

	o.numbers.reset()
	for i := int32(0); int(i) < len(o.points) && !o.repeats; i++ {
		o.repeats = o.numbers.firstEqual(o.points, i) != i
	}

	return o
}

func (o *outline) read() {
	for bound := range o.record.Refs(attr.Bounds) {
		loop, first := bound.Ref(attr.Bound), len(o.points)
		if !loop.Is(schema.IfcPolyLoop) {
			o.polygons, o.points = o.polygons[:0], o.points[:0]
			return
		}

		for point := range loop.Refs(attr.Polygon) {
			o.points = append(o.points, point.Get(attr.Coordinates).Vec3())
		}
		o.polygons = append(o.polygons, o.points[first:])
	}
}

func edgesAtMostTwice(c *checker, e step.Entity) string {
	o := c.outlineOf(e)
	if !o.repeats {
		return ""
	}

	uses := map[[2]geom.Vec3]int{}
	for _, polygon := range o.polygons {
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			uses[[2]geom.Vec3{from, to}]++
			if from != to && uses[[2]geom.Vec3{from, to}]+uses[[2]geom.Vec3{to, from}] > 2 {
				return "it uses one edge more than twice"
			}
		}
	}
	return ""
}

func boundsApart(c *checker, e step.Entity) string {
	o := c.outlineOf(e)
	if !o.repeats {
		return ""
	}

	owners := map[geom.Vec3]int{}
	for i, polygon := range o.polygons {
		for _, p := range polygon {
			if owner, known := owners[p]; known && owner != i {
				return "two of its bounds share a vertex"
			}
			owners[p] = i
		}
	}
	return ""
}

// maxCrossingSides is the number of sides in a face up to which all pairs of them are tried.
const maxCrossingSides = 2000

func boundsUncrossed(c *checker, e step.Entity) string {
	o := c.outlineOf(e)
	polygons := o.polygons
	if len(polygons) < 2 || len(o.points) > maxCrossingSides {
		return ""
	}

	var normal geom.Vec3
	for i, p := range polygons[0] {
		normal = normal.Add(p.Sub(polygons[0][0]).Cross(polygons[0][(i+1)%len(polygons[0])].Sub(polygons[0][0])))
	}

	for i, one := range polygons {
		for _, other := range polygons[:i] {
			if normal.Len() > 0 && polygonsCross(one, other, normal.Scale(1/normal.Len()), c.tolerance) {
				return "two of its bounds cross"
			}
		}
	}
	return ""
}

// polygonsCross reports whether two sides pass through each other by more than the tolerance.
func polygonsCross(one, other []geom.Vec3, normal geom.Vec3, tolerance float64) bool {
	straddles := func(from, to, p, q geom.Vec3) bool {
		across := normal.Cross(to.Sub(from))
		a, b := across.Dot(p.Sub(from)), across.Dot(q.Sub(from))
		return a*b < 0 && min(math.Abs(a), math.Abs(b)) > tolerance*across.Len()
	}
	for i, a := range one {
		b := one[(i+1)%len(one)]
		for j, p := range other {
			if q := other[(j+1)%len(other)]; straddles(a, b, p, q) && straddles(p, q, a, b) {
				return true
			}
		}
	}
	return false
}
