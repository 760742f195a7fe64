package view

import (
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/geom/finish"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/scene"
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

// Rooms returns the rooms of the floor plan whose shapes have been built.
func (v *View) Rooms() (rooms []Room) {
	for _, d := range v.Documents {
		for _, id := range d.rooms {
			box, ref := d.boxOf(id), Ref{d, d.Model.Representations[id].Element}
			if box.Empty() || d.off || d.Hidden(ref.Element) && v.spaces {
				continue
			}
			const ankle = 0.05 // metres above the floor; higher up, a roof may narrow the room
			frame := geom.Translation(box.Centre().XY().At(box.Min.Z + min(ankle, box.Size().Z/2)))
			room, outline := Room{Ref: ref}, SliceOf(d.placed(id), frame)
			for _, region := range outline.Regions {
				room.Area += region.Area()
			}
			room.Lines = wrapped(model.TitleOf(ref.Entity()))
			if room.Area > 0 {
				room.Lines = append(room.Lines, v.Units.Area(room.Area))
			} else {
				outline.Regions = []geom.Region{{rectangle(box.Size().XY().Scale(0.5))}}
			}
			frame.Origin.Z = v.plan.Floor
			room.Letter = frame.Mul(placeLabel(outline, room.Lines))
			rooms = append(rooms, room)
		}
	}
	return rooms
}

// placed returns the instances of a representation in the shared world.
func (d *Document) placed(id model.RepresentationID) (instances []scene.Instance) {
	for _, in := range d.Scene.Of(id) {
		in.Transform = d.Placement.Mul(in.Transform)
		instances = append(instances, in)
	}
	return instances
}

func rectangle(half geom.Vec2) geom.Loop {
	return geom.Loop{half, geom.V2(-half.X, half.Y), half.Scale(-1), geom.V2(half.X, -half.Y)}
}

// wrapped breaks a long name at the space nearest to its middle, and cuts a very long one short.
func wrapped(name string) []string {
	const long, longest = 14, 60
	if letters := []rune(name); len(letters) > longest {
		name = string(letters[:longest]) + "…"
	}
	best := -1
	for i, r := range name {
		if r == ' ' && (best < 0 || math.Abs(float64(2*i-len(name))) < math.Abs(float64(2*best-len(name)))) {
			best = i
		}
	}
	if best < 0 || len([]rune(name)) <= long {
		return []string{name}
	}
	return []string{strings.TrimSpace(name[:best]), strings.TrimSpace(name[best:])}
}

// labelSize is the font size of a room's label in metres, where there is space: 2.8 mm at 1:100.
const labelSize = 0.28

// placeLabel finds the roomiest spot for some lines of text, trying a lattice of points. A label
// shrinks to fit, and turns upright where that lets it be much larger.
func placeLabel(outline Slice, lines []string) geom.Affine {
	half := geom.V2(1, glyph.LineHeight*float64(len(lines))/2)
	for _, line := range lines {
		half.X = max(half.X, glyph.Set(line, glyph.Style{}).Width/2)
	}
	at, size := roomiest(outline, half)
	turn := geom.Identity()
	if uprightAt, uprightSize := roomiest(outline, geom.V2(half.Y, half.X)); min(uprightSize, labelSize) > 1.5*size {
		at, size, turn = uprightAt, uprightSize, geom.Rotation(geom.V3(0, 0, 1), math.Pi/2)
	}
	return geom.Translation(at.At(0)).Mul(turn).Mul(geom.Scaling(min(max(size, labelSize/5), labelSize)))
}

// roomiest returns where an ellipse with the half axes can be scaled the most within an outline,
// and a scale at which the text in it keeps clear of the walls.
func roomiest(outline Slice, half geom.Vec2) (best geom.Vec2, scale float64) {
	const steps, padding = 16, 1.15
	sides, box := outline.Sides(), geom.EmptyBox()
	for _, side := range sides {
		box = box.With(side[0].At(0))
	}
	squeeze := func(p geom.Vec2) geom.Vec2 { return geom.V2(p.X/half.X, p.Y/half.Y) }
	best, merit := box.Centre().XY(), 0.0
	for i := range steps * steps {
		share := geom.V2(float64(i%steps)/steps, float64(i/steps)/steps)
		p := box.Min.XY().Add(geom.V2(share.X*box.Size().X, share.Y*box.Size().Y))
		if !outline.covers(p) {
			continue
		}
		room := math.Inf(1)
		for _, side := range sides {
			room = min(room, distanceToSegment(squeeze(p), squeeze(side[0]), squeeze(side[1])))
		}
		// Of spots that are about equal, as along a corridor, the middle one wins.
		if m := room * (1 - share.Dist(geom.V2(0.5, 0.5))/10); m > merit {
			best, scale, merit = p, room/padding, m
		}
	}
	return best, scale
}

func distanceToSegment(p, a, b geom.Vec2) float64 {
	along := b.Sub(a)
	return p.Dist(a.Lerp(b, min(max(p.Sub(a).Dot(along)/max(along.Dot(along), 1e-30), 0), 1)))
}

// overlay is the lettering of the floor plan, and what it was made from.
type overlay struct {
	instances []scene.Instance
	version   uint64
	madeAt    uint64 // the view's version
	units     Units
	rooms     []Room
}

// Overlay returns geometry that belongs to no model, in the shared world: the labels of a plan's
// rooms. It is drawn as if it had the flag [Drawing]. The version changes with it.
func (v *View) Overlay() (instances []scene.Instance, version uint64) {
	o := &v.overlay
	if o.madeAt == v.version && o.units == v.Units {
		return o.instances, o.version
	}
	o.madeAt, o.units = v.version, v.Units
	if rooms := v.Rooms(); !slices.EqualFunc(rooms, o.rooms, Room.equal) {
		o.instances, o.rooms, o.version = nil, rooms, max(o.version+1, v.version)
		for _, room := range rooms {
			o.instances = append(o.instances, room.lettering()...)
		}
	}
	return o.instances, o.version
}

func (r Room) equal(other Room) bool {
	return r.Letter == other.Letter && slices.Equal(r.Lines, other.Lines)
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
