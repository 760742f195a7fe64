package findings

import (
	"cmp"
	"slices"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/scene"
	"lintel/model/view"
)

// Overlapper is the Details of a report in which each finding is two elements and what they share.
type Overlapper interface {
	// OverlapOf returns a mesh that the caller must not change, and the point in the shared world that it is measured from.
	OverlapOf(group, finding int) (mesh *geom.Mesh, origin geom.Vec3)
}

// The larger element is see-through, so that the smaller shows within and behind it. Yellow and blue
// stay apart under red-green colour blindness, and the red is darker than both.
var (
	smallerStyle = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{R: 1, G: 0.85, B: 0, A: 1}}}
	largerStyle  = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{R: 0.15, G: 0.45, B: 1, A: 0.12}}}
	overlapStyle = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{R: 1, G: 0.05, B: 0, A: 1}}}
)

// overlap is what is drawn for the chosen finding. It names no [view.Ref], so a snapshot can share it.
type overlap struct {
	elements     []report.Element
	pair, shared view.Overlay
}

// shownOverlap counts only while the view has the focus layer, and is undone with that.
var shownOverlap = view.Slot[overlap]{
	Refresh: func(v *view.View, o overlap) overlap {
		if slices.ContainsFunc(o.elements, func(e report.Element) bool { return !v.RefOf(e.Model, e.ID).Valid() }) {
			return overlap{} // it would hold a closed model in memory
		}
		return o
	},
}

// showOverlap draws the finding under the cursor in three colours, if its report has overlaps.
func (b *Board) showOverlap(f *report.Finding) {
	v, current := b.view, b.Current()

	var source Overlapper
	if current != nil && current.cursor != noRow {
		source, _ = current.Report.Details.(Overlapper)
	}
	if source == nil {
		if shownOverlap.Get(v).elements != nil {
			shownOverlap.Set(v, overlap{})
		}
		return
	}

	shown := overlap{elements: f.Elements, pair: view.NewOverlay(0), shared: OverlayOfOverlaps(current.Report, current.cursor)}
	if refs := RefsOf(v, f); len(refs) == 2 {
		slices.SortStableFunc(refs, func(a, b view.Ref) int { return cmp.Compare(areaOf(a), areaOf(b)) })
		shown.pair.Instances = append(restyled(refs[0], smallerStyle), restyled(refs[1], largerStyle)...)
	}

	shownOverlap.Set(v, shown)
	v.SetOverlay("clashing pair", pairOverlay)
	v.SetOverlay("overlap", func(v *view.View) view.Overlay { return overlapIn(v).shared })
}

// OverlayOfOverlaps returns what some findings' elements share, drawn over all else. It is empty
// unless the report has overlaps.
func OverlayOfOverlaps(r *report.Report, rows ...Row) view.Overlay {
	overlay := view.NewOverlay(view.Drawing)
	if source, has := r.Details.(Overlapper); has {
		for _, row := range rows {
			overlay.Instances = append(overlay.Instances, instancesOfOverlap(source.OverlapOf(int(row.Group), int(row.Finding)))...)
		}
	}
	return overlay
}

func overlapIn(v *view.View) overlap {
	if !v.HasTints(focusLayer) {
		return overlap{}
	}
	return shownOverlap.Get(v)
}

// pairOverlay stands in for the two elements, whose own colours would be those of the selection.
func pairOverlay(v *view.View) view.Overlay {
	shown := overlapIn(v)
	shown.pair.Replaces = RefsOf(v, &report.Finding{Elements: shown.elements})
	return shown.pair
}

// areaOf returns half the surface of the box around an element's body, which is a measure of how much it hides.
func areaOf(ref view.Ref) float64 {
	body, has := ref.Document.Model.BodyOf(ref.Element)
	if !has {
		return 0
	}

	size := ref.Document.BoxOf(body).Size()
	return size.X*size.Y + size.Y*size.Z + size.Z*size.X
}

// restyled returns an element's body in the shared world, in one style.
func restyled(ref view.Ref, style model.Style) (instances []scene.Instance) {
	if body, has := ref.Document.Model.BodyOf(ref.Element); has {
		for _, in := range ref.Document.Placed(body) {
			instances = append(instances, scene.Instance{Transform: in.Transform, Mesh: in.Mesh, Style: style, Layer: model.NoLayer})
		}
	}
	return instances
}

// instancesOfOverlap returns the faces of a mesh, and then its creases as lines: what lies over all else is not shaded.
func instancesOfOverlap(mesh *geom.Mesh, origin geom.Vec3) (instances []scene.Instance) {
	for _, piece := range new(finish.Finisher).Surface(mesh.Clone()) {
		creases := &geom.Display{Vertices: piece.Mesh.Vertices, Lines: piece.Mesh.Edges, Bounds: piece.Mesh.Bounds}
		for _, display := range [...]*geom.Display{piece.Mesh, creases} {
			instances = append(instances, scene.Instance{Transform: geom.Translation(origin), Mesh: display, Style: overlapStyle, Layer: model.NoLayer})
		}
	}
	return instances
}
