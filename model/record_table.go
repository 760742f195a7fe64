package model

import (
	"math/bits"

	"lintel/model/memory"
	"lintel/model/step"
)

// recordTable holds a value for some of a file's records. A bitmap with running counts finds each, so
// a record without one costs a quarter of a byte. The zero table has none.
type recordTable[T any] struct {
	blocks []recordBlock
	values []T
}

// recordBlock covers 64 consecutive records.
type recordBlock struct {
	present uint64
	before  int // records present in earlier blocks
}

// newRecordTable returns a table with a zero value for each record in the lists of indices.
func newRecordTable[T any](f *step.File, lists ...[]uint32) recordTable[T] {
	blocks := memory.Table[recordBlock](f.Len()/64 + 1)
	for _, list := range lists {
		for _, index := range list {
			blocks[index/64].present |= 1 << (index % 64)
		}
	}

	count := 0
	for i := range blocks {
		blocks[i].before = count
		count += bits.OnesCount64(blocks[i].present)
	}

	return recordTable[T]{blocks, memory.Table[T](count)}
}

// has reports whether the record with an index has a value.
func (t *recordTable[T]) has(index uint32) bool {
	return t.blocks != nil && t.blocks[index/64].present>>(index%64)&1 != 0
}

// at returns the value of a record that has one.
func (t *recordTable[T]) at(index uint32) *T {
	block := &t.blocks[index/64]
	return &t.values[block.before+bits.OnesCount64(block.present&(1<<(index%64)-1))]
}
