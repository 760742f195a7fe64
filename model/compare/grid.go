package compare

import (
	"iter"
	"math"
	"slices"

	"lintel/geom"
)

const (
	// reach is how far apart the centres of one body may lie, since another division of its curves shifts them.
	reach = 3 * tolerance

	// cellSize is far above the reach, so that most searches look in one cell. It is no round number,
	// or the centres of most buildings would lie on the cells' borders.
	cellSize = 0.0937
)

// grid finds the items that have a key and lie at a place. A search looks in every cell within reach, so
// nothing depends on the side of a border to which a centre was rounded.
type grid map[cell][]*item

type cell struct {
	key     uint64
	x, y, z int64
}

func cellOf(key uint64, p geom.Vec3) cell {
	index := func(coordinate float64) int64 { return int64(math.Round(coordinate / cellSize)) }
	return cell{key, index(p.X), index(p.Y), index(p.Z)}
}

func newGrid(items []*item, keys []uint64) grid {
	g := make(grid, len(items))
	for i, it := range items {
		at := cellOf(keys[i], it.aligned.centre)
		g[at] = append(g[at], it)
	}
	return g
}

func cellsAround(key uint64, p geom.Vec3) iter.Seq[cell] {
	box := geom.Box{Min: p, Max: p}.Grow(reach)
	low, high := cellOf(key, box.Min), cellOf(key, box.Max)

	return func(yield func(cell) bool) {
		if low == high {
			yield(low)
			return
		}

		var seen []cell
		for i := range 8 {
			if at := cellOf(key, box.Corner(i)); !slices.Contains(seen, at) {
				seen = append(seen, at)
				if !yield(at) {
					return
				}
			}
		}
	}
}

func mayBeSame(a, b *body) bool {
	return a.placed() == b.placed() && a.centre.Dist(b.centre) <= reach && similarArea(a, b)
}

// near returns the items whose bodies may be that of another, or none if there are too many to tell apart.
func (g grid) near(other *item, key uint64) (found []*item) {
	for at := range cellsAround(key, other.aligned.centre) {
		for _, it := range g[at] {
			if mayBeSame(it.aligned, other.aligned) {
				found = append(found, it)
			}
			if len(found) > mostRivals {
				return nil
			}
		}
	}
	return found
}

// take removes and returns the first item whose body may be that of another, or nil.
func (g grid) take(other *item, key uint64) *item {
	for at := range cellsAround(key, other.aligned.centre) {
		items := g[at]
		if i := slices.IndexFunc(items, func(it *item) bool { return mayBeSame(it.aligned, other.aligned) }); i >= 0 {
			found := items[i]
			copy(items[1:], items[:i])
			g[at] = items[1:]
			return found
		}
	}
	return nil
}
