package ui

import (
	"fmt"
	"slices"
	"strings"

	"lintel/ui/icon"
)

// viewsPanel saves and restores views.
type viewsPanel struct {
	name     field
	saved    []string
	known    bool   // saved has been read since the last command
	deleting string // the view whose deletion awaits a second click
}

func (p *viewsPanel) draw(u *UI) {
	if !p.known {
		p.saved, p.known = u.command("restore-view").Args[0].Choices(), true
	}
	u.space(10)
	r := u.row(controlHeight)
	name, verb := strings.TrimSpace(p.name.text), "Save"
	if slices.Contains(p.saved, name) {
		verb = "Replace"
	}
	clicked := u.buttonRight(&r, button{title: verb})
	if u.field(r, &p.name, icon.None, "Name this view").entered || clicked {
		for n := 1; name == ""; n++ {
			if free := fmt.Sprint("View ", n); !slices.Contains(p.saved, free) {
				name = free
			}
		}
		u.run("save-view", name)
		p.name.text = ""
	}
	u.space(gap)
	if len(p.saved) == 0 {
		u.emptyState(icon.Bookmark, "No saved views", "A view keeps the camera, sections, visibility and colours.")
		return
	}
	u.scrolling("rows", 0, func() { u.list(len(p.saved), rowHeight, func(i int, r rect) { p.drawView(u, p.saved[i], r) }) })
}

func (p *viewsPanel) drawView(u *UI, name string, row rect) {
	r := u.rowBackground(row, false)
	switch {
	case !u.hovering(row):
		if p.deleting == name {
			p.deleting = ""
		}
	case p.deleting == name:
		if u.link(r.cutRight(u.px(104)), "Delete for good") {
			u.run("delete-view", name)
		}
	case u.smallButton(&r, icon.Bin, "Delete"):
		p.deleting = name
	}
	if u.sense("row", row).clicked {
		u.run("restore-view", name)
	}
	u.icon(r.cutLeft(u.px(22)), icon.Bookmark, u.muted)
	u.text(r.inset(u.px(3), 0), name, body, u.ink)
}
