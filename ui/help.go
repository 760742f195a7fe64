package ui

import (
	"slices"
	"strings"

	"lintel/model/action"
	"lintel/ui/icon"
)

// helpPage lists the mouse's gestures and the whole table of commands.
type helpPage struct {
	open   bool
	filter field
}

var gestures = [...][2]string{
	{"Orbit about the point under the pointer", "Drag"}, {"Select", "Click"},
	{"Pan", "Right- or middle-drag"}, {"Add to the selection", "Shift+click"},
	{"Zoom to the pointer", "Scroll"}, {"Frame an element", "Double-click"},
}

func (h *helpPage) draw(u *UI) {
	u.dialogue("help", &h.open, 780, 680, func() {
		u.dialogueTitle("Mouse, keys and commands", &h.open)
		u.field(u.row(controlHeight+2).inset(u.px(4), 0), &h.filter, icon.Search, "Find a command")
		u.space(8)
		u.scrolling("page", -u.px(36), func() {
			if h.filter.text == "" {
				h.drawGestures(u)
			}
			found := u.commands.Search(h.filter.text)
			for _, menu := range menuTitles {
				h.drawCommands(u, menu, slices.DeleteFunc(slices.Clone(found), func(c *action.Command) bool { return !strings.HasPrefix(c.Menu, menu) }))
			}
			h.drawCommands(u, "Other", slices.DeleteFunc(found, func(c *action.Command) bool { return c.Menu != "" }))
		})
		r := u.remaining()
		u.rule(r)
		r = r.inset(u.px(16), 0)
		u.textRight(&r, "Lintel "+u.host.Version, caption, u.faint)
		u.text(r, "The grey names can be typed in the palette, or given to lintel --do.", caption, u.muted)
	})
}

func (h *helpPage) drawHeading(u *UI, title string) {
	u.space(8)
	u.text(u.row(controlHeight).inset(u.px(4), 0), title, strong, u.accent)
}

func (h *helpPage) drawGestures(u *UI) {
	h.drawHeading(u, "Mouse")
	for pair := range slices.Chunk(gestures[:], 2) {
		row := u.row(rowHeight).inset(u.px(4), 0)
		for _, gesture := range pair {
			r := row.cutLeft(min(row.w, u.px(400)))
			if row.w > 0 {
				r.cutRight(u.px(32))
			}
			u.keyCap(&r, gesture[1])
			u.text(r, gesture[0], body, u.ink)
		}
	}
}

func (h *helpPage) drawCommands(u *UI, title string, commands []*action.Command) {
	if len(commands) > 0 {
		h.drawHeading(u, title)
	}
	for _, c := range commands {
		lines := u.wrap(c.Help, body, u.remaining().w-u.px(2*16+250+100))
		r := u.strip(max(float32(len(lines)), 2)*u.leading(body)+u.px(12)).inset(u.px(16), 0)
		u.rule(r)
		r.cutTop(u.px(gap))
		names, keys := r.cutLeft(u.px(250)), r.cutRight(u.px(100))
		names.w, keys.h = names.w-u.px(margin), u.leading(body)
		u.text(names.cutTop(u.leading(body)), c.Title, strong, u.ink)
		u.text(names.cutTop(u.leading(body)), c.Usage(), caption, u.faint)
		u.lines(&r, lines, body, u.muted, left)
		u.keyCap(&keys, keyOf(c))
	}
}
