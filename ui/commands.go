package ui

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/job"
	"lintel/model/pointer"
	"lintel/model/project"
	"lintel/model/step"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// The range and the step of the interface's scale, on top of the screen's own.
const minZoom, maxZoom, zoomStep = 0.75, 3, 0.125

// addCommands adds those that mean nothing without a window.
func (u *UI) addCommands() {
	loaded := func() bool { return len(u.documents) > 0 }
	group := "quit"
	add := func(menu, name, title, key, help string, run func()) *action.Command {
		c := &action.Command{Name: name, Title: title, Menu: menu, Keys: strings.Fields(key), Help: help, Group: group}
		c.Run = func([]string) (string, error) {
			run()
			return "", nil
		}
		u.commands.Add(c)
		return c
	}
	u.command("search").Keys = []string{"Ctrl+F"}
	u.command("compare").Enabled = loaded // the window can ask for a second model
	add("File", "quit", "Quit", "Ctrl+Q", "Closes the window.", u.host.Quit)

	group = "panels"
	for _, p := range u.dock.panels {
		c := add("Window", strings.ToLower(p.title)+"-panel", p.title, "", "Shows or closes the panel with "+p.about+".", func() {
			p.open = !p.showing()
			p.raise = p.open
		})
		c.Icon, c.Checked, c.Enabled = p.icon, p.showing, loaded
	}

	group = "window"
	add("Window", "reset-layout", "Reset the layout", "", "Puts the panels back where they were at first.", func() { u.dock.reset = true })
	theme := add("Window", "dark-theme", "Dark theme", "", "Switches between the light and the dark theme.", func() {
		u.themeName = map[bool]string{true: "light", false: "dark"}[u.Dark]
		u.later(u.keepSettings)
	})
	theme.Icon, theme.Checked = icon.Moon, func() bool { return u.Dark }

	zoomBy := func(steps float64) func() {
		return func() { u.zoom = min(max((math.Round(u.zoom/zoomStep)+steps)*zoomStep, minZoom), maxZoom) }
	}
	add("Window", "larger", "Larger text", "Ctrl+=", "Enlarges the whole interface.", zoomBy(1))
	add("Window", "smaller", "Smaller text", "Ctrl+-", "Shrinks the whole interface.", zoomBy(-1))
	add("Help", "palette", "Find a command", "Ctrl+K Ctrl+Shift+P", "Opens the palette, which finds and runs any command.", func() { u.palette.show(nil) }).Icon = icon.Commands
	add("Help", "help", "Mouse, keys and commands", "F1", "Opens the help page.", func() { u.help = helpPage{open: true, filter: kit.Field{Focus: true}} }).Icon = icon.Help
	add("Help", "about", "About Lintel", "", "Shows the version, the graphics driver and timings, to copy into a report.", u.showAbout)
}

// obeyKeys runs the command whose key has been pressed, unless a field or a menu has the keyboard.
func (u *UI) obeyKeys() {
	if imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup) {
		return
	}

	if n := &u.viewport.navigator; n.box.open && imgui.IsKeyPressedBool(imgui.KeyEscape) {
		n.box.open = false
		imgui.InternalClearActiveID()
		return
	}

	// Escape goes to a long command once there is no tool to put down and no selection to clear.
	typing := imgui.CurrentIO().WantTextInput()
	idle := !typing && pointer.Current(u.view) == nil && len(u.view.Selection()) == 0 && !u.view.Camera.Walking
	if idle && imgui.IsKeyPressedBool(imgui.KeyEscape) && u.cancelLatestJob() {
		return
	}

	// With unsaved topics before them, nobody means by this key to save a view.
	topicsShow := len(u.documents) == 0 || u.dock.panel(topicsTitle).showing()
	if topicsShow && u.desk.Unsaved() && imgui.IsKeyChordPressed(chordOf("Ctrl+S")) {
		u.saveTopics(nil)
		return
	}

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
		u.search.box.Focus = true
	case c.Name == "save-view":
		u.dock.panel("Views").show()
		u.views.name.Focus = true
	case c.Name == "delete" && u.viewport.navigator.hovered:
		u.run(c.Name, pixelWord(u.viewport.mouse()))
	case c.Name == "compare" && len(u.documents) == 1:
		u.askForEarlierRevision()
	case c.Name == "save-project":
		u.askForProjectFile(c)
	case c.Name == "save-bcf":
		u.saveTopics(nil)
	case c.Name == "close-bcf":
		u.onceSaved("closing them", func() { u.run("discard-topics") })
	case !needed:
		u.run(c.Name)
	case argument.Kind == action.OpenFile:
		u.askForModels(c)
	case argument.Kind == action.SaveFile:
		u.exporter.start(u, c)
	default:
		u.palette.show(c)
	}

	u.WakeAt(u.Now)
}

