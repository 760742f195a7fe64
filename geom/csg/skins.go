package csg

import "lintel/geom"

// breakSkins moves each face of a cutter that stops just short of a face of the host on to that
// face. A larger tolerance would remove such skins too, but small features with them.
func (k *Kernel) breakSkins() {
	host := &k.solids[0]
	skin := min(k.Skin, host.thickness()*thinShare)
	if skin <= k.tolerance {
		return
	}
	for i := 1; i < len(k.solids); i++ {
		cutter, moved := &k.solids[i], false
		for j := range cutter.faces {
			f := &cutter.faces[j]
			if plane, ok := k.skinOver(cutter, f, skin); ok {
				cutter.project(f, plane)
				moved = true
			}
		}
		if moved {
			cutter.box = cutter.Bounds()
			k.grouper.findFaces(cutter, k.tolerance*planarShare, &k.work)
		}
	}
}

// skinOver returns the plane of a face of the host that lies just in front of f and faces the same way.
func (k *Kernel) skinOver(cutter *solid, f *face, skin float64) (geom.Plane, bool) {
	host := &k.solids[0]
	k.found = host.tree.search(k.found[:0], &probe{box: f.box.Grow(skin)}, &k.work)
	for _, j := range k.found {
		plane := host.faces[j].plane
		if plane.Normal.Dot(f.plane.Normal) > parallelCosine && cutter.liesIn(f, plane, skin) {
			return plane, !cutter.liesIn(f, plane, k.tolerance)
		}
	}
	return geom.Plane{}, false
}

// project moves the corners of f on to a plane, in a copy of the caller's mesh.
func (s *solid) project(f *face, plane geom.Plane) {
	s.ownPoints()
	for _, t := range f.members {
		for _, corner := range s.Tris[t].V {
			p := &s.Points[corner]
			*p = p.Sub(plane.Normal.Scale(plane.Dist(*p)))
		}
	}
}
