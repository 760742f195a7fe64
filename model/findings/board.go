// Package findings is what the findings panel shows and does, without the window: the latest report
// of each tool, a list to go through it, and its elements in the view.
package findings

import (
	"slices"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/view"
)

// WritersGroup is the group of the commands that save the current report.
const WritersGroup = "report writers"

// Board holds the latest report of each tool for one view, on that view's goroutine.
type Board struct {
	view    *view.View
	results []*Result
	current *Result

	focused []view.Ref // the selection that the rest is faded for, or nil
	arrived bool       // a result has come that the user has not been shown

	// repeats are the results that were dropped and are to be made again, by their commands.
	repeats map[string]repeat
}

// Result is a report on the board.
type Result struct {
	*List
	Command string // the line that makes it again

	documents []*view.Document // whose editions it was made from
	coloured  bool             // when it was last seen
	staging   Staging
}

// Staging is what a tool does for itself to show its report in a view. Either function may be nil.
type Staging struct {
	Tints  func(*view.View, *List) map[*view.Document][]view.Tint // takes the place of [Colour]
	Closed func(*view.View)                                       // is called when the user closes the report
}

// repeat is what carries over from a result to the one that replaces it after a reload.
type repeat struct {
	filter   string
	group    string // the name of the chosen one, or ""
	coloured bool
	started  bool
}

// NewBoard returns an empty board.
func NewBoard(v *view.View) *Board { return &Board{view: v, repeats: map[string]repeat{}} }

// Expect notes the documents that a tool is about to work on. The function that it returns puts the
// tool's report on the board, in place of any with its title and rules. command is the line that runs the tool.
func (b *Board) Expect(command string) func(*report.Report) {
	return b.ExpectStaged(command, Staging{})
}

// ExpectStaged is [Board.Expect] for a tool that has its own way to show its report.
func (b *Board) ExpectStaged(command string, staging Staging) func(*report.Report) {
	documents := b.view.Documents
	earlier, repeated := b.repeats[command]
	delete(b.repeats, command)

	return func(r *report.Report) {
		result := &Result{List: NewList(r), Command: command, documents: documents, staging: staging}
		b.remove(func(old *Result) bool { return old.Report.Title == r.Title && old.Report.RuleFile == r.RuleFile })
		if slices.ContainsFunc(documents, func(d *view.Document) bool { return slices.Contains(b.view.Documents, d) }) {
			b.keepRuleFile(r.RuleFile, true)
		}
		b.results = append(b.results, result)

		b.Choose(result)
		b.arrived = !repeated
		if repeated {
			result.SetFilter(earlier.filter)
			result.chosen = int32(slices.IndexFunc(r.Groups, func(g report.Group) bool { return g.Name == earlier.group }))
		}
		b.SetColoured(earlier.coloured || r.Coloured && !repeated)
	}
}

// TakeArrival reports whether a result that the user asked for has come since the last call.
func (b *Board) TakeArrival() bool {
	arrived := b.arrived
	b.arrived = false
	return arrived
}

// Results returns the reports that hold for the open editions, the oldest first.
func (b *Board) Results() []*Result {
	b.dropStale()
	return b.results
}

// Current returns the result that the user is looking at, or nil.
func (b *Board) Current() *Result {
	b.dropStale()
	return b.current
}

// Choose turns to a result, and takes the colours of any other off the models.
func (b *Board) Choose(result *Result) {
	if result != b.current {
		b.clearTints()
		b.current = result
	}
}

// Close removes the current result.
func (b *Board) Close() {
	closed := b.current
	if closed == nil {
		return
	}

	b.keepRuleFile(closed.Report.RuleFile, false)
	b.remove(func(r *Result) bool { return r == closed })
	if closed.staging.Closed != nil {
		closed.staging.Closed(b.view)
	}
}

func (b *Board) remove(unwanted func(*Result) bool) {
	b.results = slices.DeleteFunc(slices.Clone(b.results), unwanted)
	if slices.Contains(b.results, b.current) {
		return
	}

	var last *Result
	if n := len(b.results); n > 0 {
		last = b.results[n-1]
	}
	b.Choose(last)
}

// dropStale removes the results whose editions have gone. Where that is only because of a reload,
// it notes that they are to be made again.
func (b *Board) dropStale() {
	isGone := func(m *model.Model) bool { return !slices.Contains(b.view.Models(), m) }
	isClosed := func(d *view.Document) bool { return !slices.Contains(b.view.Documents, d) }
	isStale := func(r *Result) bool { return slices.ContainsFunc(r.Report.Models, isGone) }

	if !slices.ContainsFunc(b.results, isStale) {
		return
	}
	for _, r := range b.results {
		if isStale(r) && !slices.ContainsFunc(r.documents, isClosed) {
			again := repeat{filter: r.Filter(), coloured: r.coloured}
			if r.chosen != AllGroups {
				again.group = r.Report.Groups[r.chosen].Name
			}
			b.repeats[r.Command] = again
		}
	}
	b.remove(isStale)
}

// Follow keeps the board in step with its view, and should be called after each change to that. It
// returns the commands whose results a reload has outdated, for the caller to run again.
func (b *Board) Follow() (commands []string) {
	if current := b.Current(); current != nil {
		current.coloured = b.Coloured()
	}

	if b.view.HasTints(focusLayer) && !slices.Equal(b.view.Selection(), b.focused) {
		b.view.ClearTints(focusLayer)
		b.focused = nil
	}

	b.repeatRuleFiles()
	for command, r := range b.repeats {
		if !r.started {
			r.started = true
			b.repeats[command], commands = r, append(commands, command)
		}
	}
	slices.Sort(commands)
	return commands
}
