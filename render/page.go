package render

// A page is a store of about this many vertices, or more in a very large model. Growing one store
// instead would stall the window while hundreds of megabytes were cleared and copied.
const pageVertices, pagesPerStep = 1 << 19, 16

// pages are the stores of a cache. Glass has one to itself, so that it can be drawn in any order.
type pages struct {
	all         []*store
	open, glass *store
}

func newPages() (p pages) {
	p.glass, p.open = p.add(), p.add()
	return p
}

func (p *pages) add() *store {
	// An instanced mesh's offset is passed to OpenGL as a pointer, and Go allows none below 4096.
	var padding [4096 / indexBytes]uint32
	s := new(store)
	s.triangles.add(padding[:]...)
	s.lines.add(padding[:]...)
	p.all = append(p.all, s)
	return s
}

// of returns the store for meshes of a kind.
func (p *pages) of(k kind) *store {
	if k == glassKind {
		return p.glass
	}
	return p.open
}

// flush uploads what is staged and returns its size. It turns the page if the next upload might not fit.
func (p *pages) flush() int {
	size, used := pageVertices*(1+len(p.all)/pagesPerStep), p.open.vertices.len()
	bytes := p.glass.flushGrowing(usualGrowth) + p.open.flushGrowing(float64(size)/float64(used+1))
	if used > size-uploadVertices {
		p.open = p.add()
	}
	return bytes
}

func (p *pages) bytes() (total int) {
	for _, s := range p.all {
		total += s.bytes()
	}
	return total
}

func (p *pages) release() {
	for _, s := range p.all {
		s.release()
	}
}
