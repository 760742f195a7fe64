package command

import (
	"context"
	"errors"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/clash"
	"lintel/model/coordination"
)

func (c commands) clashes() []*row {
	const menu = "Tools/Clashes"

	names := func() []string { return coordination.Names(c.View) }
	hasChosen := func() bool { return coordination.Chosen(c.board) != nil }

	var statuses []string
	for _, status := range clash.Statuses() {
		statuses = append(statuses, string(status))
	}

	return append([]*row{{
		Name: "clash", Title: "Find clashes", Menu: menu, Icon: icon.Warning, Args: args{{Name: "TEST", Kind: action.Text, Optional: true}},
		Help: "Tests every model against every other, or a single one against itself, for overlaps and duplicates. With a name, it runs that test.",
		Long: c.runClashTest,
	}, {
		Name: "clash-test", Title: "Set up a clash test",
		Args: args{{Name: "NAME"}, {Name: strings.Join(coordination.Settings(), "|")}, {Name: "VALUE", Kind: action.Query, Optional: true}},
		Help: "Changes a named clash test, or starts one: its two sets by queries, its lengths, or a switch. The project keeps it.",
		Run:  quietly(c.setUpClashTest),
	}, {
		Name: "delete-clash-test", Title: "Delete a clash test", Args: args{{Name: "NAME", Kind: action.Text, Choices: names}},
		Help: "Removes a named clash test.",
		Run: quietly(func(words []string) error {
			test, err := c.clashTest(words[0])
			if err == nil {
				coordination.Forget(c.View, test.Name)
			}
			return err
		}),
	}, {
		Name: "ignore-clashes", Title: "Ignore a pair of classes", Args: args{{Name: "CLASS,CLASS"}, onOrOff},
		Help:    "Runs the shown clash test again, and only counts the clashes between two classes. With off, it lists them again.",
		Enabled: func() bool { return coordination.Shown(c.board) != nil }, Long: c.ignoreClashes,
	}}, requiring(hasChosen, coordination.ErrNoClash, []*row{{
		Name: "clash-status", Title: "Status of the clash", Menu: menu, Args: args{{Name: strings.Join(statuses, "|"), Choices: among(statuses...)}},
		Help: "Gives the chosen clash a status, which the project keeps through new revisions. An approved clash no longer fails its test.",
		Run: quietly(func(words []string) error {
			i, err := parseKeyword(words[0], statuses...)
			if err != nil {
				return err
			}
			return coordination.Decide(c.View, c.board, clash.Statuses()[i], coordination.Chosen(c.board).Note)
		}),
	}, {
		Name: "clash-note", Title: "Note on the clash", Menu: menu, Args: args{{Name: "TEXT", Kind: action.Text}},
		Help: `Gives the chosen clash a note, which the project keeps through new revisions. "" removes it.`,
		Run: quietly(func(words []string) error {
			return coordination.Decide(c.View, c.board, coordination.Chosen(c.board).Status, words[0])
		}),
	}})...)
}

// clashTest returns the test that a text names. With no text, that is the one with no name.
func (c commands) clashTest(text string) (clash.Test, error) {
	test, known := coordination.TestNamed(c.View, text)
	if known || text == "" {
		return test, nil
	}

	names := coordination.Names(c.View)
	i, err := choose("clash test", text, names)
	if err != nil {
		return test, err
	}

	test, _ = coordination.TestNamed(c.View, names[i])
	return test, nil
}

func (c commands) runClashTest(words []string) (action.Task, error) {
	test, err := c.clashTest(optional(words, 0))
	if err != nil {
		return action.Task{}, err
	}

	// The decisions are those of the view when the job ends, as the user may add some meanwhile.
	snapshot, deliver := c.Snapshot(), c.board.Expect(strings.TrimSpace("clash "+test.Name))
	var result *clash.Result
	return action.Task{
		Title: "Finding clashes",
		Work: func(ctx context.Context) (err error) {
			defer snapshot.CloseAll()
			result, err = coordination.Run(ctx, snapshot, test)
			return err
		},
		Finish: func() string {
			r := coordination.Apply(c.View, result).Report(c.Units)
			deliver(r)
			return r.Summary
		},
	}, nil
}

func (c commands) setUpClashTest(words []string) error {
	i, err := parseKeyword(words[1], coordination.Settings()...)
	if err != nil {
		return err
	}

	test, _ := coordination.TestNamed(c.View, strings.TrimSpace(words[0]))
	switch setting, value := coordination.Settings()[i], optional(words, 2); setting {
	case "first":
		test.First = value
	case "second":
		test.Second = value
	case "tolerance":
		test.Tolerance, err = coordination.ParseLength(value, clash.UsualTolerance)
	case "clearance":
		test.Clearance, err = coordination.ParseLength(value, 0)
	case "duplicates":
		test.OnlyDuplicates, err = parseSwitch(value)
	case "no-exclusions":
		test.NoExclusions, err = parseSwitch(value)
	}
	if err != nil {
		return err
	}

	return coordination.Keep(c.View, test)
}

func (c commands) ignoreClashes(words []string) (action.Task, error) {
	shown := coordination.Shown(c.board)
	if shown == nil {
		return action.Task{}, errors.New("no clashes are shown; run clash first")
	}

	classes, err := coordination.ParseClasses(words[0])
	ignored := true
	if err == nil && len(words) > 1 {
		ignored, err = parseSwitch(words[1])
	}
	if err != nil {
		return action.Task{}, err
	}

	test, known := coordination.TestNamed(c.View, shown.Test.Name)
	if !known {
		test = shown.Test
	}
	if err := coordination.Keep(c.View, coordination.WithIgnored(test, classes, ignored)); err != nil {
		return action.Task{}, err
	}
	return c.runClashTest([]string{test.Name})
}
