// Package command fills the one table of commands with all that needs no window.
package command

import (
	"cmp"
	"errors"
	"slices"

	"lintel/app/export"
	"lintel/model/action"
	"lintel/model/settings"
	"lintel/model/view"
)

// Host is what commands act on.
type Host struct {
	View   *view.View
	Store  *settings.Store // for saved views
	Export export.Options
}

// commands has a method for each group of rows.
type commands struct {
	*view.View
	store   *settings.Store
	options export.Options
}

type (
	row  = action.Command
	args = []action.Argument
	keys = []string
	// runFunc is the form of [action.Command.Run].
	runFunc = func(words []string) (string, error)
)

// New returns the table. Whatever one of its commands changes in the view can be undone in one step.
func New(host Host) *action.Table {
	c := commands{host.View, host.Store, host.Export}
	table := new(action.Table)
	table.Add(slices.Concat(c.files(), c.exports(), c.history())...)
	table.Add(c.needingModel(slices.Concat(
		c.selection(), c.visibility(), c.searching(),
		c.camera(), c.appearance(), c.colours(), c.savedViews(),
		c.plans(), c.sections(), c.measuring(), c.takeoff(),
	))...)
	table.Add(c.preferences()...)
	for _, command := range table.Commands {
		run := command.Run
		command.Run = func(words []string) (result string, err error) {
			c.Edit(command.Title, func() { result, err = run(words) })
			return result, err
		}
	}
	return table
}

var errNoModel = errors.New("no model is open")

func (c commands) hasModel() bool { return len(c.Documents) > 0 }

// needingModel disables rows, and makes them fail, while no model is open.
func (c commands) needingModel(rows []*row) []*row {
	for _, r := range rows {
		enabled, run := r.Enabled, r.Run
		r.Enabled = func() bool { return c.hasModel() && (enabled == nil || enabled()) }
		r.Run = func(words []string) (string, error) {
			if !c.hasModel() {
				return "", errNoModel
			}
			return run(words)
		}
	}
	return rows
}

// simply runs a function that takes nothing and cannot fail.
func simply(do func()) runFunc {
	return func([]string) (string, error) {
		do()
		return "", nil
	}
}

// quietly runs a function that has nothing to say unless it fails.
func quietly(do func(words []string) error) runFunc {
	return func(words []string) (string, error) { return "", do(words) }
}

var onOrOff = action.Argument{Name: "on|off", Optional: true}

// toggle completes a row as a switch, which flips when it is given no argument.
func toggle(r row, get func() bool, set func(bool)) *row {
	r.Args, r.Checked = args{onOrOff}, get
	r.Run = quietly(func(words []string) error {
		on, err := parseSwitch(cmp.Or(optional(words, 0), map[bool]string{true: "off", false: "on"}[get()]))
		if err == nil {
			set(on)
		}
		return err
	})
	return &r
}

// optional returns argument i, or "" if it was not given.
func optional(words []string, i int) string {
	if i < len(words) {
		return words[i]
	}
	return ""
}

func among(choices ...string) func() []string { return func() []string { return choices } }

func (c commands) history() []*row {
	travel := func(title func() string, move func(), verb, done string) runFunc {
		return func([]string) (string, error) {
			step := title()
			if step == "" {
				return "", errors.New("there is nothing to " + verb)
			}
			move()
			return done + ": " + step, nil
		}
	}
	return []*row{{
		Name: "undo", Title: "Undo", Menu: "Edit", Keys: keys{"Ctrl+Z"}, Help: "Takes back the last change to the view.",
		Enabled: func() bool { return c.Undoable() != "" }, Run: travel(c.Undoable, c.Undo, "undo", "Undone"),
	}, {
		Name: "redo", Title: "Redo", Menu: "Edit", Keys: keys{"Ctrl+Y", "Ctrl+Shift+Z"}, Help: "Makes an undone change again.",
		Enabled: func() bool { return c.Redoable() != "" }, Run: travel(c.Redoable, c.Redo, "redo", "Redone"),
	}}
}

func (c commands) preferences() []*row {
	return []*row{{
		Name: "units", Title: "Units", Menu: "View", Help: "Shows measures in metres, or in feet and inches.",
		Args: args{{Name: "metric|imperial", Choices: among("metric", "imperial")}},
		Run: quietly(func(words []string) error {
			i, err := parseKeyword(words[0], "metric", "imperial")
			if err == nil {
				c.Units = view.Units(i)
			}
			return err
		}),
	}, {
		Name: "quality", Title: "Curve quality", Menu: "View", Help: "Sets how finely curves are divided, and builds all shapes again.",
		Args: args{{Name: "coarse|normal|fine", Choices: among("coarse", "normal", "fine")}},
		Run: quietly(func(words []string) error {
			quality, err := view.ParseQuality(words[0])
			if err == nil {
				c.SetQuality(quality)
			}
			return err
		}),
	}}
}