// run runs a command, and tells the user what comes of it.
func (u *UI) run(name string, args ...string) {
	c := u.command(name)
	u.later(func() { u.perform(c, args) })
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
		u.tellOutcome("", err)
	} else {
		u.perform(c, args)
	}
}

// perform runs a command at once or, if it is long, as a job.
func (u *UI) perform(c *action.Command, args []string) {
	c = cmp.Or(u.afterMeasuring(c, args), c)
	if c.Long != nil {
		u.jobs.waiting = append(u.jobs.waiting, longCommand{Command: c, args: args})
		u.WakeAt(u.Now)
		return
	}

	u.tellOutcome(c.Run(args))
}

// tellOutcome shows what has come of a command.
func (u *UI) tellOutcome(result string, err error) {
	u.views.known = false // any command may have saved or deleted one

	switch {
	case u.logIfBug(err):
		u.Tell(step.Error, err.Error()+". The models are not harmed.")
	case err != nil:
		u.Tell(step.Warning, err.Error())
	case result != "":
		u.Tell(step.Note, result)
	}
}

// logIfBug reports whether err comes from a panic, and if so has its stack logged.
func (u *UI) logIfBug(err error) bool {
	bug, isBug := errors.AsType[*job.PanicError](err)
	if isBug {
		u.host.LogBug(bug)
	}
	return isBug
}

func (u *UI) askForModels(c *action.Command) {
	request := picker.Request{Title: c.Title, Kind: "IFC models", Suffixes: modelSuffixes()}
	if c.Name == "open" {
		request.Kind, request.Suffixes = "Models, projects and BCF files", slices.Concat(request.Suffixes, []string{project.Suffix[1:]}, bcfSuffixes())
	}

	if suffix := c.Args[0].Suffix; suffix != "" {
		request.Kind, request.Suffixes = strings.ToUpper(suffix[1:])+" files", []string{suffix[1:]}
		if suffix == bcf.Suffix {
			request.Suffixes = bcfSuffixes()
		}
	}

	u.askForFiles(request, func(paths []string) {
		if c.Name == "open" || c.Name == "open-bcf" {
			u.Open(paths...)
			return
		}
		for _, path := range paths {
			u.run(c.Name, path)
		}
	})
}

func bcfSuffixes() []string { return []string{"bcf", "bcfzip"} }

func keyOf(c *action.Command) string {
	if len(c.Keys) == 0 {
		return ""
	}
	return keyLabel(c.Keys[0])
}

func stateOf(c *action.Command) kit.State {
	return kit.State{On: c.Checked != nil && c.Checked(), Disabled: !c.Available()}
}

// commandButton draws an icon button that invokes a command, or drops down its choices.
func (u *UI) commandButton(r kit.Rect, name string) {
	c := u.command(name)
	clicked := u.IconButton(r, c.Icon, kit.Tip{Title: c.Title, Key: keyOf(c), Detail: c.Help}, stateOf(c))
	if argument, needed := c.Needs(); needed && argument.Choices != nil {
		if clicked {
			imgui.OpenPopupStr(name)
		}
		u.MenuAt(name, r, 180, func() { u.drawChoices(c) })
	} else if clicked {
		u.invoke(c)
	}
}

// copyText puts text on the clipboard, and says so.
func (u *UI) copyText(text string) {
	imgui.SetClipboardText(strings.ReplaceAll(text, "\x00", ""))
	u.Tell(step.Note, "Copied")
}
