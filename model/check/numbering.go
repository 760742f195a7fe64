package check

import "math/bits"

// numbering is a map from keys to numbers that is emptied in constant time. A checker fills it anew
// for each of a model's shells, most of which are tiny.
type numbering struct {
	slots []numberedKey // open addressing; the length is a power of two
	count int
}

type numberedKey struct {
	key    uint64
	number int32 // plus one, so that 0 marks a free slot
}

func (n *numbering) reset() {
	const usualSize = 128
	if n.slots == nil {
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

func (n *numbering) find(key uint64) *numberedKey {
	const goldenRatio = 0x9E3779B97F4A7C15 // times 2⁶⁴, for Fibonacci hashing
	mask := uint64(len(n.slots) - 1)

	for i := key * goldenRatio >> bits.LeadingZeros64(mask); ; i = (i + 1) & mask {
		if slot := &n.slots[i]; slot.number == 0 || slot.key == key {
			return slot
		}
	}
}

func (n *numbering) grow() {
	old := n.slots
	n.slots = make([]numberedKey, 4*len(old))

	for _, slot := range old {
		if slot.number != 0 {
			*n.find(slot.key) = slot
		}
	}
}
