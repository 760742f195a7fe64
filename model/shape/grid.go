package shape

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	groupFuncs[schema.IfcGrid] = (*Builder).grid
	groupFuncs[schema.IfcDesignGrid] = (*Builder).designGrid
	placementFuncs[schema.IfcGridLevel] = (*Builder).levelPlacement
	placementFuncs[schema.IfcGridAxis] = func(b *Builder, e step.Entity) geom.Affine { return b.placement(e.Ref(attr.PartOfGridLevel)) }
	placementFuncs[schema.IfcGridIntersection] = (*Builder).intersectionPlacement
}

// AidColour is that of grids and other modelling aids: a blue-grey that shows on light and dark.
var AidColour = model.Colour{R: 0.36, G: 0.47, B: 0.62, A: 1}

var (
	aidLine = &model.CurveStyle{Colour: AidColour, HasColour: true}
	// axisLine is the chain line of drawings at 1:100.
	axisLine = &model.CurveStyle{Colour: AidColour, HasColour: true, Dashes: []float64{0.7, 0.1, 0.1, 0.1}}
)

// gridLine is a grid axis, divided.
type gridLine struct {
	axis   step.Entity
	points []geom.Vec3
}

func (b *Builder) grid(e step.Entity) {
	var axes []step.Entity
	for _, key := range [...]attr.Key{attr.UAxes, attr.VAxes, attr.WAxes} {
		for item := range e.Get(key).Items() {
			b.guard(e, func() { axes = append(axes, item.Ref()) })
		}
	}
	b.drawGridLines(e, b.gridLines(axes), "")
}

func (b *Builder) designGrid(e step.Entity) {
	outer := b.scope.at
	for level := range b.model.Referrers(e, schema.IfcGridLevel, attr.PartOfDesignGrid) {
		var axes []step.Entity
		marks, seen := b.newShape(), map[step.Entity]bool{}
		for axis := range b.model.Referrers(level, schema.IfcGridAxis, attr.PartOfGridLevel) {
			axes = append(axes, axis)
			for crossing := range b.model.Referrers(axis, schema.IfcGridIntersection, attr.AlignedWithAxes) {
				if !seen[crossing] {
					seen[crossing] = true
					b.guard(crossing, func() { marks.Dots = append(marks.Dots, b.intersectionPoint(crossing, level)) })
				}
			}
		}
		b.scope.at = outer.Mul(levelFrame(level))
		lines := b.gridLines(axes)
		for _, line := range lines {
			bringToLevel(level, line.points)
		}
		b.drawGridLines(level, lines, level.Text(attr.GridLevelName))
		b.emitAid(level, marks)
	}
}

// levelFrame maps the coordinates of a level's axes to those of its design grid.
func levelFrame(level step.Entity) geom.Affine {
	return geom.Translation(geom.Vec3{Z: level.FloatOr(attr.GridLevelHeight, 0)})
}

func (b *Builder) levelPlacement(e step.Entity) geom.Affine {
	return b.placement(e.Ref(attr.PartOfDesignGrid)).Mul(levelFrame(e))
}

// bringToLevel puts the points of an axis or an intersection into the coordinates of their level.
// Their heights may count from the level or from the grid: the reading nearer to the level is taken.
func bringToLevel(level step.Entity, points []geom.Vec3) {
	if height := levelFrame(level).Origin.Z; len(points) > 0 && math.Abs(points[0].Z-height) < math.Abs(points[0].Z) {
		for i := range points {
			points[i].Z -= height
		}
	}
}

// intersectionPoint returns an intersection in the coordinates of a level.
func (b *Builder) intersectionPoint(e, level step.Entity) geom.Vec3 {
	point := []geom.Vec3{b.point(e.Ref(attr.IntersectionPoint))}
	bringToLevel(level, point)
	return point[0]
}

func (b *Builder) intersectionPlacement(e step.Entity) geom.Affine {
	level := e.Get(attr.AlignedWithAxes).Item(0).Ref().Ref(attr.PartOfGridLevel)
	return b.placement(level).Mul(geom.Translation(b.intersectionPoint(e, level)))
}

