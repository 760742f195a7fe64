// Package rooms labels the rooms of a floor plan with their names and areas.
package rooms

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/unit"
	"lintel/model/view"
)

// Room is a space of the floor plan, with the label that it gets.
type Room struct {
	view.Ref
	Area   float64     // of its floor
	Lines  []string    // its name, in one or two lines, then its area
	Letter geom.Affine // from ems about the middle of the label to the shared world

	body      model.RepresentationID
	box       geom.Box
	outline   view.Slice     // about the middle of the box
	yieldsTo  *view.Document // has rooms in its place, or is nil
	lettering []scene.Instance
}

// Baseline returns how far above the middle of the label line i stands, in ems.
func (r Room) Baseline(i int) float64 {
	return glyph.LineHeight*(float64(len(r.Lines)-1)/2-float64(i)) - glyph.CapHeight/2
}

// lettering is the labels of a floor plan. They are placed without regard to what is hidden, so that
// they keep their places, and hiding stays quick.
type lettering struct {
	inputs   inputs
	labeller labeller
	rooms    []Room
	placed   int // the rooms, from the first, that have their labels

	shown    []Room // those of the placed rooms that are not hidden
	revision uint64 // of the view, when shown was made
	overlay  view.Overlay
}

// inputs is all that the places of the labels depend on.
type inputs struct {
	plan     view.Plan
	units    unit.System
	geometry uint64
}

var cache = view.Slot[*lettering]{Lifetime: view.Cached}

// roomsAtOnce are labelled in about a frame's time.
const roomsAtOnce = 128

// Overlay is the [view.OverlaySource] of the labels. While it is growing, each call adds some.
func Overlay(v *view.View) view.Overlay {
	l := letteringOf(v)

	if l.revision != v.Revision() {
		l.revision = v.Revision()
		if shown := shownOf(v, l.rooms[:l.placed]); !slices.EqualFunc(shown, l.shown, func(a, b Room) bool { return a.Ref == b.Ref }) {
			l.shown, l.overlay = nil, view.NewOverlay(view.Drawing)
			l.show(shown)
		}
	}

	if next := l.rooms[l.placed:min(l.placed+roomsAtOnce, len(l.rooms))]; len(next) > 0 {
		l.label(l.placed, len(next))
		l.placed += len(next)
		l.show(shownOf(v, next))
	}

	l.overlay.Growing, l.overlay.Pick = l.placed < len(l.rooms), l.roomAlong
	return l.overlay
}

// Labelled returns the rooms that the whole overlay labels, or only some if ctx is cancelled. The
// caller must not change the slice.
func Labelled(ctx context.Context, v *view.View) []Room {
	for growing := true; growing && ctx.Err() == nil; {
		growing = Overlay(v).Growing
	}
	return letteringOf(v).shown
}

// letteringOf starts afresh if the plan, the units or the shapes have changed.
func letteringOf(v *view.View) *lettering {
	var now inputs
	if plan, shown := v.Plan(); shown {
		now = inputs{plan, v.Units, v.GeometryVersion()}
	}

	l := cache.Get(v)
	if l == nil || l.inputs != now {
		l = &lettering{inputs: now, revision: v.Revision(), overlay: view.NewOverlay(view.Drawing)}
		l.rooms, l.labeller = roomsToLabel(v)
		cache.Set(v, l)
	}
	return l
}

func (l *lettering) show(rooms []Room) {
	for _, room := range rooms {
		l.shown = append(l.shown, room)
		l.overlay.Instances = append(l.overlay.Instances, room.lettering...)
	}
}

// roomAlong returns the smallest of the labelled rooms in which a ray meets the plan's floor.
func (l *lettering) roomAlong(ray geom.Ray) (found view.Ref) {
	p, least := ray.At((l.inputs.plan.Floor-ray.Origin.Z)/ray.Dir.Z).XY(), math.Inf(1)
	for _, room := range l.shown {
		if room.Area < least && room.outline.Covers(p.Sub(room.box.Centre().XY())) {
			found, least = room.Ref, room.Area
		}
	}
	return found
}

func shownOf(v *view.View, rooms []Room) []Room {
	return slices.DeleteFunc(slices.Clone(rooms), func(r Room) bool {
		return !r.Document.On() || v.RoleShown(model.Space) && r.Document.Hidden(r.Element) || r.yieldsTo != nil && r.yieldsTo.On()
	})
}

func roomsToLabel(v *view.View) (rooms []Room, l labeller) {
	extent := geom.EmptyBox()
	for _, d := range v.Documents {
		for _, id := range d.PlanRooms() {
			if box := d.BoxOf(id); !box.Empty() {
				rooms, extent = append(rooms, Room{Ref: view.Ref{Document: d, Element: d.Model.Representations[id].Element}, body: id, box: box}), extent.Union(box)
			}
		}
	}

	if len(rooms) == 0 {
		return nil, l
	}

	// Letters are 2.8 mm at 1:100, and larger in a plan that is seen from further away.
	return rooms, labeller{size: min(max(extent.Size().XY().Len()/130, 0.28), 0.8), obstacles: shelve(obstaclesOf(v))}
}

