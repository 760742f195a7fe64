package ui

import (
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/ui/kit"
)

// helpPage lists the mouse's gestures and the whole table of commands.
type helpPage struct {
	open   bool
	filter kit.Field
}

var gestures = [...][2]string{
	{"Orbit about the point under the pointer", "Drag"}, {"Select", "Click"},
	{"Pan", "Right- or middle-drag"}, {"Add to the selection", "Shift+click"},
	{"Zoom to the pointer", "Scroll"}, {"Frame an element", "Double-click"},
	{"Orbit in steps", "Arrow keys"}, {"Select in a box", "Ctrl+drag"},
}

func (h *helpPage) draw(u *UI) {
	u.Dialogue("help", &h.open, 780, 680, func() {
		u.DialogueTitle("Mouse, keys and commands", &h.open)
		u.Field(u.Row(kit.ControlHeight+2).Inset(u.Px(4), 0), &h.filter, icon.Search, "Find a command")
		u.Space(8)
		u.Scrolling("page", -u.Px(36), func() {
			if h.filter.Text == "" {
				h.drawGestures(u)
			}
			found := u.commands.Search(h.filter.Text)
			for _, menu := range menuTitles {
				h.drawCommands(u, menu, slices.DeleteFunc(slices.Clone(found), func(c *action.Command) bool { return !strings.HasPrefix(c.Menu, menu) }))
			}
			h.drawCommands(u, "Other", slices.DeleteFunc(found, func(c *action.Command) bool { return c.Menu != "" }))
		})

		r := u.Remaining()
		u.Rule(r)
		r = r.Inset(u.Px(16), 0)
		u.TextRight(&r, "Lintel "+u.host.Version, kit.Caption, u.Faint)
		u.Text(r, "The grey names can be typed in the palette, or given to lintel --do.", kit.Caption, u.Muted)
	})
}

func (h *helpPage) drawHeading(u *UI, title string) {
	u.Space(8)
	u.Text(u.Row(kit.ControlHeight).Inset(u.Px(4), 0), title, kit.Strong, u.Accent)
}

func (h *helpPage) drawGestures(u *UI) {
	h.drawHeading(u, "Mouse")
	for pair := range slices.Chunk(gestures[:], 2) {
		row := u.Row(kit.RowHeight).Inset(u.Px(4), 0)
		for _, gesture := range pair {
			r := row.CutLeft(min(row.W, u.Px(400)))
			if row.W > 0 {
				r.CutRight(u.Px(32))
			}
			u.KeyCap(&r, gesture[1])
			u.Text(r, gesture[0], kit.Body, u.Ink)
		}
	}
}

func (h *helpPage) drawCommands(u *UI, title string, commands []*action.Command) {
	if len(commands) > 0 {
		h.drawHeading(u, title)
	}

	for _, c := range commands {
		lines := u.Wrap(c.Help, kit.Body, u.Remaining().W-u.Px(2*16+250+100))
		r := u.Strip(max(float32(len(lines)), 2)*u.Leading(kit.Body)+u.Px(12)).Inset(u.Px(16), 0)
		u.Rule(r)
		r.CutTop(u.Px(kit.Gap))
		names, keys := r.CutLeft(u.Px(250)), r.CutRight(u.Px(100))
		names.W, keys.H = names.W-u.Px(kit.Margin), u.Leading(kit.Body)
		u.Text(names.CutTop(u.Leading(kit.Body)), c.Title, kit.Strong, u.Ink)
		u.Text(names.CutTop(u.Leading(kit.Body)), c.Usage(), kit.Caption, u.Faint)
		u.Lines(&r, lines, kit.Body, u.Muted, kit.Left)
		u.KeyCap(&keys, keyOf(c))
	}
}
