package model

import (
	"cmp"
	"math/bits"
	"slices"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// links is one kind of relationship, sorted by the record that it is looked up from.
type links []link

type link struct{ from, to uint32 } // record indices

func (l link) key() uint64 { return uint64(l.from)<<32 | uint64(l.to) }

// readLinks links each record in the attribute from, of each relationship, to the one in to.
// If to is 0, it links it to the relationship itself.
func readLinks(f *step.File, from, to attr.Key, classes ...schema.Class) links {
	return gather(f, f.Indices(classes...), func(dst links, rel step.Entity) links {
		target := rel
		if to != 0 {
			target = rel.Link(to)
		}
		if target.Valid() {
			for e := range rel.Links(from) {
				dst = append(dst, link{e.Index(), target.Index()})
			}
		}
		return dst
	})
}

// gather collects, in parallel, the links that find appends for each of some records.
func gather(f *step.File, records []uint32, find func(dst links, e step.Entity) links) links {
	const run = 512
	runs := make([]links, (len(records)+run-1)/run)
	parallel.Ranges(len(records), run, func(first, end int) {
		found := make(links, 0, end-first)
		for i := first; i < end; i++ {
			if ahead := i + 8; ahead < end {
				f.At(records[ahead]).Prefetch(0, 192)
			}
			found = find(found, f.At(records[i]))
		}
		runs[first/run] = found
	})
	all := slices.Concat(runs...)
	all.sort()
	return slices.Compact(all)
}

// sort deals the links into ranges of records, and sorts those side by side.
func (l links) sort() {
	const ranges, few = 256, 4096
	compare := func(a, b link) int { return cmp.Compare(a.key(), b.key()) }
	if slices.IsSortedFunc(l, compare) {
		return
	}
	if len(l) < few {
		slices.SortFunc(l, compare)
		return
	}
	shift := bits.Len32(slices.MaxFunc(l, compare).from / ranges)
	var starts [ranges + 1]int
	for _, one := range l {
		starts[one.from>>shift+1]++
	}
	for i := range ranges {
		starts[i+1] += starts[i]
	}
	next := starts
	for _, one := range slices.Clone(l) {
		l[next[one.from>>shift]] = one
		next[one.from>>shift]++
	}
	parallel.Each(ranges, func(i int) { slices.SortFunc(l[starts[i]:starts[i+1]], compare) })
}

// of returns the links that start at e.
func (l links) of(e step.Entity) links {
	if !e.Valid() {
		return nil
	}

	first := l.start(e.Index())
	end := first
	for end < len(l) && l[end].from == e.Index() {
		end++
	}
	return l[first:end]
}

// start returns the position of the first link from the record with an index, or from a later one.
func (l links) start(index uint32) int {
	first, size := 0, len(l)
	for size > 0 {
		if half := size / 2; l[first+half].from < index {
			first, size = first+half+1, size-half-1
		} else {
			size = half
		}
	}

	return first
}

// first returns the first record that e is linked to, or the zero Entity.
func (l links) first(e step.Entity) step.Entity {
	if found := l.of(e); len(found) > 0 {
		return e.File().At(found[0].to)
	}
	return step.Entity{}
}