// label labels count rooms from first on.
func (l *lettering) label(first, count int) {
	parallel.Ranges(count, 16, func(from, to int) {
		var scratch geom.Mesh
		for i := first + from; i < first+to; i++ {
			l.rooms[i].label(l.labeller, l.inputs.plan.Floor, l.inputs.units)
			l.rooms[i].letter(&scratch)
			l.rooms[i].yieldsTo = occupierOf(l.rooms, i)
		}
	})
}

// occupierOf returns the document whose rooms take up most of room i, if there is one. Such a space
// is a flat, a gross area or another model's copy, and its label would be written over theirs.
func occupierOf(rooms []Room, i int) *view.Document {
	const slack = 0.3 // metres: writers differ on whether a room ends at a wall's face or its middle

	footprint := func(box geom.Box) float64 { return box.Size().X * box.Size().Y }
	r, taken := &rooms[i], 0.0
	reach := geom.Box{Min: r.box.Min.XY().At(math.Inf(-1)), Max: r.box.Max.XY().At(math.Inf(1))}.Grow(slack)
	for k := range rooms {
		box := rooms[k].box
		if !reach.Encloses(box) || cmp.Or(cmp.Compare(footprint(box), footprint(r.box)), k-i) >= 0 ||
			!r.outline.Covers(box.Centre().Sub(r.box.Centre()).XY()) {
			continue
		}
		taken += footprint(box)
		if taken > footprint(r.box)/2 {
			return rooms[k].Document
		}
	}

	return nil
}

// obstaclesOf returns the boxes of what a label should not be written over: all that stands on the
// plan's floor or is drawn on it, but walls, which bound the rooms anyway, and grids.
func obstaclesOf(v *view.View) (boxes []geom.Box) {
	plan, _ := v.Plan()
	for _, d := range v.Documents {
		for i, r := range d.Model.Representations {
			id, e := model.RepresentationID(i), d.Model.Elements[r.Element]
			switch box := d.BoxOf(id); {
			case e.Role != model.Physical || e.Entity.Is(schema.IfcWall) || e.Entity.Is(schema.IfcGrid):
			case d.IsDrawing(id):
				for _, in := range d.Scene.Of(id) {
					boxes = append(boxes, in.Mesh.Bounds.Transform(d.Placement.Mul(in.Transform)))
				}
			case d.Model.Channels[r.Channel].Primary && box.Max.Z > plan.Floor+2*view.FloorClearance && box.Min.Z < plan.Floor+plan.Height:
				boxes = append(boxes, box)
			}
		}
	}

	return boxes
}

// label measures the room, and words and places its label.
func (r *Room) label(l labeller, floor float64, units unit.System) {
	// A room is measured just above its floor: higher up, a roof may narrow it.
	box := r.box
	frame := geom.Translation(box.Centre().XY().At(box.Min.Z + min(view.FloorClearance, box.Size().Z/2)))
	outline := view.SliceOf(r.Document.Placed(r.body), frame)
	for _, region := range outline.Regions {
		r.Area += region.Area()
	}

	r.Lines = wrapped(model.TitleOf(r.Entity()))
	if r.Area > 0 {
		r.Lines = append(r.Lines, units.Area(r.Area))
	} else {
		outline.Regions = []geom.Region{{rectangle(box.Size().XY().Scale(0.5))}}
	}

	r.outline, frame.Origin.Z = outline, floor
	r.Letter = frame.Mul(l.place(r.Lines, outline, frame.Origin))
}

var labelStyle = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{A: 1}, Ink: true}}

// letter makes the mesh of the label. Flat lettering needs no seams or normals.
func (r *Room) letter(scratch *geom.Mesh) {
	scratch.Reset()
	for i, text := range r.Lines {
		line := glyph.Set(text, glyph.Style{})
		line.Fill(scratch, geom.Translation(geom.V3(-line.Width/2, r.Baseline(i), 0)))
	}

	if len(scratch.Tris) == 0 {
		return
	}

	mesh := &geom.Display{
		Vertices: make([]geom.Vertex, len(scratch.Points)), Triangles: make([]uint32, 0, 3*len(scratch.Tris)),
		Bounds: scratch.Bounds(), Unlit: true,
	}

	for i, p := range scratch.Points {
		mesh.Vertices[i].Pos = [3]float32{float32(p.X), float32(p.Y)}
	}

	for _, t := range scratch.Tris {
		mesh.Triangles = append(mesh.Triangles, t.V[:]...)
	}
	r.lettering = []scene.Instance{{Transform: r.Letter, Mesh: mesh, Style: labelStyle, Layer: model.NoLayer}}
}
