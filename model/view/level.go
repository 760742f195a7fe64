package view

import (
	"cmp"
	"math"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/shape"
)

// Level is the storeys of several models that lie at one height, and act as one.
type Level struct {
	Storeys []Ref   // in the order of the documents; at most one of each, and never none
	Floor   float64 // the height of the first in the shared world
}

// Storey returns the storey that names the level: that of the first model.
func (l Level) Storey() Ref { return l.Storeys[0] }

// sameLevel is how far apart, in metres, the floors of one level may be. An engineer's storey lies
// on the bare slab, and an architect's on its finishes.
const sameLevel = 0.5

var levelsSlot = Slot[knownLevels]{Lifetime: Cached}

type knownLevels struct {
	geometryVersion uint64
	levels          []Level
}

// Levels returns the storeys of all documents from the lowest up, with those at one height together.
// The caller must not change the slice.
func (v *View) Levels() []Level {
	known := levelsSlot.Get(v)
	if known.geometryVersion != v.geometryVersion {
		known = knownLevels{v.geometryVersion, v.findLevels()}
		levelsSlot.Set(v, known)
	}

	return known.levels
}

// LevelOf returns the position of a storey's level among [View.Levels], or −1.
func (v *View) LevelOf(storey Ref) int {
	return slices.IndexFunc(v.Levels(), func(l Level) bool { return slices.Contains(l.Storeys, storey) })
}

// ElevationOf returns a level's height as the first model's storeys count it. Other models may count
// from the sea, or have been moved.
func (v *View) ElevationOf(level Level) float64 {
	for _, known := range append([]Level{level}, v.Levels()...) {
		if storey := known.Storey(); storey.Document == v.Documents[0] {
			return storey.Document.Model.Elevation(storey.Element) + (level.Floor - known.Floor)
		}
	}

	return level.Storey().Document.Model.Elevation(level.Storey().Element)
}

func (v *View) findLevels() (levels []Level) {
	for _, d := range v.Documents {
		levels = joinLevels(levels, d.ownLevels())
	}

	// One model's storeys keep the order of their elevations.
	if len(v.Documents) > 1 {
		slices.SortStableFunc(levels, func(a, b Level) int { return cmp.Compare(a.Floor, b.Floor) })
	}

	return levels
}

// joinLevels adds the storeys of one more model to levels. The nearest pairs are joined first.
func joinLevels(levels, added []Level) []Level {
	type pair struct {
		level, added int
		gap          float64
	}

	var pairs []pair
	for i, level := range levels {
		for k, other := range added {
			if gap := math.Abs(level.Floor - other.Floor); gap < sameLevel {
				pairs = append(pairs, pair{i, k, gap})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.gap, b.gap) })

	taken, joined := make([]bool, len(levels)), make([]bool, len(added))
	for _, p := range pairs {
		if !taken[p.level] && !joined[p.added] {
			taken[p.level], joined[p.added] = true, true
			levels[p.level].Storeys = append(levels[p.level].Storeys, added[p.added].Storey())
		}
	}

	for k, level := range added {
		if !joined[k] {
			levels = append(levels, level)
		}
	}

	return levels
}

// ownLevels returns a level for each storey of the document. Writers state a floor's height in the
// storey's placement, in its elevation or in neither, so what stands on the floor decides.
func (d *Document) ownLevels() (levels []Level) {
	feet := map[model.ElementID][]float64{}
	for i, e := range d.Model.Elements {
		if !standsOnFloor(e) {
			continue
		}

		id := model.ElementID(i)
		if body, ok := d.Model.BodyOf(id); ok && !d.BoxOf(body).Empty() {
			storey := d.Model.StoreyOf(id)
			feet[storey] = append(feet[storey], d.BoxOf(body).Min.Z)
		}
	}

	for _, storey := range d.Model.Storeys() {
		levels = append(levels, Level{[]Ref{{d, storey}}, d.floorAmong(storey, feet[storey])})
	}

	return levels
}

// floorAmong returns the height of a storey's floor, given those at which its walls start.
func (d *Document) floorAmong(storey model.ElementID, feet []float64) float64 {
	const astray = 1.5 // metres; walls may start at the slab's underside, or on a plinth

	placed, stated := d.heightsOf(storey)
	if len(feet) == 0 {
		return placed
	}

	slices.Sort(feet)
	usual := feet[len(feet)/2]
	for _, height := range [...]float64{placed, stated} {
		if math.Abs(height-usual) < astray {
			return height
		}
	}

	return usual
}

// FloorOf returns the height of a storey's floor in the shared world.
func (d *Document) FloorOf(storey model.ElementID) float64 {
	for _, level := range d.ownLevels() {
		if level.Storey().Element == storey {
			return level.Floor
		}
	}

	return d.floorAmong(storey, nil)
}

func standsOnFloor(e model.Element) bool {
	return e.Entity.Is(schema.IfcWall) || e.Entity.Is(schema.IfcDoor) || e.Entity.Is(schema.IfcColumn)
}

// heightsOf returns a storey's height in the shared world by its placement, and by its elevation.
func (d *Document) heightsOf(storey model.ElementID) (placed, stated float64) {
	stated = d.Model.Elevation(storey) + d.Placement.Origin.Z
	if building := d.Model.ParentOf(storey); building != model.NoElement {
		if frame, ok := shape.FrameOf(d.Model, building); ok {
			stated += frame.Origin.Z
		}
	}

	if frame, ok := shape.FrameOf(d.Model, storey); ok && frame.Origin.Z != 0 {
		return d.Placement.Point(frame.Origin).Z, stated
	}

	return stated, stated
}
