package render

import "slices"

// A page is a store of about this many vertices, or more in a very large model. Growing one store
// instead would stall the window while hundreds of megabytes were cleared and copied.
const pageVertices, pagesPerStep = 1 << 19, 16

// pages are the stores of a cache. Glass has one to itself, so that it can be drawn in any order.
type pages struct {
	all         []*store
	open, glass *store
	// singles have one instanced mesh each, whose indices so start at 0. OpenGL would take any other
	// offset as a pointer, and cgo panics at one that happens to be an address of the program's data.
	singles []*store
	unsent  int // the first of them that has not been uploaded
}

func newPages() (p pages) {
	p.glass, p.open = p.add(), p.add()
	return p
}

func (p *pages) add() *store {
	s := new(store)
	s.triangles.add(0, 0, 0) // so that no proxy starts at 0
	p.all = append(p.all, s)
	return s
}

// single returns the store for a mesh that is to be instanced.
func (p *pages) single() *store {
	s := new(store)
	p.singles = append(p.singles, s)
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
	for ; p.unsent < len(p.singles); p.unsent++ {
		bytes += p.singles[p.unsent].flushGrowing(1)
		p.singles[p.unsent].trim()
	}
	if used > size-uploadVertices {
		p.open.trim()
		p.open = p.add()
		bytes += p.open.flushGrowing(1) // nothing stays staged
	}
	return bytes
}

func (p *pages) bytes() (total int) {
	for _, stores := range [...][]*store{p.all, p.singles} {
		for _, s := range stores {
			total += s.bytes()
		}
	}
	return total
}

// texels returns the length of the longest buffer that ribbons read as a texture.
func (p *pages) texels() (longest int) {
	for _, stores := range [...][]*store{p.all, p.singles} {
		for _, s := range stores {
			longest = max(longest, s.vertices.len(), s.lines.len())
		}
	}

	return longest
}

func (p *pages) release() {
	for _, s := range slices.Concat(p.all, p.singles) {
		s.release()
	}
}
