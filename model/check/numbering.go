package check

import (
	"math"
	"math/bits"

	"lintel/geom"
)

// numbering is a map from keys to numbers that keeps its memory. A checker fills it anew for each of a
// model's shells, most of which are tiny.
type numbering struct {
	slots []numberedKey // open addressing; the length is a power of two
	spare []numberedKey
	count int
}

type numberedKey struct {
	key    uint64
	number int32 // plus one, so that 0 marks a free slot
}

func (n *numbering) reset() {
	const usualSize = 128
	if cap(n.slots) < usualSize {
		n.slots = make([]numberedKey, usualSize)
	}

	n.slots, n.count = n.slots[:usualSize], 0
	clear(n.slots)
}

// numberOf returns a key's number. If it has none yet, it gets the one that is offered.
func (n *numbering) numberOf(key uint64, offered int32) int32 {
	slot := n.find(key)
	if slot.number != 0 {
		return slot.number - 1
	}

	*slot = numberedKey{key, offered + 1}
	n.count++
	if 2*n.count > len(n.slots) {
		n.grow()
	}

	return offered
}

// firstEqual returns the place of the first point that equals point i, of those that have been asked for.
func (n *numbering) firstEqual(points []geom.Vec3, i int32) int32 {
	p := points[i]
	hash := uint64(0)
	for _, x := range [...]float64{p.X, p.Y, p.Z} {
		hash = bits.RotateLeft64((hash^math.Float64bits(x+0))*goldenRatio, 32) // adding zero takes the sign off −0
	}

	for ; ; hash++ {
		if first := n.numberOf(hash, i); first == i || points[first] == p {
			return first
		}
	}
}

const goldenRatio = 0x9E3779B97F4A7C15 // times 2⁶⁴, for Fibonacci hashing

func (n *numbering) find(key uint64) *numberedKey {
	mask := uint64(len(n.slots) - 1)

	for i := key * goldenRatio >> bits.LeadingZeros64(mask); ; i = (i + 1) & mask {
		if slot := &n.slots[i]; slot.number == 0 || slot.key == key {
			return slot
		}
	}
}

func (n *numbering) grow() {
	n.spare = append(n.spare[:0], n.slots...)
	n.slots = geom.Resize(n.slots, 4*len(n.slots))
	clear(n.slots)

	for _, slot := range n.spare {
		if slot.number != 0 {
			*n.find(slot.key) = slot
		}
	}
}
