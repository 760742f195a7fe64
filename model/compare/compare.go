// Package compare finds what has changed between two revisions of a model.
//
// Elements are paired by GlobalId, and then by content and place. Each pair is compared in its body and
// its data. Places are in each model's own world, in metres. docs/compare.md defines what counts as a change.
package compare

import (
	"context"
	"slices"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/report"
)

// Aspect is one way in which an element can change.
type Aspect uint8

// The aspects, in the order in which they are listed.
const (
	Moved Aspect = iota
	Shape
	Class
	Attributes
	Properties
	Quantities
	Type
	Material
	Classification
	Container
)

func (a Aspect) String() string {
	return [...]string{
		"moved", "shape", "class", "attributes", "properties", "quantities", "type", "material", "classification", "container",
	}[a]
}

// Difference is one field of an element with its two values. One of them may be none.
type Difference struct {
	Aspect   Aspect
	Field    string // such as "Name" or "Pset_WallCommon.FireRating"
	Old, New model.Value
}

// Pair is an element in both revisions. In a [Change], either may be [model.NoElement].
type Pair struct{ Old, New model.ElementID }

// Change is an element that was added, removed or changed.
type Change struct {
	Pair
	Differences []Difference // by aspect; none for an element that is in one revision only

	// These are for an element that has moved. Distance is that of its centre, in metres.
	Distance, Degrees float64
	WithModel         bool // it has only followed the shift of the whole model
}

// Has reports whether the element has changed in an aspect.
func (c *Change) Has(aspect Aspect) bool {
	return slices.ContainsFunc(c.Differences, func(d Difference) bool { return d.Aspect == aspect })
}

// Result is a comparison. It is not changed once it has been returned.
type Result struct {
	Old, New  *model.Model
	Changes   []Change // in the order of the new revision, and then what was removed
	Rematched []Pair   // the pairs whose GlobalIds differ, changed or not
	Unchanged int
	Shift     *Shift // nil unless the model has moved as a whole
	Balances  []Balance

	ignored  *ignoring
	faceless int // pairs that have a body with no faces in both revisions
}

// Run compares two revisions on all cores. ignore lists fields, sets and aspects that are not to count,
// and may hold [ShiftField]. The only error is that of ctx.
func Run(ctx context.Context, older, newer Revision, ignore []string) (*Result, error) {
	c := &comparison{ctx: ctx, ignored: newIgnoring(ignore)}
	parallel.All(func() { c.old = newSide(older) }, func() { c.new = newSide(newer) })

	c.match()
	r := c.result()
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	var err error
	r.Balances, err = balance(ctx, r, c.pairs())
	return r, err
}

// comparison is one run.
type comparison struct {
	ctx      context.Context
	old, new *side
	ignored  *ignoring
	shift    *Shift
	meshes   meshComparer
}

// each calls do for every item on all cores, until the run is cancelled.
func (c *comparison) each(items []*item, do func(i int, it *item)) {
	const stretch = 16

	parallel.Ranges(len(items), stretch, func(from, to int) {
		for i := from; i < to && c.ctx.Err() == nil; i++ {
			do(i, items[i])
		}
	})
}

func (c *comparison) pairs() (pairs []Pair) {
	for _, it := range c.new.items {
		if it.partner != nil {
			pairs = append(pairs, Pair{it.partner.id, it.id})
		}
	}
	return pairs
}

func (c *comparison) result() *Result {
	r := &Result{Old: c.old.model, New: c.new.model, Shift: c.shift, ignored: c.ignored}

	changes, advance := make([]*Change, len(c.new.items)), job.Counter(c.ctx, len(c.new.items))
	c.each(c.new.items, func(i int, it *item) {
		changes[i] = c.changeOf(it.partner, it)
		advance(1)
	})

	for i, it := range c.new.items {
		if changes[i] != nil {
			r.Changes = append(r.Changes, *changes[i])
		} else {
			r.Unchanged++
		}

		if it.partner == nil {
			continue
		}
		if it.partner.globalID != it.globalID {
			r.Rematched = append(r.Rematched, Pair{it.partner.id, it.id})
		}
		if _, drawn := r.New.BodyOf(it.id); drawn && it.body.empty() && it.partner.body.empty() {
			r.faceless++
		}
	}

	for _, it := range c.old.unpaired() {
		r.Changes = append(r.Changes, Change{Pair: Pair{it.id, model.NoElement}})
	}
	return r
}

// changeOf returns nil if nothing has changed. older is nil for an element that was added.
func (c *comparison) changeOf(older, newer *item) *Change {
	if older == nil {
		return &Change{Pair: Pair{model.NoElement, newer.id}}
	}

	change := Change{Pair: Pair{older.id, newer.id}}
	c.compareBodies(&change, older, newer)
	change.Differences = slices.DeleteFunc(append(change.Differences, dataDifferences(older, newer)...), c.ignored.covers)
	if len(change.Differences) == 0 {
		return nil
	}

	if !change.Has(Moved) {
		change.Distance, change.Degrees, change.WithModel = 0, 0, false
	}
	return new(change)
}

func (c *comparison) compareBodies(change *Change, older, newer *item) {
	before, how := older.aligned, motion{}
	if !newer.inPlace {
		how = c.meshes.relate(before, newer.body)
	}

	if c.shift != nil && !c.ignored.shift && !how.reshaped {
		change.WithModel = !how.moved
		before = older.body
		how = c.meshes.relate(before, newer.body)
	}

	switch {
	case how.reshaped:
		change.Differences = []Difference{{Shape, shapeField, before.description(), newer.body.description()}}
	case how.moved:
		change.Differences = []Difference{{Moved, positionField, before.position(), newer.body.position()}}
		change.Distance, change.Degrees = before.centre.Dist(newer.body.centre), how.degrees
	}
}

// element returns the element that stands for a change: the new one, unless it was removed.
func (r *Result) element(c *Change) report.Element {
	if c.New == model.NoElement {
		return report.Element{Model: r.Old, ID: c.Old}
	}
	return report.Element{Model: r.New, ID: c.New}
}
