package command

import (
	"context"
	"errors"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/compare"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/revisions"
	"lintel/model/view"
)

var errNoComparison = errors.New("no comparison is shown; run compare first")

func (c commands) comparing() []*row {
	field := args{{Name: "FIELD", Kind: action.Text}}
	categories := args{{Name: "CATEGORY", Kind: action.Words, Optional: true}}

	rows := requiring(c.showsComparison, errNoComparison, []*row{{
		Name: "revision", Title: "Show a revision", Args: args{{Name: "old|both|new", Choices: revisions.SideNames}},
		Help:    "Shows the old revision, the new one, or the new one with ghosts of what has gone or moved.",
		Current: func() string { return revisions.DisplayOf(c.View).Side.String() }, Run: quietly(c.showRevision),
	}, {
		Name: "flip-revision", Title: "Flip between old and new", Keys: keys{"V"}, Icon: icon.Flip,
		Help: "Shows the old revision or, if that is shown, the new one.", Run: simply(c.flipRevision),
	}, {
		Name: "show-changes", Title: "Show all kinds of change", Args: categories, Run: quietly(c.showChanges),
		Help: "Shows only the elements that are added, removed, reshaped, moved, changed in data, or unchanged. With no category, it shows all.",
	}, {
		Name: "ignore-field", Title: "Ignore a field", Args: field, Long: c.ignoring(true),
		Help: "Compares again without a field, a property set, a kind of change such as quantities, or the shift of the whole model.",
	}, {
		Name: "heed-field", Title: "Heed a field again", Long: c.ignoring(false), Help: "Compares again with a field that was ignored.",
		Args:    args{{Name: "FIELD", Kind: action.Text, Choices: func() []string { return revisions.Ignored(c.View) }}},
		Enabled: func() bool { return len(revisions.Ignored(c.View)) > 0 },
	}, {
		Name: "swap-revisions", Title: "Swap old and new", Long: c.swapRevisions, Help: "Compares the two models the other way round.",
	}})

	return append([]*row{{
		Name: revisions.Command, Title: "Compare revisions", Menu: "Tools", Icon: icon.Copy, Long: c.compare,
		Args: args{{Name: "OLD", Optional: true}, {Name: "NEW", Optional: true}}, Enabled: func() bool { return len(c.Documents) > 1 },
		Help: "Shows what has changed from one open model to another: by default from the first to the last. With one model open, the window asks for its earlier revision.",
	}}, rows...)
}

func (c commands) showsComparison() bool {
	return c.hasReport() && c.board.Current().Report.Title == compare.Title
}

func (c commands) compare(words []string) (action.Task, error) {
	if err := c.chooseRevisions(words); err != nil {
		return action.Task{}, err
	}

	snapshot, deliver := c.Snapshot(), c.board.ExpectStaged(revisions.Command, findings.Staging{Tints: revisions.Tints, Closed: revisions.End})

	var result *compare.Result
	var r *report.Report
	return action.Task{
		Title: "Comparing",
		Work: func(ctx context.Context) (err error) {
			defer snapshot.CloseAll()

			result, err = revisions.Run(ctx, snapshot)
			if err == nil {
				r = result.Report(snapshot.Units)
			}
			return err
		},
		Finish: func() string {
			revisions.Keep(c.View, result, r)
			deliver(r)
			return r.Summary
		},
	}, nil
}

// chooseRevisions takes the models that are named. With none named, an earlier choice stands.
func (c commands) chooseRevisions(names []string) error {
	if older, _ := revisions.Chosen(c.View); older != nil && len(names) == 0 {
		return nil
	}
	if len(c.Documents) < 2 {
		return errors.New("it takes two open models: add the other revision first")
	}

	pair := [2]*view.Document{c.Documents[0], c.Documents[len(c.Documents)-1]}
	for i, name := range names {
		place, err := choose("model", name, c.modelNames())
		if err != nil {
			return err
		}
		pair[i] = c.Documents[place]
	}

	if len(names) == 1 && pair[0] == pair[1] {
		pair[1] = c.Documents[0]
	}
	return revisions.Choose(c.View, pair[0], pair[1])
}

func (c commands) swapRevisions([]string) (action.Task, error) {
	older, newer := revisions.Chosen(c.View)
	if older == nil {
		return action.Task{}, errNoComparison
	}

	if err := revisions.Choose(c.View, newer, older); err != nil {
		return action.Task{}, err
	}
	return c.compare(nil)
}

func (c commands) ignoring(ignored bool) longFunc {
	return func(words []string) (action.Task, error) {
		field := words[0]
		if !ignored {
			place, err := choose("ignored field", field, revisions.Ignored(c.View))
			if err != nil {
				return action.Task{}, err
			}
			field = revisions.Ignored(c.View)[place]
		}

		revisions.SetIgnored(c.View, field, ignored)
		return c.compare(nil)
	}
}

func (c commands) showRevision(words []string) error {
	place, err := parseKeyword(words[0], revisions.SideNames()...)
	if err == nil {
		c.showSide(revisions.Old + revisions.Side(place))
	}
	return err
}

func (c commands) flipRevision() {
	if revisions.DisplayOf(c.View).Side == revisions.Old {
		c.showSide(revisions.New)
	} else {
		c.showSide(revisions.Old)
	}
}

func (c commands) showSide(side revisions.Side) {
	display := revisions.DisplayOf(c.View)
	display.Side = side
	revisions.SetDisplay(c.View, c.board, display)
}

func (c commands) showChanges(words []string) error {
	display := revisions.DisplayOf(c.View)

	var keywords []string
	for category := range compare.CategoryCount {
		keyword, _, _ := strings.Cut(strings.ToLower(category.String()), " ")
		keywords, display.Hidden[category] = append(keywords, keyword), len(words) > 0
	}

	for _, word := range words {
		category, err := parseKeyword(word, keywords...)
		if err != nil {
			return err
		}
		display.Hidden[category] = false
	}

	revisions.SetDisplay(c.View, c.board, display)
	return nil
}
