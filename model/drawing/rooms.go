package drawing

import (
	"cmp"
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/rooms"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/shape"
	"lintel/model/view"
)

// labelledRoom is a room whose label is placed in the drawing.
type labelledRoom struct {
	view.Ref
	rooms.Label
}

// roomSizes are letters of 2.5 mm that may shrink until they can only just be read.
func (p viewpoint) roomSizes() rooms.Sizes { return rooms.Sizes{Usual: 2.5 * p.mm, Least: 1.3 * p.mm} }

// roomsOf labels the rooms of a plan, or those that a section cuts, clear of what else it cuts.
func (p viewpoint) roomsOf(ctx context.Context, cut []rooms.Obstacle) (labelled []labelledRoom) {
	if p.inPlan {
		for _, room := range rooms.Labelled(ctx, p.view, p.roomSizes()) {
			room.Letter = p.toSheet.Mul(room.Letter)
			if room.Letter.X.X < -square { // a turned plan would have it upside down
				room.Letter.X, room.Letter.Y = room.Letter.X.Neg(), room.Letter.Y.Neg()
			}
			labelled = append(labelled, labelledRoom{room.Ref, room.Label})
		}
		return labelled
	}

	namer := p.newNamer(ctx, cut)
	for len(namer.waiting) > 0 && ctx.Err() == nil {
		labelled = append(labelled, namer.next())
	}
	return labelled
}

// namer names the rooms that a section cuts, one at a time.
type namer struct {
	labeller rooms.Labeller
	waiting  []cutRoom // the smallest first
	taken    []geom.Box
}

type cutRoom struct {
	view.Ref
	outline view.Slice
	area    float64
}

func (p viewpoint) newNamer(ctx context.Context, cut []rooms.Obstacle) *namer {
	const lowest = 0.3 // metres; what is lower or narrower is only grazed

	n := &namer{labeller: rooms.NewLabeller(p.roomSizes(), cut)}
	if p.section < 0 {
		return n
	}

	var found []cutRoom
	for _, d := range p.view.Documents {
		for _, space := range spacesOf(ctx, p.view, d) {
			if !d.On() || p.view.RoleShown(model.Space) && d.Hidden(space.element) {
				continue
			}

			outline := p.sliceOf(moved(space.body, p.toSheet.Mul(d.Placement)))
			if size := geom.BoxOfRegions(outline.Regions).Size(); len(outline.Regions) > 0 && min(size.X, size.Y) > lowest {
				found = append(found, cutRoom{view.Ref{Document: d, Element: space.element}, outline, geom.AreaOfRegions(outline.Regions)})
			}
		}
	}

	slices.SortStableFunc(found, func(a, b cutRoom) int { return cmp.Compare(a.area, b.area) })
	for _, room := range found {
		if !room.isOccupiedBy(n.waiting) {
			n.waiting = append(n.waiting, room)
		}
	}
	return n
}

// isOccupiedBy reports whether smaller rooms take up most of a space, which is then a flat, a gross
// area or another model's copy.
func (r cutRoom) isOccupiedBy(smaller []cutRoom) bool {
	taken := 0.0
	for _, other := range smaller {
		if r.outline.Covers(geom.BoxOfRegions(other.outline.Regions).Centre().XY()) {
			taken += other.area
		}
	}
	return taken > r.area/2
}

func (n *namer) next() labelledRoom {
	room := n.waiting[0]
	n.waiting = n.waiting[1:]

	label := n.labeller.Fit(room.Entity(), "", room.outline, n.taken)
	label.Crowded = true // by whatever is seen beyond the cut
	if len(label.Lines) > 0 {
		n.taken = append(n.taken, label.Box())
	}
	return labelledRoom{room.Ref, label}
}

func moved(instances []scene.Instance, by geom.Affine) []scene.Instance {
	instances = slices.Clone(instances)
	for i := range instances {
		instances[i].Transform = by.Mul(instances[i].Transform)
	}
	return instances
}

// space is the body of an IfcSpace, in its model's world.
type space struct {
	element model.ElementID
	body    []scene.Instance
}

var knownSpaces = view.Slot[map[*model.Model][]space]{Lifetime: view.Cached}

// spacesOf returns a document's spaces. A view builds them only while they are shown, so this builds the rest.
func spacesOf(ctx context.Context, v *view.View, d *view.Document) []space {
	known, m := knownSpaces.Get(v), d.Model
	if spaces, ok := known[m]; ok {
		return spaces
	}

	bodies := slices.DeleteFunc(slices.Clone(m.Bodies(model.Space)), func(id model.RepresentationID) bool {
		return !m.Elements[m.Representations[id].Element].Entity.Is(schema.IfcSpace)
	})

	spaces, library := make([]space, len(bodies)), shape.NewLibrary(m, shape.Normal)
	parallel.Ranges(len(bodies), 64, func(from, to int) {
		builder := library.NewBuilder(ctx)
		for i := from; i < to; i++ {
			instances := d.Scene.Of(bodies[i])
			if !d.Scene.Has(bodies[i]) {
				instances, _ = builder.Build(bodies[i])
			}
			spaces[i] = space{m.Representations[bodies[i]].Element, slices.Clone(instances)}
		}
	})

	if known == nil {
		known = map[*model.Model][]space{}
		knownSpaces.Set(v, known)
	}
	if ctx.Err() == nil {
		known[m] = spaces
	}
	return spaces
}
