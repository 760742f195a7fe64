package findings

import (
	"iter"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
)

// List is a report's findings as the user goes through them: filtered, folded by group, and with a cursor.
type List struct {
	Report *report.Report

	severities []step.Severity // of each group
	filter     string
	matching   [][]int32 // for each group, the findings that pass the filter
	open       []bool    // for each group, whether its findings have rows
	rows       []Row     // nil when it has to be made again
	cursor     Row
	chosen     int32 // a group, or AllGroups
}

// Row is one line of a list: a finding, or the heading of a group.
type Row struct{ Group, Finding int32 }

// Heading is the Finding of a row that stands for its whole group.
const Heading = -1

// noRow is the cursor until something is chosen.
var noRow = Row{-1, Heading}

// NewList returns the list of all findings. Its groups are folded, unless all would fit on a screen.
func NewList(r *report.Report) *List {
	const screenful = 12

	l := &List{Report: r, cursor: noRow, chosen: AllGroups}
	few := r.Count() <= screenful && (!r.Tallied() || len(r.Groups) <= screenful) || len(r.Groups) == 1
	for i := range r.Groups {
		l.severities = append(l.severities, r.Groups[i].Severity())
		l.open = append(l.open, few && !saysAll(&r.Groups[i]))
	}

	l.SetFilter("")
	return l
}

// saysAll reports whether a group's name is the message of its findings, which differ only in their places.
func saysAll(g *report.Group) bool { return len(g.Findings) > 0 && g.Findings[0].Message == g.Name }

// HasHeading reports whether a group has a row of its own. It has none if that would only repeat its one finding.
func (l *List) HasHeading(group int32) bool {
	g := &l.Report.Groups[group]
	return g.Tally != nil || g.Count() > 1 || !saysAll(g)
}

// SeverityOf returns the severity of a group's gravest finding.
func (l *List) SeverityOf(group int32) step.Severity { return l.severities[group] }

// Filter returns the text that the findings are filtered by.
func (l *List) Filter() string { return l.filter }

// SetFilter keeps the findings that mention every word of text, in any letter case: in their
// severity, group, message or place, or in the name, class or GlobalId of an element.
func (l *List) SetFilter(text string) {
	l.filter, l.rows, l.matching = text, nil, make([][]int32, len(l.Report.Groups))
	words := strings.Fields(strings.ToLower(text))

	for g, group := range l.Report.Groups {
		for i := range group.Findings {
			if len(words) == 0 || mentionsAll(group.Name, &group.Findings[i], words) {
				l.matching[g] = append(l.matching[g], int32(i))
			}
		}
	}

	if l.cursor != noRow && !slices.Contains(l.matching[l.cursor.Group], l.cursor.Finding) {
		l.cursor = noRow
	}
}

func mentionsAll(group string, f *report.Finding, words []string) bool {
	parts := []string{f.Severity.String(), group, f.Message, f.Where(" ", true)}
	for _, e := range f.Elements {
		parts = append(parts, e.Entity().ClassName(), model.GlobalIDOf(e.Entity()))
	}

	return containsAll(strings.Join(parts, " "), words)
}

// containsAll wants the words in lower case.
func containsAll(text string, words []string) bool {
	text = strings.ToLower(text)
	return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
}

// Count returns how many listed findings pass the filter.
func (l *List) Count() (count int) {
	for _, matching := range l.matching {
		count += len(matching)
	}
	return count
}

// CountIn is Count for one group.
func (l *List) CountIn(group int32) int { return len(l.matching[group]) }

// Rows returns a heading for each group that has a match and, if it is open, its findings. The
// caller must not change the slice.
func (l *List) Rows() []Row {
	if l.rows != nil {
		return l.rows
	}

	l.rows = []Row{}
	for g, matching := range l.matching {
		headed := l.HasHeading(int32(g))
		if headed && l.isListed(g) {
			l.rows = append(l.rows, Row{int32(g), Heading})
		}
		if l.open[g] || !headed {
			for _, i := range matching {
				l.rows = append(l.rows, Row{int32(g), i})
			}
		}
	}
	return l.rows
}

// isListed reports whether the filter leaves a group. A test with no findings goes by its name and verdict.
func (l *List) isListed(group int) bool {
	g := &l.Report.Groups[group]
	if g.Tally == nil || len(g.Findings) > 0 {
		return len(l.matching[group]) > 0
	}
	return containsAll(g.Name+" "+g.Tally.Verdict(), strings.Fields(strings.ToLower(l.filter)))
}

// IsOpen reports whether a group's findings have rows.
func (l *List) IsOpen(group int32) bool { return l.open[group] }

// SetOpen unfolds or folds a group.
func (l *List) SetOpen(group int32, open bool) {
	if l.open[group] != open {
		l.open[group], l.rows = open, nil
	}
}

// Finding returns the finding of a row that is not a heading.
func (l *List) Finding(row Row) *report.Finding {
	return &l.Report.Groups[row.Group].Findings[row.Finding]
}

// All yields the findings that pass the filter, folded or not.
func (l *List) All() iter.Seq2[Row, *report.Finding] {
	return func(yield func(Row, *report.Finding) bool) {
		for g, matching := range l.matching {
			for _, i := range matching {
				if row := (Row{int32(g), i}); !yield(row, l.Finding(row)) {
					return
				}
			}
		}
	}
}

// Cursor returns the finding that was last chosen, if one was.
func (l *List) Cursor() (Row, bool) { return l.cursor, l.cursor != noRow }

// SetCursor chooses a finding, and unfolds its group.
func (l *List) SetCursor(row Row) {
	l.cursor = row
	l.SetOpen(row.Group, true)
}

// Position returns how many findings that pass the filter come before the cursor, or -1 if there is no cursor.
func (l *List) Position() int {
	if l.cursor == noRow {
		return -1
	}

	position, _ := slices.BinarySearch(l.matching[l.cursor.Group], l.cursor.Finding)
	for _, matching := range l.matching[:l.cursor.Group] {
		position += len(matching)
	}
	return position
}

// Step moves the cursor to the next finding that passes the filter or, with backwards, the one
// before. It goes round at the ends, and reports whether there is any.
func (l *List) Step(backwards bool) bool {
	count := l.Count()
	if count == 0 {
		return false
	}

	position := (l.Position() + 1) % count
	if backwards {
		position = (max(l.Position(), 0) + count - 1) % count
	}

	for g, matching := range l.matching {
		if position < len(matching) {
			l.SetCursor(Row{int32(g), matching[position]})
			break
		}
		position -= len(matching)
	}
	return true
}
