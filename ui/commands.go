package ui

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/action"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/ui/picker"
)

// The range and the step of the interface's scale, on top of the screen's own.
const minZoom, maxZoom, zoomStep = 0.75, 3, 0.125

// addCommands adds those that mean nothing without a window.
func (u *UI) addCommands() {
	loaded := func() bool { return len(u.documents) > 0 }
	add := func(menu, name, title, key, help string, run func()) *action.Command {
		c := &action.Command{Name: name, Title: title, Menu: menu, Keys: strings.Fields(key), Help: help}
		c.Run = func([]string) (string, error) {
			run()
			return "", nil
		}
		u.commands.Add(c)
		return c
	}
	u.command("search").Keys = []string{"Ctrl+F"}
	add("File", "quit", "Quit", "Ctrl+Q", "Closes the window.", u.host.Quit)
	add("Tools", "check", "Check against the standard", "", "Lists the breaches of the standard's rules under Problems.",
		func() { u.problems.check(u) }).Enabled = loaded
	for _, p := range u.dock.panels {
		c := add("Window", strings.ToLower(p.title)+"-panel", p.title, "", "Shows or closes the panel with "+p.about+".", func() {
			p.open = !p.showing()
			p.raise = p.open
		})
		c.Checked, c.Enabled = p.showing, loaded
	}
	add("Window", "reset-layout", "Reset the layout", "", "Puts the panels back where they were at first.", func() { u.dock.reset = true })
	add("Window", "dark-theme", "Dark theme", "", "Switches between the light and the dark theme.", func() {
		u.themeName = map[bool]string{true: "light", false: "dark"}[u.dark]
		u.later(u.keepSettings)
	}).Checked = func() bool { return u.dark }
	zoomBy := func(steps float64) func() {
		return func() { u.zoom = min(max((math.Round(u.zoom/zoomStep)+steps)*zoomStep, minZoom), maxZoom) }
	}
	add("Window", "larger", "Larger text", "Ctrl+=", "Enlarges the whole interface.", zoomBy(1))
	add("Window", "smaller", "Smaller text", "Ctrl+-", "Shrinks the whole interface.", zoomBy(-1))
	add("Help", "palette", "Find a command", "Ctrl+K Ctrl+Shift+P", "Opens the palette, which finds and runs any command.", func() { u.palette.show(nil) })
	add("Help", "help", "Mouse, keys and commands", "F1", "Opens the help page.", func() { u.help = helpPage{open: true, filter: field{focus: true}} })
}

// obeyKeys runs the command whose key has been pressed, unless a field or a menu has the keyboard.
func (u *UI) obeyKeys() {
	if imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup) {
		return
	}
	typing := imgui.CurrentIO().WantTextInput()
	for _, c := range u.commands.Commands {
		for _, key := range c.Keys {
			taken := typing && editsText(key) || u.view.Camera.Walking && u.walksWith(key)
			if imgui.IsKeyChordPressed(chordOf(key)) && !taken && c.Available() {
				u.invoke(c)
			}
		}
	}
}

func editsText(key string) bool {
	letter, control := strings.CutPrefix(strings.Replace(key, "Shift+", "", 1), "Ctrl+")
	return !control && key != "F1" && key != "F5" || slices.Contains([]string{"A", "C", "V", "X", "Y", "Z"}, letter)
}

// command returns the command that a control stands for.
func (u *UI) command(name string) *action.Command {
	c := u.commands.Find(name)
	if c == nil {
		panic("there is no command " + name)
	}
	return c
}

// invoke asks for what a command needs, and then runs it.
func (u *UI) invoke(c *action.Command) {
	switch argument, needed := c.Needs(); {
	case c.Name == "search", c.Name == "select":
		u.search.box.focus = true
	case c.Name == "save-view":
		u.dock.panel("Views").show()
		u.views.name.focus = true
	case !needed:
		u.run(c.Name)
	case argument.Kind == action.OpenFile:
		u.askForModels(c)
	case argument.Kind == action.SaveFile:
		u.exporter.start(u, c)
	default:
		u.palette.show(c)
	}
	u.wakeAt(u.now)
}

// run runs a command, and tells the user what comes of it.
func (u *UI) run(name string, args ...string) {
	c := u.command(name)
	u.later(func() { u.perform(c, args, func() (string, error) { return c.Run(args) }) })
}

// Do runs a line of --do. The preferences that it changes are not stored.
func (u *UI) Do(line string) {
	u.later(func() {
		u.preferences.takeChanges(true)
		u.runLine(line)
		u.preferences.takeChanges(false)
	})
}

func (u *UI) runLine(line string) {
	if c, args, err := u.commands.Parse(line); err != nil {
		u.report("", err)
	} else {
		u.perform(c, args, func() (string, error) { return u.commands.Run(line) })
	}
}

// perform makes a task of a command that writes a file, and runs any other at once.
func (u *UI) perform(c *action.Command, args []string, run func() (string, error)) {
	if argument, _ := c.Needs(); argument.Kind != action.SaveFile {
		u.report(run())
		return
	}
	var result string
	var err error
	name := filepath.Base(args[0])
	u.start(task{"Writing " + name, func() { result, err = run() }, func(bool) {
		if errors.Is(err, view.ErrInterrupted) { // a cancellation may have come too late
			result, err = "Cancelled: "+name+" was not written", nil
		}
		u.report(result, err)
	}})
}

func (u *UI) report(result string, err error) {
	u.views.known = false // any command may have saved or deleted one
	if err != nil {
		u.Tell(step.Warning, err.Error())
	} else if result != "" {
		u.Tell(step.Note, result)
	}
}

func (u *UI) askForModels(c *action.Command) {
	request := picker.Request{
		Title: c.Title, Folder: u.usualFolder(), Kind: "IFC models",
		Suffixes: []string{"ifc", "ifczip", "ifcxml", "zip", "gz"},
	}
	u.browser.ask(request, u.host.Wake, func(paths []string) {
		if c.Name == "open" {
			u.Open(paths...)
			return
		}
		for _, path := range paths {
			u.run(c.Name, path)
		}
	})
}

// usualFolder returns the folder of the model last opened, or else the user's own.
func (u *UI) usualFolder() string {
	for _, path := range u.host.Settings.Recent {
		if _, err := os.Stat(filepath.Dir(path)); !errors.Is(err, os.ErrNotExist) {
			return filepath.Dir(path)
		}
	}
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}
	return string(filepath.Separator)
}

func keyOf(c *action.Command) string {
	if len(c.Keys) == 0 {
		return ""
	}
	return keyLabel(c.Keys[0])
}

func stateOf(c *action.Command) state {
	return state{on: c.Checked != nil && c.Checked(), disabled: !c.Available()}
}

// commandButton draws an icon button that invokes a command, or drops down its choices.
func (u *UI) commandButton(r rect, name string) {
	c := u.command(name)
	clicked := u.iconButton(r, commandIcons[name], tip{c.Title, keyOf(c), c.Help}, stateOf(c))
	if argument, needed := c.Needs(); needed && argument.Choices != nil {
		if clicked {
			imgui.OpenPopupStr(name)
		}
		u.menuAt(name, r, 180, func() { u.drawChoices(c) })
	} else if clicked {
		u.invoke(c)
	}
}

// copyText puts text on the clipboard, and says so.
func (u *UI) copyText(text string) {
	imgui.SetClipboardText(strings.ReplaceAll(text, "\x00", ""))
	u.Tell(step.Note, "Copied")
}
