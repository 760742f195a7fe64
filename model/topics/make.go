package topics

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"lintel/model"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/job"
	"lintel/model/report"
	"lintel/model/view"
)

// MaxMade is how many topics one run may make. Each needs a picture, and nobody can answer more.
const MaxMade = 2000

// Tally says what a run has done with topics.
type Tally struct {
	New, Updated, Unchanged int
	Gone                    int // topics whose findings are no longer there
	Approved                int // findings, or groups, that may stay, and so got no topic
}

func (t Tally) String() string {
	parts := []string{report.Counted(t.New, "new topic")}
	for _, part := range [...]struct {
		count int
		what  string
	}{{t.Updated, "updated"}, {t.Unchanged, "unchanged"}, {t.Gone, "no longer found"}, {t.Approved, "left out as approved"}} {
		if part.count > 0 {
			parts = append(parts, report.Grouped(part.count)+" "+part.what)
		}
	}
	return strings.Join(parts, ", ")
}

// Maker makes topics from findings, on any one goroutine.
type Maker struct {
	*stage
	author string
}

// NewMaker takes a snapshot of a view that has the report's models. The maker must be closed.
func NewMaker(v *view.View, source Source, author string, photograph Photographer) Maker {
	return Maker{newStage(v, source, photograph), author}
}

// Close ends the maker's background work.
func (m Maker) Close() { m.view.CloseAll() }

// run is one use of a maker.
type run struct {
	*stage
	set   bcf.Set
	stamp bcf.Stamp
	tally Tally
}

// Make returns a set with a topic for each draft. One that an earlier run made is brought up to date, and
// keeps all that people have done to it. If its findings have gone it gets a comment, but closing it is left to them.
func (m Maker) Make(ctx context.Context, set bcf.Set) (bcf.Set, Tally, error) {
	drafts := m.drafts()
	if len(drafts) > MaxMade {
		return set, Tally{}, fmt.Errorf("that would be %s, and one run makes at most %s: make one for each group, or narrow the findings",
			report.Counted(len(drafts), "topic"), report.Grouped(MaxMade))
	}

	r := run{stage: m.stage, set: set, stamp: bcf.Stamp{Author: m.author, Date: bcf.DateOf(time.Now())}}
	existing := set.ByGUID()
	r.followClashGroups(drafts, existing)

	var changed []*bcf.Topic
	for i, d := range drafts {
		job.SetProgress(ctx, i, len(drafts))
		t, err := r.topicFor(ctx, d, existing[d.guid])
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return set, Tally{}, err
		}

		if t != existing[d.guid] {
			changed = append(changed, t)
		}
		delete(existing, d.guid)
	}

	for _, t := range set.Topics {
		if existing[t.GUID] != nil && r.Whole && r.covers(t) {
			r.tally.Gone++
			changed = append(changed, r.withVerdict(t, goneText))
		}
	}
	return set.With(changed...), r.tally, nil
}

// followClashGroups gives a group the topic that has one of its clashes. Mending some clashes can make
// another element the busiest of those that are left, and so change the group's key.
func (r *run) followClashGroups(drafts []*draft, existing map[bcf.GUID]*bcf.Topic) {
	if r.Report.Subject != report.Clash || r.Grain != EachGroup {
		return
	}

	taken := map[bcf.GUID]bool{}
	for _, d := range drafts {
		taken[d.guid] = true
	}

	for _, t := range r.set.Topics {
		if taken[t.GUID] || !comesFrom(t.GUID, r.origin()) || len(t.Viewpoints) == 0 {
			continue
		}

		selected := map[string]bool{}
		for _, c := range t.Viewpoints[0].Scene.Selected {
			selected[cmp.Or(c.GlobalID, c.ToolID)] = true
		}

		within := func(row findings.Row) bool {
			return !slices.ContainsFunc(r.finding(row).Elements, func(e report.Element) bool { return !selected[model.GlobalIDOf(e.Entity())] })
		}
		if i := slices.IndexFunc(drafts, func(d *draft) bool { return existing[d.guid] == nil && slices.ContainsFunc(d.rows, within) }); i >= 0 {
			drafts[i].guid = t.GUID
		}
	}
}

// covers reports whether an earlier run of this test made a topic, from models that this run has too.
func (r *run) covers(t *bcf.Topic) bool {
	return comesFrom(t.GUID, r.origin()) && len(t.Models) > 0 && len(Lacking(t.Models, r.Report.Models)) == 0
}

