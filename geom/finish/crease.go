package finish

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
)

const (
	// flatCosine (0.5°) is the turn below which two triangles are one plane. It absorbs the rounding
	// of coordinates in files, and shading cannot show less.
	flatCosine = 0.99996
	// creaseCosine (32°) is just above the turn of a 12-sided cylinder, the coarsest that files mean as round.
	creaseCosine = 0.848
	// A gentler turn is a crease too if no one would divide a curve that coarsely, as at the ridge
	// of a shallow roof: the narrower facet's width times the turn is eight times the chord error
	// that it implies, in metres. Meshes of more than fewFacets are exempt, for they are terrain.
	widestCurveFacet = 0.2
	fewFacets        = 400
	// sliverRatio is the height, relative to the longest edge, below which a normal is noise.
	sliverRatio = 1e-5
)

// joint is how a triangle meets its neighbour across one edge.
type joint uint8

const (
	flat   joint = iota
	soft         // on a curved surface
	drawn        // a crease or a border, drawn from this side
	hidden       // a crease, drawn from the other side
)

type facet struct {
	normal  geom.Vec3
	area2   float64 // twice the area
	longest uint8   // which edge
	sliver  bool
}

func (f *Finisher) measureFacets(m *geom.Mesh) {
	f.facets = geom.Resize(f.facets, len(m.Tris))
	facets, anySliver := f.facets, false
	for i := range facets {
		a, b, c := m.CornersAt(i)
		ab, bc, ca := b.Sub(a), c.Sub(b), a.Sub(c)
		n := ca.Cross(ab)
		area2 := n.Len()

		// Positive numbers are in the order of their bits, and integers are chosen without a branch.
		longest, length2 := 0, math.Float64bits(ab.Dot(ab))
		if other := math.Float64bits(bc.Dot(bc)); other > length2 {
			longest, length2 = 1, other
		}
		if other := math.Float64bits(ca.Dot(ca)); other > length2 {
			longest, length2 = 2, other
		}

		face := &facets[i]
		face.normal, face.area2 = n.Scale(1/(area2+math.SmallestNonzeroFloat32)), area2
		face.longest, face.sliver = uint8(longest), area2 <= sliverRatio*math.Float64frombits(length2)
		anySliver = anySliver || face.sliver
	}

	if anySliver {
		f.adoptSlivers()
	}
}

// adoptSlivers gives each sliver the normal of the first proper triangle beyond its longest edge.
// Along a row of openings, dozens of slivers can lie side by side.
func (f *Finisher) adoptSlivers() {
	for i := range f.facets {
		t, chain := uint32(i), f.order[:0]
		for f.facets[t].sliver {
			f.facets[t].sliver, chain = false, append(chain, t)
			if twin := f.twins[3*t+uint32(f.facets[t].longest)]; twin != noTwin {
				t = twin / 3
			}
		}
		for _, sliver := range chain {
			f.facets[sliver].normal = f.facets[t].normal
		}
		f.order = chain
	}
}

func (f *Finisher) classifyJoints(m *geom.Mesh) {
	f.joints, f.anySoft, f.folds = geom.Resize(f.joints, len(f.twins)), false, f.folds[:0]
	joints, twins, facets := f.joints, f.twins, f.facets

	// Each pair is judged from its first half-edge. Listing those first spares a branch that cannot be predicted.
	firsts, pairs := geom.Resize(f.order, len(twins)), 0
	for h, twin := range twins {
		joints[h], firsts[pairs] = drawn, uint32(h)
		if int32(twin) > int32(h) { // noTwin is −1
			pairs++
		}
	}
	f.order = firsts

	for _, h := range firsts[:pairs] {
		twin := twins[h]
		a, b := facets[h/3].normal, facets[twin/3].normal

		switch cosine := a.Dot(b); {
		case cosine >= flatCosine:
			joints[h], joints[twin] = flat, flat
		case cosine >= creaseCosine && (len(m.Tris) > fewFacets || !f.tooWideForCurve(m, h, cosine)),
			cosine >= coarsestCurveCosine && f.stated.roundsOff(m.Tris[h/3].V[h%3], m.Tris[twin/3].V[twin%3], a, b):
			joints[h], joints[twin], f.anySoft = soft, soft, true
		default:
			joints[twin] = hidden
			if cosine <= -flatCosine {
				f.noteFold(m, h)
			}
		}
	}
}

// fold is an edge at which a triangle meets its own back.
type fold struct {
	ends uint64 // the lower point's index, then the higher one's
	h    uint32 // the half-edge that runs that way
	turn uint32 // in which it was found
}

func (f *Finisher) noteFold(m *geom.Mesh, h uint32) {
	from, to := m.Tris[h/3].V[h%3], m.Tris[h/3].V[(h+1)%3]
	if from > to {
		from, to, h = to, from, f.twins[h]
	}
	f.folds = append(f.folds, fold{uint64(from)<<32 | uint64(to), h, uint32(len(f.folds))})
}

// unfold joins front to front and back to back where two folds share an edge, as they do all over a
// surface whose faces are each written once for either side. It reports whether there was any.
func (f *Finisher) unfold() (changed bool) {
	slices.SortFunc(f.folds, func(a, b fold) int {
		if a.ends != b.ends {
			return cmp.Compare(a.ends, b.ends)
		}
		return cmp.Compare(a.turn, b.turn)
	})

	for i := 1; i < len(f.folds); i++ {
		if f.folds[i-1].ends == f.folds[i].ends {
			a, b := f.folds[i-1].h, f.folds[i].h
			f.twins[a], f.twins[b] = f.twins[b], f.twins[a]
			f.twins[f.twins[a]], f.twins[f.twins[b]] = a, b
			changed = true
			i++
		}
	}
	return changed
}

func (f *Finisher) tooWideForCurve(m *geom.Mesh, h uint32, cosine float64) bool {
	v := &m.Tris[h/3].V
	edge := m.Points[v[h%3]].Sub(m.Points[v[(h+1)%3]])
	area2 := min(f.facets[h/3].area2, f.facets[f.twins[h]/3].area2)
	// width·sine > limit, squared, with width = area2 / |edge|
	return area2*area2*(1-cosine*cosine) > widestCurveFacet*widestCurveFacet*edge.Dot(edge)
}
