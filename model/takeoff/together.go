package takeoff

import (
	"cmp"
	"context"
	"slices"

	"lintel/geom"
	"lintel/model/quantity"
	"lintel/model/report"
	"lintel/model/scene"
)

// Together is the quantities of some elements as one, such as those of a selection.
type Together struct {
	Elements int // that have faces; with none, nothing below has a meaning
	// LeftOut counts the elements of other kinds than the first, such as rooms that were selected with walls.
	LeftOut int

	Figures   [quantity.MeasureCount]Figure
	Materials []MaterialTotal // the greatest volume first

	// Contradictions are those of a single element.
	Contradictions []quantity.Contradiction
}

// Figure is one measure of some elements together.
type Figure struct {
	Value   float64
	Count   int            // of the elements that it covers
	Missing int            // the elements that should have a share in it, and have none
	Doubt   quantity.Doubt // about the first of those
}

// MaterialTotal is the volume of one material.
type MaterialTotal struct {
	Name   string
	Volume float64
}

// Measure returns the quantities of bodies together. It fails only if it is cancelled.
func Measure(ctx context.Context, bodies []scene.Body, indexes Indexes) (Together, error) {
	elements := make([]report.Element, len(bodies))
	for i, b := range bodies {
		elements[i] = report.Element{Model: b.Model, ID: b.Element}
	}

	all, err := MeasureEach(ctx, elements, indexes, nil, quantity.NeedAll)
	if err != nil {
		return Together{}, err
	}

	kindOf := func(i int) Kind { return KindOf(bodies[i].Model.Elements[bodies[i].Element]) }
	first := kindCount
	for i, q := range all {
		if q.Shaped {
			first = min(first, kindOf(i))
		}
	}

	var t Together
	var counted []scene.Body
	var quantities []*quantity.Quantities
	for i, repeated := range repeatedIn(elements, all) {
		switch {
		case !all[i].Shaped || repeated:
		case kindOf(i) != first:
			t.LeftOut++
		default:
			t.add(all[i])
			counted, quantities = append(counted, bodies[i]), append(quantities, all[i])
		}
	}
	slices.SortStableFunc(t.Materials, func(a, b MaterialTotal) int { return cmp.Compare(b.Volume, a.Volume) })

	switch t.Elements {
	case 0:
	case 1:
		t.Contradictions = quantity.Contradictions(counted[0].Model, counted[0].Element, quantities[0])
	default:
		var size geom.Vec3
		size, err = quantity.SizeTogether(ctx, counted, quantities)
		t.Figures[quantity.Length].Value, t.Figures[quantity.Width].Value, t.Figures[quantity.Height].Value = size.X, size.Y, size.Z
	}
	return t, err
}

// Amounts returns the measures beyond volume and surface area that are worth adding up for these
// elements. The footprints of walls or beams that lie above one another are not.
func (t *Together) Amounts() []quantity.Measure {
	amounts := []quantity.Measure{quantity.SideArea, quantity.AxisLength, quantity.Mass}
	if t.Elements == 1 || t.Figures[quantity.SideArea].Count+t.Figures[quantity.AxisLength].Count == 0 {
		amounts = slices.Insert(amounts, 1, quantity.Footprint)
	}
	return amounts
}

func (t *Together) add(q *quantity.Quantities) {
	t.Elements++

	for m := range quantity.MeasureCount {
		f := &t.Figures[m]
		value, known := q.Get(m)
		switch {
		case q.Doubt(m) != quantity.NoDoubt:
			f.Missing, f.Doubt = f.Missing+1, cmp.Or(f.Doubt, q.Doubt(m))
			continue
		case !known:
			continue
		case f.Count == 0:
			f.Value = value
		case m == quantity.Bottom:
			f.Value = min(f.Value, value)
		case m == quantity.Top:
			f.Value = max(f.Value, value)
		default:
			f.Value += value
		}
		f.Count++
	}

	for _, p := range q.Portions {
		i := slices.IndexFunc(t.Materials, func(m MaterialTotal) bool { return m.Name == p.Material })
		if i < 0 {
			i, t.Materials = len(t.Materials), append(t.Materials, MaterialTotal{Name: p.Material})
		}
		t.Materials[i].Volume += p.Volume
	}
}
