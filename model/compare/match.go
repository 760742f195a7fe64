package compare

import (
	"hash/maphash"
	"math"
	"slices"

	"lintel/model/parallel"
)

// mostRivals bounds the elements that one is held against. Among more, it stays ambiguous.
const mostRivals = 64

// match gives items their partners, by ever weaker evidence.
func (c *comparison) match() {
	for _, g := range groupsOf(c.old.items, c.new.items, (*item).identity) {
		if g.single() && g.old[0].globalID != "" {
			pair(g.old[0], g.new[0])
		}
	}
	idsAreNew := 2*len(c.pairs()) < min(len(c.old.items), len(c.new.items))

	c.shift = c.findShift()
	if c.shift != nil {
		c.old.align(c.shift.motion)
	}

	var repeated group
	for _, g := range groupsOf(c.old.unpaired(), c.new.unpaired(), (*item).identity) {
		repeated = group{append(repeated.old, g.old...), append(repeated.new, g.new...)}
	}

	c.matchTwins(repeated.old, repeated.new, func(it *item) uint64 { return combine(it.identity(), it.content()) })
	c.matchTwins(c.old.unpaired(), c.new.unpaired(), (*item).content)
	c.matchByBody()
	c.matchRepeatedIDs()

	// Where GlobalIds last, a new one is a new element, even if it is much like one that has gone.
	if idsAreNew {
		c.matchAltered((*item).tagged)
		c.matchAltered((*item).label)
	}
}

func (it *item) identity() uint64 { return maphash.String(seed, it.globalID) }

func pair(older, newer *item) { older.partner, newer.partner = newer, older }

// group is the items of each revision that share a key.
type group struct{ old, new []*item }

func (g *group) single() bool { return len(g.old) == 1 && len(g.new) == 1 }

// groupsOf returns the groups that have items of both revisions, in the order of the old one.
func groupsOf(older, newer []*item, key func(*item) uint64) []group {
	var groups []group
	places := make(map[uint64]int, len(older))
	for i, k := range keysOf(older, key) {
		place, known := places[k]
		if !known {
			place = len(groups)
			places[k], groups = place, append(groups, group{})
		}
		groups[place].old = append(groups[place].old, older[i])
	}

	for i, k := range keysOf(newer, key) {
		if place, known := places[k]; known {
			groups[place].new = append(groups[place].new, newer[i])
		}
	}
	return slices.DeleteFunc(groups, func(g group) bool { return len(g.new) == 0 })
}

func keysOf(items []*item, key func(*item) uint64) []uint64 {
	return parallel.Map(len(items), func(i int) uint64 { return key(items[i]) })
}

// matchTwins pairs those of some items that have the same key and the same body in the same place.
// Copies that lie on top of each other cannot be told apart, so they are paired in order.
func (c *comparison) matchTwins(older, newer []*item, key func(*item) uint64) {
	if len(older) == 0 || len(newer) == 0 {
		return
	}

	places := newGrid(newer, keysOf(newer, key))
	for i, k := range keysOf(older, key) {
		if twin := places.take(older[i], k); twin != nil {
			pair(older[i], twin)
		}
	}

	c.each(newer, func(_ int, it *item) {
		it.inPlace = it.partner != nil && c.meshes.same(it.partner.aligned, it.body)
		if it.partner != nil && !it.inPlace {
			it.partner.partner, it.partner = nil, nil
		}
	})
}

// matchByBody pairs items that have the same body in the same place. Of several, the nearest in data wins.
func (c *comparison) matchByBody() {
	older, newer := c.old.unpaired(), c.new.unpaired()
	key := func(it *item) uint64 {
		if it.body.placed() {
			return 0
		}
		return it.tagged() // nothing else says what it is
	}

	places := newGrid(newer, keysOf(newer, key))
	offers := make([][]offer, len(older))
	c.each(older, func(i int, it *item) {
		for _, rival := range places.near(it, key(it)) {
			if c.meshes.same(it.aligned, rival.body) {
				offers[i] = append(offers[i], offer{it, rival, float64(len(dataDifferences(it, rival)))})
			}
		}
	})

	accept(slices.Concat(offers...))
	for _, it := range newer {
		it.inPlace = it.partner != nil
	}
}

