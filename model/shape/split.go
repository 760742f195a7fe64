package shape

import (
	"slices"
	"sync"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// A heavy element's list of items is shared with idle cores. Its builder draws the items from the
// front, while helpers draw them from the back, each with a builder of its own. Where they meet, the
// builder takes over the helpers' results in order. One that would pass a limit of the representation
// it draws again itself, so the outcome is that of one core.

// busyCores counts the goroutines that are building a representation, of any model.
var busyCores atomic.Int32

// idle counts the caller's core as free until it resumes.
func idle() (resume func()) {
	busyCores.Add(-1)
	return func() { busyCores.Add(1) }
}

const (
	// heavyWork is the work, of a millisecond or two, after which a list is worth sharing.
	heavyWork = 10_000
	// maxGeneration bounds the helpers of helpers, since each may draw again what the next has drawn.
	maxGeneration = 3
)

// usage is how much of a representation's limits is used.
type usage struct{ work, cutSteps, instances int }

func (u usage) plus(v usage) usage {
	return usage{u.work + v.work, u.cutSteps + v.cutSteps, u.instances + v.instances}
}

func (u usage) withinLimits() bool {
	return u.work < maxWork && u.cutSteps < maxCutSteps && u.instances < maxInstances
}

func (b *Builder) usage() usage { return usage{b.work, b.cuts.spent, len(b.instances)} }

// sharedItem is an item of a shared list, with what a helper made of it.
type sharedItem struct {
	value     step.Value
	drawn     bool
	instances []Instance
	problems  []step.Problem
	usage     usage
}

// sharedList is the items that a builder and its helpers draw between them.
type sharedList struct {
	items   []sharedItem
	helpers []*Builder
	helping sync.WaitGroup

	// What the builder's state was when it came to the list.
	representation  model.Representation
	tolerance       geom.Tolerance
	world           geom.Affine
	scope           scope
	depth, openMaps int
	generation      int
	start           usage

	mu          sync.Mutex
	front, back int   // nobody has taken items[front:back]
	helped      usage // by all helpers together
}

// worthSharing reports whether a list should be shared from one of its items on, after some work on those before.
func (b *Builder) worthSharing(item step.Value, work int) bool {
	if int(busyCores.Load()) >= b.cores || b.generation >= maxGeneration {
		return false
	}

	// These tie an item to what only this builder holds.
	if b.collected != nil || b.hasOpenings() || b.surfaces.fillTarget.Valid() || b.surfaces.coordinates.Valid() {
		return false
	}

	return work > heavyWork || item.AsEntity().Is(schema.IfcAdvancedBrep)
}

// drawShared draws the items of a list, but for the first few, with the help of idle cores.
func (b *Builder) drawShared(list step.Value, skipped int) {
	l := &sharedList{
		representation: b.representation, tolerance: b.tolerance, world: b.world, scope: b.scope,
		depth: b.depth, openMaps: b.openMaps, generation: b.generation, start: b.usage(),
	}
	for item := range list.List().Items() {
		l.items = append(l.items, sharedItem{value: item})
	}
	l.front, l.back = skipped, len(l.items)
	defer b.dismissHelpers(l)

	next := skipped
	for ; l.takeFront(); next++ {
		b.recruit(l)
		b.drawMember(l.items[next].value)
	}

	b.dismissHelpers(l)
	for _, item := range l.items[next:] {
		if item.drawn && b.usage().plus(item.usage).withinLimits() {
			b.adopt(item)
			b.spend(list.Owner(), 0)
		} else {
			b.generation = maxGeneration
			b.drawMember(item.value)
		}
	}
}

// takeFront takes the first item that is left, and reports whether there was one.
func (l *sharedList) takeFront() bool {
	l.mu.Lock()
	defer l.mu.Unlock()

	if l.front == l.back {
		return false
	}
	l.front++

	return true
}

// takeBack adds what a helper has used on its last item, and gives it the last one that is left. It
// returns nil if there is none, or if the helpers have passed a limit and so work in vain.
func (l *sharedList) takeBack(used usage) *sharedItem {
	l.mu.Lock()
	defer l.mu.Unlock()

	l.helped = l.helped.plus(used)
	if l.front == l.back || !l.start.plus(l.helped).withinLimits() {
		return nil
	}
	l.back--

	return &l.items[l.back]
}

// dismissHelpers lets no more items of a list be taken, and waits for its helpers. The builder's core
// counts as idle meanwhile.
func (b *Builder) dismissHelpers(l *sharedList) {
	l.mu.Lock()
	l.front = l.back
	l.mu.Unlock()

	resume := idle()
	l.helping.Wait()
	resume()

	b.idleHelpers, l.helpers = append(b.idleHelpers, l.helpers...), nil
}

// takeIdleCore counts one more core as busy, and reports true, if one is idle.
func (b *Builder) takeIdleCore() bool {
	busy := busyCores.Load()
	return int(busy) < b.cores && busyCores.CompareAndSwap(busy, busy+1)
}

// recruit starts a helper for each idle core, while there are items for them.
func (b *Builder) recruit(l *sharedList) {
	for b.generation < maxGeneration && b.takeIdleCore() {
		first := l.takeBack(usage{})
		if first == nil {
			busyCores.Add(-1)
			return
		}

		helper := b.takeHelper()
		l.helpers = append(l.helpers, helper)
		l.helping.Go(func() {
			defer busyCores.Add(-1)
			helper.help(l, first)
		})
	}
}

// takeHelper returns a builder like b, with scratch memory of its own.
func (b *Builder) takeHelper() *Builder {
	last := len(b.idleHelpers) - 1
	if last < 0 {
		return &Builder{Library: b.Library, cancelled: b.cancelled, units: b.units, cores: b.cores}
	}

	helper := b.idleHelpers[last]
	b.idleHelpers = b.idleHelpers[:last]

	return helper
}

// help draws items of another builder's list, starting with one that is already taken.
func (b *Builder) help(l *sharedList, item *sharedItem) {
	// An item whose drawing escapes its guard is left to the list's builder, where the same will happen and be reported.
	defer func() { _ = recover() }()

	for ; item != nil; item = l.takeBack(item.usage) {
		b.drawApart(l, item)
	}
}

// drawApart draws an item as if it were the first of a shared list, and leaves the results in it.
func (b *Builder) drawApart(l *sharedList, item *sharedItem) {
	b.begin(l.representation)
	b.tolerance, b.world, b.scope = l.tolerance, l.world, l.scope
	b.depth, b.openMaps, b.generation = l.depth, l.openMaps, l.generation+1
	b.work, b.cuts.spent = l.start.work, l.start.cutSteps

	b.drawMember(item.value)

	item.instances, item.problems = slices.Clone(b.instances), slices.Clone(b.problems)
	item.usage = usage{b.work - l.start.work, b.cuts.spent - l.start.cutSteps, len(b.instances)}
	item.drawn = true
}

// adopt adds a helper's results to the representation.
func (b *Builder) adopt(item sharedItem) {
	b.instances = append(b.instances, item.instances...)
	b.work, b.cuts.spent = b.work+item.usage.work, b.cuts.spent+item.usage.cutSteps
	for _, problem := range item.problems {
		b.report(problem)
	}
}

// runAhead is [surface.Shell.Ahead]. If a core is idle and the tasks are worth waking it for, it shares them
// with all such cores. A task that panics is left undone, for the shell to repeat under the builder's guard.
func (b *Builder) runAhead(tasks, points int, run func(task int)) {
	const fewestPoints = 1000 // take some tenths of a millisecond
	if tasks < 2 || points < fewestPoints || int(busyCores.Load()) >= b.cores {
		return
	}

	var next atomic.Int64
	work := func() {
		defer func() { _ = recover() }()
		for i := int(next.Add(1) - 1); i < tasks && b.cancelled() == nil; i = int(next.Add(1) - 1) {
			run(i)
		}
	}

	var helpers sync.WaitGroup
	for started := 1; started < tasks && b.takeIdleCore(); started++ {
		helpers.Go(func() {
			defer busyCores.Add(-1)
			work()
		})
	}
	work()
	helpers.Wait()
}
