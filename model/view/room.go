package view

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/schema"
)

// Room is a space of the floor plan, with the label that it gets.
type Room struct {
	Ref
	Area   float64     // of its floor
	Lines  []string    // its name, in one or two lines, then its area
	Letter geom.Affine // from ems about the middle of the label to the shared world

	body      model.RepresentationID
	box       geom.Box
	outline   Slice     // about the middle of the box
	yieldsTo  *Document // has rooms in its place, or is nil
	lettering []scene.Instance
}

// Baseline returns how far above the middle of the label line i stands, in ems.
func (r Room) Baseline(i int) float64 {
	return glyph.LineHeight*(float64(len(r.Lines)-1)/2-float64(i)) - glyph.CapHeight/2
}

// overlay is the lettering of the floor plan. Labels are placed without regard to what is hidden,
// so that they keep their places, and hiding stays quick.
type overlay struct {
	placedFor labelInputs
	labeller  labeller
	rooms     []Room
	placed    int // of the rooms, from the first

	shownAt uint64 // the view's revision
	shown   []Room
	Overlay
}

type labelInputs struct {
	plan    Plan
	units   Units
	builtAt uint64
}

// Overlay is geometry that belongs to no model, in the shared world: the labels of a plan's rooms.
// It is drawn as if it had the flag [Drawing].
type Overlay struct {
	Instances []scene.Instance
	Version   uint64 // while it stays the same, instances are only added
	Growing   bool   // there is more to come
}

// roomsAtOnce are labelled in about a frame's time.
const roomsAtOnce = 128

// Overlay returns the overlay, after adding to it if it is growing.
func (v *View) Overlay() Overlay {
	o, inputs := &v.overlay, labelInputs{}
	if v.plan.Storey.Valid() {
		inputs = labelInputs{v.plan, v.Units, v.builtAt}
	}
	if inputs != o.placedFor {
		v.touch()
		*o = overlay{placedFor: inputs, shownAt: v.revision, Overlay: Overlay{Version: v.version}}
		o.rooms, o.labeller = v.roomsToLabel()
	}
	if o.shownAt != v.revision {
		o.shownAt = v.revision
		if shown := v.shownOf(o.rooms[:o.placed]); !slices.EqualFunc(shown, o.shown, func(a, b Room) bool { return a.Ref == b.Ref }) {
			v.touch()
			o.shown, o.Overlay = nil, Overlay{Version: v.version}
			o.show(shown)
		}
	}
	if next := o.rooms[o.placed:min(o.placed+roomsAtOnce, len(o.rooms))]; len(next) > 0 {
		v.label(o.rooms, o.placed, len(next), o.labeller)
		o.placed += len(next)
		o.show(v.shownOf(next))
	}
	o.Growing = o.placed < len(o.rooms)
	return o.Overlay
}

func (v *View) shownOf(rooms []Room) []Room {
	return slices.DeleteFunc(slices.Clone(rooms), func(r Room) bool {
		return r.Document.off || v.spaces && r.Document.Hidden(r.Element) || r.yieldsTo != nil && !r.yieldsTo.off
	})
}

func (o *overlay) show(rooms []Room) {
	for _, room := range rooms {
		o.shown, o.Instances = append(o.shown, room), append(o.Instances, room.lettering...)
	}
}

// Rooms returns the rooms that the whole overlay labels. The caller must not change the slice.
func (v *View) Rooms() []Room {
	for growing := true; growing && !v.Interrupted(); {
		growing = v.Overlay().Growing
	}
	return v.overlay.shown
}

// roomAlong returns the smallest of the labelled rooms in which a ray meets the plan's floor.
func (v *View) roomAlong(ray geom.Ray) (found Ref) {
	p, least := ray.At((v.plan.Floor-ray.Origin.Z)/ray.Dir.Z).XY(), math.Inf(1)
	v.Overlay()
	for _, room := range v.overlay.shown {
		if room.Area < least && room.outline.covers(p.Sub(room.box.Centre().XY())) {
			found, least = room.Ref, room.Area
		}
	}
	return found
}

