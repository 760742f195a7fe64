package geom

import (
	"math"
	"math/bits"
)

// Welder adds points to a mesh so that equal positions get one index. Its zero value is ready.
type Welder struct {
	mesh  *Mesh
	first int      // points before this one take no part
	slots []uint32 // open addressing; a point's index plus one
}

// Start welds the points that Add gives to m from now on, about expected of them.
func (w *Welder) Start(m *Mesh, expected int) {
	w.mesh, w.first = m, len(m.Points)
	w.resize(expected)
}

func (w *Welder) resize(points int) {
	w.slots = Resize(w.slots, 4<<bits.Len(uint(points)))
	clear(w.slots)
}

// slot returns the slot that holds p, or the free one where it belongs.
func (w *Welder) slot(p Vec3) *uint32 {
	// Adding zero turns −0 into 0.
	hash := mix(math.Float64bits(p.X+0)^hashKey0, math.Float64bits(p.Y+0)^hashKey1)
	hash = mix(hash^hashKey1, math.Float64bits(p.Z+0)^hashKey0)
	for mask := uint64(len(w.slots) - 1); ; hash++ {
		if slot := &w.slots[hash&mask]; *slot == 0 || w.mesh.Points[*slot-1] == p {
			return slot
		}
	}
}

// Add returns the index of the point at exactly p, which must be finite, adding it if it is new.
func (w *Welder) Add(p Vec3) uint32 {
	slot := w.slot(p)
	if *slot != 0 {
		return *slot - 1
	}
	index := w.mesh.AddPoint(p)
	*slot = index + 1
	if count := len(w.mesh.Points) - w.first; 2*count > len(w.slots) {
		w.resize(count)
		for i, q := range w.mesh.Points[w.first:] {
			*w.slot(q) = uint32(w.first+i) + 1
		}
	}
	return index
}

// Weld joins the points of m that have exactly the same position.
func (w *Welder) Weld(m *Mesh) {
	points := m.Points
	m.Points = m.Points[:0] // Add never writes ahead of the point being read
	w.Start(m, len(points))
	moved := make([]uint32, len(points))
	for i, p := range points {
		moved[i] = w.Add(p)
	}
	for i := range m.Tris {
		v := &m.Tris[i].V
		*v = [3]uint32{moved[v[0]], moved[v[1]], moved[v[2]]}
	}
}
