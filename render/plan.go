package render

import (
	"cmp"
	"slices"

	"lintel/model/view"
)

// A pass is cut into draw calls of at least leastSlice primitives, and a picture into about
// slicesPerPicture, so that a slow one can be spread over several frames.
const leastSlice, slicesPerPicture = 40_000, 64

// command is one draw call, or one band of a pass over the whole picture.
type command struct {
	pass    pass
	cache   *cache
	store   *store
	texture uint32

	counts  []int32   // indices in each run
	offsets []uintptr // bytes before each run
	// An instanced mesh is the only run, and its instances are in the plan's slots.
	firstSlot, instances int

	primitives int
	band       int
}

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
	panes      []sighting
	proxy      item
	primitives int
	instances  int
	selection  bool // some of the items are selected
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
	o.panes, o.primitives, o.instances, o.selection = o.panes[:0], 0, 0, false
}

// sortPicture prepares a picture of a cache. Cut solids are capped, unless caps is nil.
func (o *sorter) sortPicture(c *cache, s *shot, caps *capper, budget int) {
	o.begin(c)
	for _, seen := range o.cull(c, s, allLooks, budget) {
		if !seen.faces {
			continue
		}
		ch := &c.chunks[seen.chunk]
		flags, it := c.looks[ch.items[seen.item].look].Flags, o.itemOf(seen)
		o.instances++
		switch {
		case flags&view.Drawing != 0:
			o.addEither(drawingFillPass, drawingCurvePass, it)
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
		if flags&view.Selected != 0 {
			o.addEither(maskFacePass, maskCurvePass, it)
			o.selection = true
		}
	}
	slices.SortFunc(o.panes, func(a, b sighting) int {
		return cmp.Or(cmp.Compare(b.distance, a.distance), cmp.Compare(a.chunk, b.chunk), cmp.Compare(a.item, b.item))
	})
	for _, seen := range o.panes {
		o.add(glassPass, o.itemOf(seen))
	}
}

// itemOf returns what a sighting draws. It is valid until the next call.
func (o *sorter) itemOf(seen sighting) *item {
	it := &o.cache.chunks[seen.chunk].items[seen.item]
	if seen.proxy {
		o.proxy = it.asProxy()
		return &o.proxy
	}
	return it
}

// sortMask prepares the silhouette of the items with some looks.
func (o *sorter) sortMask(c *cache, s *shot, looks lookRange) {
	o.begin(c)
	for _, seen := range o.cull(c, s, looks, unlimited) {
		o.addEither(maskFacePass, maskCurvePass, o.itemOf(seen))
	}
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
		if face := caps.of(o.cache, ch, it, plane); face.lines.count > 0 {
			o.capBins[fill].addRun(face.triangles)
			o.capBins[capOutlinePass].addRun(face.lines)
		}
	}
}

// plan is the commands that make a picture.
type plan struct {
	commands []command
	slots    buffer[uint32]
}

func (p *plan) reset() {
	clear(p.commands)
	p.commands = p.commands[:0]
	p.slots.rewind()
}

// addPass appends the draw calls of a pass.
func (p *plan) addPass(stage pass, o *sorter, caps *store) {
	slice := max(leastSlice, o.primitives/slicesPerPicture)
	for i := range o.bins {
		b, from := &o.bins[i][stage], &o.cache.sources[i]
		if len(b.counts) == 0 {
			continue
		}
		c := command{pass: stage, cache: o.cache, store: &o.cache.store}
		if stage.textured() {
			c.texture = from.texture
		}
		if from.instanced {
			p.addInstances(c, b, slice)
		} else {
			p.addRuns(c, b, slice)
		}
	}
	p.addRuns(command{pass: stage, cache: o.cache, store: caps}, &o.capBins[stage], slice)
}

func (p *plan) addRuns(c command, b *bin, slice int) {
	first := 0
	for i, count := range b.counts {
		if c.primitives += int(count) / c.pass.corners(); c.primitives >= slice || i == len(b.counts)-1 {
			c.counts, c.offsets = b.counts[first:i+1], b.offsets[first:i+1]
			p.commands = append(p.commands, c)
			first, c.primitives = i+1, 0
		}
	}
}

func (p *plan) addInstances(c command, b *bin, slice int) {
	each := max(int(b.counts[0])/c.pass.corners(), 1)
	c.counts, c.offsets = b.counts, b.offsets
	for slots := b.slots; len(slots) > 0; slots = slots[c.instances:] {
		c.firstSlot, c.instances = p.slots.len(), min(len(slots), slice/each+1)
		c.primitives = c.instances * each
		p.slots.add(slots[:c.instances]...)
		p.commands = append(p.commands, c)
	}
}
