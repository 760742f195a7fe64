package clash

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/bvh"
)

// placedSolid is a solid as it stands, measured from the origin of a pair. Its triangles are placed one by one.
type placedSolid struct {
	*solid
	origin    geom.Vec3
	tree      *boxTree
	at, toOwn geom.Affine
	mirrored  bool
	stretch   float64 // no length in the solid's own axes is more than this many times that in the world
}

func (s *solid) placedFrom(origin geom.Vec3) *placedSolid {
	at := s.from(origin)
	p := &placedSolid{solid: s, origin: origin, tree: s.tree(), at: at, toOwn: at.Inverse(), mirrored: at.Det() < 0}

	// Gershgorin's bound on the greatest singular value, which is exact unless the map shears.
	x, y, z := p.toOwn.X, p.toOwn.Y, p.toOwn.Z
	rows := [...]geom.Vec3{{X: x.X, Y: y.X, Z: z.X}, {X: x.Y, Y: y.Y, Z: z.Y}, {X: x.Z, Y: y.Z, Z: z.Z}}
	for _, row := range rows {
		p.stretch = max(p.stretch, math.Sqrt(math.Abs(row.Dot(rows[0]))+math.Abs(row.Dot(rows[1]))+math.Abs(row.Dot(rows[2]))))
	}
	return p
}

// triangle returns what [solid.placeIn] would make of a triangle.
func (s *placedSolid) triangle(i int) triangle {
	own := triangleOf(s.mesh, i)
	if s.mirrored {
		own[1], own[2] = own[2], own[1]
	}
	return triangle{s.at.Point(own[0]), s.at.Point(own[1]), s.at.Point(own[2])}
}

// appendWithin appends the triangles whose boxes overlap a box, in their order.
func (s *placedSolid) appendWithin(list []int, box geom.Box) []int {
	const worthSearching = 4096 // triangles

	if len(s.mesh.Tris) < worthSearching {
		return s.appendScanned(list, box)
	}

	// A triangle whose box overlaps may itself lie well outside, so the nodes are taken to the box.
	first := len(list)
	s.tree.search(func(b *geom.Box) bool { return b.Transform(s.at).Grow(flush).Overlaps(box) }, func(i int) {
		if corners := s.triangle(i); corners.box().Overlaps(box) {
			list = append(list, i)
		}
	})

	slices.Sort(list[first:])
	return list
}

// appendScanned keeps each triangle unless its corners all lie beyond one side of the box.
func (s *placedSolid) appendScanned(list []int, box geom.Box) []int {
	beyond := make([]uint8, len(s.mesh.Points))
	for i, own := range s.mesh.Points {
		p := s.at.Point(own)
		beyond[i] = sideOfRange(p.X, box.Min.X, box.Max.X) | sideOfRange(p.Y, box.Min.Y, box.Max.Y)<<2 | sideOfRange(p.Z, box.Min.Z, box.Max.Z)<<4
	}

	for i := range s.mesh.Tris {
		if v := &s.mesh.Tris[i].V; beyond[v[0]]&beyond[v[1]]&beyond[v[2]] == 0 {
			list = append(list, i)
		}
	}
	return list
}

// sideOfRange returns 1 below a range, 2 above it, and 0 within.
func sideOfRange(x, low, high float64) uint8 {
	switch {
	case x < low:
		return 1
	case x > high:
		return 2
	}
	return 0
}

// meeting visits all triangles that meet another, and some others.
func (s *placedSolid) meeting(other *triangle, visit func(triangle int)) (steps int) {
	own, room := triangle{s.toOwn.Point(other[0]), s.toOwn.Point(other[1]), s.toOwn.Point(other[2])}, flush*s.stretch
	around, normal := own.box().Grow(room), own.normal()
	size, level := normal.Abs(), normal.Dot(own[0])
	room *= size.X + size.Y + size.Z

	return s.tree.search(func(b *geom.Box) bool {
		return b.Overlaps(around) && math.Abs(normal.Dot(b.Centre())-level) <= size.Dot(b.Size())/2+room
	}, visit)
}

// distanceTo returns the distance from a point to the solid's surface. Once that is known to be no more
// than enough, it returns any such distance.
func (s *placedSolid) distanceTo(p geom.Vec3, enough float64) (distance float64, steps int) {
	own := s.toOwn.Point(p)
	point, best := geom.Box{Min: own, Max: own}, noLink()

	// The search is quick only once it has a short link, so it looks near the point first.
	for reach := max(enough, flush); ; reach *= 4 {
		steps += s.tree.search(func(b *geom.Box) bool {
			return best.square > enough*enough && squaredGap(b, &point) <= min(reach*reach, best.square)*s.stretch*s.stretch
		}, func(i int) {
			corners := s.triangle(i)
			best.try(p, corners.nearestTo(p))
		})

		if best.square <= reach*reach || reach > geom.Farthest {
			return best.length(), steps
		}
	}
}

// oddWay is a direction along which no usual face lies.
var oddWay = geom.Vec3{X: 0.0311, Y: 0.0173, Z: 1}

// windingAround is [winding], and 0 outside the box around the solid in its own axes.
//
// An open mesh is closed by a curtain that hangs from its border without end. The winding of the two is the
// count of the faces that a ray crosses the other way, so only the curtain needs solid angles. That is
// the idea of Jacobson, Kavan and Sorkine-Hornung, "Robust inside-outside segmentation" (2013).
func (s *placedSolid) windingAround(p geom.Vec3) (turns float64, steps int) {
	own := s.toOwn.Point(p)
	if !s.bounds.Overlaps(geom.Box{Min: own, Max: own}) {
		return 0, 0
	}

	crossings, sure := 0, true
	ray := bvh.NewRay(geom.Ray{Origin: own, Dir: oddWay})
	steps = s.tree.search(func(b *geom.Box) bool {
		_, met := ray.Box(b.Grow(flush), 0, math.Inf(1))
		return met
	}, func(i int) {
		corners := triangleOf(s.mesh, i)
		sense, clean := corners.crossedFrom(own, oddWay)
		crossings, sure = crossings+sense, sure && clean
	})
	if !sure {
		return winding(s.placeIn(new(geom.Mesh), s.origin), p), steps + len(s.mesh.Tris)
	}

	curtain, down := 0.0, s.at.Dir(oddWay.Neg())
	for _, side := range s.tree.border {
		curtain += halfSolidAngle(s.at.Point(s.mesh.Points[side[0]]).Sub(p), s.at.Point(s.mesh.Points[side[1]]).Sub(p), down)
	}
	if s.mirrored {
		curtain = -curtain
	}
	return math.Abs(float64(crossings) + curtain/(2*math.Pi)), steps + len(s.tree.border)
}
