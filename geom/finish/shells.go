package finish

import (
	"math"
	"slices"

	"lintel/geom"
)

// shell is a connected part of a closed mesh.
type shell struct {
	tris   []uint32
	box    geom.Box
	volume float64 // six times
	area   float64 // twice
}

// maxShellPairs bounds the search for the shells that lie around others.
const maxShellPairs = 1 << 22

// turnShells turns over the shells of a closed mesh that face inwards though they are no cavity in
// another, as the mirrored parts of furniture do. It reports whether there was any.
func (f *Finisher) turnShells(m *geom.Mesh) (turned bool) {
	if 2*len(m.Points)-len(m.Tris) <= 4 {
		return false // by Euler's formula a single shell, unless several have handles
	}

	f.findShells(m)
	if !slices.ContainsFunc(f.shells, shell.facesInwards) {
		return false
	}
	f.boxShells(m)

	pairs := 0
	for _, s := range f.shells {
		if !s.facesInwards() {
			continue
		}
		if pairs += len(f.shells); pairs > maxShellPairs {
			break
		}
		around := func(other shell) bool {
			return math.Abs(other.volume) > -s.volume && other.box.Grow(widestSeam).Encloses(s.box)
		}
		if !slices.ContainsFunc(f.shells, around) {
			for _, t := range s.tris {
				m.Flip(int(t))
			}
			turned = true
		}
	}
	return turned
}

// findShells fills f.shells. Every half-edge must have a twin.
func (f *Finisher) findShells(m *geom.Mesh) {
	f.shells, f.reached = f.shells[:0], geom.Resize(f.reached, len(m.Tris))
	clear(f.reached)
	queue := geom.Resize(f.order, len(m.Tris))[:0]
	for seed := range m.Tris {
		if f.reached[seed] {
			continue
		}
		first := len(queue)
		f.reached[seed], queue = true, append(queue, uint32(seed))
		for i := first; i < len(queue); i++ {
			for _, twin := range f.twins[3*queue[i]:][:3] {
				if !f.reached[twin/3] {
					f.reached[twin/3], queue = true, append(queue, twin/3)
				}
			}
		}
		if len(queue)-first < len(m.Tris) { // a lone shell has been turned already
			f.shells = append(f.shells, measureShell(m, queue[first:]))
		}
	}
	f.order = queue
}

func measureShell(m *geom.Mesh, tris []uint32) shell {
	var volume, area float64
	for _, t := range tris {
		a, b, c := m.CornersAt(int(t))
		normal := b.Sub(a).Cross(c.Sub(a))
		volume, area = volume+a.Dot(normal), area+normal.Len()
	}

	return shell{tris: tris, volume: volume, area: area}
}

// facesInwards is false for a sheet with two sides, which has no outside to find.
func (s shell) facesInwards() bool { return s.volume < -widestSeam*s.area }

// boxShells finds the box of each shell.
func (f *Finisher) boxShells(m *geom.Mesh) {
	for i := range f.shells {
		s := &f.shells[i]
		s.box = geom.EmptyBox()
		for _, t := range s.tris {
			a, b, c := m.CornersAt(int(t))
			s.box = s.box.With(a).With(b).With(c)
		}
	}
}
