package quantity

import (
	"cmp"
	"hash/maphash"
	"math"
	"slices"

	"lintel/geom"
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

	arranged := w.arrangementOf(b)
	o := w.overlaps.Get(arranged.hash, func() overlap { return w.overlapOf(arranged.solids) })
	return b.volume * o.share, o.doubt
}

// arrangement is solids in the axes of the first, so that it is the same wherever its copies stand.
type arrangement struct {
	solids    []solid
	hash      uint64
	fromWorld geom.Affine
}

func (w *worker) arrangementOf(b *body) *arrangement {
	if b.arranged == nil {
		b.arranged = new(arrange(w.solidsOf(b)))
	}
	return b.arranged
}

var arrangementSeed = maphash.MakeSeed()

func arrange(solids []solid) arrangement {
	first := solids[0].at
	a := arrangement{solids: make([]solid, len(solids)), fromWorld: geom.Frame(first.Origin, first.Z, first.X).Inverse()}

	var hash maphash.Hash
	hash.SetSeed(arrangementSeed)
	for i, s := range solids {
		at := a.fromWorld.Mul(s.at)
		s.at = geom.Affine{X: snapped(at.X), Y: snapped(at.Y), Z: snapped(at.Z), Origin: snapped(at.Origin)}
		a.solids[i] = s

		s.mesh = nil // its content stands for it
		maphash.WriteComparable(&hash, s)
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
	sum, united, steps := 0.0, 0.0, 0

	// The groups repeat too, as the bolts of a joint do.
	paid := map[uint64]bool{}
	for _, group := range overlappingGroups(solids) {
		arranged := arrange(group)
		u := w.unions.Get(arranged.hash, func() union { return w.unionOf(arranged.solids) })
		if !paid[arranged.hash] {
			paid[arranged.hash] = true
			steps += u.steps
		}

		if !u.found || steps > maxUnionSteps {
			return overlap{doubt: Overlapping}
		}
		sum, united = sum+u.sum, united+u.volume
	}

	if united >= (1-unionNoise)*sum {
		return overlap{share: 1}
	}
	return overlap{share: united / sum}
}

// unionNoise is the share of a volume that float32 vertices can lose on faces that only touch.
const unionNoise = 1e-5

// union is what some solids come to when they are united.
type union struct {
	sum, volume float64 // of the solids each by itself, and together
	found       bool
	steps       int // that it took
}

func (w *worker) unionOf(solids []solid) (u union) {
	meshes, largest := make([]*geom.Mesh, len(solids)), 0.0
	for i, s := range solids {
		meshes[i] = s.placed(geom.Identity())
		volume := meshes[i].Volume()
		u.sum, largest = u.sum+volume, max(largest, volume)
	}

	if len(solids) == 1 {
		return union{sum: u.sum, volume: u.sum, found: true}
	}

	w.kernel.Budget, w.kernel.Cancelled = maxUnionSteps, w.ctx.Err
	err := w.kernel.Unite(meshes[0], meshes[1:]...)
	u.steps = w.kernel.Spent()

	// A union is no larger than the sum, and no smaller than any one solid, unless that overlaps itself.
	const slack, selfOverlap = 1e-4, 0.01
	united := meshes[0].Volume()
	u.volume, u.found = min(united, u.sum), err == nil && united >= (1-selfOverlap)*largest && united <= (1+slack)*u.sum
	return u
}

// overlappingGroups sorts solids into groups, so that the boxes of different groups at most touch.
func overlappingGroups(solids []solid) [][]solid {
	boxes, order := make([]geom.Box, len(solids)), make([]int, len(solids))
	for i, s := range solids {
		boxes[i], order[i] = geom.BoxOfPlaced(s.mesh.Points, s.at).Grow(-touching), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(boxes[a].Min.X, boxes[b].Min.X) })

	sets := newPartition(len(solids))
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
	groups := make([][]solid, count)
	for i, s := range solids {
		groups[groupOf[i]] = append(groups[groupOf[i]], s)
	}
	return groups
}
