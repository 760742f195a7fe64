package compare

import (
	"math"
	"slices"

	"lintel/geom"
)

// Shift is how a model has moved as a whole: a turn about the vertical through its origin, and then an offset.
type Shift struct {
	Offset  geom.Vec3 // metres
	Degrees float64   // anticlockwise, seen from above

	motion geom.Affine
}

// anchor is the centre of one body in both revisions.
type anchor struct{ from, to geom.Vec3 }

// findShift returns the one motion that nearly all recognisable elements have made, or nil.
func (c *comparison) findShift() *Shift {
	const leastAnchors, tries, majority = 3, 8, 0.9

	anchors := c.anchors()
	if len(anchors) < leastAnchors {
		return nil
	}

	explains := func(m geom.Affine) bool {
		count := 0
		for _, a := range anchors {
			if m.Point(a.from).Dist(a.to) <= tolerance {
				count++
			}
		}
		return float64(count) >= majority*float64(len(anchors))
	}
	if explains(geom.Identity()) {
		return nil
	}

	for try := range tries {
		first := anchors[try*len(anchors)/tries]
		for _, angle := range [...]float64{0, turnBetween(first, anchors, try)} {
			motion := geom.Rotation(geom.V3(0, 0, 1), angle)
			motion.Origin = first.to.Sub(motion.Point(first.from))
			if explains(motion) {
				return &Shift{motion.Origin, angle * 180 / math.Pi, motion}
			}
		}
	}
	return nil
}

// anchors are the bodies of unchanged area that are known by their GlobalId, or by a name and tag that no other has.
func (c *comparison) anchors() (anchors []anchor) {
	add := func(older, newer *item) {
		if a, b := older.body, newer.body; !a.empty() && math.Abs(a.area-b.area) <= 1e-4*a.area {
			anchors = append(anchors, anchor{a.centre, b.centre})
		}
	}

	for _, it := range c.old.items {
		if it.partner != nil {
			add(it, it.partner)
		}
	}
	for _, g := range groupsOf(c.old.unpaired(), c.new.unpaired(), (*item).tagged) {
		if g.single() {
			add(g.old[0], g.new[0])
		}
	}
	return anchors
}

// turnBetween returns the angle in radians by which the line from an anchor to a distant one has turned.
// Each try leaves out another part of the anchors, in case the farthest has moved by itself.
func turnBetween(first anchor, anchors []anchor, try int) float64 {
	second := slices.MaxFunc(anchors[:len(anchors)-try*len(anchors)/16], func(a, b anchor) int {
		return int(math.Copysign(1, a.from.XY().Dist(first.from.XY())-b.from.XY().Dist(first.from.XY())))
	})

	before, after := second.from.Sub(first.from).XY(), second.to.Sub(first.to).XY()
	return math.Atan2(before.Cross(after), before.Dot(after))
}
