package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/view"
	"lintel/ui/kit"
)

var menuTitles = [...]string{"File", "Edit", "View", "Tools", "Window", "Help"}

func (u *UI) drawTopBar(r kit.Rect) {
	u.Rule(r.CutBottom(u.Hairline()))
	middle := r.Centred(min(u.Px(440), r.W-u.Px(720)), u.Px(kit.ControlHeight))
	r = r.Centred(r.W-u.Px(16), u.Px(kit.ControlHeight))
	u.Logo(r.CutLeft(u.Px(30)), 22)
	u.drawMenuBar(&r)
	buttons := []string{"help", "dark-theme", "palette"}
	if len(u.documents) > 0 {
		buttons = append(buttons, "", "take-off-panel", "check", "", "redo", "undo")
	}

	for _, name := range buttons {
		if name == "" {
			u.Divider(r.CutRight(u.Px(13)))
		} else {
			u.commandButton(r.CutRight(u.Px(32)), name)
		}
	}

	if middle.W < u.Px(300) {
		middle = r.Inset(u.Px(kit.Margin), 0)
	}
	if len(u.documents) > 0 {
		u.search.draw(u, middle)
	}
}

// drawMenuBar cuts the menus' titles off the left of r. While one is open, the others open under the pointer.
func (u *UI) drawMenuBar(r *kit.Rect) {
	anyOpen := slices.ContainsFunc(menuTitles[:], imgui.IsPopupOpenStr)
	for _, title := range menuTitles {
		place := r.CutLeft(u.TextWidth(title, kit.Body) + u.Px(18))
		t, open := u.Sense(title, place), imgui.IsPopupOpenStr(title)
		if t.Clicked || anyOpen && !open && place.Contains(imgui.MousePos()) {
			imgui.OpenPopupStr(title)
		}
		u.Feedback(place, kit.Touch{Hovered: t.Hovered || open, Held: t.Held || open})
		u.TextAligned(place, title, kit.Body, u.Ink, kit.Centre)
		u.MenuAt(title, place, kit.MenuWidth, func() { u.drawMenu(title) })
	}
}

// drawMenu draws the table's commands for a path such as "File/Export", and the submenus below it.
func (u *UI) drawMenu(path string) {
	var submenus []string
	var last *action.Command // of those drawn in this menu itself

	for _, c := range u.commands.Commands {
		if title, below := strings.CutPrefix(c.Menu, path+"/"); below && !slices.Contains(submenus, title) {
			submenus = append(submenus, title)
			u.Submenu(kit.Entry{Title: title, State: kit.State{Disabled: len(u.documents) == 0 && !u.offers(c.Menu)}}, func() { u.drawMenu(c.Menu) })
		}
		if c.Menu != path {
			continue
		}

		if last != nil && last.Group != c.Group {
			u.MenuRule()
		}
		last = c

		u.commandEntry(c)
		if c.Name == "open" {
			u.Submenu(kit.Entry{Title: "Open recent", State: kit.State{Disabled: len(u.host.Settings.Recent) == 0}}, u.drawRecent)
		}
	}
}

// offers reports whether a menu has a command that makes sense now.
func (u *UI) offers(menu string) bool {
	return slices.ContainsFunc(u.commands.Commands, func(c *action.Command) bool { return c.Menu == menu && c.Available() })
}

func (u *UI) drawRecent() {
	for _, path := range u.host.Settings.Recent {
		if u.MenuEntry(kit.Entry{Title: filepath.Base(path), Icon: icon.File}) {
			u.Open(path)
		}
	}
}

// commandEntries draws the named commands as a menu, with a rule for each empty name.
func (u *UI) commandEntries(names ...string) {
	for _, name := range names {
		if name == "" {
			u.MenuRule()
		} else {
			u.commandEntry(u.command(name))
		}
	}
}

func (u *UI) commandEntry(c *action.Command) {
	e := kit.Entry{Title: c.Title, Key: keyOf(c), Icon: c.Icon, State: stateOf(c)}
	argument, needed := c.Needs()
	switch {
	case c.Name == "colour-by":
		u.Submenu(e, u.drawColourMenu)
		return
	case c.Name == "make-topics":
		u.Submenu(e, u.drawTopicGrains)
		return
	case needed && argument.Choices != nil:
		u.Submenu(e, func() { u.drawChoices(c) })
		return
	case needed:
		e.Title += "…"
	}

	if u.MenuEntry(e) {
		u.invoke(c)
	}
}

func (u *UI) drawChoices(c *action.Command) {
	choices := c.Args[0].Choices()
	if len(choices) == 0 {
		u.MenuEntry(kit.Entry{Title: "None", State: kit.State{Disabled: true}})
	}

	for _, choice := range choices {
		r := u.Remaining().Inset(u.Px(11), 0)
		if u.MenuEntry(kit.Entry{Title: choice, State: kit.State{On: c.Current != nil && c.Current() == choice}}) {
			u.run(c.Name, choice)
		}
		if paint, err := view.ParseColour(choice); err == nil && c.Args[0].Name == "COLOUR" {
			r.H = u.Px(kit.ControlHeight)
			u.Swatch(&r, kit.ColourOf(paint))
		}
	}
}

// drawSelectionMenu is what a right click on an element offers.
func (u *UI) drawSelectionMenu() {
	u.commandEntries("fit-selection", "isolate", "hide", "see-through", "xray", "section-box", "", "select-same")
	if u.command("trace").Available() {
		u.commandEntries("trace")
	}

	u.commandEntries("", "show-all")
	if u.view.HasSeeThrough() {
		u.commandEntries("opaque")
	}
	u.commandEntries("fit")
}
