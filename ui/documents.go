package ui

import (
	"context"
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/inspect"
	"lintel/model/job"
	"lintel/model/query"
	"lintel/model/scene"
	"lintel/model/step"
	"lintel/model/symbol"
	"lintel/model/view"
	"lintel/ui/kit"
)

// document is an open model, with what the panels have asked to know of it.
type document struct {
	*view.Document
	trees       [treeKinds]future[*model.Tree]
	layerCounts future[[]int]
	summary     future[[]inspect.Section]
	north       future[geom.Vec2]
	fields      future[[]query.Field]
	searchable  future[struct{}]
	symbols     future[[]symbol.Symbol]
	hasSymbols  bool
	roleCounts  [model.Opening + 1]int
	childCounts map[*model.Node]int

	edition *scene.Scene // that all the above is known of
	watch   *job.Job     // asks the disk whether the file has changed, or is nil
	stale   atomic.Bool  // its answer
}

func newDocument(of *view.Document) *document {
	d := &document{Document: of, edition: of.Scene, childCounts: map[*model.Node]int{}}
	d.hasSymbols = symbol.CalledFor(d.Model)
	for _, e := range d.Model.Elements {
		d.roleCounts[e.Role]++
	}
	return d
}

func (d *document) isEdition(of *view.Document) bool {
	return d.Document == of && d.edition == of.Scene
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

// followDocuments takes up the view's documents in their current editions, and resets the panels.
func (u *UI) followDocuments() {
	before := u.documents
	u.documents = nil
	for _, d := range u.view.Documents {
		if i := slices.IndexFunc(before, func(old *document) bool { return old.isEdition(d) }); i >= 0 {
			u.documents = append(u.documents, before[i])
			continue
		}

		u.documents = append(u.documents, newDocument(d))
		u.warnOfDamage(d.Model)
		if d.Model.Path != "" {
			u.host.Settings.Remember(d.Model.Path)
			u.keepSettings()
		}
	}

	for _, p := range u.dock.panels {
		p.content.reset(u)
	}
	u.fields, u.welcome = fieldPicker{}, welcome{}
	u.viewport = viewport{folded: map[string]bool{}, unframed: len(before) == 0}
	u.WakeAt(u.Now) // ImGui hides a panel in its first frame
}

// warnOfDamage tells the first problem that concerns a file as a whole, such as that it is cut off:
// the picture alone would not show that something is missing.
func (u *UI) warnOfDamage(m *model.Model) {
	if i := slices.IndexFunc(m.Problems, func(p model.Problem) bool { return p.Severity >= step.Warning && p.ID == 0 }); i >= 0 {
		u.Tell(step.Warning, "In "+m.Name+", "+m.Problems[i].Message)
	}
}

// awaitsFirstShapes reports whether a load has yet to show anything. Work for the panels would delay that.
func (u *UI) awaitsFirstShapes() bool { return u.view.Busy() && !u.viewport.picture.hasShapes }

// warmUp has the loaded models read what the view cube, the first click and the first search need.
func (u *UI) warmUp() {
	for _, d := range u.documents {
		m, index := d.Model, d.Index() // a reload would change them under the jobs
		d.north.get(u, func() geom.Vec2 {
			north, _ := m.TrueNorth() // which may take all property sets to find
			return north
		})

		d.searchable.get(u, func() struct{} {
			inspect.Record(m, m.Project)
			index.Warm()
			return struct{}{}
		})
	}
}

// summaryOf returns what is known of a file as a whole, or nil until that has been read.
func (u *UI) summaryOf(of *view.Document) []inspect.Section {
	d := u.documents[slices.Index(u.view.Documents, of)]
	if !d.summary.started() && u.view.Busy() {
		return nil // the shapes come first
	}

	m := d.Model
	sections, _ := d.summary.get(u, func() []inspect.Section { return inspect.Model(m) })
	return sections
}

// WatchFiles starts to ask the disk whether the open files have changed. The window is woken if one has.
// A question that a dead share does not answer holds up nothing but the next one about that file.
func (u *UI) WatchFiles() {
	for _, d := range u.documents {
		if d.Model.Path == "" || d.Scene != d.edition || d.watch != nil && !d.watch.Finished() {
			continue
		}

		changed := d.Watcher()
		d.watch = job.Start(context.Background(), "Watching "+d.Model.Name, nil, func(context.Context) error {
			if stale := changed(); d.stale.Swap(stale) != stale {
				u.host.Wake()
			}
			return nil
		})
	}
}

// modelHeading draws the row that parts one model's rows from another's.
func (u *UI) modelHeading(r kit.Rect, d *document) {
	u.Text(r.Inset(u.Px(kit.Margin), 0), d.Model.Name, kit.Label, u.Faint)
}
