package compare

import (
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
)

// body is the faces of an element, with figures that do not depend on how they are divided into triangles.
type body struct {
	instances []scene.Instance
	area      float64
	centre    geom.Vec3 // of the surface
	box       geom.Box  // around the instances' placed boxes, so not always the tightest
}

func (b *body) empty() bool { return len(b.instances) == 0 }

// placed reports whether the centre has a meaning.
func (b *body) placed() bool { return !b.box.Empty() }

func (b *body) movedBy(m geom.Affine) *body {
	if !b.placed() {
		return b
	}

	moved := &body{slices.Clone(b.instances), b.area, m.Point(b.centre), b.box.Transform(m)}
	for i := range moved.instances {
		moved.instances[i].Transform = m.Mul(b.instances[i].Transform)
	}
	return moved
}

var metre = &model.Unit{Symbol: "m", Type: "LENGTHUNIT", Factor: 1}

// position returns the centre as a list of X, Y and Z.
func (b *body) position() model.Value {
	var coordinates []model.Value
	for axis := range 3 {
		coordinates = append(coordinates, model.Number(rounded(b.centre.Axis(axis), 4), metre))
	}
	return model.List(coordinates)
}

// description gives the extent along the axes and the surface area, or no value for an empty body.
func (b *body) description() model.Value {
	if b.empty() {
		return model.Value{}
	}

	box := geom.EmptyBox()
	for i := range b.instances {
		in := &b.instances[i]
		for _, vertex := range in.Mesh.Vertices {
			box = box.With(in.Transform.Point(vertex.Point()))
		}
	}

	size := box.Size()
	return model.Text(fmt.Sprintf("%g × %g × %g m, surface %g m²", rounded(size.X, 3), rounded(size.Y, 3), rounded(size.Z, 3), rounded(b.area, 3)))
}

func rounded(number float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(number*scale)/scale + 0 // adding 0 turns −0 into 0
}

// surveyor measures bodies, and each of their meshes only once. Its zero value is ready.
type surveyor struct {
	surfaces parallel.Memo[*geom.Display, surface]
}

type surface struct {
	area   float64
	centre geom.Vec3
}

func (s *surveyor) bodyOf(instances []scene.Instance) *body {
	b := &body{box: geom.EmptyBox(), instances: instances}
	if slices.ContainsFunc(instances, hasNoFaces) {
		b.instances = slices.DeleteFunc(slices.Clone(instances), hasNoFaces)
	}

	for i := range b.instances {
		in := &b.instances[i]

		var own surface
		if keepsLengths(in.Transform) {
			own = s.surfaces.Get(in.Mesh, func() surface { return surfaceOf(in.Mesh, geom.Identity()) })
			own.centre = in.Transform.Point(own.centre)
		} else {
			own = surfaceOf(in.Mesh, in.Transform)
		}

		if own.area > 0 {
			b.area += own.area
			b.centre = b.centre.Lerp(own.centre, own.area/b.area)
			b.box = b.box.Union(in.Mesh.Bounds.Transform(in.Transform))
		}
	}

	if b.area == 0 {
		b.instances = nil
	}
	return b
}

func hasNoFaces(in scene.Instance) bool { return len(in.Mesh.Triangles) == 0 || in.Mesh.Unlit }

func surfaceOf(mesh *geom.Display, at geom.Affine) surface {
	var twiceArea float64
	var moment geom.Vec3
	for i := range len(mesh.Triangles) / 3 {
		a, b, c := mesh.Corners(i)
		weight := at.Dir(b.Sub(a)).Cross(at.Dir(c.Sub(a))).Len()
		twiceArea += weight
		moment = moment.Add(a.Add(b).Add(c).Scale(weight))
	}

	return surface{twiceArea / 2, at.Point(moment.Scale(1 / (3 * twiceArea)))}
}

// keepsLengths reports whether a map only shifts, turns and mirrors.
func keepsLengths(m geom.Affine) bool {
	const rounding = 1e-7

	scaling := math.Abs(m.X.Dot(m.X)-1) + math.Abs(m.Y.Dot(m.Y)-1) + math.Abs(m.Z.Dot(m.Z)-1)
	shearing := math.Abs(m.X.Dot(m.Y)) + math.Abs(m.Y.Dot(m.Z)) + math.Abs(m.Z.Dot(m.X))
	return scaling+shearing < rounding
}
