package drawing

import (
	"math"

	"lintel/geom"
)

// sectionLines marks, beside a plan, where the user's upright sections cut it. Each end has an arrow in
// the direction of view, and the section's letter. The sides of a box are no sections to look up.
func (p viewpoint) sectionLines(extent geom.Box) Group {
	const clearance, stroke, arrow, letter = 3, 7, 3, 3.5 // millimetres

	const sidesOfBox = 6

	sections := p.view.Sections()
	if len(sections) >= sidesOfBox {
		sections = nil
	}

	box := extent.Grow(clearance * p.mm)
	sides := []geom.Plane{
		{Normal: geom.V3(1, 0, 0), Offset: box.Max.X}, {Normal: geom.V3(-1, 0, 0), Offset: -box.Min.X},
		{Normal: geom.V3(0, 1, 0), Offset: box.Max.Y}, {Normal: geom.V3(0, -1, 0), Offset: -box.Min.Y},
	}

	lines, arrows := Figure{Pen: heavyPen}, Figure{Fill: solid(Ink)}
	for i, s := range sections {
		through, ahead := p.point(s.Point), p.toSheet.Dir(s.Normal).XY().Scale(-p.mm)
		far := ahead.Perp().Unit().Scale(through.Dist(box.Centre().XY()) + box.Size().Len())
		a, b, crosses := geom.CutSegment(through.Sub(far).At(0), through.Add(far).At(0), sides)
		if !crosses || math.Abs(s.Normal.Z) > square {
			continue
		}

		for _, ends := range [...][2]geom.Vec3{{a, b}, {b, a}} {
			from, out := ends[0].XY(), ends[0].Sub(ends[1]).XY().Unit().Scale(p.mm)
			at := func(along, forwards float64) geom.Vec2 { return from.Add(out.Scale(along)).Add(ahead.Scale(forwards)) }

			lines.polyline(from, at(stroke, 0))
			arrows.Regions = append(arrows.Regions, geom.Region{{at(stroke, 0), at(stroke-arrow/2.0, arrow), at(stroke-arrow, 0)}})
			lines.Texts = append(lines.Texts, Text{
				Text: sectionLetter(i), At: at(stroke+letter, 0).Sub(geom.V2(0, textMiddle*letter*p.mm)),
				Size: letter * p.mm, Align: Centre, Bold: true, Colour: Ink,
			})
		}
	}
	return newGroup("sections", arrows, lines)
}
