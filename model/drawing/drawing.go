package drawing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/job"
	"lintel/model/legend"
	"lintel/model/parallel"
	"lintel/model/plansymbol"
	"lintel/model/rooms"
	"lintel/model/unit"
	"lintel/model/view"
)

// Drawing is a plan, a section or an elevation as flat figures.
type Drawing struct {
	Title, Detail string
	Scale         float64 // 100 for 1:100
	Groups        []Group // in the order of painting

	// Origin is what to add to a point to have it in the shared world: x and y in a plan that is not
	// turned, and the distance across and the height in a section.
	Origin geom.Vec2

	isPlan  bool
	units   unit.System
	north   geom.Vec2 // zero unless it is a plan whose model says where north is
	legend  []legend.Entry
	remarks []string // on what is left out
}

// Of draws the floor plan; else the section that most faces the camera; else what the camera faces.
// The view must be complete. Of fails only if ctx is cancelled.
func Of(ctx context.Context, v *view.View) (*Drawing, error) {
	p := viewpointOf(v, v.Scale)
	d := &Drawing{
		Scale: v.Scale, Origin: geom.V2(p.frame.X.Dot(p.frame.Origin), p.frame.Y.Dot(p.frame.Origin)),
		isPlan: p.inPlan, units: v.Units, legend: legendOf(v),
	}
	d.Title, d.Detail = p.titles()
	if north, stated := p.north(); stated && p.inPlan {
		d.north = p.toSheet.Dir(north).XY().Unit()
	}

	symbols := plansymbol.Shown(v)
	b := project(ctx, p, symbols)
	obstacles := b.obstacles()

	// Each has stretches for one core, which the other fills.
	var labelled []labelledRoom
	parallel.All(func() { b.finish(ctx) }, func() { labelled = p.roomsOf(ctx, slices.Clone(obstacles)) })

	d.Groups = []Group{
		classGroup("beyond", b.beyond), classGroup("layers", b.layers), classGroup("cut", b.cut), newGroup("outline", b.outline),
		classGroup("symbols", p.symbolFigures(symbols)), classGroup("annotation", b.annotation),
	}

	names := p.roomGroup(labelled)
	extent := boxOf(d.Groups...).Union(boxOf(names))
	switch {
	case extent.Empty():
		d.remarks = append(d.remarks, "Nothing is visible here.")
	case p.inPlan:
		d.Groups = append(d.Groups, p.sectionLines(extent))
	case p.upright():
		d.Groups = append(d.Groups, p.grids(extent), p.levels(extent))
	}

	d.Groups = append(d.Groups, names)
	d.Groups = append(d.Groups, p.measurements(obstacles, d.Groups))
	d.remarkOn(labelled)

	return d, ctx.Err()
}

// remarkOn says how many rooms have no label.
func (d *Drawing) remarkOn(labelled []labelledRoom) {
	bare := 0
	for _, room := range labelled {
		if len(room.Lines) == 0 {
			bare++
		}
	}

	switch {
	case bare == 1:
		d.remarks = append(d.remarks, "One room is too small for its name at this scale.")
	case bare > 1:
		d.remarks = append(d.remarks, fmt.Sprintf("%d rooms are too small for their names at this scale.", bare))
	}
}

// OfEveryStorey draws the floor plan of each storey from the lowest up, with one origin, so that they
// lie over each other. Storeys of several models at one level give one plan. It does not change the view.
func OfEveryStorey(ctx context.Context, v *view.View) ([]*Drawing, error) {
	height, yaw := view.PlanHeight, 0.0
	if plan, ok := v.Plan(); ok {
		height, yaw = plan.Height, v.Camera.Yaw
	}

	v = v.Snapshot()
	defer v.CloseAll()
	target, levels := v.Camera.Target, levelsOf(v)

	var drawings []*Drawing
	for i, level := range levels {
		job.SetProgress(ctx, i, len(levels))
		v.ShowPlan(level.Storey(), height)
		if err := v.Complete(ctx); err != nil {
			return nil, err
		}

		v.Camera.Target, v.Camera.Yaw = target, yaw
		d, err := Of(ctx, v)
		if err != nil {
			return nil, err
		}
		drawings = append(drawings, d)
	}
	return drawings, nil
}

func (p viewpoint) symbolFigures(symbols []plansymbol.Symbol) (figures []Figure) {
	drawn := func(lines [][2]geom.Vec2) (strokes [][2]geom.Vec2) {
		for _, line := range lines {
			strokes = append(strokes, [2]geom.Vec2{p.point(line[0].At(0)), p.point(line[1].At(0))})
		}
		return strokes
	}

	for _, s := range symbols {
		figures = append(figures,
			Figure{Ref: s.Ref, Strokes: drawn(s.Lines), Pen: finePen},
			Figure{Ref: s.Ref, Strokes: drawn(s.Overhead), Pen: p.dashed(finePen, plansymbol.Dash, plansymbol.Gap)})
	}
	return figures
}

// dashed returns a pen with dashes that are given in millimetres of paper.
func (p viewpoint) dashed(pen Pen, lengths ...float64) Pen {
	for _, length := range lengths {
		pen.Dashes = append(pen.Dashes, length*p.mm)
	}
	return pen
}

// legendOf returns the entries that explain the fills of a drawing. What is not cut has none.
func legendOf(v *view.View) []legend.Entry {
	const most = 24

	if len(v.Cuts()) == 0 {
		return nil
	}

	entries := slices.DeleteFunc(slices.Clone(legend.Of(v).Entries), func(e legend.Entry) bool { return e.Hidden })
	if len(entries) > most {
		return append(entries[:most], legend.Entry{Label: fmt.Sprintf("and %d more", len(entries)-most), Colour: White})
	}
	return entries
}

// roomGroup letters rooms. The paper behind each line keeps grids and furniture from crossing it.
func (p viewpoint) roomGroup(labelled []labelledRoom) Group {
	var figures []Figure
	for _, room := range labelled {
		f := Figure{Ref: room.Ref, Fill: solid(White)}
		for i, line := range room.Lines {
			f.Texts = append(f.Texts, Text{
				Text: line, At: room.Letter.Point(geom.V3(0, room.Baseline(i), 0)).XY(), Size: room.Letter.X.Len(),
				Angle: math.Atan2(room.Letter.X.Y, room.Letter.X.X), Align: Centre, Colour: Ink,
			})
			f.Regions = append(f.Regions, backing(f.Texts[i]))
		}
		figures = append(figures, f)
	}
	return newGroup("rooms", figures...)
}

// backing returns the patch of paper behind a text.
func backing(t Text) geom.Region {
	frame, loop := t.Frame(), rooms.TextLine{Line: t.Set()}.Patch()
	for i, p := range loop {
		loop[i] = frame.Point(p.At(0)).XY()
	}
	return geom.Region{loop}
}

func textObstacles(groups []Group) (obstacles []rooms.Obstacle) {
	for _, g := range groups {
		for _, f := range g.Figures {
			for _, text := range f.Texts {
				obstacles = append(obstacles, rooms.Solid(text.Box()))
			}
		}
	}
	return obstacles
}
