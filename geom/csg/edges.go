package csg

import (
	"math/bits"
	"slices"

	"lintel/geom"
)

// scramble mixes the bits of x.
func scramble(x uint64) uint64 {
	high, low := bits.Mul64(x^0xA0761D6478BD642F, bits.RotateLeft64(x, 32)^0xE7037ED1A0B428DB)
	return (high ^ low) * 0x9E3779B97F4A7C15
}

// edgeCharge returns a number that cancels with that of the opposite edge and, but for one chance
// in 2⁶⁴, with nothing else. So a mesh is closed when the charges of its edges sum to zero.
func edgeCharge(from, to uint32) uint64 {
	return scramble(uint64(from)<<32|uint64(to)) - scramble(uint64(to)<<32|uint64(from))
}

func loopCharge(loop []uint32) (sum uint64) {
	for i, previous := 0, len(loop)-1; i < len(loop); i, previous = i+1, i {
		sum += edgeCharge(loop[previous], loop[i])
	}
	return sum
}

func edgeKey(a, b uint32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }

// edgeTable is a hash table of undirected edges.
type edgeTable struct {
	slots []edgeSlot
	shift int
	twin  []int32
}

type edgeSlot struct {
	key   uint64 // 0 when free
	count int32  // the two mean what the table's user likes
	first int32
}

func (s *edgeSlot) ends() (low, high uint32) { return uint32(s.key >> 32), uint32(s.key) }

// reset empties the table and makes room for the given number of edges.
func (t *edgeTable) reset(edges int) {
	power := bits.Len(uint(edges + edges/4))
	t.slots, t.shift = slices.Grow(t.slots[:0], 1<<power)[:1<<power], 64-power
	clear(t.slots)
}

// slot finds or adds the edge between two different points.
func (t *edgeTable) slot(a, b uint32) *edgeSlot {
	key := edgeKey(a, b)
	for i := int(key * 0x9E3779B97F4A7C15 >> t.shift); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.key == key || s.key == 0 {
			s.key = key
			return s
		}
	}
}

// twins returns, for side k of triangle i at 3i+k, the one other side between the same points.
// It is -1 if there is none, or more than one.
func (t *edgeTable) twins(tris []geom.Tri) []int32 {
	t.reset(3 * len(tris))
	twin := t.twin[:0]
	for i := range tris {
		for k, from := range &tris[i].V {
			side, to := int32(len(twin)), tris[i].V[(k+1)%3]
			if twin = append(twin, -1); from == to {
				continue
			}
			s := t.slot(from, to)
			switch s.count++; s.count {
			case 1:
				s.first = side
			case 2:
				twin[side], twin[s.first] = s.first, side
			case 3:
				twin[twin[s.first]], twin[s.first] = -1, -1
			}
		}
	}
	t.twin = twin
	return twin
}
