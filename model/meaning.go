package model

import (
	"iter"
	"sync"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// meaning holds what is worked out on first use.
type meaning struct {
	hierarchy                         lazy[hierarchy]
	spatialTree, classTree, groupTree lazy[*Tree]
	titles                            lazy[[]string]
	byGlobalID                        lazy[map[string]ElementID]
	projectUnits                      lazy[map[string]*Unit]
	setsByObject                      lazy[links]
	boundariesInParent                parallel.Memo[ElementID, bool]
	units                             parallel.Memo[uint32, *Unit]
	referrers                         parallel.Memo[referenceKind, *lazy[links]]
}

// lazy is a value that is computed once, by whoever needs it first.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}

type referenceKind struct {
	class     schema.Class
	near, far attr.Key
}

// Referrers yields the records of a class, or of its subtypes, that name e in an attribute: an
// inverse attribute. The first call for a class and attribute indexes all such references.
func (m *Model) Referrers(e step.Entity, from schema.Class, via attr.Key) iter.Seq[step.Entity] {
	return m.Across(e, from, via, 0)
}

// Across yields, for the [Model.Referrers] that name e in the attribute near, the one record that each
// names in far. Unlike reading far from each, it does not pass over their long lists again and again.
func (m *Model) Across(e step.Entity, class schema.Class, near, far attr.Key) iter.Seq[step.Entity] {
	index := m.meaning.referrers.Get(referenceKind{class, near, far}, func() *lazy[links] { return new(lazy[links]) })
	found := index.get(func() links { return readLinks(m.File, near, far, class) }).of(e)
	return func(yield func(step.Entity) bool) {
		for _, l := range found {
			if !yield(m.File.At(l.to)) {
				return
			}
		}
	}
}
