package drawing

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/rooms"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/shape"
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
	viewport   geom.Vec2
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

	now = noteInputs{cut: v.Sections()[faced].Plane(), viewport: v.Camera.Viewport, units: v.Units, geometry: v.GeometryVersion()}
	copy(now.cuts[:], v.Cuts())
	for _, d := range v.Documents {
		now.visibility += d.Looks().Visibility
	}
	return now
}

// start draws all but the rooms.
func (n *sectionNotes) start(v *view.View) {
	n.at = viewpointOf(v, v.Scale)
	notes, extent := n.at.screenNotes()
	n.show(notes...)
	n.overlay.Growing = !extent.Empty()
}

// screenNotes returns the levels, grids and name of a section, and the box around them and what is
// built. It sets the scale, so that the notes can be read when all that fills the picture.
func (p *viewpoint) screenNotes() ([]Group, geom.Box) {
	const pixelsPerMillimetre = 4.8
	const forNotes, leastSide, greatestSide, below = 55, 40, 220, 10 // millimetres

	extent := p.builtExtent()
	if extent.Empty() || !p.upright() {
		return nil, extent
	}

	side := func(pixels float64) float64 {
		return min(max(pixels/pixelsPerMillimetre-forNotes, leastSide), greatestSide)
	}
	picture := p.view.Camera.Viewport
	p.mm = max(extent.Size().X/side(picture.X), extent.Size().Y/side(picture.Y), 1e-6)

	title, detail := p.titles()
	name := Text{
		Text: title + ". " + detail, At: geom.V2(extent.Centre().X, extent.Min.Y-below*p.mm),
		Size: noteSize * p.mm, Align: Centre, Bold: true, Colour: Ink,
	}

	notes := []Group{p.grids(extent), p.levels(extent), newGroup("caption", Figure{Texts: []Text{name}})}
	return notes, extent.Union(boxOf(notes...))
}

// Face turns the camera square to section i without perspective, and frames it with its notes.
func Face(v *view.View, i int) {
	v.LeavePlan()
	v.Camera.Orthographic = true
	v.LookFrom(v.Sections()[i].Normal)

	p := viewpointOf(v, v.Scale)
	if _, box := p.screenNotes(); !box.Empty() {
		box.Min.Z, box.Max.Z = 0, 0
		v.FitBox(box.Transform(p.frame))
	}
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

	for _, g := range groups {
		for _, f := range g.Figures {
			if sides := (view.Slice{Regions: f.Regions, Strokes: f.Strokes}).Sides(); len(sides) > 0 {
				curve := &model.CurveStyle{Width: finePen.Width / 1000, Dashes: f.Pen.Dashes}
				if f.Pen.Colour == gridColour {
					curve.Colour, curve.HasColour = shape.AidColour, true
				}

				n.overlay.Instances = append(n.overlay.Instances, scene.Instance{
					Transform: n.at.frame, Mesh: geom.DisplayOfLines(sides, geom.Vec2{}), Style: model.Style{Surface: ink, Curve: curve}, Layer: model.NoLayer,
				})
			}

			for _, t := range f.Texts {
				line := t.Set()
				lines := []rooms.TextLine{{Line: line, Start: geom.V2(-float64(t.Align)*line.Width, -textMiddle)}}
				middle := geom.Translation(t.At.Add(geom.V2(0, textMiddle*t.Size)).At(0)).Mul(geom.Scaling(t.Size))
				n.overlay.Instances = append(n.overlay.Instances, rooms.Lettering(lines, n.at.frame.Mul(middle), len(f.Regions) == 0)...)
			}
		}
	}
}
