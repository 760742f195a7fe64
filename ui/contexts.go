package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/view"
	"lintel/ui/kit"
)

// contextsPanel switches representations: by context, by sub-context and by identifier.
type contextsPanel struct {
	rows   []contextRow
	listed bool
}

// contextRow switches some channels together. With none and no title, it is the heading of a model.
type contextRow struct {
	document      *document
	title, remark string
	facts         string // of a context, a line each
	depth, count  int
	channels      []model.ChannelID
}

func (p *contextsPanel) reset(*UI) { *p = contextsPanel{} }

func (p *contextsPanel) list(u *UI) {
	p.listed = true
	for _, d := range u.documents {
		if len(u.documents) > 1 {
			p.rows = append(p.rows, contextRow{document: d})
		}
		p.rows = append(p.rows, contextRows(d, model.NoContext, 0)...)
	}
}

// contextRows returns the rows under a context: its sub-contexts, and then its own channels.
func contextRows(d *document, parent model.ContextID, depth int) (rows []contextRow) {
	for i, c := range d.Model.Contexts {
		if c.Parent != parent {
			continue
		}

		title := d.Model.ContextTitle(model.ContextID(i))
		row := contextRow{document: d, title: title, remark: remarkOn(c, title), facts: factsOf(d.Model, c), depth: depth}
		below := contextRows(d, model.ContextID(i), depth+1)
		for _, child := range below {
			if child.depth == depth+1 {
				row.channels, row.count = append(row.channels, child.channels...), row.count+child.count
			}
		}

		if len(below) == 1 && below[0].title == c.Name {
			below = nil // a sub-context that holds only what it is named for
		}
		rows = append(append(rows, row), below...)
	}

	for i, c := range d.Model.Channels {
		if c.Context == parent {
			rows = append(rows, contextRow{document: d, title: c.Name, depth: depth, count: c.Count, channels: []model.ChannelID{model.ChannelID(i)}})
		}
	}
	return rows
}

// remarkOn says what a context's title does not.
func remarkOn(c model.Context, title string) string {
	var parts []string
	if c.Parent == model.NoContext && c.Dimension > 0 {
		parts = append(parts, fmt.Sprintf("%dD", c.Dimension))
	}
	parts = append(parts, c.ViewText(), c.ScaleText())
	if c.Parent == model.NoContext && c.Precision > 0 {
		parts = append(parts, fmt.Sprintf("precision %.3g", c.Precision))
	}

	told := func(part string) bool { return strings.Contains(strings.ToLower(title), strings.ToLower(part)) }
	return strings.Join(slices.DeleteFunc(parts, told), " · ")
}

func factsOf(m *model.Model, c model.Context) string {
	precision := ""
	if c.Precision > 0 {
		precision = fmt.Sprintf("%.3g m", c.Precision*m.Units.Length)
	}
	const unstated = "not stated"
	return fmt.Sprintf("Type: %s\nIdentifier: %s\nTarget view: %s\nScale: %s\nPrecision: %s", cmp.Or(c.Type, unstated),
		cmp.Or(c.Identifier, unstated), cmp.Or(c.ViewText(), unstated), cmp.Or(c.ScaleText(), unstated), cmp.Or(precision, unstated))
}

func (p *contextsPanel) draw(u *UI) {
	if !p.listed {
		p.list(u)
	}

	u.Scrolling("rows", 0, func() {
		u.Space(kit.Gap)
		drawPlanScaleRow(u)
		u.List(len(p.rows), kit.RowHeight, func(i int, r kit.Rect) {
			if row := p.rows[i]; row.title == "" {
				u.modelHeading(r, row.document)
			} else {
				row.draw(u, r)
			}
		})

		u.MenuRule()
		drawRoleRow(u, model.Space, "Spaces")
		drawRoleRow(u, model.Opening, "Openings")
		if u.view.ChannelsSwitched() && u.Link(u.Row(kit.RowHeight).Centred(u.Px(140), u.Px(kit.RowHeight)), "Reset the contexts") {
			u.run("reset-contexts")
		}
		u.Space(kit.Gap)
	})
}

// drawPlanScaleRow offers the scale by which a floor plan chooses among sub-contexts, if there is a choice.
func drawPlanScaleRow(u *UI) {
	if _, shown := u.view.Plan(); !shown || !slices.ContainsFunc(u.documents, hasSeveralScales) {
		return
	}

	scale := u.command("scale")
	r := u.Row(kit.ControlHeight)
	u.DropDown(&r, "scale", "Plan at "+scale.Current(), 140, func() { u.drawChoices(scale) })
	u.Space(kit.Gap)
}

// hasSeveralScales reports whether a model has contexts for one view at different scales.
func hasSeveralScales(d *document) bool {
	scales := map[string]float64{}
	for _, c := range d.Model.Contexts {
		scales[c.TargetView] = cmp.Or(scales[c.TargetView], c.ScaleNumber())
		if c.Scale > 0 && c.ScaleNumber() != scales[c.TargetView] {
			return true
		}
	}

	return false
}

func (row contextRow) draw(u *UI, r kit.Rect) {
	d := row.document

	var state view.Showing
	misplaced := 0
	for _, id := range row.channels {
		state |= d.ChannelState(id)
		misplaced += d.Misplaced(id)
	}
	on, off := state&view.AllShown != 0, state&view.AllHidden != 0

	detail := row.facts
	if len(row.channels) == 1 && state == view.Mixed {
		detail = strings.TrimSpace("The plan draws only those that add to the cut, such as door swings.\n" + detail)
	}
	if misplaced > 0 && len(row.channels) == 1 {
		row.remark = report.Grouped(misplaced) + " misplaced"
		detail = strings.TrimSpace("Symbols that the file puts beside their elements are left out, and the bodies drawn.\n" + detail)
	}
	if u.Hovering(r) && detail != "" {
		u.OfferTip(r, kit.Tip{Title: row.title, Detail: detail})
	}

	value, ink := kit.TickFor(on, off), u.Ink
	if len(row.channels) == 0 {
		value, ink = kit.NothingToTick, u.Faint
	}

	whole := r
	r = u.RowBackground(r, false)
	r.CutLeft(u.Px(18 * float32(row.depth)))
	if u.CheckBox(&r, value, row.title) || u.Sense("row", whole).Clicked {
		u.edit("Switch context", func() {
			for _, id := range row.channels {
				if !on || d.ChannelOn(id) { // what is off already stays the view's to decide
					d.SetChannel(id, !on)
				}
			}
		})
	}

	r = r.Inset(u.Px(3), 0)
	u.TextRight(&r, report.Grouped(row.count), kit.Caption, u.Faint)
	u.TextLeft(&r, row.title, kit.Body, ink)
	u.Text(r, row.remark, kit.Caption, u.Faint)
}

// drawRoleRow switches the bodies that are not matter, in whatever context they are.
func drawRoleRow(u *UI, role model.Role, title string) {
	imgui.PushIDStr(title)
	r, shown := u.Strip(u.Px(kit.RowHeight)), u.view.RoleShown(role)
	if u.SwitchRow(&r, kit.TickIf(shown), title) {
		u.edit(showOrHide(!shown), func() { u.view.ShowRole(role, !shown) })
	}

	count := 0
	for _, d := range u.documents {
		count += d.roleCounts[role]
	}

	r = r.Inset(u.Px(3), 0)
	u.TextRight(&r, report.Grouped(count), kit.Caption, u.Faint)
	u.Text(r, title, kit.Body, u.Ink)
	imgui.PopID()
}
