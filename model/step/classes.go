package step

import (
	"iter"
	"sync"

	"lintel/model/memory"
	"lintel/model/parallel"
	"lintel/model/schema"
)

// classIndex lists the records of each class. It is made by a parallel counting sort, in two parts:
// the bulk classes are listed only if someone asks for one.
type classIndex struct {
	counts    [schema.ClassCount]uint32
	firsts    [schema.ClassCount]uint32 // the index of the first record, where there is one
	stretches []classCounts             // for each classStretch of records
	lists     [schema.ClassCount][]uint32
	bulkOnce  sync.Once
}

type classCounts [schema.ClassCount]uint32

// classStretch is the number of records in one task of the sort.
const classStretch = 32 << 10

// bulk marks the classes that make up most of a file, and are reached by references to them.
var bulk = [schema.ClassCount]bool{
	schema.IfcCartesianPoint: true, schema.IfcDirection: true, schema.IfcAxis2Placement2D: true, schema.IfcAxis2Placement3D: true,
	schema.IfcPolyLoop: true, schema.IfcFaceBound: true, schema.IfcFaceOuterBound: true, schema.IfcFace: true,
	schema.IfcIndexedPolygonalFace: true, schema.IfcVertexPoint: true, schema.IfcEdgeCurve: true, schema.IfcOrientedEdge: true,
	schema.IfcPropertySingleValue: true, schema.IfcQuantityLength: true,
}

// Count returns the number of records of exactly this class.
func (f *File) Count(c schema.Class) int { return int(f.classes.counts[c]) }

// ofClass returns the indices of the records of exactly this class, ascending.
func (f *File) ofClass(c schema.Class) []uint32 {
	if bulk[c] {
		f.classes.bulkOnce.Do(func() { f.listClasses(true) })
	}

	return f.classes.lists[c]
}

// firstOf returns the first record of a class that has any.
func (f *File) firstOf(c schema.Class) Entity { return f.At(f.classes.firsts[c]) }

// countClasses fills the index of classes, but for the lists of the bulk ones.
func (f *File) countClasses() {
	x := &f.classes
	x.stretches = make([]classCounts, (len(f.records)+classStretch-1)/classStretch)
	firsts := make([]classCounts, len(x.stretches))

	parallel.Ranges(len(f.records), classStretch, func(from, to int) {
		var counts, first classCounts
		for i := to - 1; i >= from; i-- {
			class := f.records[i].class()
			counts[class]++
			first[class] = uint32(i)
		}
		x.stretches[from/classStretch], firsts[from/classStretch] = counts, first
	})

	for i := range x.stretches {
		for class, count := range &x.stretches[i] {
			if x.counts[class] == 0 {
				x.firsts[class] = firsts[i][class]
			}
			x.counts[class] += count
		}
	}

	f.listClasses(false)
}

// listClasses makes the lists of the bulk classes, or those of the others.
func (f *File) listClasses(ofBulk bool) {
	x := &f.classes

	var starts classCounts
	total := uint32(0)
	for class, count := range &x.counts {
		if bulk[class] == ofBulk {
			starts[class] = total
			total += count
		}
	}

	all := memory.Table[uint32](int(total))
	for class, count := range &x.counts {
		if bulk[class] == ofBulk {
			x.lists[class] = all[starts[class]:][:count:count]
		}
	}

	positions := make([]classCounts, len(x.stretches))
	for i := range positions {
		positions[i] = starts
		for class, count := range &x.stretches[i] {
			starts[class] += count
		}
	}

	parallel.Ranges(len(f.records), classStretch, func(from, to int) {
		next := &positions[from/classStretch]
		for i, r := range f.records[from:to] {
			if class := r.class(); bulk[class] == ofBulk {
				all[next[class]] = uint32(from + i)
				next[class]++
			}
		}
	})
}

// sample yields at most n records of a class, evenly spread over its list, without making that list.
func (f *File) sample(c schema.Class, n int) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		// Of the records of the class, passed lie before the one at index.
		index, passed := 0, 0
		stretch, beforeStretch := 0, 0
		for wanted := 0; wanted < f.Count(c); wanted += f.Count(c)/n + 1 {
			for beforeStretch+int(f.classes.stretches[stretch][c]) <= wanted {
				beforeStretch += int(f.classes.stretches[stretch][c])
				stretch++
				index, passed = stretch*classStretch, beforeStretch
			}

			for ; f.records[index].class() != c || passed < wanted; index++ {
				if f.records[index].class() == c {
					passed++
				}
			}

			if !yield(f.At(uint32(index))) {
				return
			}
		}
	}
}