// topicFor returns old, which may be nil, if there is nothing to change.
func (r *run) topicFor(ctx context.Context, d *draft, old *bcf.Topic) (*bcf.Topic, error) {
	if d.accepted {
		r.tally.Approved++
		if old == nil {
			return nil, nil
		}
		return r.withVerdict(old, approvedText), nil
	}

	description := r.description(d)
	guid := r.viewpointGUID(d, description)
	if old != nil {
		old = r.withVerdict(old, foundText)
		if old.ViewpointAt(guid) >= 0 {
			r.tally.Unchanged++
			return old, nil
		}
	}

	shown, err := r.viewpoint(ctx, d)
	if err != nil {
		return nil, err
	}
	shown.GUID = guid

	if old != nil {
		r.tally.Updated++
		return r.updated(old, description, shown, r.modelsOf(d)), nil
	}

	r.tally.New++
	return &bcf.Topic{
		GUID: d.guid, Title: r.title(d), Description: description, Created: r.stamp,
		Type: firstChoice(r.set, bcf.Type, cmp.Or(r.Report.Subject, "Issue")), Status: firstChoice(r.set, bcf.Status, "Open"),
		Viewpoints: []bcf.Viewpoint{shown}, Models: r.modelsOf(d),
	}, nil
}

// modelsOf names the report's models. Of two revisions it names the one that has the draft's elements.
func (r *run) modelsOf(d *draft) []bcf.ModelFile {
	if r.Report.Subject != report.Change {
		return modelFilesOf(r.Report.Models)
	}

	elements := r.elementsOf(d)
	models := slices.DeleteFunc(slices.Clone(r.Report.Models), func(m *model.Model) bool {
		return len(elements) > 0 && !slices.ContainsFunc(elements, func(e report.Element) bool { return e.Model == m })
	})
	return modelFilesOf(models)
}

// viewpointGUID changes with the findings, their elements and their places, to a centimetre. Its tail
// stands for the description, so that a later run can tell whether anyone has edited that.
func (r *run) viewpointGUID(d *draft, description string) bcf.GUID {
	key := []string{string(d.guid)}
	for _, e := range r.elementsOf(d) {
		key = append(key, identityOf(e.Entity()))
	}

	for _, row := range d.rows {
		if box := r.finding(row).Place.Box; box != nil {
			key = append(key, fmt.Sprintf("%.2f %.2f %.2f", box.Centre().X, box.Centre().Y, box.Centre().Z))
		}
	}
	return guidOf(sentences(description), key...)
}

// updated puts a new viewpoint first. The description and the viewpoint of the earlier run give way,
// unless someone has edited the one or commented on the other.
func (r *run) updated(old *bcf.Topic, description string, shown bcf.Viewpoint, models []bcf.ModelFile) *bcf.Topic {
	t := old.Clone()
	t.Modified, t.Models = r.stamp, models

	earlier := slices.IndexFunc(t.Viewpoints, func(v bcf.Viewpoint) bool { return comesFrom(v.GUID, sentences(t.Description)) })
	if earlier < 0 {
		t.Comments = append(t.Comments, bcf.Comment{GUID: bcf.NewGUID(), Text: description, Viewpoint: shown.GUID, Created: r.stamp})
	} else {
		t.Description = description
		if !slices.ContainsFunc(t.Comments, func(c bcf.Comment) bool { return c.Viewpoint == t.Viewpoints[earlier].GUID }) {
			t.Viewpoints = slices.Delete(t.Viewpoints, earlier, earlier+1)
		}
	}

	t.Viewpoints = slices.Insert(t.Viewpoints, 0, shown)
	return t
}

// What a run can have to say of an earlier topic.
const (
	foundText    = "The latest run finds this again."
	goneText     = "The latest run no longer finds this."
	approvedText = "This has been approved, and may stay."
)

// withVerdict adds one of those as a comment, unless it was the last. A topic begins as found.
func (r *run) withVerdict(t *bcf.Topic, text string) *bcf.Topic {
	last := foundText
	for _, c := range t.Comments {
		if slices.Contains([]string{foundText, goneText, approvedText}, c.Text) {
			last = c.Text
		}
	}
	if last == text {
		return t
	}

	t = t.Clone()
	t.Comments = append(t.Comments, bcf.Comment{GUID: bcf.NewGUID(), Text: text, Created: r.stamp})
	return t
}

// Make returns the task of making topics on the desk. done is called when the last picture has been taken.
func (d *Desk) Make(source Source, photograph Photographer, done func()) action.Task {
	maker := NewMaker(d.view, source, d.Signature(), photograph)
	before, generation := d.set, d.generation

	var after bcf.Set
	var tally Tally
	return action.Task{
		Title: "Making topics",
		Work: func(ctx context.Context) (err error) {
			defer maker.Close()
			defer done()

			after, tally, err = maker.Make(ctx, before)
			return err
		},
		Finish: func() string {
			if generation != d.generation {
				return "The topics were not kept, since their file has been closed."
			}

			d.put(bcf.Rebase(before, d.set, after))
			d.arrival = Topics
			return fmt.Sprintf("%s: %s.", source.Report.Title, tally)
		},
	}
}
