package quantity

import (
	"math"

	"lintel/model"
)

// How far curves are divided. Each halving doubles the triangles of a prism, and makes those of a
// bent bar four times as many.
const (
	maxHalvings    = 4
	cheapTriangles = 1500    // up to here, a second halving is made to confirm the first
	manyTriangles  = 100_000 // beyond this there is no further halving
)

// Shares of a figure.
const (
	// settledShare is the change from one estimate to the next at which the later one is taken as true.
	settledShare = 3e-4
	// regularShare is the most that the first halving changes a well-behaved shape: a sphere by 4.8 %.
	regularShare = 0.06
	// unsettledShare is the change between the last two estimates beyond which a volume is withheld.
	unsettledShare = 5e-3
)

// extrapolated lists the measures whose error falls to a quarter with each halving. That of a size
// or a level depends on where corners happen to fall.
var extrapolated = [...]Measure{Volume, SurfaceArea, SideArea, Footprint, AxisLength}

// converge measures a representation ever more finely, until its figures are settled. It also
// returns the finest body.
func (w *worker) converge(id model.RepresentationID, need Need) (Quantities, *body) {
	coarse := w.build(id, 0)
	switch {
	case coarse.incomplete:
		return withheld(Incomplete), coarse
	case coarse.triangles == 0:
		return Quantities{}, coarse
	case w.straightness.ofBody(id):
		return w.measureBody(coarse, need), coarse
	}

	fine := w.build(id, 1)
	if fine.triangles == coarse.triangles && fine.area == coarse.area {
		return w.measureBody(coarse, need), coarse
	}

	// How far to go is judged by the bodies alone, so that a figure is the same whatever else is needed.
	uncertainty := change(coarse.sums(), fine.sums())
	if uncertainty < regularShare && fine.triangles > cheapTriangles {
		uncertainty = 0
	}

	for uncertainty > settledShare && fine.halvings < maxHalvings && fine.triangles < manyTriangles {
		finer := w.build(id, fine.halvings+1)
		if !finer.asSoundAs(fine) {
			break
		}

		uncertainty = change(estimateSums(coarse, fine), estimateSums(fine, finer))
		coarse, fine = fine, finer
	}

	if fine.incomplete || fine.triangles == 0 {
		return withheld(Unsettled), coarse
	}

	coarse.curved, fine.curved = true, true
	q := extrapolate(w.measureBody(coarse, need&^NeedExtent), w.measureBody(fine, need))
	if q.known[Volume] && uncertainty > unsettledShare {
		q.withhold(Volume, Unsettled)
	}
	return q, fine
}

// withheld returns the quantities of a shape of which nothing can be told.
func withheld(why Doubt) Quantities {
	q := Quantities{Shaped: true}
	for m := range MeasureCount {
		q.withhold(m, why)
	}
	return q
}

// limit is Richardson's extrapolation of a figure from before and after a halving.
func limit(coarse, fine float64) float64 { return fine + (fine-coarse)/3 }

// extrapolate returns the quantities of the true shape from those before and after a halving.
func extrapolate(coarse, fine Quantities) Quantities {
	for _, m := range extrapolated {
		before, after := coarse.values[m], fine.values[m]
		switch {
		case !fine.known[m]:
		case coarse.known[m] && math.Abs(after-before) <= regularShare*after:
			fine.values[m] = limit(before, after)
		case m == Volume:
			fine.withhold(m, max(coarse.doubts[m], Unsettled))
		}
	}
	return fine
}

// sums are the volume and the area of all of a body's solids, by which its convergence is judged.
type sums [2]float64

func (b *body) sums() sums { return sums{b.volume, b.area} }

func estimateSums(coarse, fine *body) sums {
	return sums{limit(coarse.volume, fine.volume), limit(coarse.area, fine.area)}
}

// change returns the greater relative difference.
func change(before, after sums) (share float64) {
	for i := range after {
		if after[i] > 0 {
			share = max(share, math.Abs(after[i]-before[i])/after[i])
		}
	}
	return share
}
