package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/glyph"
	"lintel/model"
	"lintel/model/unit"
	"lintel/model/view"
)

// noteSize is the font size of notes, in millimetres.
const noteSize = 2.8

// textMiddle is how far the middle of a capital stands above the baseline, in ems.
const textMiddle = glyph.CapHeight / 2

// levelsOf returns the levels of the models that are on, from the lowest up. Each is named by one of those.
func levelsOf(v *view.View) (levels []view.Level) {
	for _, level := range v.Levels() {
		level.Storeys = slices.DeleteFunc(slices.Clone(level.Storeys), func(r view.Ref) bool { return !r.Document.On() })
		if len(level.Storeys) > 0 {
			levels = append(levels, level)
		}
	}

	slices.SortStableFunc(levels, func(a, b view.Level) int { return cmp.Compare(a.Floor, b.Floor) })
	return levels
}

// datumOf returns the height from which levels count: the building's own zero if the elevations of its
// storeys agree on one, and else that of the shared world. Either way, marks differ as their heights do.
func datumOf(v *view.View) float64 {
	const slack = 1e-3

	var zeros []float64
	for _, level := range v.Levels() {
		zeros = append(zeros, level.Floor-v.ElevationOf(level))
	}

	if len(zeros) == 0 || slices.Max(zeros)-slices.Min(zeros) > slack {
		return 0
	}
	return zeros[0]
}

// levelText words a level with its sign.
func levelText(height float64, units unit.System) string {
	sign := "+"
	switch millimetres := math.Round(height * 1000); {
	case millimetres == 0:
		sign = "±"
	case millimetres < 0:
		sign = "−"
	}

	if units == unit.Metric {
		return fmt.Sprintf("%s%.3f", sign, math.Abs(height))
	}
	return sign + units.Length(math.Abs(height))
}

// levels marks each storey's floor to the left of an upright drawing.
func (p viewpoint) levels(extent geom.Box) Group {
	const reach = 1.0                                    // metres above and below the drawing
	const near, mark, bend, end, pitch = 2, 6, 10, 13, 4 // millimetres

	datum := datumOf(p.view)

	var heights []float64
	var texts []string
	for _, level := range levelsOf(p.view) {
		y := level.Floor - p.frame.Origin.Z
		text := fmt.Sprintf("%.40s  %s", model.TitleOf(level.Storey().Entity()), levelText(level.Floor-datum, p.view.Units))
		if y > extent.Min.Y-reach && y < extent.Max.Y+reach && !slices.Contains(texts, text) {
			heights, texts = append(heights, y), append(texts, text)
		}
	}

	at := func(left, y float64) geom.Vec2 { return geom.V2(extent.Min.X-left*p.mm, y) }
	lines, marks := Figure{Pen: finePen}, Figure{Fill: solid(Ink)}
	across := Figure{Pen: p.dashed(Pen{Colour: gridColour, Width: hairPen.Width}, 7, 1, 1, 1)}
	for i, y := range spread(heights, pitch*p.mm) {
		level := heights[i]
		lines.polyline(at(near, level), at(bend, level), at(end, y))
		across.polyline(at(near, level), geom.V2(extent.Max.X+near*p.mm, level))
		marks.Regions = append(marks.Regions, geom.Region{{at(mark, level), at(mark-1.2, level+1.8*p.mm), at(mark+1.2, level+1.8*p.mm)}})
		lines.Texts = append(lines.Texts, Text{
			Text: texts[i], At: at(end+1, y-textMiddle*noteSize*p.mm), Size: noteSize * p.mm, Align: Right, Colour: Ink,
		})
	}
	return newGroup("levels", marks, lines, across)
}

// spread moves rising places as little as it can, so that they are a pitch apart. Less each one's
// share of the pitches, this is isotonic regression by pooling adjacent violators.
func spread(places []float64, pitch float64) []float64 {
	type pool struct{ sum, count float64 }

	var pools []pool
	for i, place := range places {
		next := pool{place - float64(i)*pitch, 1}
		for last := len(pools) - 1; last >= 0 && pools[last].sum/pools[last].count > next.sum/next.count; last-- {
			next, pools = pool{next.sum + pools[last].sum, next.count + pools[last].count}, pools[:last]
		}
		pools = append(pools, next)
	}

	var moved []float64
	for _, p := range pools {
		for range int(p.count) {
			moved = append(moved, p.sum/p.count+float64(len(moved))*pitch)
		}
	}
	return moved
}
