package ui

import (
	"fmt"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/drawing"
	"lintel/model/view"
	"lintel/ui/kit"
)

// The cards of the floor plan and of the sections.

// exportButton cuts a button off the right of a row, which opens a menu of export commands. It reports a click.
func (u *UI) exportButton(r *kit.Rect, title string, commands ...string) bool {
	const id, menuWidth = "export", 260

	place := *r
	clicked := u.SmallButton(r, icon.Export, title)
	if clicked {
		imgui.OpenPopupStr(id)
	}

	place.CutLeft(r.W)
	u.MenuAt(id, place, menuWidth, func() { u.commandEntries(commands...) })
	return clicked
}

func (u *UI) drawPlanCard(column *kit.Rect) {
	plan, shown := u.view.Plan()
	if !shown {
		return
	}

	levels := u.view.Levels()
	u.drawListCard(column, listCard{"plan", "Plan of " + model.TitleOf(plan.Storey.Entity()), "leave-plan", 1, kit.ControlHeight, func(_ int, r kit.Rect) {
		r = r.Inset(u.Px(kit.Gap), 0)
		u.exportButton(&r, "Export the plan", "export-pdf", "export-dxf", "export-svg", "", "export-plans")

		level := u.view.LevelOf(plan.Storey)
		if u.IconButton(r.CutRight(u.Px(26)), icon.ArrowUp, kit.Tip{Title: "Storey above"}, kit.State{Disabled: level == len(levels)-1}) {
			u.showPlan(levels[level+1].Storey())
		}
		if u.IconButton(r.CutRight(u.Px(26)), icon.ArrowDown, kit.Tip{Title: "Storey below"}, kit.State{Disabled: level <= 0}) {
			u.showPlan(levels[level-1].Storey())
		}

		r = r.Inset(u.Px(4), u.Px(1))
		u.DropDown(&r, "height", "Cut at "+u.view.Units.Length(plan.Height), 140, func() { u.drawChoices(u.command("plan-height")) })
	}})
}

func (u *UI) drawSectionsCard(column *kit.Rect) {
	if _, plan := u.view.Plan(); plan {
		return
	}

	sections := u.view.Sections()
	u.drawListCard(column, listCard{"sections", "Sections", "clear-sections", len(sections), kit.RowHeight, func(i int, r kit.Rect) {
		r = u.RowBackground(r, i == u.viewport.handle)
		r.W += u.Px(4)
		if u.SmallButton(&r, icon.Bin, "Remove") {
			u.edit("Remove section", func() { u.view.RemoveSection(i) })
		}

		// An export is of the section that the camera faces.
		exporting := u.exportButton(&r, "Export "+drawing.SectionName(i), "export-pdf", "export-dxf", "export-svg")
		if u.SmallButton(&r, icon.Flip, "Flip") {
			u.edit("Flip section", func() { u.view.FlipSection(i) })
		}
		if u.SmallButton(&r, icon.Orthographic, "Face "+drawing.SectionName(i)) || exporting {
			u.run("face-section", strconv.Itoa(i+1))
		}

		r.CutLeft(u.Px(2))
		if axis, square := sections[i].Axis(); square {
			u.Text(r.CutLeft(u.Px(16)), "XYZ"[axis:axis+1], kit.Strong, u.Axes[axis])
		} else {
			u.Sign(r.CutLeft(u.Px(16)), icon.Section, kit.Tip{Title: "Along a face", Detail: "The number is its distance from the origin."})
		}
		u.drawPosition(r.Inset(u.Px(1), u.Px(2)), i, sections[i])
	}})
}

// drawPosition draws the field in which the position of section i is shown and typed.
func (u *UI) drawPosition(r kit.Rect, i int, s view.Section) {
	field, shown := &u.viewport.positions[i], u.view.Units.Length(s.Position())
	if !field.Active {
		field.Text = shown
	}

	// The text that is shown is rounded, so entering it unchanged must not move the plane.
	if !u.Field(r, field, icon.None, fmt.Sprint("Position of ", drawing.SectionName(i))).Entered || field.Text == shown {
		return
	}

	position, err := u.view.Units.ParseLength(field.Text)
	if err != nil {
		u.tellOutcome("", err)
		return
	}
	u.edit("Move section", func() { u.view.PlaceSection(i, position) })
}
