package ui

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"lintel/geom/icon"
	"lintel/model/quantity"
	"lintel/model/report"
	"lintel/model/schedule"
	"lintel/model/step"
	"lintel/model/takeoff"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/ui/kit"
)

// offerToMeasure starts to measure a small selection at once, and a large one when the user asks.
func (p *inspector) offerToMeasure(u *UI) {
	wanted := len(p.shaped) <= maxMeasuredAtOnce
	if !wanted {
		wanted = u.Button(u.Row(kit.ControlHeight), kit.Button{Title: "Measure " + report.Counted(len(p.shaped), "element"), Icon: icon.Ruler})
		u.Space(8)
	}

	if wanted && !u.view.Busy() {
		p.quantities.startOnSnapshot(u, func(ctx context.Context, v *view.View) (takeoff.Together, error) {
			return schedule.Measure(ctx, v, v.Selection())
		})
	}
}

// drawQuantities shows what is measured from the selection's shapes. Unless it is to show all, it
// leaves out the materials.
func (p *inspector) drawQuantities(u *UI, all bool) {
	if !p.quantities.started() {
		p.offerToMeasure(u)
	}

	q, ready := p.quantities.peek()
	if j := p.quantities.running(); j != nil && len(p.shaped) > maxMeasuredAtOnce {
		u.drawProgressBar(u.Row(kit.ControlHeight), j.Progress())
	}
	if !ready || q.Elements == 0 {
		return
	}

	units := u.view.Units
	groups := [][]figure{
		figuresOf(&q, units, append([]quantity.Measure{quantity.Volume, quantity.SurfaceArea}, q.Amounts()...)...),
		figuresOf(&q, units, quantity.Length, quantity.Width, quantity.Height),
		figuresOf(&q, units, quantity.Bottom, quantity.Top),
	}

	about := "Computed from the shape"
	if q.Elements > 1 {
		about = "Computed from " + report.Counted(q.Elements, "shape")
	}
	u.drawFigures(about, groups...)
	u.Space(kit.Gap)

	for _, remark := range remarksOn(&q, units) {
		u.drawWarning(remark)
	}
	if all && len(q.Materials) > 1 && q.Figures[quantity.Volume].Missing == 0 {
		u.drawMaterialTotals(q.Materials)
	}
}

var figureNames = map[quantity.Measure]string{
	quantity.SurfaceArea: "Surface area", quantity.Length: "Length", quantity.Width: "Width", quantity.Footprint: "Footprint",
}

// figuresOf words the measures that all of the elements have. A volume is listed even if they have not.
func figuresOf(q *takeoff.Together, units unit.System, measures ...quantity.Measure) (figures []figure) {
	for _, m := range measures {
		f, name := q.Figures[m], cmp.Or(figureNames[m], m.Title())
		switch {
		case f.Count == q.Elements:
			figures = append(figures, figure{name, units.Words(f.Value, m.Unit().Type), m.Meaning()})
		case m == quantity.Volume && f.Doubt == quantity.Open:
			figures = append(figures, figure{name, "Not closed", m.Meaning()})
		case m == quantity.Volume:
			figures = append(figures, figure{name, "Unknown", m.Meaning()})
		}
	}
	return figures
}

// remarksOn returns what a reader must know before relying on the figures.
func remarksOn(q *takeoff.Together, units unit.System) (remarks []string) {
	switch f := q.Figures[quantity.Volume]; {
	case f.Missing > 0 && f.Count > 0:
		remarks = append(remarks, fmt.Sprintf("%s of them cannot be measured: %s. The rest have a volume of %s.",
			report.Grouped(f.Missing), f.Doubt, units.Volume(f.Value)))
	case f.Missing > 0 && f.Doubt != quantity.Open:
		remarks = append(remarks, "There is no volume: "+f.Doubt.String()+".")
	}

	if q.LeftOut > 0 {
		remarks = append(remarks, "The figures leave out "+report.Counted(q.LeftOut, "element")+" of another kind, such as rooms and openings.")
	}

	for _, c := range q.Contradictions {
		unitType := c.Measure.Unit().Type
		remarks = append(remarks, fmt.Sprintf("The file states %s as %s, but the shape's %s is %s.", c.Name,
			units.Words(c.Stated.Number*c.Stated.Unit.Factor, unitType), strings.ToLower(c.Measure.Title()), units.Words(c.Measured, unitType)))
	}
	return remarks
}

// drawWarning adds a sentence with a warning sign before it.
func (u *UI) drawWarning(text string) {
	lines := u.Wrap(text, kit.Caption, u.Remaining().W-u.Px(2*kit.Margin+24))
	r := u.Strip(float32(len(lines))*u.Leading(kit.Caption)).Inset(u.Px(kit.Margin), 0)
	u.Announce(text, r)

	sign, colour := u.SeverityLook(step.Warning)
	place := r.CutLeft(u.Px(24))
	u.IconSized(place.CutTop(u.Leading(kit.Caption)), sign, colour, 14)
	u.Lines(&r, lines, kit.Caption, u.Ink, kit.Left)
	u.Space(kit.Gap)
}

func (u *UI) drawMaterialTotals(materials []takeoff.MaterialTotal) {
	const mostListed = 12

	u.Text(u.Row(kit.RowHeight), "Volume by material", kit.Label, u.Muted)
	for _, m := range materials[:min(len(materials), mostListed)] {
		r := u.Row(22)
		u.TextRight(&r, u.view.Units.Volume(m.Volume), kit.Body, u.Ink)
		u.Text(r, cmp.Or(m.Name, "No material"), kit.Body, u.Muted)
	}

	if rest := len(materials) - mostListed; rest > 0 {
		u.Text(u.Row(22), "The take-off lists "+report.Grouped(rest)+" more", kit.Caption, u.Faint)
	}
	u.Space(kit.Gap)
}
