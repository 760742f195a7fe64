package rooms

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/layering"
	"lintel/model/parallel"
	"lintel/model/plansymbol"
	"lintel/model/schema"
	"lintel/model/view"
)

// Obstacle is something that a label keeps clear of. One with a shape, such as a wall or another label,
// is never written over. One that is only a box is, where the label would otherwise be too small.
type Obstacle struct {
	Box   geom.Box
	Shape view.Slice
}

// Solid returns the obstacle that fills a box.
func Solid(box geom.Box) Obstacle {
	return Obstacle{box, view.Slice{Regions: []geom.Region{{geom.Rectangle(box.Min.XY(), box.Max.XY())}}}}
}

// shelf is some obstacles that lie near each other.
type shelf struct {
	bounds    geom.Box
	obstacles []Obstacle
}

// shelve cuts obstacles into strips along x and those into runs along y, so that a room need look at
// about the root of their number. It reorders them.
func shelve(obstacles []Obstacle) (shelves []shelf) {
	perShelf := int(math.Sqrt(float64(len(obstacles)))) + 1
	slices.SortFunc(obstacles, func(a, b Obstacle) int { return cmp.Compare(a.Box.Min.X, b.Box.Min.X) })

	for strip := range slices.Chunk(obstacles, perShelf*(int(math.Sqrt(float64(perShelf)))+1)) {
		slices.SortFunc(strip, func(a, b Obstacle) int { return cmp.Compare(a.Box.Min.Y, b.Box.Min.Y) })
		for run := range slices.Chunk(strip, perShelf) {
			bounds := geom.EmptyBox()
			for _, o := range run {
				bounds = bounds.Union(o.Box)
			}
			shelves = append(shelves, shelf{bounds, run})
		}
	}
	return shelves
}

func overlapping(shelves []shelf, area geom.Box) iter.Seq[Obstacle] {
	return func(yield func(Obstacle) bool) {
		for _, s := range shelves {
			if !s.bounds.Overlaps(area) {
				continue
			}
			for _, o := range s.obstacles {
				if o.Box.Overlaps(area) && !yield(o) {
					return
				}
			}
		}
	}
}

// obstaclesOf returns all that stands on the plan's floor or is drawn on it, but grids.
func obstaclesOf(v *view.View) (obstacles []Obstacle) {
	plan, _ := v.Plan()
	height := plan.Floor + plan.Height

	for _, s := range plansymbol.All(v) {
		obstacles = append(obstacles, Obstacle{Box: s.Box()})
	}

	for _, d := range v.Documents {
		var walls []model.RepresentationID
		for i, r := range d.Model.Representations {
			id, e := model.RepresentationID(i), d.Model.Elements[r.Element]
			switch box := d.BoxOf(id); {
			case e.Entity.Is(schema.IfcGrid):
			case d.IsDrawing(id):
				obstacles = appendDrawn(obstacles, d, id)
			case e.Role != model.Physical || !d.Model.Channels[r.Channel].Primary:
			case box.Max.Z < plan.Floor+2*view.FloorClearance || box.Min.Z > height:
			case box.Max.Z > height && layering.IsStructure(e.Entity):
				walls = append(walls, id)
			default:
				obstacles = append(obstacles, Obstacle{Box: box})
			}
		}

		cuts := make([]Obstacle, len(walls))
		parallel.Each(len(walls), func(i int) {
			cut := view.SliceOf(d.Placed(walls[i]), geom.Translation(geom.V3(0, 0, height)))
			cuts[i] = Obstacle{geom.BoxOfRegions(cut.Regions), cut}
		})
		obstacles = append(obstacles, slices.DeleteFunc(cuts, func(o Obstacle) bool { return o.Box.Empty() })...)
	}

	return obstacles
}

// appendDrawn appends the pieces of a drawing of the file's own. Its lettering counts as solid.
func appendDrawn(obstacles []Obstacle, d *view.Document, id model.RepresentationID) []Obstacle {
	const tallestLettering = 1.0 // metres; what is larger is a fill

	for _, in := range d.Placed(id) {
		box := in.Mesh.Bounds.Transform(in.Transform)
		if in.Mesh.Unlit && min(box.Size().X, box.Size().Y) < tallestLettering {
			obstacles = append(obstacles, Solid(box))
		} else {
			obstacles = append(obstacles, Obstacle{Box: box})
		}
	}
	return obstacles
}

// Meets reports whether the obstacle's shape reaches into a box, at whatever height.
func (o Obstacle) Meets(box geom.Box) bool {
	if !upright(o.Box).Overlaps(box) {
		return false
	}

	centre, half := box.Centre().XY(), box.Size().Scale(0.5)
	squeeze := func(p geom.Vec2) geom.Vec2 { return geom.V2((p.X-centre.X)/half.X, (p.Y-centre.Y)/half.Y) }
	return o.Shape.Covers(centre) ||
		slices.ContainsFunc(o.Shape.Sides(), func(side [2]geom.Vec2) bool { return squareDistance(squeeze(side[0]), squeeze(side[1])) < 1 })
}
