package quantity

import (
	"cmp"
	"errors"
	"hash/maphash"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/csg"
)

// maxUnionSteps is what uniting the solids of one element may cost: some tenths of a second.
const maxUnionSteps = 60_000_000

// touching is the depth, in metres, up to which solids only touch.
const touching = 1e-5

// overlap is how the solids of an element lie in one another, as do the bars of a frame that cross.
type overlap struct {
	share float64 // the volume of their union over the sum of their volumes
	doubt Doubt
}

// volume returns the volume of a body, in which solids that overlap count once.
func (w *worker) volume(b *body) (float64, Doubt) {
	switch {
	case b.onlyBox:
		return 0, OnlyBox
	case b.open:
		return 0, Open
	case len(w.solidsOf(b)) < 2:
		return b.volume, NoDoubt
	}

	arranged := arrange(b.solids)
	o, known := w.overlaps[arranged.hash]
	if !known {
		o = w.overlapOf(arranged.solids)
		w.overlaps[arranged.hash] = o
	}
	return b.volume * o.share, o.doubt
}

// arrangement is solids in the axes of the first, so that it is the same wherever its copies stand.
type arrangement struct {
	solids    []solid
	hash      uint64
	fromWorld geom.Affine
}

var arrangementSeed = maphash.MakeSeed()

func arrange(solids []solid) arrangement {
	first := solids[0].at
	a := arrangement{solids: make([]solid, len(solids)), fromWorld: geom.Frame(first.Origin, first.Z, first.X).Inverse()}

	var hash maphash.Hash
	hash.SetSeed(arrangementSeed)
	for i, s := range solids {
		at := a.fromWorld.Mul(s.at)
		a.solids[i] = solid{s.mesh, geom.Affine{X: snapped(at.X), Y: snapped(at.Y), Z: snapped(at.Z), Origin: snapped(at.Origin)}}
		maphash.WriteComparable(&hash, a.solids[i])
	}

	a.hash = hash.Sum64()
	return a
}

// snapped removes the rounding by which copies of an arrangement differ.
func snapped(v geom.Vec3) geom.Vec3 {
	const steps = 1 << 30
	return geom.V3(math.Round(v.X*steps), math.Round(v.Y*steps), math.Round(v.Z*steps)).Scale(1.0 / steps)
}

// overlapOf unites each group of solids whose boxes reach into one another.
func (w *worker) overlapOf(solids []solid) overlap {
	meshes := make([]*geom.Mesh, len(solids))
	for i, s := range solids {
		meshes[i] = s.placed(geom.Identity())
	}

	sum, united, budget := 0.0, 0.0, maxUnionSteps
	for _, group := range overlappingGroups(meshes) {
		for _, m := range group {
			sum += m.Volume()
		}

		volume, ok := w.unitedVolume(group, &budget)
		if !ok {
			return overlap{doubt: Overlapping}
		}
		united += volume
	}

	if united >= (1-unionNoise)*sum {
		return overlap{share: 1}
	}
	return overlap{share: united / sum}
}

// unionNoise is the share of a volume that float32 vertices can lose on faces that only touch.
const unionNoise = 1e-5

// unitedVolume returns the volume of the union of some solids, or false if it cannot be found. It
// takes its steps from budget, and may change the solids.
func (w *worker) unitedVolume(solids []*geom.Mesh, budget *int) (float64, bool) {
	sum, largest := 0.0, 0.0
	for _, s := range solids {
		sum, largest = sum+s.Volume(), max(largest, s.Volume())
	}

	if len(solids) == 1 {
		return sum, true
	}
	if *budget <= 0 {
		return 0, false
	}

	w.kernel.Budget, w.kernel.Cancelled = *budget, w.ctx.Err
	err := w.kernel.Unite(solids[0], solids[1:]...)
	*budget -= w.kernel.Spent()
	if errors.Is(err, csg.ErrBudget) || errors.Is(err, csg.ErrNotFinite) {
		return 0, false
	}

	// A union is no larger than the sum, and no smaller than any one solid, unless that overlaps itself.
	const slack, selfOverlap = 1e-4, 0.01
	united := solids[0].Volume()
	return min(united, sum), err == nil && united >= (1-selfOverlap)*largest && united <= (1+slack)*sum
}

// overlappingGroups sorts meshes into groups, so that the boxes of different groups at most touch.
func overlappingGroups(meshes []*geom.Mesh) [][]*geom.Mesh {
	boxes, order := make([]geom.Box, len(meshes)), make([]int, len(meshes))
	for i, m := range meshes {
		boxes[i], order[i] = m.Bounds().Grow(-touching), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(boxes[a].Min.X, boxes[b].Min.X) })

	sets := newPartition(len(meshes))
	for k, a := range order {
		for _, b := range order[k+1:] {
			if boxes[b].Min.X > boxes[a].Max.X {
				break
			}
			if boxes[a].Overlaps(boxes[b]) {
				sets.join(a, b)
			}
		}
	}

	groupOf, count := sets.numbered()
	groups := make([][]*geom.Mesh, count)
	for i, m := range meshes {
		groups[groupOf[i]] = append(groups[groupOf[i]], m)
	}
	return groups
}
