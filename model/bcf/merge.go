package bcf

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"lintel/model/report"
)

// Outcome says what a merge has taken from the other side.
type Outcome struct {
	Added, Changed int      // topics
	Removed        []*Topic // which the other side has deleted
	Conflicts      int      // values that gave way to later ones, and are kept as comments
}

// Any reports whether anything was taken.
func (o Outcome) Any() bool { return o.Added+o.Changed+len(o.Removed) > 0 }

// String returns a phrase such as "2 new topics, 1 changed", or "nothing new".
func (o Outcome) String() string {
	var parts []string
	add := func(count int, text string) {
		if count > 0 {
			parts = append(parts, text)
		}
	}

	add(o.Added, report.Counted(o.Added, "new topic"))
	add(o.Changed, report.Counted(o.Changed, "changed topic"))
	add(len(o.Removed), report.Counted(len(o.Removed), "deleted topic"))
	add(o.Conflicts, report.Counted(o.Conflicts, "replaced value")+" kept as a comment")
	return cmp.Or(strings.Join(parts, ", "), "nothing new")
}

// Merge joins two sets by the GUIDs of topics, comments and viewpoints. base is what both came from, as
// far as that is known, and may be empty.
//
// What one side has changed or deleted since the base is taken, but a change beats a deletion. Where
// both differ from the base, or there is none, the topic that was modified later wins, and the value
// that gives way is kept as a comment. So nothing that anyone has typed is lost.
func Merge(base, ours, theirs Set) (Set, Outcome) {
	m := new(merger)
	return m.set(base, ours, theirs), m.Outcome
}

// Rebase makes in onto the edits that led from base to ours. Unlike in a merge, those always win.
func Rebase(base, ours, onto Set) Set { return (&merger{oursWin: true}).set(base, ours, onto) }

type merger struct {
	Outcome
	oursWin bool
}

func same[T any](a, b T) bool { return reflect.DeepEqual(a, b) }

func (m *merger) set(base, ours, theirs Set) Set {
	merged := Set{Version: cmp.Or(ours.Version, theirs.Version), Project: mergeProjects(base.Project, ours.Project, theirs.Project)}
	merged.Topics = mergeLists(base.Topics, ours.Topics, theirs.Topics, func(t *Topic) GUID { return t.GUID }, func(b **Topic, o, t *Topic) *Topic {
		if b == nil {
			return m.topic(nil, o, t)
		}
		return m.topic(*b, o, t)
	})

	before, after := ours.ByGUID(), merged.ByGUID()
	for i, t := range merged.Topics {
		switch old := before[t.GUID]; {
		case old == nil:
			m.Added++
		case same(old, t):
			merged.Topics[i] = old
		default:
			m.Changed++
		}
	}

	for _, t := range ours.Topics {
		if after[t.GUID] == nil {
			m.Removed = append(m.Removed, t)
		}
	}
	return merged
}

// mergeLists merges the members that share a key, and keeps ours first. both is called where both sides
// have a member and neither is that of the base, which is nil if the base lacks it.
func mergeLists[T any, K comparable](base, ours, theirs []T, keyOf func(T) K, both func(base *T, ours, theirs T) T) (merged []T) {
	index := func(list []T) map[K]*T {
		members := make(map[K]*T, len(list))
		for i := range list {
			members[keyOf(list[i])] = &list[i]
		}
		return members
	}
	inBase, inOurs, inTheirs := index(base), index(ours), index(theirs)

	for _, member := range unionBy(keyOf, ours, theirs) {
		key := keyOf(member)
		b, o, t := inBase[key], inOurs[key], inTheirs[key]

		var kept *T
		switch {
		case same(o, t), same(b, t):
			kept = o
		case same(b, o), o == nil:
			kept = t
		case t == nil:
			kept = o
		default:
			kept = new(both(b, *o, *t))
		}

		if kept != nil {
			merged = append(merged, *kept)
		}
	}
	return merged
}

// mergeTexts merges lists whose members are only added and removed.
func mergeTexts[T ~string](base, ours, theirs []T) []T {
	return mergeLists(base, ours, theirs, func(text T) T { return text }, keepOurs)
}

func keepOurs[T any](_ *T, ours, _ T) T { return ours }

func mergeFiles(base, ours, theirs []Attachment) []Attachment {
	return mergeLists(base, ours, theirs, func(a Attachment) [2]string { return [2]string{a.Path, a.Content.Sum} }, keepOurs)
}

func mergeProjects(base, ours, theirs Project) Project {
	if same(base, ours) {
		return theirs
	}

	merged := Project{
		ID: cmp.Or(ours.ID, theirs.ID), Name: cmp.Or(ours.Name, theirs.Name), Snippets: union(ours.Snippets, theirs.Snippets),
		Files: mergeFiles(base.Files, ours.Files, theirs.Files), Unknown: union(ours.Unknown, theirs.Unknown),
	}
	for f := range merged.Choices {
		merged.Choices[f] = union(ours.Choices[f], theirs.Choices[f])
	}
	return merged
}

// oursIsLater lets theirs win a tie, since Lintel always notes a change and some programs do not.
func (m *merger) oursIsLater(ours, theirs Stamp) bool {
	return m.oursWin || ours.Date.Time().After(theirs.Date.Time())
}

