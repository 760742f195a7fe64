package view

import (
	"slices"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/step"
)

// Room is a space of the floor plan, with the label that it gets.
type Room struct {
	Ref
	Area   float64     // of its floor
	Lines  []string    // its name, in one or two lines, then its area
	Letter geom.Affine // from ems about the middle of the label to the shared world
}

// Baseline returns how far above the middle of the label line i stands, in ems.
func (r Room) Baseline(i int) float64 {
	return glyph.LineHeight*(float64(len(r.Lines)-1)/2-float64(i)) - glyph.CapHeight/2
}

// Rooms returns the rooms of the floor plan whose shapes have been built. The caller must not
// change the slice.
func (v *View) Rooms() []Room {
	v.Overlay()
	return v.overlay.rooms
}

func (v *View) labelRooms() (rooms []Room) {
	var bodies []model.RepresentationID
	extent := geom.EmptyBox()
	for _, d := range v.Documents {
		for _, id := range d.rooms {
			if ref := (Ref{d, d.Model.Representations[id].Element}); !d.boxOf(id).Empty() && !d.off && !(v.spaces && d.Hidden(ref.Element)) {
				rooms, bodies, extent = append(rooms, Room{Ref: ref}), append(bodies, id), extent.Union(d.boxOf(id))
			}
		}
	}
	if len(rooms) == 0 {
		return nil
	}
	// Letters are 2.8 mm at 1:100, and larger in a plan that is seen from further away.
	typesetter := labeller{size: min(max(extent.Size().XY().Len()/130, 0.28), 0.8), obstacles: v.obstacles()}
	parallel.Each(len(rooms), func(i int) {
		room := &rooms[i]
		box := room.Document.boxOf(bodies[i])
		frame := geom.Translation(box.Centre().XY().At(box.Min.Z + min(ankle, box.Size().Z/2)))
		outline := SliceOf(room.Document.placed(bodies[i]), frame)
		for _, region := range outline.Regions {
			room.Area += region.Area()
		}
		if room.Lines = wrapped(model.TitleOf(room.Entity())); room.Area > 0 {
			room.Lines = append(room.Lines, v.Units.Area(room.Area))
		} else {
			outline.Regions = []geom.Region{{rectangle(box.Size().XY().Scale(0.5))}}
		}
		frame.Origin.Z = v.plan.Floor
		room.Letter = frame.Mul(typesetter.place(room.Lines, outline, frame.Origin))
	})
	return rooms
}

// ankle is the height in metres at which a room's floor is measured: higher up, a roof may narrow it.
const ankle = 0.05

// obstacles returns the boxes of what a label should not be written over: all that stands on the
// plan's floor or is drawn on it, but walls, which bound the rooms anyway, and grids.
func (v *View) obstacles() (boxes []geom.Box) {
	passed := func(e step.Entity) bool { return e.Is(schema.IfcWall) || e.Is(schema.IfcSpace) || e.Is(schema.IfcGrid) }
	for _, d := range v.Documents {
		for i, look := range d.Looks().Of {
			id := model.RepresentationID(i)
			box := d.boxOf(id)
			standing := box.Max.Z > v.plan.Floor+2*ankle && box.Min.Z < v.plan.Floor+v.plan.Height
			if look.Flags&Visible == 0 || !standing && look.Flags&Drawing == 0 || passed(d.Model.Elements[d.Model.Representations[id].Element].Entity) {
				continue
			}
			if standing {
				boxes = append(boxes, box)
				continue
			}
			for _, in := range d.placed(id) {
				boxes = append(boxes, in.Mesh.Bounds.Transform(in.Transform))
			}
		}
	}
	return boxes
}

// placed returns the instances of a representation in the shared world.
func (d *Document) placed(id model.RepresentationID) (instances []scene.Instance) {
	for _, in := range d.Scene.Of(id) {
		in.Transform = d.Placement.Mul(in.Transform)
		instances = append(instances, in)
	}
	return instances
}

// overlay is the lettering of the floor plan.
type overlay struct {
	madeFrom  overlayInputs
	rooms     []Room
	instances []scene.Instance
	version   uint64
}

type overlayInputs struct {
	plan       Plan
	units      Units
	builtAt    uint64
	visibility uint64 // summed over the documents
}

// Overlay returns geometry that belongs to no model, in the shared world: the labels of a plan's
// rooms. It is drawn as if it had the flag [Drawing]. The version changes with it.
func (v *View) Overlay() (instances []scene.Instance, version uint64) {
	o, inputs := &v.overlay, overlayInputs{}
	if v.plan.Storey.Valid() {
		inputs = overlayInputs{v.plan, v.Units, v.builtAt, 0}
		for _, d := range v.Documents {
			inputs.visibility += d.Looks().Visibility
		}
	}
	if inputs != o.madeFrom {
		v.touch()
		*o = overlay{madeFrom: inputs, rooms: v.labelRooms(), version: v.version}
		o.instances = slices.Concat(parallel.Map(len(o.rooms), func(i int) []scene.Instance { return o.rooms[i].lettering() })...)
	}
	return o.instances, o.version
}

var labelStyle = model.Style{Surface: &model.SurfaceStyle{Colour: model.Colour{A: 1}, Ink: true}}

func (r Room) lettering() (instances []scene.Instance) {
	var mesh geom.Mesh
	for i, text := range r.Lines {
		line := glyph.Set(text, glyph.Style{})
		line.Fill(&mesh, geom.Translation(geom.V3(-line.Width/2, r.Baseline(i), 0)))
	}
	if len(mesh.Tris) == 0 {
		return nil
	}
	for _, piece := range new(finish.Finisher).Surface(&mesh) {
		piece.Mesh.Unlit, piece.Mesh.Closed, piece.Mesh.Edges = true, false, nil
		instances = append(instances, scene.Instance{Transform: r.Letter, Mesh: piece.Mesh, Style: labelStyle, Layer: model.NoLayer})
	}
	return instances
}
