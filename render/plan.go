package render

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
	// An instanced mesh is the only run, all of its store, and its instances are in the plan's slots.
	firstSlot, instances int

	primitives int
	band       int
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
		c := command{pass: stage, cache: o.cache, store: from.page}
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
	c.counts = b.counts
	for slots := b.slots; len(slots) > 0; slots = slots[c.instances:] {
		c.firstSlot, c.instances = p.slots.len(), min(len(slots), slice/each+1)
		c.primitives = c.instances * each
		p.slots.add(slots[:c.instances]...)
		p.commands = append(p.commands, c)
	}
}
