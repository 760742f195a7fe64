package quantity

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

// band is the plan of a wall that curves or turns corners: a strip of even thickness.
type band struct {
	sides     []planEdge // the edges along it, without those across its ends
	thickness float64
}

// planEdge is an edge of an outline from above, with the matter to its left.
type planEdge struct {
	from, to geom.Vec2
	normal   geom.Vec2 // outwards
	depth    float64   // the distance to the parallel edge behind it
}

func (e planEdge) length() float64 { return e.from.Dist(e.to) }

// maxBandPairs bounds the pairs of edges, and of edges and triangles, that are compared.
const maxBandPairs = 100_000_000

// bentSideArea returns the side area of a body whose plan is a bent band, or false if it is none.
// The normal is that of its largest face.
func (w *worker) bentSideArea(b *body, normal geom.Vec3) (area float64, doubt Doubt, bent bool) {
	mesh := w.meshOf(b)
	if isStraight(mesh, normal) {
		return 0, NoDoubt, false
	}

	plan, _ := w.outline(mesh, geom.Identity(), facing(b.open))
	strip, ok := bandOf(plan)
	if !ok || !strip.bends(mesh, normal) || extent(mesh, up) < strip.thickness {
		return 0, NoDoubt, false
	}

	switch {
	case len(strip.sides)*len(mesh.Tris) > maxBandPairs:
		return 0, Irregular, true
	case len(b.solids) == 1:
		return strip.faceArea(mesh) / 2, NoDoubt, true
	case len(plan) > 1:
		return 0, Irregular, true // the leaves of a cavity wall cannot be told from stretches of one wall
	}

	// Layers have faces between them, which are no sides.
	volume, doubt := w.volume(b)
	return volume / strip.thickness, doubt, true
}

// isStraight reports whether a mesh is a plain slab across a normal: the common case, which needs no plan.
func isStraight(m *geom.Mesh, normal geom.Vec3) bool {
	const flush = 1e-4 // metres

	low, high := reach(m, normal)
	return !slices.ContainsFunc(m.Points, func(p geom.Vec3) bool {
		d := p.Dot(normal)
		return d > low+flush && d < high-flush
	})
}

// bandOf finds the long sides of a plan, or returns false if it is no strip.
func bandOf(plan []geom.Region) (band, bool) {
	var edges []planEdge
	perimeter := 0.0
	for _, region := range plan {
		for _, loop := range region {
			for i, from := range loop {
				to := loop[(i+1)%len(loop)]
				edges = append(edges, planEdge{from: from, to: to, normal: from.Sub(to).Perp().Unit()})
				perimeter += from.Dist(to)
			}
		}
	}

	if len(edges) == 0 || len(edges)*len(edges) > maxBandPairs {
		return band{}, false
	}

	// A strip's thickness is a little over twice its area by its perimeter.
	const deepest = 4
	var strip band
	sideLength, limit := 0.0, deepest*areaOf(plan)/perimeter
	for _, e := range edges {
		e.depth = depthBehind(e, edges)
		if e.depth < limit {
			strip.sides = append(strip.sides, e)
			sideLength += e.length()
		}
	}

	const leastShare = 0.6
	if sideLength < leastShare*perimeter {
		return band{}, false
	}

	// The thickness is the median over the length.
	slices.SortStableFunc(strip.sides, func(a, b planEdge) int { return cmp.Compare(a.depth, b.depth) })
	passed := 0.0
	for _, e := range strip.sides {
		strip.thickness = e.depth
		passed += e.length()
		if passed > sideLength/2 {
			break
		}
	}
	return strip, true
}

// depthBehind returns how far it is from the middle of an edge through the matter to the other side.
// It is infinite unless the edge there is about parallel.
func depthBehind(e planEdge, edges []planEdge) float64 {
	const parallel = 0.96 // the cosine of 16°

	start, inwards := e.from.Lerp(e.to, 0.5), e.normal.Scale(-1)
	nearest, cosine := math.Inf(1), 0.0
	for _, other := range edges {
		squareness := other.normal.Dot(inwards)
		if squareness <= 0 || inwards.Cross(other.from.Sub(start))*inwards.Cross(other.to.Sub(start)) > 0 {
			continue
		}

		if depth := other.from.Sub(start).Dot(other.normal) / squareness; depth > 0 && depth < nearest {
			nearest, cosine = depth, squareness
		}
	}

	if cosine < parallel {
		return math.Inf(1)
	}
	return nearest
}

// bends reports whether a band leaves the straight line, as the folds of a sheet or a pilaster do not.
func (s band) bends(m *geom.Mesh, normal geom.Vec3) bool {
	const (
		turned      = 0.9999 // the cosine of 0.8°
		leastTurned = 0.05   // of the sides' length
		leastBow    = 1.05   // of the thickness
		foldedShare = 0.1    // a sheet's folds are shallower than this share of its length
		foldedSheet = 0.005  // metres; nothing thicker is taken for a folded sheet
	)

	level := normal.XY().Unit()
	all, away := 0.0, 0.0
	for _, e := range s.sides {
		all += e.length()
		if math.Abs(e.normal.Dot(level)) < turned {
			away += e.length()
		}
	}

	depth, length := extent(m, level.At(0)), extent(m, level.Perp().At(0))
	if s.thickness < foldedSheet && depth < foldedShare*length {
		return false
	}
	return away > leastTurned*all && depth > leastBow*s.thickness
}

// faceArea returns the area of both faces: that of the triangles which run along the nearest side.
func (s band) faceArea(m *geom.Mesh) (area float64) {
	const along = 0.94 // the cosine of 20°

	for _, t := range m.Tris {
		v := areaVector(m, t).XY()
		if v == (geom.Vec2{}) {
			continue
		}

		if side := s.nearestSide(centroid(m, t).XY()); math.Abs(v.Unit().Dot(side.normal)) > along {
			area += v.Len()
		}
	}
	return area
}

func (s band) nearestSide(p geom.Vec2) (nearest planEdge) {
	least := math.Inf(1)
	for _, e := range s.sides {
		way := e.to.Sub(e.from)
		share := min(max(p.Sub(e.from).Dot(way)/way.Dot(way), 0), 1)
		if gap := p.Sub(e.from.Lerp(e.to, share)); gap.Dot(gap) < least {
			least, nearest = gap.Dot(gap), e
		}
	}
	return nearest
}
