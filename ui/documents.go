package ui

import (
	"context"
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/check"
	"lintel/model/inspect"
	"lintel/model/query"
	"lintel/model/step"
	"lintel/model/view"
)

// workers run what would take longer than a frame on a large model.
type workers struct {
	started, seen int32 // seen had finished when the last frame began, and so are in it
	finished      atomic.Int32
	wake          func()
}

// future is a result that is worked out in the background when it is first asked for.
type future[T any] struct {
	started bool
	result  atomic.Pointer[T]
}

func (f *future[T]) get(w *workers, work func() T) (result T, ready bool) {
	if !f.started {
		f.started = true
		w.started++
		go func() {
			result := work()
			f.result.Store(&result)
			w.finished.Add(1)
			w.wake()
		}()
	}
	return f.peek()
}

// peek is get that starts nothing.
func (f *future[T]) peek() (result T, ready bool) {
	if done := f.result.Load(); done != nil {
		return *done, true
	}
	return result, false
}

// document is an open model, with what the panels have asked to know of it.
type document struct {
	*view.Document
	trees       [treeKinds]future[*model.Tree]
	layerCounts future[[]int]
	summary     future[[]inspect.Section]
	north       future[geom.Vec2]
	fields      future[[]query.Field]
	searchable  future[struct{}]
	report      future[check.Report]
	roleCounts  [model.Opening + 1]int
	childCounts map[*model.Node]int

	open  context.Context // ends when the document is closed
	close context.CancelFunc
	stale bool // its file has changed
}

func newDocument(of *view.Document) *document {
	d := &document{Document: of, childCounts: map[*model.Node]int{}}
	d.open, d.close = context.WithCancel(context.Background())
	for _, e := range d.Model.Elements {
		d.roleCounts[e.Role]++
	}
	return d
}

// childCount returns the number of nodes directly under one.
func (d *document) childCount(tree *model.Tree, n model.NodeID) int {
	count, known := d.childCounts[&tree.Nodes[n]]
	if !known {
		for range tree.Children(n) {
			count++
		}
		d.childCounts[&tree.Nodes[n]] = count
	}
	return count
}

func (d *document) ref(id model.ElementID) view.Ref {
	return view.Ref{Document: d.Document, Element: id}
}

// followDocuments takes up the view's documents. It empties the panels' caches, which would keep
// a closed model in memory.
func (u *UI) followDocuments() {
	before, first := u.documents, len(u.documents) == 0
	u.documents = nil
	for _, d := range u.view.Documents {
		if i := slices.IndexFunc(before, func(old *document) bool { return old.Document == d }); i >= 0 {
			u.documents, before = append(u.documents, before[i]), slices.Delete(before, i, i+1)
			continue
		}
		u.documents = append(u.documents, newDocument(d))
		u.warnOfDamage(d.Model)
		if d.Model.Path != "" {
			u.host.Settings.Remember(d.Model.Path)
			u.keepSettings()
		}
	}
	for _, closed := range before {
		closed.close()
	}
	u.wakeAt(u.now) // ImGui hides a panel in its first frame
	u.tree.follow(u)
	u.inspector = inspector{tab: u.inspector.tab, folded: u.inspector.folded}
	u.layers, u.contexts, u.views, u.problems = layersPanel{}, contextsPanel{}, viewsPanel{}, problemsPanel{}
	u.takeoff, u.fields, u.welcome, u.viewport = takeoffPanel{}, fieldPicker{}, welcome{}, viewport{folded: map[string]bool{}, unframed: first}
}

// warnOfDamage tells the first problem that concerns a file as a whole, such as that it is cut off:
// the picture alone would not show that something is missing.
func (u *UI) warnOfDamage(m *model.Model) {
	if i := slices.IndexFunc(m.Problems, func(p model.Problem) bool { return p.Severity >= step.Warning && p.ID == 0 }); i >= 0 {
		u.Tell(step.Warning, "In "+m.Name+", "+m.Problems[i].Message)
	}
}

// warmUp has the loaded models read what the view cube, the first click and the first search need.
func (u *UI) warmUp() {
	for _, d := range u.documents {
		d.north.get(&u.workers, func() geom.Vec2 {
			north, _ := d.Model.TrueNorth() // which may take all property sets to find
			return north
		})
		d.searchable.get(&u.workers, func() struct{} {
			inspect.Record(d.Model, d.Model.Project)
			d.Index().Warm()
			return struct{}{}
		})
	}
}

// summaryOf returns what is known of a file as a whole, or nil until that has been read.
func (u *UI) summaryOf(of *view.Document) []inspect.Section {
	d := u.documents[slices.Index(u.view.Documents, of)]
	if !d.summary.started && u.view.Busy() {
		return nil // the shapes come first
	}
	sections, _ := d.summary.get(&u.workers, func() []inspect.Section { return inspect.Model(d.Model) })
	return sections
}

// WatchFiles asks the disk whether the open files have changed, and reports whether there is news to draw.
func (u *UI) WatchFiles() (news bool) {
	for _, d := range u.documents {
		if stale := d.Stale(); stale != d.stale {
			d.stale, news = stale, true
		}
	}
	return news
}

// modelHeading draws the row that parts one model's rows from another's.
func (u *UI) modelHeading(r rect, d *document) {
	u.text(r.inset(u.px(margin), 0), d.Model.Name, label, u.faint)
}