func (v *View) roomsToLabel() (rooms []Room, l labeller) {
	extent := geom.EmptyBox()
	for _, d := range v.Documents {
		for _, id := range d.rooms {
			if box := d.boxOf(id); !box.Empty() {
				rooms, extent = append(rooms, Room{Ref: Ref{d, d.Model.Representations[id].Element}, body: id, box: box}), extent.Union(box)
			}
		}
	}
	if len(rooms) == 0 {
		return nil, l
	}
	// Letters are 2.8 mm at 1:100, and larger in a plan that is seen from further away.
	return rooms, labeller{size: min(max(extent.Size().XY().Len()/130, 0.28), 0.8), obstacles: shelve(v.obstacles())}
}

// label labels count rooms from first on.
func (v *View) label(rooms []Room, first, count int, l labeller) {
	parallel.Ranges(count, 16, func(from, to int) {
		var scratch geom.Mesh
		for i := first + from; i < first+to; i++ {
			rooms[i].label(l, v.plan.Floor, v.Units)
			rooms[i].letter(&scratch)
			rooms[i].yieldsTo = occupierOf(rooms, i)
		}
	})
}

// occupierOf returns the document whose rooms take up most of room i, if there is one. Such a space
// is a flat, a gross area or another model's copy, and its label would be written over theirs.
func occupierOf(rooms []Room, i int) *Document {
	const slack = 0.3 // metres: writers differ on whether a room ends at a wall's face or its middle
	footprint := func(box geom.Box) float64 { return box.Size().X * box.Size().Y }
	r, taken := &rooms[i], 0.0
	reach := geom.Box{Min: r.box.Min.XY().At(math.Inf(-1)), Max: r.box.Max.XY().At(math.Inf(1))}.Grow(slack)
	for k := range rooms {
		box := rooms[k].box
		if !reach.Encloses(box) || cmp.Or(cmp.Compare(footprint(box), footprint(r.box)), k-i) >= 0 ||
			!r.outline.covers(box.Centre().Sub(r.box.Centre()).XY()) {
			continue
		}
		if taken += footprint(box); taken > footprint(r.box)/2 {
			return rooms[k].Document
		}
	}
	return nil
}

// ankle is the height in metres at which a room's floor is measured: higher up, a roof may narrow it.
const ankle = 0.05

// obstacles returns the boxes of what a label should not be written over: all that stands on the
// plan's floor or is drawn on it, but walls, which bound the rooms anyway, and grids.
func (v *View) obstacles() (boxes []geom.Box) {
	for _, d := range v.Documents {
		for i, r := range d.Model.Representations {
			id, e := model.RepresentationID(i), d.Model.Elements[r.Element]
			switch box := d.boxOf(id); {
			case e.Role != model.Physical || e.Entity.Is(schema.IfcWall) || e.Entity.Is(schema.IfcGrid):
			case d.planned.has(i):
				for _, in := range d.Scene.Of(id) {
					boxes = append(boxes, in.Mesh.Bounds.Transform(d.Placement.Mul(in.Transform)))
				}
			case d.Model.Channels[r.Channel].Primary && box.Max.Z > v.plan.Floor+2*ankle && box.Min.Z < v.plan.Floor+v.plan.Height:
				boxes = append(boxes, box)
			}
		}
	}
	return boxes
}

// label measures the room, and words and places its label.
func (r *Room) label(l labeller, floor float64, units Units) {
	box := r.box
	frame := geom.Translation(box.Centre().XY().At(box.Min.Z + min(ankle, box.Size().Z/2)))
	outline := SliceOf(r.Document.placed(r.body), frame)
	for _, region := range outline.Regions {
		r.Area += region.Area()
	}
	if r.Lines = wrapped(model.TitleOf(r.Entity())); r.Area > 0 {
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
