package drawing

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/shape"
)

var gridColour = colourOf(shape.AidColour)

// gridMark is where an axis of a grid appears in an upright drawing.
type gridMark struct {
	tag string
	x   float64
}

// grids draws the grids' axes up an upright drawing, with their tags in bubbles above it. Like a plan, it
// takes them unless the user has hidden them.
func (p viewpoint) grids(extent geom.Box) Group {
	const radius, below, above, bend = 3.5, 3, 4, 4 // millimetres

	marks := p.gridMarks(extent)
	places := make([]float64, len(marks))
	for i, mark := range marks {
		places[i] = mark.x
	}

	pen := Pen{Colour: gridColour, Width: finePen.Width}
	lines, bubbles := Figure{Pen: p.dashed(pen, 7, 1, 1, 1)}, Figure{Pen: pen}
	for i, x := range spread(places, (2*radius+1)*p.mm) {
		top := geom.V2(marks[i].x, extent.Max.Y+above*p.mm)
		foot := geom.V2(x, top.Y+bend*p.mm)
		centre := foot.Add(geom.V2(0, radius*p.mm))
		lines.polyline(top, geom.V2(top.X, extent.Min.Y-below*p.mm))
		bubbles.polyline(top, foot)
		bubbles.Regions = append(bubbles.Regions, circle(centre, radius*p.mm))

		tag := Text{Text: marks[i].tag, Size: radius * p.mm, Align: Centre, Colour: gridColour}
		tag.Size *= min(1, 1.6*radius*p.mm/tag.Width())
		tag.At = centre.Sub(geom.V2(0, textMiddle*tag.Size))
		bubbles.Texts = append(bubbles.Texts, tag)
	}
	return newGroup("grids", lines, bubbles)
}

// gridMarks returns the axes from left to right. A grid that is repeated on every storey counts once.
func (p viewpoint) gridMarks(extent geom.Box) (marks []gridMark) {
	const same, reach = 0.01, 1.0 // metres

	for _, d := range p.view.Documents {
		last := model.NoElement
		for i, r := range d.Model.Representations {
			if r.Element == last || !d.Model.Elements[r.Element].Entity.Is(schema.IfcGrid) || !d.On() || d.Hidden(r.Element) || d.SwitchedOff(r.Channel) {
				continue
			}
			last = r.Element

			for _, axis := range shape.GridAxesOf(d.Model, model.RepresentationID(i)) {
				x, seen := p.crossing(axis.Points, p.toSheet.Mul(d.Placement))
				known := slices.ContainsFunc(marks, func(m gridMark) bool { return m.tag == axis.Tag && math.Abs(m.x-x) < same })
				if seen && !known && x > extent.Min.X-reach && x < extent.Max.X+reach {
					marks = append(marks, gridMark{axis.Tag, x})
				}
			}
		}
	}

	slices.SortStableFunc(marks, func(a, b gridMark) int { return cmp.Compare(a.x, b.x) })
	return marks
}

// crossing returns where an axis appears: one that is seen end on anywhere, and any other only where a
// section crosses it steeply.
func (p viewpoint) crossing(axis []geom.Vec3, toSheet geom.Affine) (x float64, seen bool) {
	const endOn = 0.005 // metres

	box := geom.EmptyBox()
	for i, point := range axis {
		b := toSheet.Point(point)
		box = box.With(b)
		if i == 0 || p.section < 0 {
			continue
		}

		if a := toSheet.Point(axis[i-1]); (a.Z < 0) != (b.Z < 0) && math.Abs(b.Z-a.Z) > math.Abs(b.X-a.X) {
			return a.Lerp(b, a.Z/(a.Z-b.Z)).X, true
		}
	}
	return box.Centre().X, box.Size().X < endOn && box.Size().Z > endOn
}
