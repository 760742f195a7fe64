package step

import (
	"math/bits"
	"slices"
	"sort"
	"sync/atomic"

	"lintel/model/memory"
	"lintel/model/parallel"
)

// idIndex maps a # number to its rank among all the numbers in the file. A bitmap with running
// counts does that in a quarter of a byte for each number, so it stays in the cache. Files whose
// numbers lie far apart get a sorted list instead.
type idIndex struct {
	blocks []idBlock
	sparse []uint64

	// starts[id>>shift] is where in sparse the search for a number begins, and the next entry where it ends.
	starts []uint32
	shift  int
}

// idBlock covers 64 consecutive numbers.
type idBlock struct {
	present uint64
	before  uint64 // numbers present in earlier blocks
}

func (x *idIndex) find(id uint64) (index uint32, ok bool) {
	if x.blocks == nil {
		return x.findSparse(id)
	}

	return x.findDense(id)
}

// findDense is find for the bitmap alone, which is small enough to be inlined.
func (x *idIndex) findDense(id uint64) (index uint32, ok bool) {
	if id/64 >= uint64(len(x.blocks)) {
		return 0, false
	}

	b := &x.blocks[id/64]
	upToID := b.present << (63 - id%64)
	return uint32(b.before) + uint32(bits.OnesCount64(upToID)) - 1, int64(upToID) < 0
}

func (x *idIndex) findSparse(id uint64) (index uint32, ok bool) {
	bucket := id >> x.shift
	if bucket+1 >= uint64(len(x.starts)) {
		return 0, false
	}

	first := x.starts[bucket]
	i, ok := slices.BinarySearch(x.sparse[first:x.starts[bucket+1]], id)

	return first + uint32(i), ok
}

// sparseIndex returns the index of some numbers, in any order and with repeats, as a sorted list.
func sparseIndex(ids []uint64) idIndex {
	slices.Sort(ids)
	ids = slices.Compact(ids)

	greatest := ids[len(ids)-1]
	x := idIndex{sparse: ids, shift: bits.Len64(greatest / uint64(len(ids)))}
	x.starts = make([]uint32, greatest>>x.shift+2)
	for _, id := range ids {
		x.starts[id>>x.shift+1]++
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}

	return x
}

// idAt is the inverse of find.
func (x *idIndex) idAt(index uint32) uint64 {
	if x.blocks == nil {
		return x.sparse[index]
	}
	i := sort.Search(len(x.blocks), func(i int) bool { return x.blocks[i].before > uint64(index) }) - 1
	word := x.blocks[i].present
	for range uint64(index) - x.blocks[i].before {
		word &= word - 1
	}
	return uint64(64*i + bits.TrailingZeros64(word))
}

// indexIDs returns the index of the chunks' numbers and how many distinct ones there are.
func indexIDs(chunks []chunk, total int) (x idIndex, distinct int) {
	var greatest uint64
	for i := range chunks {
		greatest = max(greatest, chunks[i].greatest)
	}
	const smallBitmap = 1 << 16 // blocks that any file may have
	if greatest/64 > uint64(max(total, smallBitmap)) {
		ids := memory.Table[uint64](total)[:0]
		for i := range chunks {
			for _, r := range chunks[i].records {
				ids = append(ids, r.id())
			}
		}

		x = sparseIndex(ids)
		return x, len(x.sparse)
	}
	x.blocks = memory.Table[idBlock](int(greatest/64 + 1))
	parallel.Each(len(chunks), func(i int) { x.mark(chunks[i].records) })
	for i := range x.blocks {
		x.blocks[i].before = uint64(distinct)
		distinct += bits.OnesCount64(x.blocks[i].present)
	}
	return x, distinct
}

// mark sets the records' bits, with one atomic write for each run of numbers in the same block.
func (x *idIndex) mark(records []found) {
	var block, word uint64
	for i := range records {
		id := records[i].id()
		if id/64 != block {
			atomic.OrUint64(&x.blocks[block].present, word)
			block, word = id/64, 0
		}
		word |= 1 << (id % 64)
	}
	atomic.OrUint64(&x.blocks[block].present, word)
}
