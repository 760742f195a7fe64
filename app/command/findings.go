package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"lintel/app/export"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/view"
)

// reportFunc runs a tool on a snapshot, with the arguments of its command.
type reportFunc func(ctx context.Context, v *view.View, words []string) (*report.Report, error)

// reporting returns the long command of a tool whose report goes to the findings panel. After a
// reload the command is run again, by its name and with the same arguments.
func (c commands) reporting(name, title string, tool reportFunc) longFunc {
	return func(words []string) (action.Task, error) {
		snapshot, deliver := c.Snapshot(), c.board.Expect(strings.Join(append([]string{name}, words...), " "))

		var r *report.Report
		return action.Task{
			Title: title,
			Work: func(ctx context.Context) (err error) {
				defer snapshot.CloseAll()
				r, err = tool(ctx, snapshot, words)
				return err
			},
			Finish: func() string {
				deliver(r)
				return r.Summary
			},
		}, nil
	}
}

var errNoReport = errors.New("there is no report; run check or ids first")

func (c commands) hasReport() bool { return c.board.Current() != nil }

func (c commands) hasFindings() bool { return c.hasReport() && c.board.Current().Count() > 0 }

// findings are the commands that go through the report of any tool.
func (c commands) findings() []*row {
	rows := []*row{{
		Name: "next-finding", Title: "Next finding", Keys: keys{"N"}, Icon: icon.ArrowDown, Enabled: c.hasFindings,
		Help: "Selects and frames the elements of the next finding, and fades the rest.", Run: c.stepping(false),
	}, {
		Name: "previous-finding", Title: "Previous finding", Keys: keys{"Shift+N"}, Icon: icon.ArrowUp, Enabled: c.hasFindings,
		Help: "Goes back to the finding before.", Run: c.stepping(true),
	}, {
		Name: "filter-findings", Title: "Show all findings", Args: args{{Name: "WORDS", Kind: action.Text, Optional: true}},
		Help: "Keeps the findings that mention every word, such as a severity, a rule, a class or a name. With none, it keeps all.",
		Run: func(words []string) (string, error) {
			c.board.SetFilter(optional(words, 0))
			return counted(c.board.Current().Count(), "finding"), nil
		},
	}, {
		Name: "choose-group", Title: "Turn to all groups", Args: args{{Name: "GROUP", Kind: action.Text, Optional: true}},
		Help: "Turns to one group of the report, such as a specification, whose passes and failures are then the only ones in colour. With none, it turns to all.",
		Run:  quietly(c.chooseGroup),
	},
		toggle(row{
			Name: "colour-findings", Title: "Colour the findings", Icon: icon.Colour,
			Help: "Colours the elements of the findings by their groups, and fades the rest.",
		}, c.board.Coloured, c.board.SetColoured),
		{
			Name: "isolate-findings", Title: "Isolate the findings", Icon: icon.Isolate, Enabled: c.hasFindings,
			Help: "Hides all but the elements of the findings that pass the filter.", Run: c.isolateFindings,
		}, {
			Name: "close-report", Title: "Close the report", Icon: icon.Close,
			Help: "Removes the report from the findings panel, and its colours from the models.", Run: simply(c.board.Close),
		}}

	for _, format := range export.ReportFormats() {
		rows = append(rows, c.reportWriter(format))
	}

	for _, r := range rows {
		r.Menu = "Tools/Findings"
	}
	return requiring(c.hasReport, errNoReport, rows)
}

func (c commands) stepping(backwards bool) runFunc {
	return func([]string) (string, error) {
		list := c.board.Current().List
		if !list.Step(backwards) {
			return "", errors.New("there are no findings")
		}

		row, _ := list.Cursor()
		f := list.Finding(row)
		c.board.Show(f)
		return fmt.Sprintf("%d of %d: %s", list.Position()+1, list.Count(), f.Message), nil
	}
}

func (c commands) chooseGroup(words []string) error {
	if len(words) == 0 {
		c.board.ChooseGroup(findings.AllGroups)
		return nil
	}

	list := c.board.Current().List
	var names []string
	for _, g := range list.Report.Groups {
		names = append(names, g.Name)
	}
	group, err := choose("group", words[0], names)
	if err != nil {
		return err
	}

	list.SetOpen(int32(group), true)
	c.board.ChooseGroup(int32(group))
	return nil
}

func (c commands) isolateFindings([]string) (string, error) {
	refs := c.board.Current().Refs(c.View, findings.AllGroups)
	if len(refs) == 0 {
		return "", errors.New("these findings name no element")
	}

	c.Isolate(refs)
	return "Isolated " + counted(len(refs), "element"), nil
}

func (c commands) reportWriter(format export.Format) *row {
	return &row{
		Name: "report-" + format.Name, Title: fmt.Sprintf("%s (%s)", format.Title, format.Suffix), Group: findings.WritersGroup,
		Icon: format.Icon, Help: format.Description, Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: format.Suffix}},
		Long: func(words []string) (action.Task, error) {
			r := c.board.Current().Report
			return c.writing(words[0], format, func(ctx context.Context, v *view.View, path string, options export.Options) error {
				return export.WriteReport(ctx, r, v, format, path, options)
			})
		},
	}
}
