// Package command fills the one table of commands with all that needs no window.
package command

import (
	"cmp"
	"errors"

	"lintel/app/export"
	"lintel/model/action"
	"lintel/model/findings"
	"lintel/model/settings"
	"lintel/model/topics"
	"lintel/model/view"
)

// Host is what commands act on.
type Host struct {
	View     *view.View
	Findings *findings.Board // of the view; if nil, the table has one of its own
	Topics   *topics.Desk    // likewise
	Store    *settings.Store // for saved views
	Export   export.Options
}

// commands has a method for each group of rows.
type commands struct {
	*view.View
	board   *findings.Board
	desk    *topics.Desk
	store   *settings.Store
	options export.Options
}

type (
	row  = action.Command
	args = []action.Argument
	keys = []string
	// runFunc is the form of [action.Command.Run].
	runFunc = func(words []string) (string, error)
	// longFunc is the form of [action.Command.Long].
	longFunc = func(words []string) (action.Task, error)
)

// tool is some commands that belong together. Its name is their group, unless they state another.
type tool struct {
	name       string
	rows       func(commands) []*row
	needsModel bool
}

// tools are in the order of the menus.
var tools = []tool{
	{"opening", commands.opening, false},
	{"reopening", commands.reopening, false},
	{"projects", commands.projects, true},
	{"models", commands.models, true},
	{"exports", commands.exports, true},
	{"history", commands.history, false},
	{"selection", commands.selection, true},
	{"tracing", commands.tracing, true},
	{"visibility", commands.visibility, true},
	{"search", commands.searching, true},
	{"camera", commands.camera, true},
	{"appearance", commands.appearance, true},
	{"colours", commands.colours, true},
	{"symbols", commands.symbols, true},
	{"saved views", commands.savedViews, true},
	{"plans", commands.plans, true},
	{"sections", commands.sections, true},
	{"measuring", commands.measuring, true},
	{"take-off", commands.takeoff, true},
	{"checks", commands.check, true},
	{"checks", commands.ids, true},
	{"clashes", commands.clashes, true},
	{"checks", commands.comparing, true},
	{"findings", commands.findings, true},
	{"topics", commands.topics, false},
	{"preferences", commands.preferences, false},
}

// New returns the table. Whatever one of its commands changes in the view can be undone in one step.
func New(host Host) *action.Table {
	c := commands{host.View, cmp.Or(host.Findings, findings.NewBoard(host.View)), cmp.Or(host.Topics, topics.NewDesk(host.View)), host.Store, host.Export}

	table := new(action.Table)
	for _, t := range tools {
		rows := t.rows(c)
		if t.needsModel {
			requiring(c.hasModel, errNoModel, rows)
		}
		for _, r := range rows {
			r.Group = cmp.Or(r.Group, t.name)
		}
		table.Add(rows...)
	}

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

// requiring disables rows, and makes them fail with an error, unless a condition holds.
func requiring(holds func() bool, otherwise error, rows []*row) []*row {
	for _, r := range rows {
		enabled := r.Enabled
		r.Enabled = func() bool { return holds() && (enabled == nil || enabled()) }
		r.Run, r.Long = guarded(holds, otherwise, r.Run), guarded(holds, otherwise, r.Long)
	}
	return rows
}

func guarded[T any](holds func() bool, otherwise error, run func([]string) (T, error)) func([]string) (T, error) {
	if run == nil {
		return nil
	}
	return func(words []string) (none T, err error) {
		if !holds() {
			return none, otherwise
		}
		return run(words)
	}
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
		if len(words) == 0 {
			set(!get())
			return nil
		}

		on, err := parseSwitch(words[0])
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
