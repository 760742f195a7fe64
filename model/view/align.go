package view

import (
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model/step"
)

// farApart is the gap, in metres, beyond which two models are unlikely to belong together as they lie.
const farApart = 1000

// align places each document in the world of the first. Where only one of two has a map conversion,
// the other is either in the same local coordinates or on the map already; once their geometry is
// there, the reading that brings them together wins.
func (v *View) align() {
	if len(v.Documents) < 2 {
		return
	}
	first := v.Documents[0]
	anchor, anchored := first.Model.MapConversion()
	fromMap := first.Placement
	if anchored {
		fromMap = fromMap.Mul(anchor.ToMap.Inverse())
	}
	for _, d := range v.Documents[1:] {
		own, converted := d.Model.MapConversion()
		viaMap := fromMap
		if converted {
			viaMap = fromMap.Mul(own.ToMap)
		}
		placement := first.Placement
		switch {
		case anchored && converted && own.ToMap == anchor.ToMap: // spared the rounding of the inverse
		case anchored && converted:
			placement = viaMap
		case !d.settled || !first.settled:
			continue
		case d.gapTo(first, placement) > farApart && d.gapTo(first, viaMap) <= farApart:
			placement = viaMap
		}
		if placement != d.Placement {
			d.Placement = placement
			v.rebuilt()
		}
	}
}

// gapTo returns the distance between the boxes of two documents if d were placed so, or 0 if either is empty.
func (d *Document) gapTo(other *Document, placement geom.Affine) float64 {
	a, b := d.Scene.Bounds.Transform(placement), other.Scene.Bounds.Transform(other.Placement)
	if a.Empty() || b.Empty() {
		return 0
	}
	gap := a.Centre().Sub(b.Centre()).Abs().Sub(a.Size().Add(b.Size()).Scale(0.5))
	return geom.V3(max(gap.X, 0), max(gap.Y, 0), max(gap.Z, 0)).Len()
}

// warnIfApart tells the user of the documents, from those given, that do not lie with the earlier ones.
func (v *View) warnIfApart(documents []*Document) {
	for i, d := range v.Documents {
		if i == 0 || !slices.Contains(documents, d) {
			continue
		}
		first := v.Documents[0]
		anchor, _ := first.Model.MapConversion()
		if own, _ := d.Model.MapConversion(); own.CRS != "" && anchor.CRS != "" && !strings.EqualFold(own.CRS, anchor.CRS) {
			v.say(step.Warning, "%s is on the map %s but %s on %s, so they may not line up", d.Model.Name, own.CRS, first.Model.Name, anchor.CRS)
		}
		if !slices.ContainsFunc(v.Documents[:i], func(other *Document) bool { return d.gapTo(other, d.Placement) <= farApart }) {
			v.say(step.Warning, "%s lies %.1f km from %s; they may not share a coordinate system",
				d.Model.Name, d.gapTo(first, d.Placement)/1000, first.Model.Name)
		}
	}
}
