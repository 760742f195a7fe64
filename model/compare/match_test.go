package compare

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"lintel/geom"
	"lintel/model/modeltest"
)

// drawBlocks crowds blocks of few kinds on few places, so that many are alike and some coincide.
func drawBlocks(t *rapid.T) []block {
	one := rapid.Custom(func(t *rapid.T) block {
		pick := func(count int) float64 { return float64(rapid.IntRange(0, count-1).Draw(t, "choice")) }
		return block{
			name: fmt.Sprint("n", pick(2)), at: geom.V3(3*pick(4), 0.1*pick(2), 0), degrees: 37 * pick(2), length: 2 + pick(2),
			radius: 0.3 * pick(2), rating: fmt.Sprint(pick(2)), width: 0.1 + pick(2)/3, container: fmt.Sprint(pick(2)),
		}
	})

	blocks := rapid.SliceOfN(one, 1, 12).Draw(t, "blocks")
	for i := range blocks {
		blocks[i].id = fmt.Sprint(i)
	}
	return blocks
}

func drawDialect(t *rapid.T) dialect {
	return dialect{
		millimetres: rapid.Bool().Draw(t, "millimetres"), firstNumber: rapid.IntRange(0, 5000).Draw(t, "first number"),
		idPrefix: rapid.SampledFrom([]string{"", "new"}).Draw(t, "prefix"),
	}
}

func TestAModelWrittenAnotherWayHasNoChange(t *testing.T) {
	modeltest.SeedRapid(t)
	rapid.Check(t, func(random *rapid.T) {
		blocks := drawBlocks(random)
		reordered := rapid.Permutation(blocks).Draw(random, "order")

		r := compared(t, plain.revision(t, blocks...), drawDialect(random).revision(t, reordered...))
		if len(r.Changes) > 0 || r.Unchanged != len(blocks) || len(r.Balances) > 0 {
			random.Fatalf("%d of %d are unchanged, with the changes %q and the balances %v", r.Unchanged, len(blocks), told(r), r.Balances)
		}
	})
}

func TestSwappingOldAndNewMirrorsTheResult(t *testing.T) {
	modeltest.SeedRapid(t)
	rapid.Check(t, func(random *rapid.T) {
		first, second := plain.revision(t, drawBlocks(random)...), drawDialect(random).revision(t, drawBlocks(random)...)
		forwards, backwards := compared(t, first, second), compared(t, second, first)

		for i := range backwards.Changes {
			c := &backwards.Changes[i]
			c.Old, c.New = c.New, c.Old
			for k := range c.Differences {
				d := &c.Differences[k]
				d.Old, d.New = d.New, d.Old
			}
		}
		for i := range backwards.Balances {
			b := &backwards.Balances[i]
			b.Count, b.Volume = -b.Count, -b.Volume
		}

		if a, b := spelt(forwards), spelt(backwards); !slices.Equal(a, b) || !slices.Equal(forwards.Balances, backwards.Balances) {
			random.Fatalf("forwards gives %q and %v, and backwards %q and %v", a, forwards.Balances, b, backwards.Balances)
		}
	})
}

func spelt(r *Result) (lines []string) {
	for _, c := range r.Changes {
		line := fmt.Sprint(c.Pair, rounded(c.Distance, 4))
		for _, d := range c.Differences {
			line += " " + d.Field + " " + transition(d)
		}
		lines = append(lines, line)
	}

	slices.Sort(lines)
	return lines
}
