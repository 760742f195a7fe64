// Package revisions is a comparison in a view: which two models it is of, what it ignores, and how it
// colours them. Package compare does the work.
package revisions

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lintel/model"
	"lintel/model/compare"
	"lintel/model/report"
	"lintel/model/view"
)

// Command is the line that compares the chosen models.
const Command = "compare"

// choice is what is to be compared.
type choice struct {
	documents [2]*view.Document // the old and the new, of the view that chose them; or nil
	models    [2]*model.Model   // their editions, by which a snapshot knows them
	ignore    []string
	due       bool // the comparison is to be run when the view next asks

	result *compare.Result // the latest, or nil
	report *report.Report
	counts [compare.CategoryCount]int
}

var chosen = view.Slot[choice]{Lifetime: view.Lasting, Refresh: followEditions}

func followEditions(v *view.View, c choice) choice {
	if !slices.Contains(v.Documents, c.documents[0]) || !slices.Contains(v.Documents, c.documents[1]) {
		return choice{ignore: c.ignore}
	}

	if models := [2]*model.Model{c.documents[0].Model, c.documents[1].Model}; models != c.models {
		c.models, c.result, c.report = models, nil, nil
	}
	return c
}

// Choose sets the two documents to compare. It is an error if they are one.
func Choose(v *view.View, older, newer *view.Document) error {
	if older == newer {
		return fmt.Errorf("%s cannot be compared with itself", older.Model.Name)
	}

	c := chosen.Get(v)
	c.documents, c.models = [2]*view.Document{older, newer}, [2]*model.Model{older.Model, newer.Model}
	chosen.Set(v, c)
	return nil
}

// Chosen returns the old and the new document, or nil and nil. It is not for a snapshot.
func Chosen(v *view.View) (older, newer *view.Document) {
	documents := chosen.Get(v).documents
	return documents[0], documents[1]
}

// Ignored returns the fields that do not count. The caller must not change the slice.
func Ignored(v *view.View) []string { return chosen.Get(v).ignore }

// SetIgnored says whether a field is to count, from the next run on.
func SetIgnored(v *view.View, field string, ignored bool) {
	c := chosen.Get(v)
	c.ignore = slices.DeleteFunc(slices.Clone(c.ignore), func(other string) bool { return other == field })
	if ignored {
		c.ignore = append(c.ignore, field)
	}
	chosen.Set(v, c)
}

// request chooses two documents, and has [Follow] ask for their comparison.
func request(v *view.View, older, newer *view.Document) error {
	if err := Choose(v, older, newer); err != nil {
		return err
	}

	c := chosen.Get(v)
	c.due = true
	chosen.Set(v, c)
	return nil
}

// Follow should be called after each change to a view. It closes a superseded edition that is no longer compared,
// and reports whether [Command] should be run, since models have come that were opened to be compared.
func Follow(v *view.View) (due bool) {
	c := chosen.Get(v)
	if c.models[0] == nil || !c.models[0].Superseded && !c.models[1].Superseded {
		closeSuperseded(v)
	}

	if !c.due {
		return false
	}

	c.due = false
	chosen.Set(v, c)
	return true
}

// Run compares the chosen models of a snapshot, once their shapes are complete.
func Run(ctx context.Context, snapshot *view.View) (*compare.Result, error) {
	c := chosen.Get(snapshot)

	var revisions [2]compare.Revision
	for i, m := range c.models {
		place := slices.Index(snapshot.Models(), m)
		if place < 0 {
			return nil, errors.New("no two models are chosen")
		}

		d := snapshot.Documents[place]
		var refs []view.Ref
		for id := range model.ElementID(len(m.Elements)) {
			if body, drawn := m.BodyOf(id); drawn && !d.Scene.Has(body) && compare.Covers(m, id) {
				refs = append(refs, view.Ref{Document: d, Element: id})
			}
		}
		if _, err := snapshot.Bodies(ctx, refs); err != nil {
			return nil, err
		}
		revisions[i] = compare.Revision{Model: m, Scene: d.Scene}
	}

	return compare.Run(ctx, revisions[0], revisions[1], c.ignore)
}

// Keep makes a result and its report the view's latest.
func Keep(v *view.View, result *compare.Result, r *report.Report) {
	c := chosen.Get(v)
	c.result, c.report, c.counts = result, r, result.Counts()
	chosen.Set(v, c)
}

// Latest returns the result that a report was made from, with the number of elements in each category.
// The result is nil unless the report is that of the view's latest comparison.
func Latest(v *view.View, r *report.Report) (*compare.Result, [compare.CategoryCount]int) {
	if c := chosen.Get(v); c.report == r {
		return c.result, c.counts
	}
	return nil, [compare.CategoryCount]int{}
}

// End forgets the comparison, and closes an edition that was kept only for it.
func End(v *view.View) {
	chosen.Set(v, choice{})
	shown.Set(v, Display{})
	closeSuperseded(v)
}
