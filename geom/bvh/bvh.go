// Package bvh finds what a ray meets: boxes, triangles, and the triangles of a mesh through a
// bounding volume hierarchy.
package bvh

import (
	"math"

	"lintel/geom"
)

// Ray is a ray made ready for many tests. Its direction need not have length 1.
type Ray struct {
	geom.Ray
	inverse geom.Vec3
}

// NewRay prepares a ray.
func NewRay(r geom.Ray) Ray {
	// A huge finite inverse in place of infinity spares the slab test 0 × ∞.
	invert := func(d float64) float64 { return math.Copysign(min(1/math.Abs(d), 1e200), d) }
	return Ray{r, geom.V3(invert(r.Dir.X), invert(r.Dir.Y), invert(r.Dir.Z))}
}

// Box returns where the ray is first within a box, and whether it is anywhere from near to far.
func (r *Ray) Box(b geom.Box, near, far float64) (float64, bool) {
	near, far = narrow(near, far, (b.Min.X-r.Origin.X)*r.inverse.X, (b.Max.X-r.Origin.X)*r.inverse.X)
	near, far = narrow(near, far, (b.Min.Y-r.Origin.Y)*r.inverse.Y, (b.Max.Y-r.Origin.Y)*r.inverse.Y)
	near, far = narrow(near, far, (b.Min.Z-r.Origin.Z)*r.inverse.Z, (b.Max.Z-r.Origin.Z)*r.inverse.Z)
	return near, near <= far && !b.Empty()
}

func narrow(near, far, a, b float64) (float64, float64) {
	if a > b {
		a, b = b, a
	}
	if a > near {
		near = a
	}
	if b < far {
		far = b
	}
	return near, far
}

// edgeSlack widens each triangle by this share, so that no ray slips between two that share an edge.
const edgeSlack = 1e-9

// triangle returns where the ray's line meets a triangle from either side, by the method of Möller
// and Trumbore, "Fast, minimum storage ray/triangle intersection" (1997).
func (r *Ray) triangle(a, b, c geom.Vec3) (t float64, ok bool) {
	ab, ac, fromA := b.Sub(a), c.Sub(a), r.Origin.Sub(a)
	p := r.Dir.Cross(ac)
	scale := 1 / ab.Dot(p)
	u := fromA.Dot(p) * scale
	if !(u >= -edgeSlack && u <= 1+edgeSlack) {
		return 0, false
	}
	q := fromA.Cross(ab)
	v := r.Dir.Dot(q) * scale
	return ac.Dot(q) * scale, v >= -edgeSlack && u+v <= 1+edgeSlack
}

// Hit is where a ray meets a mesh.
type Hit struct {
	T        float64 // the ray's parameter
	Triangle int     // −1 if it meets none
}

// try makes a triangle the hit if the ray meets it sooner. Of equals, the first in the mesh counts.
func (h *Hit) try(r *Ray, mesh *geom.Display, triangle int, near float64) {
	if t, ok := r.triangle(mesh.Corners(triangle)); ok && t >= near && (t < h.T || t == h.T && triangle < h.Triangle) {
		*h = Hit{t, triangle}
	}
}

// Scan returns the first triangle that the ray meets at or after near, by trying them all.
func Scan(mesh *geom.Display, r *Ray, near float64) Hit {
	hit := Hit{math.Inf(1), -1}
	for i := range len(mesh.Triangles) / 3 {
		hit.try(r, mesh, i, near)
	}
	return hit
}