// matchRepeatedIDs pairs, of the elements that are left with one GlobalId, those that are each other's nearest.
func (c *comparison) matchRepeatedIDs() {
	for _, g := range groupsOf(c.old.unpaired(), c.new.unpaired(), (*item).identity) {
		if g.old[0].globalID != "" {
			accept(g.offers(func(a, b *item) (float64, bool) { return a.aligned.centre.Dist(b.body.centre), true }))
		}
	}
}

// matchAltered pairs items with one key whose bodies have changed: those that take up mostly the same
// room, and the only two of their key if one is the other moved.
func (c *comparison) matchAltered(key func(*item) uint64) {
	groups := groupsOf(c.old.unpaired(), c.new.unpaired(), key)
	parallel.Each(len(groups), func(i int) {
		g := groups[i]
		if c.ctx.Err() != nil {
			return
		}

		accept(g.offers(func(a, b *item) (float64, bool) {
			share := sharedRoom(a.aligned, b.body)
			return 1 - share, share > 0.5 || g.single() && !c.meshes.relate(a.aligned, b.body).reshaped
		}))
	})
}

// sharedRoom returns the volume that the boxes of two bodies share, as a part of the larger.
func sharedRoom(a, b *body) float64 {
	const margin = 0.05 // metres, so that a thin part which has moved a little still overlaps itself

	if !a.placed() || !b.placed() {
		return 0
	}

	first, second := a.box.Grow(margin), b.box.Grow(margin)
	shared, firstVolume, secondVolume := 1.0, 1.0, 1.0
	for axis := range 3 {
		shared *= max(min(first.Max.Axis(axis), second.Max.Axis(axis))-max(first.Min.Axis(axis), second.Min.Axis(axis)), 0)
		firstVolume *= first.Size().Axis(axis)
		secondVolume *= second.Size().Axis(axis)
	}
	return shared / max(firstVolume, secondVolume)
}

// offer is a pair that might be made. The lower its cost, the better.
type offer struct {
	old, new *item
	cost     float64
}

// offers returns the pairs of a group that are eligible, or none if the group is too large to try them all.
func (g *group) offers(judge func(older, newer *item) (cost float64, eligible bool)) (offers []offer) {
	const mostPairs = 1 << 20

	if len(g.old)*len(g.new) > mostPairs {
		return nil
	}

	for _, a := range g.old {
		for _, b := range g.new {
			if cost, eligible := judge(a, b); eligible {
				offers = append(offers, offer{a, b, cost})
			}
		}
	}
	return offers
}

// accept makes the pairs in which each item is the other's one best offer, and those that differ in nothing.
func accept(offers []offer) {
	const tie = 1e-6

	least, ties := map[*item]float64{}, map[*item]int{}
	for _, o := range offers {
		least[o.old], least[o.new] = math.Inf(1), math.Inf(1)
	}
	for _, o := range offers {
		least[o.old], least[o.new] = min(least[o.old], o.cost), min(least[o.new], o.cost)
	}

	isBest := func(o offer, of *item) bool { return o.cost <= least[of]+tie }
	for _, o := range offers {
		for _, it := range [...]*item{o.old, o.new} {
			if isBest(o, it) {
				ties[it]++
			}
		}
	}

	for _, o := range offers {
		clearly := isBest(o, o.old) && isBest(o, o.new) && ties[o.old] == 1 && ties[o.new] == 1
		if (clearly || o.cost == 0) && o.old.partner == nil && o.new.partner == nil {
			pair(o.old, o.new)
		}
	}
}
