package model

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLinksSortAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, greatest := range []uint32{1, 255, 256, 257, 1 << 20, 1<<32 - 1} {
		got := make(links, 10_000)
		for i := range got {
			got[i] = link{random.Uint32N(greatest) + 1, random.Uint32N(100)}
		}
		want := slices.SortedFunc(slices.Values(got), func(a, b link) int { return cmp.Compare(a.key(), b.key()) })
		if got.sort(); !slices.Equal(got, want) {
			t.Errorf("links from records up to %d are out of order", greatest)
		}
	}
}
