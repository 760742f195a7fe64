package csg

import "lintel/geom"

// Every distance that the package compares with derives from one tolerance.
const (
	// defaultShare of the host's diagonal is the tolerance when the caller gives none.
	defaultShare = 1e-6
	// thinShare of the thinnest operand bounds the tolerance, so that a sheet's two sides stay
	// apart even in the widest attempt and the widest stitch.
	thinShare = 1.0 / 128
	// flatShare of the tolerance is the thickness below which an operand has no inside.
	flatShare = 1.0 / 64
	// roundingShare of the greatest coordinate is the least tolerance: 64 units in the last place.
	roundingShare = 0x1p-46
	// planarShare of the tolerance is how far a face's corners may lie from its plane. It is small,
	// so that a point comes out at nearly the same place from each face that it lies on.
	planarShare = 1.0 / 16
	// weldReach times the tolerance joins the points of a result: two faces can each have moved a
	// point by the tolerance.
	weldReach = 2
	// marginReach times the tolerance is added round a face when looking for what may cut it.
	marginReach = 4
	// widestStitch times the tolerance is the widest crack that is drawn together. Faces that meet
	// at a shallow angle magnify the distance between their ideas of one point.
	widestStitch = 16
	// straightSine is the turn below which a point that only divides an edge is removed.
	straightSine = 1e-5
)

// startingTolerance returns the tolerance before thin operands are taken into account.
func (k *Kernel) startingTolerance(host geom.Box) float64 {
	if k.Tolerance > 0 {
		return max(k.Tolerance, roundingError(host))
	}
	return max(defaultShare*host.Size().Len(), roundingError(host))
}

func roundingError(b geom.Box) float64 { return roundingShare * max(b.Min.Len(), b.Max.Len()) }
