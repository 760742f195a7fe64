package render

import (
	"cmp"
	"image"
	"slices"
	"time"

	"lintel/model/view"
)

// bin gathers what one pass draws from one source.
type bin struct {
	counts  []int32
	offsets []uintptr
	end     uint32 // of the last run
	slots   []uint32
}

const indexBytes = 4

// addRun adds indices, joining them to the last run where they follow it.
func (b *bin) addRun(s span) {
	if s.count == 0 {
		return
	}
	if last := len(b.counts) - 1; last >= 0 && b.end == s.first && b.counts[last] < 3*leastSlice {
		b.counts[last] += int32(s.count)
	} else {
		b.counts, b.offsets = append(b.counts, int32(s.count)), append(b.offsets, uintptr(s.first)*indexBytes)
	}
	b.end = s.end()
}

func (b *bin) reset() { b.counts, b.offsets, b.slots = b.counts[:0], b.offsets[:0], b.slots[:0] }

// sorter deals the visible items of one cache to the passes.
type sorter struct {
	culler
	cache      *cache
	bins       [][passCount]bin // for each source
	capBins    [passCount]bin
	unsorted   []sighting
	panes      []sighting
	proxy      item
	primitives int
	instances  int
	masked     image.Rectangle // around what the mask passes draw
	maskItems  int
}

func (o *sorter) begin(c *cache) {
	if o.cache != c {
		*o = sorter{cache: c}
	}
	o.bins = append(o.bins, make([][passCount]bin, len(c.sources)-len(o.bins))...)
	for p := range passCount {
		o.capBins[p].reset()
		for i := range o.bins {
			o.bins[i][p].reset()
		}
	}
	o.panes, o.primitives, o.instances, o.masked, o.maskItems = o.panes[:0], 0, 0, image.Rectangle{}, 0
}

// beginPicture finds what a picture of a cache shows, which sortPicture then deals.
func (o *sorter) beginPicture(c *cache, s *shot, budget int) {
	o.begin(c)
	o.unsorted = o.cull(c, s, allLooks, budget)
}

// sortStride is the number of items that are dealt between looks at the clock.
const sortStride = 512

// sortPicture deals a picture's items until the deadline, and reports whether that was all. Cut solids
// are capped, unless caps is nil.
func (o *sorter) sortPicture(s *shot, caps *capper, deadline time.Time) bool {
	for len(o.unsorted) > 0 {
		stride := min(sortStride, len(o.unsorted))
		for _, seen := range o.unsorted[:stride] {
			if seen.faces {
				o.sortItem(seen, s, caps)
			}
		}

		if o.unsorted = o.unsorted[stride:]; len(o.unsorted) > 0 && time.Now().After(deadline) {
			return false
		}
	}

	slices.SortFunc(o.panes, func(a, b sighting) int {
		return cmp.Or(cmp.Compare(b.distance, a.distance), cmp.Compare(a.chunk, b.chunk), cmp.Compare(a.item, b.item))
	})
	for _, seen := range o.panes {
		o.add(glassPass, o.itemOf(seen))
	}
	return true
}

func (o *sorter) sortItem(seen sighting, s *shot, caps *capper) {
	ch := &o.cache.chunks[seen.chunk]
	flags, it := o.cache.looks[ch.items[seen.item].look].Flags, o.itemOf(seen)
	o.instances++

	switch {
	case flags&view.Traced != 0:
	case flags&view.Drawing != 0:
		o.addEither(drawingFillPass, drawingCurvePass, it)
	case flags&view.Through != 0 && (ch.kind == curveKind || ch.kind == fillKind):
		o.addEither(throughFillPass, throughCurvePass, it)
	case flags&(view.Through|view.Ghost) == view.Through|view.Ghost:
		o.add(ghostPass, it)
	case flags&view.Ghost != 0:
		if o.addEither(ghostPass, ghostCurvePass, it); seen.edges {
			o.add(ghostEdgePass, it)
		}
	default:
		o.addPlain(seen, ch, it)
		if caps != nil && s.sections.count > 0 {
			o.addCaps(caps, ch, &ch.items[seen.item])
		}
	}

	if flags&(view.Through|view.Traced) == view.Through && it.triangles.count > 0 && ch.kind != fillKind {
		o.add(throughEdgePass, it)
	}
	if flags&view.Selected != 0 {
		o.addMask(seen, s)
	}
}

// itemOf returns what a sighting draws. It is valid until the next call.
func (o *sorter) itemOf(seen sighting) *item {
	ch := &o.cache.chunks[seen.chunk]
	it := &ch.items[seen.item]
	if seen.proxy {
		o.proxy = it.asProxy(ch.proxySource)
		return &o.proxy
	}
	return it
}

// sortMask prepares the silhouette of the items with some looks.
func (o *sorter) sortMask(c *cache, s *shot, looks lookRange) {
	o.begin(c)
	for _, seen := range o.cull(c, s, looks, unlimited) {
		o.addMask(seen, s)
	}
}

func (o *sorter) addMask(seen sighting, s *shot) {
	o.addEither(maskFacePass, maskCurvePass, o.itemOf(seen))

	// Finding where so many lie would cost more than highlighting the whole picture.
	const manyItems = 2000
	if o.maskItems++; o.maskItems > manyItems {
		o.masked = image.Rectangle{Max: s.size}
		return
	}

	ch := &o.cache.chunks[seen.chunk]
	it := &ch.items[seen.item]
	o.masked = o.masked.Union(s.lens.cover(ch.centre.Add(vectorOf(it.centre)), float64(it.radius), s.size))
}

func (o *sorter) addPlain(seen sighting, ch *chunk, it *item) {
	if ch.kind == glassKind {
		o.panes = append(o.panes, seen)
	} else {
		o.add(passOf[ch.kind], it)
	}
	if seen.edges {
		o.add(edgePass, it)
	}
}

// addEither adds an item to the first pass if it is a surface, and to the second if it is a curve.
func (o *sorter) addEither(faces, curves pass, it *item) {
	if it.triangles.count > 0 {
		o.add(faces, it)
	} else {
		o.add(curves, it)
	}
}

func (o *sorter) add(p pass, it *item) {
	b, run := &o.bins[it.source][p], p.runOf(it.triangles, it.lines)
	o.primitives += int(run.count) / p.corners()
	if !o.cache.sources[it.source].instanced {
		b.addRun(run)
		return
	}
	if b.slots = append(b.slots, it.slot); len(b.counts) == 0 {
		b.addRun(run)
	}
}

func (o *sorter) addCaps(caps *capper, ch *chunk, it *item) {
	fill := solidCapPass
	if ch.kind == glassKind {
		fill = glassCapPass
	}
	for plane := range caps.sections.count {
		face := caps.of(o.cache, ch, it, plane)
		o.capBins[fill].addRun(face.triangles)
		o.capBins[capOutlinePass].addRun(face.lines)
	}
}