// topic merges two versions of a topic. base may be nil.
func (m *merger) topic(base, ours, theirs *Topic) *Topic {
	later, earlier := theirs, ours
	if m.oursIsLater(ours.Modified, theirs.Modified) {
		later, earlier = ours, theirs
	}

	t := later.Clone()
	t.ServerID, t.Index = cmp.Or(theirs.ServerID, ours.ServerID), cmp.Or(later.Index, earlier.Index)
	t.Created = cmp.Or(ours.Created, theirs.Created)
	if same(t.Snippet, Snippet{}) {
		t.Snippet = earlier.Snippet
	}
	remarks := m.mergeFields(t, base, later, earlier)

	b := cmp.Or(base, new(Topic))
	t.Labels, t.Links = mergeTexts(b.Labels, ours.Labels, theirs.Labels), mergeTexts(b.Links, ours.Links, theirs.Links)
	t.Related, t.Unknown = mergeTexts(b.Related, ours.Related, theirs.Related), union(ours.Unknown, theirs.Unknown)
	t.Files = mergeFiles(b.Files, ours.Files, theirs.Files)
	t.Models = mergeLists(b.Models, ours.Models, theirs.Models, func(f ModelFile) [2]string { return [2]string{f.Name, f.Project} }, keepOurs)
	t.Documents = mergeLists(b.Documents, ours.Documents, theirs.Documents, func(d Document) GUID { return d.GUID }, keepOurs)

	// A viewpoint never changes, so two with one GUID differ only by what writing has done to them.
	t.Viewpoints = mergeLists(b.Viewpoints, ours.Viewpoints, theirs.Viewpoints, func(v Viewpoint) GUID { return v.GUID },
		func(_ *Viewpoint, kept, other Viewpoint) Viewpoint {
			if !kept.HasSnapshot() {
				kept.Snapshot = other.Snapshot
			}
			return kept
		})

	t.Comments = mergeLists(b.Comments, ours.Comments, theirs.Comments, commentKey, func(base *Comment, ours, theirs Comment) Comment {
		kept, replaced := m.comment(base, ours, theirs)
		remarks = append(remarks, replaced...)
		return kept
	})
	m.addRemarks(t, remarks)
	return t
}

func commentKey(c Comment) GUID { return c.GUID }

// mergeFields gives t, a copy of later, what earlier alone has changed. It returns a comment for each value that gives way.
func (m *merger) mergeFields(t, base, later, earlier *Topic) (remarks []Comment) {
	for _, f := range Fields() {
		kept, other := tidy(later.Get(f)), tidy(earlier.Get(f))
		if f == Labels || kept == other {
			continue
		}

		// With no base, an empty value is more likely one that a program has dropped than one that was cleared.
		if base != nil && kept == tidy(base.Get(f)) || base == nil && kept == "" {
			*t.text(f) = *earlier.text(f)
			continue
		}

		if other != "" && !m.oursWin && wasEdited(f, base, later, earlier) {
			remarks = append(remarks, remarkOn(t.GUID, f.String(), other, cmp.Or(earlier.Modified, earlier.Created)))
		}
	}
	return remarks
}

// wasEdited reports whether the earlier value of a field may be an edit that the later side has not
// seen. With no base that holds unless it was never modified, or one person has made both.
func wasEdited(f Field, base, later, earlier *Topic) bool {
	if base != nil {
		return tidy(earlier.Get(f)) != tidy(base.Get(f))
	}
	return earlier.Modified.Date != "" && earlier.Modified.Author != later.Modified.Author
}

// comment returns the later of two wordings, and a remark with the other.
func (m *merger) comment(base *Comment, ours, theirs Comment) (Comment, []Comment) {
	later, earlier := theirs, ours
	if m.oursIsLater(cmp.Or(ours.Modified, ours.Created), cmp.Or(theirs.Modified, theirs.Created)) {
		later, earlier = ours, theirs
	}

	switch kept, other := tidy(later.Text), tidy(earlier.Text); {
	case kept == other:
		return ours, nil
	case base != nil && kept == tidy(base.Text):
		return earlier, nil
	case m.oursWin || other == "" || base != nil && other == tidy(base.Text):
		return later, nil
	default:
		return later, []Comment{remarkOn(ours.GUID, "comment", other, cmp.Or(earlier.Modified, earlier.Created))}
	}
}

// remarkOn has a GUID that follows from its content, so that merging again does not repeat it.
func remarkOn(owner GUID, what, value string, by Stamp) Comment {
	return Comment{
		GUID: DeriveGUID(string(owner), "replaced", what, value), Created: by,
		Text: fmt.Sprintf("Before a merge, the %s was: %s", what, value),
	}
}

// addRemarks also puts the comments in the order of time.
func (m *merger) addRemarks(t *Topic, remarks []Comment) {
	count := len(t.Comments)
	t.Comments = unionBy(commentKey, t.Comments, remarks)
	m.Conflicts += len(t.Comments) - count

	slices.SortStableFunc(t.Comments, func(a, b Comment) int { return a.Created.Date.Time().Compare(b.Created.Date.Time()) })
}
