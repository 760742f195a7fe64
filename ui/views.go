package ui

import (
	"fmt"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/ui/kit"
)

// viewsPanel saves and restores views.
type viewsPanel struct {
	name     kit.Field
	saved    []string
	known    bool   // saved has been read since the last command
	deleting string // the view whose deletion awaits a second click
}

func (p *viewsPanel) reset(*UI) { *p = viewsPanel{} }

func (p *viewsPanel) draw(u *UI) {
	if !p.known {
		p.saved, p.known = u.command("restore-view").Args[0].Choices(), true
	}

	u.Space(10)
	r := u.Row(kit.ControlHeight)
	name, verb := strings.TrimSpace(p.name.Text), "Save"
	if slices.Contains(p.saved, name) {
		verb = "Replace"
	}

	clicked := u.ButtonRight(&r, kit.Button{Title: verb})
	if u.Field(r, &p.name, icon.None, "Name this view").Entered || clicked {
		for n := 1; name == ""; n++ {
			if free := fmt.Sprint("View ", n); !slices.Contains(p.saved, free) {
				name = free
			}
		}
		u.run("save-view", name)
		p.name.Text = ""
	}

	u.Space(kit.Gap)
	if len(p.saved) == 0 {
		u.EmptyState(icon.Bookmark, "No saved views", "A view keeps the camera, sections, visibility and colours.")
		return
	}
	u.Scrolling("rows", 0, func() { u.List(len(p.saved), kit.RowHeight, func(i int, r kit.Rect) { p.drawView(u, p.saved[i], r) }) })
}

func (p *viewsPanel) drawView(u *UI, name string, row kit.Rect) {
	r := u.RowBackground(row, false)
	switch {
	case !u.Hovering(row):
		if p.deleting == name {
			p.deleting = ""
		}
	case p.deleting == name:
		if u.Link(r.CutRight(u.Px(104)), "Delete for good") {
			u.run("delete-view", name)
		}
	case u.SmallButton(&r, icon.Bin, "Delete"):
		p.deleting = name
	}

	if u.Sense("row", row).Clicked {
		u.run("restore-view", name)
	}

	u.Icon(r.CutLeft(u.Px(22)), icon.Bookmark, u.Muted)
	u.Text(r.Inset(u.Px(3), 0), name, kit.Body, u.Ink)
}
