package view

import (
	"slices"
	"strings"

	"lintel/geom"
	"lintel/model/step"
)

// farApart is the gap, in metres, beyond which two models are unlikely to belong together as they lie.
const farApart = 1000

// align places each document in the world of the first. Those that have a map conversion are lined
// up through the map, by way of the first of them.
func (v *View) align() {
	if len(v.Documents) < 2 {
		return
	}

	var anchor *Document
	var anchorToMap geom.Affine
	for i, d := range v.Documents {
		own, converted := d.Model.MapConversion()

		placement := d.aligned
		switch {
		case i == 0:
		case converted && anchor != nil && own.ToMap == anchorToMap: // spared the rounding of the inverse
			placement = anchor.aligned
		case converted && anchor != nil:
			placement = anchor.aligned.Mul(anchorToMap.Inverse()).Mul(own.ToMap)
		case !d.settled || !v.Documents[0].settled:
		case converted:
			placement = d.placementBeside(v.Documents[0], v.Documents[0].aligned.Mul(own.ToMap))
		case anchor != nil:
			placement = d.placementBeside(v.Documents[0], anchor.aligned.Mul(anchorToMap.Inverse()))
		default:
			placement = d.placementBeside(v.Documents[0], v.Documents[0].aligned)
		}

		d.SetAlignment(placement)
		if converted && anchor == nil {
			anchor, anchorToMap = d, own.ToMap
		}
	}
}

// placementBeside places a document that does not share a map with the first. The two may have the same
// local coordinates; or one may be on the map already, which viaMap allows for; or their contexts' world
// coordinate systems may hold what lies between them. The first reading that brings them together wins.
func (d *Document) placementBeside(first *Document, viaMap geom.Affine) geom.Affine {
	own, firsts := d.Model.WorldSystem(), first.Model.WorldSystem()
	readings := [...]geom.Affine{
		first.aligned,
		viaMap,
		first.aligned.Mul(firsts.Inverse()).Mul(own), // placements count from their system
		first.aligned.Mul(firsts).Mul(own.Inverse()), // placements include their system
	}

	for _, placement := range readings {
		if d.gapTo(placement, first, first.aligned) <= farApart {
			return placement
		}
	}

	return first.aligned
}

// gapTo returns the distance between the boxes of two documents if they were placed so, or 0 if either is empty.
func (d *Document) gapTo(placement geom.Affine, other *Document, othersPlacement geom.Affine) float64 {
	a, b := d.Scene.Bounds.Transform(placement), other.Scene.Bounds.Transform(othersPlacement)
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
			v.addMessage(step.Warning, "%s is on the map %s but %s on %s, so they may not line up", d.Model.Name, own.CRS, first.Model.Name, anchor.CRS)
		}
		if !slices.ContainsFunc(v.Documents[:i], func(other *Document) bool { return d.gapTo(d.Placement, other, other.Placement) <= farApart }) {
			v.addMessage(step.Warning, "%s lies %.1f km from %s; they may not share a coordinate system",
				d.Model.Name, d.gapTo(d.Placement, first, first.Placement)/1000, first.Model.Name)
		}
	}
}
