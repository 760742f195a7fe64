package schedule

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/query"
	"lintel/model/scene"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/view"
)

// Scope returns the scope that is in force, which is never [takeoff.Automatic].
func Scope(v *view.View) takeoff.Scope {
	_, inPlan := v.Plan()
	switch picked := Chosen(v).Scope; {
	case picked != takeoff.Automatic:
		return picked
	case strings.TrimSpace(search.Text(v)) != "":
		return takeoff.Search
	case inPlan:
		return takeoff.Storey
	}
	return takeoff.Visible
}

// StoreyName returns the storey that the scope [takeoff.Storey] means: the one that was named, or else
// that of the floor plan, or of the element last selected, or the lowest. It is "" if there is none.
func StoreyName(v *view.View) string {
	if named := Chosen(v).Storey; named != "" {
		return named
	}
	if plan, ok := v.Plan(); ok {
		return model.TitleOf(plan.Storey.Entity())
	}

	if selection := v.Selection(); len(selection) > 0 {
		last := selection[len(selection)-1]
		if storey := last.Document.Model.StoreyOf(last.Element); storey != model.NoElement {
			return model.TitleOf(last.Document.Model.Elements[storey].Entity)
		}
	}

	if storeys := v.Storeys(); len(storeys) > 0 {
		return model.TitleOf(storeys[0].Entity())
	}
	return ""
}

// coverage is the elements of a take-off, and how they were found.
type coverage struct {
	byMaterial bool // each material of an element gets a row
	refs       []view.Ref
	words      string
	queries    []*query.Query
}

func cover(ctx context.Context, v *view.View, layout takeoff.Layout) (c coverage, err error) {
	c.byMaterial = layout.ByMaterial

	// A filter may ask for what has no shape, or is switched off as a kind.
	filtered := strings.TrimSpace(layout.Filter) != ""
	listed := func(r view.Ref) bool {
		hiddenOpening := r.Document.Model.Elements[r.Element].Role == model.Opening && !v.RoleShown(model.Opening)
		return filtered || r.Document.HasBody(r.Element) && !hiddenOpening
	}

	switch Scope(v) {
	case takeoff.Selection:
		c.refs, c.words = selected(v), "the selection"
	case takeoff.Search:
		c.refs, err = c.find(ctx, v, search.Text(v))
		c.words = "what the search finds"
		if len(c.queries) > 0 {
			c.words += " (" + strings.TrimSpace(search.Text(v)) + ")"
		}
	case takeoff.Storey:
		name := StoreyName(v)
		storeys := storeysNamed(v, name)
		c.refs = elementsWhere(v, func(r view.Ref) bool {
			return listed(r) && slices.Contains(storeys, view.Ref{Document: r.Document, Element: r.Document.Model.StoreyOf(r.Element)})
		})
		c.words = "all that belongs to the storey " + name + ", shown or not"
	case takeoff.All:
		c.refs, c.words = elementsWhere(v, listed), "all that the open models hold, shown or not"
	default:
		c.refs, err = visible(ctx, v)
		c.words = "all that is visible, whole even where a section cuts it"
	}

	if err != nil || !filtered {
		return c, err
	}
	return c, c.narrow(ctx, v, layout.Filter)
}

// find runs a query. Measuring for it can be cancelled, and a field that no model has finds nothing.
func (c *coverage) find(ctx context.Context, v *view.View, text string) ([]view.Ref, error) {
	q, err := query.Parse(text)
	if err != nil || q.Blank() {
		return nil, nil //nolint:nilerr // the search has reported its mistake
	}
	if err := search.Prepare(ctx, v, q.Fields()...); err != nil {
		return nil, err
	}

	c.queries = append(c.queries, q)
	found, _ := search.Find(v, text)
	if c.byMaterial && q.AsksForMaterial() {
		found = withMatchingMaterials(v, q, found)
	}
	return found, nil
}

// withMatchingMaterials adds the elements of which one material alone matches a query. Asking for
// all but brick then leaves out a wall's brick, and not the whole wall.
func withMatchingMaterials(v *view.View, q *query.Query, found []view.Ref) []view.Ref {
	known := make(map[view.Ref]bool, len(found))
	for _, r := range found {
		known[r] = true
	}

	type material struct {
		document *view.Document
		name     string
	}
	matches := map[material][]bool{}

	return elementsWhere(v, func(r view.Ref) bool {
		return known[r] || slices.ContainsFunc(r.Document.Model.MaterialsOf(r.Entity()).Parts(), func(part model.MaterialPart) bool {
			key := material{r.Document, model.NameOf(part.Material)}
			if matches[key] == nil {
				matches[key] = r.Document.Index().MatchAsMaterial(q, key.name)
			}
			return matches[key][r.Element]
		})
	})
}

func (c *coverage) narrow(ctx context.Context, v *view.View, filter string) error {
	found, err := c.find(ctx, v, filter)
	passes := make(map[view.Ref]bool, len(found))
	for _, r := range found {
		passes[r] = true
	}

	c.refs = slices.DeleteFunc(slices.Clone(c.refs), func(r view.Ref) bool { return !passes[r] })
	c.words = fmt.Sprintf("%s, where %s", c.words, filter)
	return err
}

// selected returns the selection, with an assembly or a storey standing for its contents.
func selected(v *view.View) []view.Ref {
	members := map[view.Ref]bool{}
	for _, r := range v.Expand(v.Selection()) {
		members[r] = true
	}

	// An element that has neither a shape nor parts still has its data.
	for _, r := range v.Selection() {
		if len(r.Document.Model.ChildrenOf(r.Element)) == 0 {
			members[r] = true
		}
	}
	return elementsWhere(v, func(r view.Ref) bool { return members[r] })
}

// visible returns all that is shown, but for what a floor plan adds.
func visible(ctx context.Context, v *view.View) (refs []view.Ref, err error) {
	if err := v.Complete(ctx); err != nil {
		return nil, err
	}

	for r, instances := range v.Shown() {
		solid := slices.ContainsFunc(instances, func(in scene.Instance) bool { return !r.Document.IsDrawing(in.Representation) })
		if solid || r.Document.ShowsSymbol(r.Element) {
			refs = append(refs, r)
		}
	}
	return refs, nil
}

// elementsWhere returns the elements that pass a test, in the order of the files.
func elementsWhere(v *view.View, passes func(view.Ref) bool) (refs []view.Ref) {
	for _, d := range v.Documents {
		for id := range model.ElementID(len(d.Model.Elements)) {
			if r := (view.Ref{Document: d, Element: id}); passes(r) {
				refs = append(refs, r)
			}
		}
	}
	return refs
}

// storeysNamed returns the storeys with a name. A model that has none gives those at their level, as
// it does to a floor plan.
func storeysNamed(v *view.View, name string) []view.Ref {
	named := slices.DeleteFunc(v.Storeys(), func(r view.Ref) bool { return model.TitleOf(r.Entity()) != name })

	storeys := slices.Clone(named)
	for _, storey := range named {
		for _, other := range v.Levels()[v.LevelOf(storey)].Storeys {
			if !slices.ContainsFunc(named, func(r view.Ref) bool { return r.Document == other.Document }) {
				storeys = append(storeys, other)
			}
		}
	}
	return storeys
}
