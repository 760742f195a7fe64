package view

import (
	"math"

	"lintel/geom"
)

// Hit is a point of an element. It is not Valid if nothing was hit.
type Hit struct {
	Ref
	Point      geom.Vec3
	Normal     geom.Vec3 // of the face, towards the viewer; zero on a line
	FromInside bool      // the ray of a [View.Cast] leaves a closed solid here

	target   *target
	triangle int // −1 on a line or on the cap of a section
	distance float64
}

// pickPixels is how near to a line the pointer must come, in pixels of a picture 1000 high.
const pickPixels = 5

// reach scales a distance on screen with the picture, so that it holds on dense screens too.
func (v *View) reach(pixels float64) float64 { return pixels * max(v.Camera.Viewport.Y/1000, 1) }

// Pick returns what shows at a pixel: a face, the cap of a section, or a line or dot close by.
// It passes through blocked layers, and through ghosts if something solid lies behind them.
func (v *View) Pick(pixel geom.Vec2) Hit {
	p := v.probeAt(pixel, v.reach(pickPixels))
	if hit := p.pick(Ghost); hit.Valid() {
		return hit
	}
	return p.pick(0)
}

func (p *probe) pick(through Flags) Hit {
	face, least := p.cast(p.ray, through), 1.0
	best, limit := face, math.Inf(1)
	if face.Valid() {
		limit = face.distance + 2*p.width(face.distance) // a line on the face counts
	}

	for i := range p.targets {
		t := &p.targets[i]
		onTop := t.flags&(Drawing|Through) != 0
		if t.flags&through != 0 || t.entry > limit && !onTop {
			continue
		}

		try := func(a, b geom.Vec3) {
			if point, offset := p.approach(a, b); offset < least && (onTop || p.depth(point) <= limit) {
				best, least = Hit{Ref: t.ref(), Point: point, target: t, triangle: -1}, offset
			}
		}

		p.segments(t, t.Mesh.Lines, 2, try)
		p.segments(t, t.Mesh.Dots, 1, try)
	}

	return best
}

// PointAt returns the point to orbit about, pan by or zoom to: what shows at a pixel, or else the
// point there at the depth of the camera's target.
func (v *View) PointAt(pixel geom.Vec2) geom.Vec3 {
	if hit := v.Pick(pixel); hit.Valid() {
		return hit.Point
	}
	return v.Camera.Unproject(pixel, v.Camera.Target)
}

// FaceNear returns the nearest point of a visible face, if one lies within reach of a point.
func (v *View) FaceNear(point geom.Vec3, reach float64) (best Hit) {
	p := v.probe(geom.Ray{Origin: point, Dir: geom.V3(0, 0, 1)}, reach, 0)
	for i := range p.targets {
		t := &p.targets[i]
		if t.entry > 0 {
			break
		}

		for triangle := range len(t.Mesh.Triangles) / 3 {
			a, b, c := t.Mesh.Corners(triangle)
			foot, inside := footOn(point, t.Transform.Point(a), t.Transform.Point(b), t.Transform.Point(c))
			if distance := foot.Dist(point); inside && distance < reach {
				best, reach = t.hit(triangle, foot), distance
			}
		}
	}

	return best
}

// footOn drops p onto the plane of a triangle, and reports whether it lands within the triangle.
func footOn(p, a, b, c geom.Vec3) (foot geom.Vec3, inside bool) {
	normal := b.Sub(a).Cross(c.Sub(a)).Unit()
	within := func(from, to geom.Vec3) bool {
		return to.Sub(from).Unit().Cross(p.Sub(from)).Dot(normal) >= -sliceTolerance
	}
	return p.Sub(normal.Scale(normal.Dot(p.Sub(a)))), normal != geom.Vec3{} && within(a, b) && within(b, c) && within(c, a)
}
