package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
	"lintel/ui/icon"
)

// listCard is a card over the picture that lists what a tool has made.
type listCard struct {
	id, title string
	closing   string // the command that puts an end to it all
	rows      int
	height    float32 // of a row, in points
	row       func(i int, r rect)
}

// drawListCard cuts a card off the top of a column, unless it has no rows. A click on its title folds it.
func (u *UI) drawListCard(column *rect, c listCard) {
	head, foot := u.px(36), u.px(gap)
	height, folded := min(head+u.px(c.height)*float32(min(c.rows, 12))+foot, column.h), u.viewport.folded[c.id]
	if folded {
		height = min(head, column.h)
	}
	if c.rows == 0 || height < head {
		return
	}
	r := column.cutTop(height)
	column.cutTop(u.px(8))
	u.floating(c.id, r, func() {
		top := u.strip(head).inset(u.px(gap), 0)
		if u.smallButton(&top, icon.Close, u.command(c.closing).Title) {
			u.run(c.closing)
		}
		if u.sense("title", top).clicked {
			u.viewport.folded[c.id] = !folded
		}
		u.icon(top.cutRight(u.px(22)), foldIcon(!folded), u.faint)
		u.text(top.inset(u.px(gap), 0), c.title, strong, u.ink)
		if !folded {
			u.scrolling("rows", -foot, func() { u.list(c.rows, c.height, c.row) })
		}
	})
}

func (u *UI) drawPlanCard(column *rect) {
	plan, shown := u.view.Plan()
	if !shown {
		return
	}
	storeys := slices.DeleteFunc(u.view.Storeys(), func(r view.Ref) bool { return r.Document != plan.Storey.Document })
	u.drawListCard(column, listCard{"plan", "Plan of " + model.TitleOf(plan.Storey.Entity()), "leave-plan", 1, controlHeight, func(_ int, r rect) {
		r = r.inset(u.px(gap), 0)
		if export := u.command("export-svg"); u.iconButton(r.cutRight(u.px(26)), icon.Export, tip{"Export the plan", "", export.Help}, state{}) {
			u.invoke(export)
		}
		level := slices.Index(storeys, plan.Storey)
		if u.iconButton(r.cutRight(u.px(26)), icon.ArrowUp, tip{title: "Storey above"}, state{disabled: level == len(storeys)-1}) {
			u.showPlan(storeys[level+1])
		}
		if u.iconButton(r.cutRight(u.px(26)), icon.ArrowDown, tip{title: "Storey below"}, state{disabled: level <= 0}) {
			u.showPlan(storeys[level-1])
		}
		r = r.inset(u.px(4), u.px(1))
		u.dropDown(&r, "height", "Cut at "+u.view.Units.Length(plan.Height), 140, func() { u.drawChoices(u.command("plan-height")) })
	}})
}

func (u *UI) drawSectionsCard(column *rect) {
	if _, plan := u.view.Plan(); plan {
		return
	}
	sections := u.view.Sections()
	u.drawListCard(column, listCard{"sections", "Sections", "clear-sections", len(sections), rowHeight, func(i int, r rect) {
		r = u.rowBackground(r, i == u.viewport.handle)
		r.w += u.px(4)
		if u.smallButton(&r, icon.Bin, "Remove") {
			u.edit("Remove section", func() { u.view.RemoveSection(i) })
		}
		if u.smallButton(&r, icon.Flip, "Flip") {
			u.edit("Flip section", func() { u.view.FlipSection(i) })
		}
		r.cutLeft(u.px(2))
		if axis, square := axisOf(sections[i].Normal); square {
			u.text(r.cutLeft(u.px(18)), "XYZ"[axis:axis+1], strong, u.axes[axis])
			u.text(r, u.view.Units.Length(sections[i].Point.Axis(axis)), body, u.ink)
		} else {
			u.text(r, "Along a face", body, u.ink)
		}
	}})
}

func axisOf(normal geom.Vec3) (axis int, square bool) {
	for axis := range 3 {
		if math.Abs(normal.Axis(axis)) > 1-1e-9 {
			return axis, true
		}
	}
	return 0, false
}

var toolIcons = map[view.Tool]icon.Icon{
	view.DistanceTool: icon.Distance, view.GapTool: icon.Gap, view.LengthTool: icon.Polyline,
	view.AngleTool: icon.Angle, view.AreaTool: icon.Area, view.PointTool: icon.Point,
}

func (u *UI) drawMeasurementsCard(column *rect) {
	all, units := u.view.Measurements(), u.view.Units
	u.drawListCard(column, listCard{"measurements", "Measurements", "clear-measurements", len(all), 42, func(i int, r rect) {
		m, hovered := all[i], u.hovering(r)
		r = u.rowBackground(r, false).inset(0, u.px(3))
		first := r.cutTop(u.px(20))
		if hovered && u.smallButton(&first, icon.Bin, "Remove") {
			u.edit("Remove measurement", func() { u.view.RemoveMeasurement(i) })
		}
		if hovered && u.smallButton(&first, icon.Copy, "Copy") {
			u.copyText(m.Describe(units))
		}
		value, detail := m.Label(units), m.Detail(units)
		if m.Tool == view.PointTool {
			value, detail = m.Tool.String(), value
		} else if detail == "" {
			detail = m.Tool.String()
		}
		u.icon(first.cutLeft(u.px(20)), toolIcons[m.Tool], u.muted)
		u.text(first.inset(u.px(4), 0), value, strong, u.ink)
		u.text(r.inset(u.px(2), 0), detail, caption, u.muted)
	}})
}

func colourOf(c [3]uint8) colour { return rgb(uint32(c[0])<<16 | uint32(c[1])<<8 | uint32(c[2])) }

func (u *UI) drawLegend(column *rect) {
	colouring := u.view.Colouring()
	legend := colouring.Legend
	title := fmt.Sprintf("By %s", colouring.Field[strings.LastIndex(colouring.Field, ".")+1:])
	u.drawListCard(column, listCard{"legend", title, "clear-colours", len(legend), 24, func(i int, row rect) {
		r, ink := u.rowBackground(row, false), u.ink
		if legend[i].Hidden {
			ink = u.faint
		}
		if u.checkBox(&r, tickIf(!legend[i].Hidden), legend[i].Label) {
			u.edit("Filter by colour", func() { u.view.FilterLegend(func(n int) bool { return legend[n].Hidden == (n == i) }) })
		}
		if !u.hovering(row) {
			u.textRight(&r, grouped(legend[i].Count), caption, u.faint)
		} else if u.smallButton(&r, icon.Isolate, "Show only these") {
			u.edit("Filter by colour", func() { u.view.FilterLegend(func(n int) bool { return n == i }) })
		}
		if u.sense("entry", row).clicked {
			u.choose(u.view.LegendMembers(i)...)
		}
		u.swatch(&r, colourOf(legend[i].Colour))
		u.text(r, legend[i].Label, body, ink)
	}})
}

// choose selects elements as a click on their row does: Ctrl adds or takes away, and a double click frames them.
func (u *UI) choose(refs ...view.Ref) {
	adding := imgui.CurrentIO().KeyCtrl() || imgui.CurrentIO().KeyShift()
	twice := imgui.CurrentIO().MouseClickedLastCount()[imgui.MouseButtonLeft] == 2 && imgui.IsMouseReleased(imgui.MouseButtonLeft)
	u.edit("Select", func() {
		switch {
		case adding && len(refs) == 1:
			u.view.ToggleSelected(refs[0])
		case adding:
			u.view.AddToSelection(refs...)
		default:
			if u.view.Select(refs...); twice {
				u.view.FitSelection()
			}
		}
	})
}
