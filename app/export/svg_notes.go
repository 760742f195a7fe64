package export

import (
	"fmt"
	"math"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model/legend"
	"lintel/model/measure"
	"lintel/model/view"
)

// Notes on the sheet, in millimetres.
const noteSize, legendPitch, northRadius = 2.8, 5, 4

// measurements draws the user's measurements with a tick at each point.
func (s *sheet) measurements(v *view.View, toSheet geom.Affine) {
	colour := view.FormatColour([3]uint8{measureColour.R, measureColour.G, measureColour.B})
	s.line(`<g id="measurements" fill="%s" font-size="%g" text-anchor="middle">`, colour, noteSize)
	for _, m := range measure.All(v) {
		var strokes [][2]geom.Vec2
		for _, line := range m.Lines {
			strokes = append(strokes, [2]geom.Vec2{toSheet.Point(line[0]).XY(), toSheet.Point(line[1]).XY()})
		}

		for _, point := range m.Points {
			p, tick := toSheet.Point(point).XY(), geom.V2(1, 1).Scale(1/s.perMetre)
			strokes = append(strokes, [2]geom.Vec2{p.Sub(tick), p.Add(tick)})
		}

		label := m.LabelOnSheet(v.Units, toSheet.Inverse().Z)
		width := (glyph.Set(label, glyph.Style{}).Width + 0.5) * noteSize
		s.line(`<path fill="none" stroke="%s" stroke-width="%g" d="%s"/>`, colour, cutPen, s.strokePath(strokes))
		s.line(`<g transform="translate(%s)"><rect x="%s" y="-4.4" width="%s" height="3.6" fill="#fff"/><text y="-1.6">%s</text></g>`,
			s.point(toSheet.Point(m.Anchor).XY()), number(-width/2), number(width), escaped(label))
	}

	s.line(`</g>`)
}

// legendOf returns the entries that explain the fills of a drawing. What is not cut has none.
func legendOf(v *view.View) []legend.Entry {
	const most = 24
	var entries []legend.Entry
	for _, entry := range legend.Of(v).Entries {
		if !entry.Hidden && len(v.Cuts()) > 0 {
			entries = append(entries, entry)
		}
	}
	if len(entries) > most {
		return append(entries[:most], legend.Entry{Label: fmt.Sprintf("and %d more", len(entries)-most), Colour: [3]uint8{255, 255, 255}})
	}
	return entries
}

func (s *sheet) legend(entries []legend.Entry, top float64) {
	s.line(`<g id="legend" fill="%s" font-size="%g" transform="translate(%d %s)">`, ink, noteSize, sheetMargin, number(top))
	for i, entry := range entries {
		baseline := legendPitch * (i + 1)
		s.line(`<rect y="%d" width="3" height="3" fill="%s"/><text x="5" y="%d" dy="-0.5">%s</text>`,
			baseline-3, view.FormatColour(entry.Colour), baseline, escaped(fmt.Sprintf("%.60s", entry.Label)))
	}
	s.line(`</g>`)
}

// north draws the arrow of a floor plan whose model says where north is.
func (s *sheet) north(v *view.View, toSheet geom.Affine, centre geom.Vec2) {
	plan, ok := v.Plan()
	if !ok {
		return
	}

	north, stated := plan.Storey.Document.Model.TrueNorth()
	if !stated {
		return
	}

	on := toSheet.Dir(plan.Storey.Document.Placement.Dir(north.At(0)))
	s.line(`<g id="north" fill="%s" transform="translate(%s %s) rotate(%s)">`, ink, number(centre.X), number(centre.Y), number(math.Atan2(on.X, on.Y)*180/math.Pi))
	s.line(`<circle r="%d" fill="none" stroke="%s" stroke-width="%g"/><path d="M0 -4L2 3L0 1.6L-2 3Z"/>`, northRadius, ink, finePen)
	s.line(`<text y="-5" font-size="%g" text-anchor="middle">N</text></g>`, noteSize)
}
