package view

import (
	"iter"
	"math/bits"
	"slices"
)

// bitset is a set of small numbers.
type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+63)/64) }

func fullBitset(size int) bitset { return slices.Repeat(bitset{^uint64(0)}, (size+63)/64) }

func (s bitset) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s bitset) set(i int, member bool) {
	if member {
		s[i>>6] |= 1 << (i & 63)
	} else {
		s[i>>6] &^= 1 << (i & 63)
	}
}

// union returns a new set. The two must be of one size.
func (s bitset) union(other bitset) bitset {
	both := slices.Clone(s)
	for i, word := range other {
		both[i] |= word
	}
	return both
}

func (s bitset) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// with returns a copy of s with another value at i.
func with[T any](s []T, i int, value T) []T {
	s = slices.Clone(s)
	s[i] = value
	return s
}
