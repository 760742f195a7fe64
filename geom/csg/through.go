package csg

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// slab is the space between two heights of a frame.
type slab struct {
	frame     geom.Affine // a rotation
	low, high float64
}

// cutThrough does the operation in the plane, if the host is a prism along some direction and all
// cutters pass straight through it along the same. That need not be the direction in which either
// was extruded: a plain wall is a prism across its thickness too.
func (k *Kernel) cutThrough(op operation, result *geom.Mesh) bool {
	host := &k.solids[0]
	flat := host.thickness() < k.tolerance // its outline would cancel itself
	if flat || slices.ContainsFunc(host.Tris, func(t geom.Tri) bool { return t.Tag != host.Tris[0].Tag }) {
		return false
	}
	for _, direction := range k.solids[1].prismDirections() {
		space, ok := k.slabOfHost(unit(direction))
		if !ok || !k.outlinePrisms(space) {
			continue
		}
		if !k.overlay.Resolve(weldReach*k.tolerance, &k.work) {
			return false
		}
		if least, greatest := k.overlay.Range(func(w poly.Winding) int32 { return w[hostLayer] }); least < 0 || greatest > 1 {
			return false
		}
		count := rules[op][0]
		regions := k.overlay.Regions(func(w poly.Winding) bool { return w[hostLayer]*count(w) > 0 })
		k.extrude(result, regions, space, host.Tris[0].Tag)
		return true
	}
	return false
}

// prismDirections returns the directions along which s may be a prism. Any triangle of a prism is square
// to its direction or has an edge along it.
func (s *solid) prismDirections() [4]geom.Vec3 {
	a, b, c := s.CornersAt(0)
	return [...]geom.Vec3{b.Sub(a).Cross(c.Sub(a)), b.Sub(a), c.Sub(b), a.Sub(c)}
}

// slabOfHost reports whether the host's points lie at just two heights along up.
func (k *Kernel) slabOfHost(up geom.Vec3) (slab, bool) {
	host := &k.solids[0]
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range host.Points {
		low, high = min(low, p.Dot(up)), max(high, p.Dot(up))
	}
	for _, p := range host.Points {
		if height := p.Dot(up); height > low+k.tolerance && height < high-k.tolerance {
			return slab{}, false
		}
	}
	var long [3]float64
	long[host.box.Size().GreatestAxis()] = 1
	return slab{geom.Frame(geom.Vec3{}, up, vector(long)), low, high}, high-low > marginReach*k.tolerance
}

// outlinePrisms fills k.overlay with the solids' outlines, and reports whether each solid has the
// same outline all through the slab.
func (k *Kernel) outlinePrisms(space slab) bool {
	k.overlay.Reset()

	for i := range k.solids {
		if !k.outlinePrism(&k.solids[i], space) {
			return false
		}

		for _, edge := range k.outline {
			k.overlay.Add(edge[0], edge[1], min(hostLayer+i, cuttersLayer))
		}
	}

	return true
}

// outlinePrism sets k.outline to that of a solid, and reports whether that is the same all through a slab.
func (k *Kernel) outlinePrism(s *solid, space slab) bool {
	k.flat, k.above, k.outline = k.flat[:0], k.above[:0], k.outline[:0]
	for _, p := range s.Points {
		height := p.Dot(space.frame.Z)
		above := height >= space.high-k.tolerance
		if !above && height > space.low+k.tolerance {
			return false
		}
		k.flat, k.above = append(k.flat, geom.V2(p.Dot(space.frame.X), p.Dot(space.frame.Y))), append(k.above, above)
	}

	for _, t := range s.Tris {
		a, b, lone, crosses := loneCorner(t, k.above)
		if !crosses {
			continue
		}

		toA, toB := k.flat[a].Sub(k.flat[lone]), k.flat[b].Sub(k.flat[lone])
		if min(toA.Dot(toA), toB.Dot(toB)) > k.tolerance*k.tolerance {
			return false
		}
		if k.above[lone] {
			k.outline = append(k.outline, [2]geom.Vec2{k.flat[a], k.flat[b]})
		}
	}

	return true
}

// extrude replaces the contents of m by the prism that the regions fill in the slab.
func (k *Kernel) extrude(m *geom.Mesh, regions []geom.Region, space slab, tag uint32) {
	m.Reset()
	for _, region := range regions {
		base, firstTri, count := uint32(len(m.Points)), len(m.Tris), uint32(0)
		for _, height := range [...]float64{space.high, space.low} {
			count = uint32(len(m.Points)) - base
			for _, loop := range region {
				for _, p := range loop {
					m.AddPoint(space.frame.Dir(p.At(height)))
				}
			}
		}
		m.Tris = k.out.triangulator.Region(m.Tris, region, base)
		for _, top := range m.Tris[firstTri:] {
			m.AddTri(top.V[0]+count, top.V[2]+count, top.V[1]+count)
		}
		for _, loop := range region {
			end := base + uint32(len(loop))
			for a, b := end-1, base; b < end; a, b = b, b+1 {
				m.AddQuad(a+count, b+count, b, a)
			}
			base = end
		}
	}
	for i := range m.Tris {
		m.Tris[i].Tag = tag
	}
}
