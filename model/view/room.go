package view

import (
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
	placed    []Room

	shownAt   uint64 // the view's revision
	shown     []Room
	instances []scene.Instance
	version   uint64
}

type labelInputs struct {
	plan    Plan
	units   Units
	builtAt uint64
}

// Overlay returns geometry that belongs to no model, in the shared world: the labels of a plan's
// rooms. It is drawn as if it had the flag [Drawing]. The version changes with it.
func (v *View) Overlay() (instances []scene.Instance, version uint64) {
	o, inputs := &v.overlay, labelInputs{}
	if v.plan.Storey.Valid() {
		inputs = labelInputs{v.plan, v.Units, v.builtAt}
	}
	moved := inputs != o.placedFor
	if moved {
		o.placedFor, o.placed = inputs, v.labelRooms()
	} else if o.shownAt == v.revision {
		return o.instances, o.version
	}
	o.shownAt = v.revision
	shown := slices.DeleteFunc(slices.Clone(o.placed), func(r Room) bool { return r.Document.off || v.spaces && r.Document.Hidden(r.Element) })
	if moved || !slices.EqualFunc(shown, o.shown, func(a, b Room) bool { return a.Ref == b.Ref }) {
		v.touch()
		o.shown, o.instances, o.version = shown, nil, v.version
		for _, room := range shown {
			o.instances = append(o.instances, room.lettering...)
		}
	}
	return o.instances, o.version
}

// Rooms returns the rooms that [View.Overlay] labels. The caller must not change the slice.
func (v *View) Rooms() []Room {
	v.Overlay()
	return v.overlay.shown
}

func (v *View) labelRooms() (rooms []Room) {
	extent := geom.EmptyBox()
	for _, d := range v.Documents {
		for _, id := range d.rooms {
			if box := d.boxOf(id); !box.Empty() {
				rooms, extent = append(rooms, Room{Ref: Ref{d, d.Model.Representations[id].Element}, body: id}), extent.Union(box)
			}
		}
	}
	if len(rooms) == 0 {
		return nil
	}
	// Letters are 2.8 mm at 1:100, and larger in a plan that is seen from further away.
	l := labeller{size: min(max(extent.Size().XY().Len()/130, 0.28), 0.8), obstacles: v.obstacles()}
	parallel.Ranges(len(rooms), 32, func(from, to int) {
		var scratch geom.Mesh
		for i := from; i < to; i++ {
			rooms[i].label(l, v.plan.Floor, v.Units)
			rooms[i].letter(&scratch)
		}
	})
	return rooms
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
				for _, in := range d.placed(id) {
					boxes = append(boxes, in.Mesh.Bounds.Transform(in.Transform))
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
	box := r.Document.boxOf(r.body)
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
	frame.Origin.Z = floor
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
