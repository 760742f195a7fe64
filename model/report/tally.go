package report

import (
	"slices"

	"lintel/model"
)

// Tally makes a group the outcome of one test that each of some records passes or fails. Such a group
// is listed even if it has no findings.
type Tally struct {
	// Holds is the verdict. It may be false though nothing failed, as when something is required and there is none.
	Holds          bool
	Passed, Failed int  // records, whether or not they are elements
	Untested       bool // the test could not be made, and a finding says why

	// PassedElements are shown in green, as the elements of the group's findings are in red.
	PassedElements []Element
}

// Applicable returns the number of records that were tested.
func (t *Tally) Applicable() int { return t.Passed + t.Failed }

// Verdict returns "pass" or "fail".
func (t *Tally) Verdict() string {
	if t.Holds {
		return "pass"
	}
	return "fail"
}

// String returns the counts in words. It gives no share, which would be "all" of nothing.
func (t *Tally) String() string {
	if t.Untested {
		return "not tested"
	}
	if t.Applicable() == 0 {
		return "nothing applies"
	}
	return Grouped(t.Applicable()) + " applicable, " + Grouped(t.Passed) + " passed, " + Grouped(t.Failed) + " failed"
}

// Tallied reports whether the report's groups are tests with a [Tally]. Either all are or none is.
func (r *Report) Tallied() bool {
	return len(r.Groups) > 0 && !slices.ContainsFunc(r.Groups, func(g Group) bool { return g.Tally == nil })
}

// tallyTable takes the place of the summary of groups in a tallied report.
func (r *Report) tallyTable() Table {
	t := Table{Name: "Summary", Headings: []string{"group", "status", "applicable", "passed", "failed", "description"}}
	count := func(n int) model.Value { return model.Number(float64(n), nil) }

	for _, g := range r.Groups {
		t.Rows = append(t.Rows, Row{Cells: []model.Value{
			model.Text(g.Name), model.Text(g.Tally.Verdict()),
			count(g.Tally.Applicable()), count(g.Tally.Passed), count(g.Tally.Failed), model.Text(g.fullDescription()),
		}})
	}
	return t
}
