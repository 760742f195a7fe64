package drawing

import (
	"slices"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/rooms"
)

var measureColour = Colour{0xC8, 0x4B, 0x00}

// measurements draws the user's measurements with a tick at each point, and their values clear of
// obstacles and of the texts that are drawn.
func (p viewpoint) measurements(obstacles []rooms.Obstacle, drawn []Group) Group {
	all := measure.All(p.view)
	if len(all) > 0 {
		obstacles = slices.Concat(obstacles, textObstacles(drawn))
	}

	lines := Figure{Pen: Pen{Colour: measureColour, Width: strongPen.Width}}
	var labels []Figure
	for _, m := range all {
		for _, line := range m.Lines {
			lines.polyline(p.point(line[0]), p.point(line[1]))
		}
		for _, point := range m.Points {
			tick := geom.V2(p.mm, p.mm)
			lines.polyline(p.point(point).Sub(tick), p.point(point).Add(tick))
		}

		value := Text{Text: m.LabelOnSheet(p.view.Units, p.frame.Z), At: p.point(m.Anchor), Size: noteSize * p.mm, Align: Centre, Colour: measureColour}
		value = p.cleared(value, obstacles)
		obstacles = append(obstacles, rooms.Solid(value.Box()))
		labels = append(labels, Figure{Regions: []geom.Region{backing(value)}, Fill: solid(White), Texts: []Text{value}})
	}
	return newGroup("measurements", append([]Figure{lines}, labels...)...)
}

// cleared moves a text from its anchor to the nearest place around it where it meets no obstacle's
// shape. If there is none, it stands just above the anchor.
func (p viewpoint) cleared(t Text, obstacles []rooms.Obstacle) Text {
	const above, pitch, rings = 1.6, 2, 8 // millimetres

	t.At.Y += above * p.mm
	for ring := range rings {
		step := float64(ring) * pitch * p.mm
		aside := step + t.Width()/2
		for _, by := range [...]geom.Vec2{{Y: step}, {Y: -step}, {X: aside}, {X: -aside}} {
			tried := t
			tried.At = t.At.Add(by)
			if box := tried.Box().Grow(p.mm / 2); !slices.ContainsFunc(obstacles, func(o rooms.Obstacle) bool { return o.Meets(box) }) {
				return tried
			}
		}
	}
	return t
}
