package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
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
		row := contextRow{document: d, title: c.Name, remark: remarkOn(c), facts: factsOf(d.Model, c), depth: depth}
		below := contextRows(d, model.ContextID(i), depth+1)
		for _, child := range below {
			if child.depth == depth+1 {
				row.channels, row.count = append(row.channels, child.channels...), row.count+child.count
			}
		}
		if len(below) == 1 && below[0].title == row.title {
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

func targetViewOf(c model.Context) string {
	return sentence(strings.ToLower(strings.ReplaceAll(c.TargetView, "_", " ")))
}

func scaleOf(c model.Context) string {
	if c.Scale <= 0 {
		return ""
	}
	return fmt.Sprintf("1:%.6g", 1/c.Scale)
}

func remarkOn(c model.Context) string {
	var parts []string
	if c.Parent == model.NoContext && c.Dimension > 0 {
		parts = append(parts, fmt.Sprintf("%dD", c.Dimension))
	}
	parts = append(parts, targetViewOf(c), scaleOf(c))
	if c.Parent == model.NoContext && c.Precision > 0 {
		parts = append(parts, fmt.Sprintf("precision %.3g", c.Precision))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" || part == c.Name }), " · ")
}

func factsOf(m *model.Model, c model.Context) string {
	precision := ""
	if c.Precision > 0 {
		precision = fmt.Sprintf("%.3g m", c.Precision*m.Units.Length)
	}
	const unstated = "not stated"
	return fmt.Sprintf("Type: %s\nIdentifier: %s\nTarget view: %s\nScale: %s\nPrecision: %s", cmp.Or(c.Type, unstated),
		cmp.Or(c.Identifier, unstated), cmp.Or(targetViewOf(c), unstated), cmp.Or(scaleOf(c), unstated), cmp.Or(precision, unstated))
}

func (p *contextsPanel) draw(u *UI) {
	if !p.listed {
		p.list(u)
	}
	u.scrolling("rows", 0, func() {
		u.space(gap)
		u.list(len(p.rows), rowHeight, func(i int, r rect) {
			if row := p.rows[i]; row.title == "" {
				u.modelHeading(r, row.document)
			} else {
				row.draw(u, r)
			}
		})
		u.menuRule()
		drawRoleRow(u, model.Space, "Spaces")
		drawRoleRow(u, model.Opening, "Openings")
		u.space(gap)
	})
}

func (row contextRow) draw(u *UI, r rect) {
	d := row.document
	if u.hovering(r) && row.facts != "" {
		u.offerTip(r, tip{title: row.title, detail: row.facts})
	}
	on := slices.ContainsFunc(row.channels, d.ChannelOn)
	off := slices.ContainsFunc(row.channels, func(id model.ChannelID) bool { return !d.ChannelOn(id) })
	value, ink := tickFor(on, off), u.ink
	if len(row.channels) == 0 {
		value, ink = nothingToTick, u.faint
	}
	whole := r
	r = u.rowBackground(r, false)
	r.cutLeft(u.px(18 * float32(row.depth)))
	if u.checkBox(&r, value, row.title) || u.sense("row", whole).clicked {
		u.edit("Switch context", func() {
			for _, id := range row.channels {
				d.SetChannel(id, !on)
			}
		})
	}
	r = r.inset(u.px(3), 0)
	u.textRight(&r, grouped(row.count), caption, u.faint)
	u.textLeft(&r, row.title, body, ink)
	u.text(r, row.remark, caption, u.faint)
}

// drawRoleRow switches the bodies that are not matter, in whatever context they are.
func drawRoleRow(u *UI, role model.Role, title string) {
	imgui.PushIDStr(title)
	defer imgui.PopID()
	r, shown := u.strip(u.px(rowHeight)), u.view.RoleShown(role)
	if u.switchRow(&r, tickIf(shown), title) {
		u.edit(showOrHide(!shown), func() { u.view.ShowRole(role, !shown) })
	}
	count := 0
	for _, d := range u.documents {
		count += d.roleCounts[role]
	}
	r = r.inset(u.px(3), 0)
	u.textRight(&r, grouped(count), caption, u.faint)
	u.text(r, title, body, u.ink)
}
