// Package rooms labels the rooms of a floor plan with their names and areas.
package rooms

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/quantity"
	"lintel/model/scene"
	"lintel/model/unit"
	"lintel/model/view"
)

// Room is a space of the floor plan, with the label that it gets.
type Room struct {
	view.Ref
	Label         // in the shared world
	Area  float64 // of its floor

	body      model.RepresentationID
	box       geom.Box
	outline   view.Slice     // in the shared world
	yieldsTo  *view.Document // has rooms in its place, or is nil
	lettering []scene.Instance
}

// lettering is the labels of a floor plan. They are placed without regard to what is hidden, so that
// they keep their places, and hiding stays quick.
type lettering struct {
	inputs    inputs
	labeller  Labeller
	rooms     []Room
	roomRuns  []geom.Box // around each roomsAtOnce of them
	placed    int        // the rooms, from the first, that have their labels
	taken     []geom.Box // by those labels
	takenRuns []geom.Box // around each roomsAtOnce of those boxes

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

	if l.placed < len(l.rooms) {
		next := l.labelMore()
		parallel.Each(len(next), func(i int) { next[i].lettering = next[i].Lettering() })
		l.show(shownOf(v, next))
	}

	l.overlay.Growing, l.overlay.Pick = l.placed < len(l.rooms), l.roomAlong
	return l.overlay
}

// Labelled returns the rooms of the plan that are not hidden, with labels of some sizes, or only some
// rooms if ctx is cancelled.
func Labelled(ctx context.Context, v *view.View, sizes Sizes) []Room {
	plan, _ := v.Plan()
	l := lettering{inputs: inputs{plan: plan, units: v.Units}, rooms: planRooms(v)}
	if len(l.rooms) > 0 {
		l.labeller = NewLabeller(sizes, obstaclesOf(v))
	}

	for l.placed < len(l.rooms) && ctx.Err() == nil {
		l.labelMore()
	}
	return shownOf(v, l.rooms[:l.placed])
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
		l.rooms = planRooms(v)
		if len(l.rooms) > 0 {
			l.labeller = NewLabeller(screenSizes(l.rooms), obstaclesOf(v))
		}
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
		if room.Area < least && room.outline.Covers(p) {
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

func planRooms(v *view.View) (rooms []Room) {
	for _, d := range v.Documents {
		for _, id := range d.PlanRooms() {
			if box := d.BoxOf(id); !box.Empty() {
				rooms = append(rooms, Room{Ref: view.Ref{Document: d, Element: d.Model.Representations[id].Element}, body: id, box: box})
			}
		}
	}
	return rooms
}

// screenSizes returns letters of 2.8 mm at 1:100, and larger ones for a plan that is seen from further
// away. They may shrink far, since the user can zoom in.
func screenSizes(rooms []Room) Sizes {
	return Sizes{Usual: min(max(boxAround(rooms).Size().XY().Len()/130, 0.28), 0.8), Least: 0.05}
}

func boxAround(rooms []Room) geom.Box {
	box := geom.EmptyBox()
	for i := range rooms {
		box = box.Union(rooms[i].box)
	}
	return box
}

// labelMore labels the next few rooms, and returns them.
func (l *lettering) labelMore() []Room {
	if l.placed == 0 {
		for run := range slices.Chunk(l.rooms, roomsAtOnce) {
			l.roomRuns = append(l.roomRuns, boxAround(run))
		}
	}

	first := l.placed
	next := l.rooms[first:min(first+roomsAtOnce, len(l.rooms))]
	l.placed += len(next)

	parallel.Each(len(next), func(i int) {
		next[i].measure()
		next[i].label(l, nil)
		next[i].yieldsTo = l.occupierOf(first + i)
	})

	// Spaces may overlap. The few labels that met an earlier one are placed again.
	for i := range next {
		r := &next[i]
		if r.yieldsTo != nil {
			continue
		}

		box := r.Box()
		if l.isTaken(upright(box)) {
			r.label(l, l.taken)
			box = r.Box()
		}
		if len(r.Lines) > 0 {
			l.take(box)
		}
	}
	return next
}

func (l *lettering) take(box geom.Box) {
	run := len(l.taken) / roomsAtOnce
	if run == len(l.takenRuns) {
		l.takenRuns = append(l.takenRuns, box)
	}
	l.taken, l.takenRuns[run] = append(l.taken, box), l.takenRuns[run].Union(box)
}

// isTaken reports whether a box meets a label. Rooms that are near in the file are mostly near in the
// plan, so few runs need a look.
func (l *lettering) isTaken(box geom.Box) bool {
	for run, around := range l.takenRuns {
		first := run * roomsAtOnce
		if around.Overlaps(box) && slices.ContainsFunc(l.taken[first:min(first+roomsAtOnce, len(l.taken))], box.Overlaps) {
			return true
		}
	}
	return false
}

// occupierOf returns the document whose rooms take up most of room i, if there is one. Such a space
// is a flat, a gross area or another model's copy, and its label would be written over theirs.
func (l *lettering) occupierOf(i int) *view.Document {
	const slack = 0.3 // metres: writers differ on whether a room ends at a wall's face or its middle

	footprint := func(box geom.Box) float64 { return box.Size().X * box.Size().Y }
	rooms, r, taken := l.rooms, &l.rooms[i], 0.0
	reach := upright(r.box).Grow(slack)
	for k := 0; k < len(rooms); k++ {
		if k%roomsAtOnce == 0 && !l.roomRuns[k/roomsAtOnce].Overlaps(reach) {
			k += roomsAtOnce - 1
			continue
		}

		box := rooms[k].box
		if !reach.Encloses(box) || cmp.Or(cmp.Compare(footprint(box), footprint(r.box)), k-i) >= 0 ||
			!r.outline.Covers(box.Centre().XY()) {
			continue
		}
		taken += footprint(box)
		if taken > footprint(r.box)/2 {
			return rooms[k].Document
		}
	}

	return nil
}

// measure finds the room's outline and area just above its floor: higher up, a roof may narrow it.
func (r *Room) measure() {
	frame := geom.Translation(geom.V3(0, 0, r.box.Min.Z+min(view.FloorClearance, r.box.Size().Z/2)))
	r.outline = view.SliceOf(r.Document.Placed(r.body), frame)
	for _, region := range r.outline.Regions {
		r.Area += region.Area()
	}

	if r.Area <= 0 {
		r.outline.Regions = []geom.Region{{geom.Rectangle(r.box.Min.XY(), r.box.Max.XY())}}
	} else if slices.ContainsFunc(r.Document.Scene.Of(r.body), func(in scene.Instance) bool { return in.Mesh.HasCurves() }) {
		r.measureCurves()
	}
}

// measureCurves replaces the area of the drawn outline, whose curves are chords, by the take-off's true
// one. It does not where the room is wider higher up, so that its footprint is not its floor.
func (r *Room) measureCurves() {
	const chordLoss = 0.12 // the most that a circle loses at the coarsest quality

	measured, err := r.Document.Index().Meter().Measure(context.Background(), []model.ElementID{r.Element}, quantity.NeedFootprint, nil)
	if err != nil {
		return
	}
	if area, known := measured[0].Get(quantity.Footprint); known && math.Abs(area-r.Area) < chordLoss*area {
		r.Area = area
	}
}

func (r *Room) label(l *lettering, taken []geom.Box) {
	area := ""
	if r.Area > 0 {
		area = l.inputs.units.Area(r.Area)
	}

	r.Label = l.labeller.Fit(r.Entity(), area, r.outline, taken)
	r.Letter.Origin.Z = l.inputs.plan.Floor
}
