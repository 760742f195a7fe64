package drawing

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/rooms"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/unit"
	"lintel/model/view"
)

// sectionNotes is the notes of the section that the camera faces.
type sectionNotes struct {
	inputs  noteInputs
	at      viewpoint
	namer   *namer // nil until the levels and grids have been shown
	overlay view.Overlay
}

// noteInputs is all that the notes depend on. It is zero while no section is faced.
type noteInputs struct {
	cut        geom.Plane
	cuts       [view.MaxSections]geom.Plane
	units      unit.System
	geometry   uint64
	visibility uint64
}

var shownNotes = view.Slot[*sectionNotes]{Lifetime: view.Cached}

// roomsAtOnce are named in about a frame's time.
const roomsAtOnce = 32

// Overlay is the [view.OverlaySource] of a section's name, levels, grids and room names. They show while
// the camera faces an upright section without perspective.
func Overlay(v *view.View) view.Overlay {
	n, now := shownNotes.Get(v), noteInputsOf(v)
	switch {
	case n == nil || n.inputs != now:
		n = &sectionNotes{inputs: now, overlay: view.NewOverlay(view.Drawing)}
		if now != (noteInputs{}) {
			n.start(v)
		}
		shownNotes.Set(v, n)
	case n.overlay.Growing:
		n.nameMoreRooms()
	}
	return n.overlay
}

func noteInputsOf(v *view.View) (now noteInputs) {
	_, inPlan := v.Plan()
	forward := v.Camera.Forward()
	faced := slices.IndexFunc(v.Sections(), func(s view.Section) bool { return s.Normal.Add(forward).Len() < square })
	if inPlan || faced < 0 || !v.Camera.Orthographic || forward.XY().Len() < 1-square*square {
		return now
	}

	now = noteInputs{cut: v.Sections()[faced].Plane(), units: v.Units, geometry: v.GeometryVersion()}
	copy(now.cuts[:], v.Cuts())
	for _, d := range v.Documents {
		now.visibility += d.Looks().Visibility
	}
	return now
}

// start draws all but the rooms, at the scale at which the section would be as wide as a small sheet.
func (n *sectionNotes) start(v *view.View) {
	const sheetWidth = 200 // millimetres

	n.at = viewpointOf(v, v.Scale)
	extent := n.at.builtExtent()
	if extent.Empty() {
		return
	}
	n.at.mm = max(extent.Size().X, extent.Size().Y*1.5, 1) / sheetWidth

	title, detail := n.at.titles()
	below := geom.V2(extent.Centre().X, extent.Min.Y-10*n.at.mm)
	name := Figure{Texts: []Text{{Text: title + ". " + detail, At: below, Size: noteSize * n.at.mm, Align: Centre, Bold: true, Colour: Ink}}}

	n.show(n.at.grids(extent), n.at.levels(extent), newGroup("caption", name))
	n.overlay.Growing = true
}

func (n *sectionNotes) nameMoreRooms() {
	if n.namer == nil {
		n.namer = n.at.newNamer(context.Background(), n.at.cutObstacles())
	}

	for i := 0; i < roomsAtOnce && len(n.namer.waiting) > 0; i++ {
		if label := n.namer.next().Label; len(label.Lines) > 0 {
			label.Letter = n.at.frame.Mul(label.Letter)
			n.overlay.Instances = append(n.overlay.Instances, label.Lettering()...)
		}
	}
	n.overlay.Growing = len(n.namer.waiting) > 0
}

// builtExtent returns the box in the drawing around what the cuts leave, without terrain and grids.
func (p viewpoint) builtExtent() geom.Box {
	extent := geom.EmptyBox()
	for _, d := range p.view.Documents {
		for i, look := range d.Looks().Of {
			e := d.Model.Elements[d.Model.Representations[i].Element].Entity
			if look.Flags&view.Visible != 0 && !view.IsTerrain(e) && !e.Is(schema.IfcGrid) {
				extent = extent.Union(view.CutBox(d.BoxOf(model.RepresentationID(i)).Transform(p.toSheet), p.cuts))
			}
		}
	}
	return extent
}

// cutObstacles returns what the plane goes through.
func (p viewpoint) cutObstacles() (obstacles []rooms.Obstacle) {
	for _, d := range p.view.Documents {
		for i, look := range d.Looks().Of {
			id := model.RepresentationID(i)
			if box := d.BoxOf(id).Transform(p.toSheet); look.Flags&view.Visible == 0 || !(box.Min.Z < 0 && box.Max.Z > 0) {
				continue
			}

			ref := view.Ref{Document: d, Element: d.Model.Representations[id].Element}
			if o, ok := p.obstacleOf(ref, p.sliceOf(moved(d.Placed(id), p.toSheet))); ok {
				obstacles = append(obstacles, o)
			}
		}
	}
	return obstacles
}

// show adds notes to the overlay, in the theme's ink.
func (n *sectionNotes) show(groups ...Group) {
	ink := &model.SurfaceStyle{Colour: model.Colour{A: 1}, Ink: true}
	lettering := &model.SurfaceStyle{Colour: ink.Colour, Ink: true, Label: true}
	add := func(mesh *geom.Display, at geom.Affine, style model.Style) {
		if len(mesh.Vertices) > 0 {
			in := scene.Instance{Transform: n.at.frame.Mul(at), Mesh: mesh, Style: style, Layer: model.NoLayer}
			n.overlay.Instances = append(n.overlay.Instances, in)
		}
	}

	for _, g := range groups {
		for _, f := range g.Figures {
			lines := geom.DisplayOfLines(view.Slice{Regions: f.Regions, Strokes: f.Strokes}.Sides(), geom.Vec2{})
			add(lines, geom.Identity(), model.Style{Surface: ink, Curve: &model.CurveStyle{Width: finePen.Width / 1000, Dashes: f.Pen.Dashes}})

			for _, t := range f.Texts {
				var mesh geom.Mesh
				line := t.Set()
				line.Fill(&mesh, geom.Translation(geom.V3(-float64(t.Align)*line.Width, -textMiddle, 0)))
				middle := geom.Translation(t.At.Add(geom.V2(0, textMiddle*t.Size)).At(0))
				add(geom.DisplayOfFill(&mesh), middle.Mul(geom.Scaling(t.Size)), model.Style{Surface: lettering})
			}
		}
	}
}
