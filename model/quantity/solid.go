package quantity

import (
	"slices"

	"lintel/geom"
	"lintel/model/shape"
)

// solid is one connected piece of a body, with its cavities.
type solid struct {
	mesh *geom.Mesh  // with shared corners; other elements use it too, so it must not be changed
	at   geom.Affine // to the world's axes, from the body's origin

	content geom.Fingerprint // of the mesh
}

// placed returns a copy of the mesh, mapped by at and then by after.
func (s solid) placed(after geom.Affine) *geom.Mesh {
	m := newMesh(len(s.mesh.Points), len(s.mesh.Tris))
	m.Append(s.mesh, after.Mul(s.at))
	return m
}

// newMesh returns an empty mesh with room for so much.
func newMesh(points, triangles int) *geom.Mesh {
	return &geom.Mesh{Points: make([]geom.Vec3, 0, points), Tris: make([]geom.Tri, 0, triangles)}
}

// weldedSolid is what one item came to: some instances in a row, one for each colour.
type weldedSolid struct {
	instances int
	shells    []*geom.Mesh
	contents  []geom.Fingerprint // of each shell
}

// solidsOf returns the solids of a body.
func (w *worker) solidsOf(b *body) []solid {
	if b.solids != nil {
		return b.solids
	}

	for rest := b.instances; len(rest) > 0; {
		item, known := w.welded[rest[0].Mesh]
		if !known {
			item = w.weld(rest)
			for _, shell := range item.shells {
				item.contents = append(item.contents, shell.Fingerprint())
			}
			w.welded[rest[0].Mesh] = item
		}

		at := rest[0].Transform
		at.Origin = at.Origin.Sub(b.origin())
		for i, shell := range item.shells {
			b.solids = append(b.solids, solid{shell, at, item.contents[i]})
		}
		rest = rest[min(item.instances, len(rest)):]
	}
	return b.solids
}

// meshOf returns all of a body as one mesh, measured from its origin.
func (w *worker) meshOf(b *body) *geom.Mesh {
	if b.whole == nil {
		points, triangles := 0, 0
		for _, s := range w.solidsOf(b) {
			points, triangles = points+len(s.mesh.Points), triangles+len(s.mesh.Tris)
		}

		b.whole = newMesh(points, triangles)
		for _, s := range w.solidsOf(b) {
			b.whole.Append(s.mesh, s.at)
		}
	}
	return b.whole
}

// weld joins the first instance with those after it that are needed to close it.
func (w *worker) weld(instances []shape.Instance) weldedSolid {
	first, mesh, count := instances[0], newMesh(len(instances[0].Mesh.Vertices), len(instances[0].Mesh.Triangles)/3), 0
	w.welder.Start(mesh, len(first.Mesh.Vertices))

	for _, in := range instances {
		if count > 0 && (in.Transform != first.Transform || !first.Mesh.Closed || mesh.Closed()) {
			break
		}

		for t := range len(in.Mesh.Triangles) / 3 {
			a, b, c := in.Mesh.Corners(t)
			mesh.AddTri(w.welder.Add(a), w.welder.Add(b), w.welder.Add(c))
		}
		count++
	}

	if !first.Mesh.Closed {
		return weldedSolid{instances: count, shells: []*geom.Mesh{mesh}}
	}
	return weldedSolid{instances: count, shells: shellsOf(mesh)}
}

// shellsOf splits a closed mesh into the parts that share no corner. One with a cavity stays whole.
func shellsOf(m *geom.Mesh) []*geom.Mesh {
	sets := newPartition(len(m.Points))
	for _, t := range m.Tris {
		sets.join(int(t.V[0]), int(t.V[1]))
		sets.join(int(t.V[0]), int(t.V[2]))
	}

	shellOf, count := sets.numbered()
	if count == 1 {
		return []*geom.Mesh{m}
	}

	shells := make([]*geom.Mesh, count)
	for i := range shells {
		shells[i] = new(geom.Mesh)
	}

	index := make([]uint32, len(m.Points))
	for i, p := range m.Points {
		index[i] = shells[shellOf[i]].AddPoint(p)
	}
	for _, t := range m.Tris {
		shells[shellOf[t.V[0]]].AddTri(index[t.V[0]], index[t.V[1]], index[t.V[2]])
	}

	if slices.ContainsFunc(shells, func(shell *geom.Mesh) bool { return shell.Volume() < 0 }) {
		return []*geom.Mesh{m}
	}
	return shells
}

// partition divides the numbers below its length into sets. Each holds a lower member of its set, or itself.
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) lowest(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(a, b int) {
	a, b = p.lowest(a), p.lowest(b)
	p[max(a, b)] = min(a, b)
}

// numbered returns the set of each member, counting the sets in the order of their lowest members.
func (p partition) numbered() (setOf []int, count int) {
	setOf = make([]int, len(p))
	for i := range p {
		if lowest := p.lowest(i); lowest < i {
			setOf[i] = setOf[lowest]
			continue
		}

		setOf[i] = count
		count++
	}
	return setOf, count
}
