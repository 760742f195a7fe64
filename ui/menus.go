package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/action"
	"lintel/model/view"
	"lintel/ui/icon"
)

var menuTitles = [...]string{"File", "Edit", "View", "Tools", "Window", "Help"}

// groupLeaders are the commands above which a menu has a rule.
var groupLeaders = []string{
	"reload", "quit", "select", "hide", "fit", "xray", "colour-by", "units", "check", "reset-layout",
	"flip-section", "clear-measurements", "picture-size", "select-found",
}

const menuWidth = 280

func (u *UI) drawTopBar(r rect) {
	u.rule(r.cutBottom(u.hairline()))
	middle := r.centred(min(u.px(440), r.w-u.px(720)), u.px(controlHeight))
	r = r.centred(r.w-u.px(16), u.px(controlHeight))
	u.logo(r.cutLeft(u.px(30)), 22)
	u.drawMenuBar(&r)
	buttons := []string{"help", "dark-theme", "palette"}
	if len(u.documents) > 0 {
		buttons = append(buttons, "", "take-off-panel", "check", "", "redo", "undo")
	}
	for _, name := range buttons {
		if name == "" {
			u.divider(r.cutRight(u.px(13)))
		} else {
			u.commandButton(r.cutRight(u.px(32)), name)
		}
	}
	if middle.w < u.px(300) {
		middle = r.inset(u.px(margin), 0)
	}
	if len(u.documents) > 0 {
		u.search.draw(u, middle)
	}
}

// drawMenuBar cuts the menus' titles off the left of r. While one is open, the others open under the pointer.
func (u *UI) drawMenuBar(r *rect) {
	anyOpen := slices.ContainsFunc(menuTitles[:], imgui.IsPopupOpenStr)
	for _, title := range menuTitles {
		place := r.cutLeft(u.textWidth(title, body) + u.px(18))
		t, open := u.sense(title, place), imgui.IsPopupOpenStr(title)
		if t.clicked || anyOpen && !open && place.contains(imgui.MousePos()) {
			imgui.OpenPopupStr(title)
		}
		u.feedback(place, touch{hovered: t.hovered || open, held: t.held || open})
		u.textAligned(place, title, body, u.ink, centre)
		u.menuAt(title, place, menuWidth, func() { u.drawMenu(title) })
	}
}

// drawMenu draws the table's commands for a path such as "File/Export", and the submenus below it.
func (u *UI) drawMenu(path string) {
	var submenus []string
	for _, c := range u.commands.Commands {
		if c.Menu == path {
			if slices.Contains(groupLeaders, c.Name) && imgui.CursorPosY() > u.px(rowHeight) {
				u.menuRule()
			}
			if u.commandEntry(c); c.Name == "open" {
				u.submenu(entry{title: "Open recent", state: state{disabled: len(u.host.Settings.Recent) == 0}}, u.drawRecent)
			}
		} else if title, below := strings.CutPrefix(c.Menu, path+"/"); below && !slices.Contains(submenus, title) {
			submenus = append(submenus, title)
			u.submenu(entry{title: title, state: state{disabled: len(u.documents) == 0}}, func() { u.drawMenu(c.Menu) })
		}
	}
}

func (u *UI) drawRecent() {
	for _, path := range u.host.Settings.Recent {
		if u.menuEntry(entry{title: filepath.Base(path), icon: icon.File}) {
			u.Open(path)
		}
	}
}

// commandEntries draws the named commands as a menu, with a rule for each empty name.
func (u *UI) commandEntries(names ...string) {
	for _, name := range names {
		if name == "" {
			u.menuRule()
		} else {
			u.commandEntry(u.command(name))
		}
	}
}

func (u *UI) commandEntry(c *action.Command) {
	e := entry{title: c.Title, key: keyOf(c), icon: commandIcons[c.Name], state: stateOf(c)}
	argument, needed := c.Needs()
	switch {
	case c.Name == "colour-by":
		u.submenu(e, u.drawColourMenu)
		return
	case needed && argument.Choices != nil:
		u.submenu(e, func() { u.drawChoices(c) })
		return
	case needed:
		e.title += "…"
	}
	if u.menuEntry(e) {
		u.invoke(c)
	}
}

func (u *UI) drawChoices(c *action.Command) {
	choices := c.Args[0].Choices()
	if len(choices) == 0 {
		u.menuEntry(entry{title: "None", state: state{disabled: true}})
	}
	for _, choice := range choices {
		r := u.remaining().inset(u.px(11), 0)
		if u.menuEntry(entry{title: choice, state: state{on: u.isChosen(c, choice)}}) {
			u.run(c.Name, choice)
		}
		if paint, err := view.ParseColour(choice); err == nil && c.Args[0].Name == "COLOUR" {
			r.h = u.px(controlHeight)
			u.swatch(&r, colourOf(paint))
		}
	}
}

// isChosen reports whether a choice is the one in force.
func (u *UI) isChosen(c *action.Command, choice string) bool {
	switch c.Name {
	case "quality":
		return choice == u.view.Quality().String()
	case "units":
		return choice == [...]string{"metric", "imperial"}[u.view.Units]
	}
	return false
}

// drawSelectionMenu is what a right click on an element offers.
func (u *UI) drawSelectionMenu() {
	u.commandEntries("fit-selection", "isolate", "hide", "xray", "section-box", "", "show-all", "fit")
}
