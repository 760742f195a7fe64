// Package step reads ISO 10303-21 exchange files. [Parse] only finds the records; their values
// stay text in the file's own bytes and are decoded each time that they are asked for.
//
// There are two ways to read a value. The lenient methods (Get, Link, Links, Text, Enum and those
// named As…) answer with a zero value for whatever is missing or malformed, and leave the
// telling to [File.Damage]. The strict ones (Ref, Refs, Float, Int, Vec3 and so on) panic with a
// [*Fault] that names the record and the cause, so that geometric code can read like the standard's
// formulas; [Try] catches it.
//
// A parsed file is safe for any number of concurrent readers.
package step

import (
	"bytes"
	"math/bits"
	"sync"

	"lintel/model/parallel"
	"lintel/model/schema"
)

// File is an indexed exchange file.
type File struct {
	Schema   *schema.Release
	Header   Header
	Problems []Problem // met while indexing

	codePage   CodePage
	headerText [][]byte // the header's statements, compacted

	data     []byte
	records  []record // in the order of their # numbers
	ids      idIndex
	classes  classIndex
	suspects suspects

	linesOnce   sync.Once
	linesBefore []int // line ends before each block of lineBlock bytes
	lineEnd     []byte
}

// record packs a class with the offset of the parenthesis that opens the record's attributes.
type record uint64

func makeRecord(offset int, class schema.Class) record { return record(offset)<<16 | record(class) }

func (r record) offset() int         { return int(r >> 16) }
func (r record) class() schema.Class { return schema.Class(r) }

// Size returns the length of the text in bytes.
func (f *File) Size() int { return len(f.data) }

// Len returns the number of records.
func (f *File) Len() int { return len(f.records) }

// At returns the record with this [Entity.Index].
func (f *File) At(index uint32) Entity { return Entity{f, f.records[index], index} }

// ByID returns the record with this # number, or the zero Entity.
func (f *File) ByID(id int64) Entity {
	if index, found := f.ids.find(uint64(id)); found {
		return f.At(index)
	}
	return Entity{}
}

// Indices returns the [Entity.Index] of each record of the classes or their subtypes, ascending.
// The caller must not change the slice.
func (f *File) Indices(supers ...schema.Class) []uint32 {
	var lists [][]uint32
	total := 0
	for c := range schema.Class(schema.ClassCount) {
		if f.Count(c) > 0 && f.isAny(c, supers) {
			lists = append(lists, f.ofClass(c))
			total += f.Count(c)
		}
	}
	switch len(lists) {
	case 0:
		return nil
	case 1:
		return lists[0]
	}
	present := make([]uint64, len(f.records)/64+1)
	for _, list := range lists {
		for _, i := range list {
			present[i/64] |= 1 << (i % 64)
		}
	}
	merged := make([]uint32, 0, total)
	for w, word := range present {
		for ; word != 0; word &= word - 1 {
			merged = append(merged, uint32(64*w+bits.TrailingZeros64(word)))
		}
	}
	return merged
}

func (f *File) isAny(c schema.Class, supers []schema.Class) bool {
	for _, super := range supers {
		if f.Schema.Is(c, super) {
			return true
		}
	}
	return false
}

// All returns the records of the classes or their subtypes, in the order of their # numbers.
func (f *File) All(supers ...schema.Class) []Entity {
	indices := f.Indices(supers...)
	entities := make([]Entity, len(indices))
	for i, index := range indices {
		entities[i] = f.At(index)
	}
	return entities
}

const lineBlock = 16 << 10

// lineAt returns the line of a byte offset, counted from 1. Lines are counted only once a message needs one.
func (f *File) lineAt(offset int) int {
	f.linesOnce.Do(f.countLines)
	block := offset / lineBlock
	return 1 + f.linesBefore[block] + bytes.Count(f.data[block*lineBlock:offset], f.lineEnd)
}

func (f *File) countLines() {
	f.lineEnd = []byte{'\n'}
	if bytes.IndexByte(f.data, '\n') < 0 {
		f.lineEnd = []byte{'\r'}
	}
	f.linesBefore = make([]int, len(f.data)/lineBlock+2)
	parallel.Ranges(len(f.data), lineBlock, func(from, to int) {
		f.linesBefore[from/lineBlock+1] = bytes.Count(f.data[from:to], f.lineEnd)
	})
	for i := 1; i < len(f.linesBefore); i++ {
		f.linesBefore[i] += f.linesBefore[i-1]
	}
}