// gridLines divides axes. One without ends is drawn as far as the others reach.
func (b *Builder) gridLines(axes []step.Entity) (lines []gridLine) {
	const overshoot = 1 // metre
	extent, endless := geom.EmptyBox(), map[int]curve.Curve{}
	for _, axis := range axes {
		b.guard(axis, func() {
			c := b.curve(axis.Ref(attr.AxisCurve))
			line := gridLine{axis, []geom.Vec3{curve.At(c, 0).Point}}
			if curve.Bounded(c) {
				line.points = b.chords(axis, c)
			} else {
				endless[len(lines)] = c
			}
			lines, extent = append(lines, line), extent.Union(geom.BoxOf(line.points))
		})
	}
	extent = extent.Grow(overshoot / b.units.Length)
	for i, c := range endless {
		from, to := math.Inf(1), math.Inf(-1)
		for corner := range 4 {
			t := curve.Locate(c, extent.Corner(corner))
			from, to = min(from, t), max(to, t)
		}
		lines[i].points = []geom.Vec3{curve.At(c, from).Point, curve.At(c, to).Point}
	}
	return lines
}

// bubbleRadius returns a size that is legible when the whole grid is in view, but lets most bubbles
// clear their neighbours.
func bubbleRadius(lines []gridLine, usual float64) float64 {
	const shareOfGrid, shareOfGap, smallest = 0.012, 0.45, 0.25
	extent := geom.EmptyBox()
	var gaps []float64
	for i, line := range lines {
		extent = extent.Union(geom.BoxOf(line.points))
		if i > 0 {
			last := len(line.points) - 1
			before := lines[i-1].points
			gaps = append(gaps, max(line.points[0].Dist(before[0]), line.points[last].Dist(before[len(before)-1])))
		}
	}
	radius := max(usual, shareOfGrid*extent.Size().Len())
	if slices.Sort(gaps); len(gaps) > 0 {
		radius = min(radius, max(shareOfGap*gaps[len(gaps)/4], smallest*radius))
	}
	return radius
}

// drawGridLines draws axes in their own style or as chain lines, with their tags in bubbles beyond
// their ends, and a title below them.
func (b *Builder) drawGridLines(e step.Entity, lines []gridLine, title string) {
	const paperRadius = 0.004
	radius, outer := bubbleRadius(lines, b.paperLength(paperRadius)), b.scope
	bubbles := b.newShape()
	for _, line := range lines {
		s, geometry := b.newShape(), line.axis.Link(attr.AxisCurve)
		s.Lines = append(s.Lines, line.points)
		b.scope.style.Curve = cmp.Or(b.model.StyleOf(geometry, b.context).Curve, axisLine)
		b.scope.layer = b.model.LayerOf(geometry)
		b.emit(line.axis, s)
		b.scope = outer
		if tag, last := line.axis.Text(attr.AxisTag), len(line.points)-1; tag != "" && last > 0 {
			if line.points[0].Dist(line.points[last]) <= b.precision { // a ring has its one bubble outside it
				addBubble(bubbles, tag, line.points[0], geom.BoxOf(line.points).Centre(), radius)
			} else {
				addBubble(bubbles, tag, line.points[0], line.points[1], radius)
				addBubble(bubbles, tag, line.points[last], line.points[last-1], radius)
			}
		}
	}
	if len(lines) > 0 {
		box := bubbles.bounds().Union(geom.BoxOf(lines[0].points))
		label(&bubbles.Mesh, title, geom.V3(box.Centre().X, box.Min.Y-radius, box.Min.Z), radius, math.Inf(1))
	}
	b.emitAid(e, bubbles)
}

// addBubble adds a circle that touches the end of a line, with a tag in it.
func addBubble(s *Shape, tag string, end, before geom.Vec3, radius float64) {
	const tagHeight, tagWidth = 0.9, 1.55 // in radii
	centre := end.Add(end.Sub(before).Unit().Scale(radius))
	ring := closedLine(circleLoop(radius))
	for i := range ring {
		ring[i] = ring[i].Add(centre)
	}
	s.Lines = append(s.Lines, ring)
	label(&s.Mesh, tag, centre, tagHeight*radius, tagWidth*radius)
}

// emitAid emits lines, dots and lettering in the colour of modelling aids.
func (b *Builder) emitAid(e step.Entity, s *Shape) {
	outer := b.scope.style
	b.scope.style.Curve = aidLine
	b.emitFlat(e, s, nil)
	b.scope.style = outer
}
