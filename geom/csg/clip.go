package csg

import (
	"math"

	"lintel/geom"
	"lintel/geom/poly"
)

// Clip removes the part of host that lies in front of the plane, and caps the cut.
func (k *Kernel) Clip(host *geom.Mesh, plane geom.Plane) error {
	k.refill()
	if !plane.Normal.Scale(plane.Offset).Finite() {
		return ErrNotFinite
	}
	if len(host.Tris) == 0 {
		return nil
	}
	if err := k.load(host, nil, false); err != nil {
		return err
	}
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, p := range host.Points {
		distance := plane.Dist(p)
		least, greatest = min(least, distance), max(greatest, distance)
	}
	switch {
	case greatest <= k.tolerance:
		return nil
	case least >= -k.tolerance:
		host.Reset()
		return nil
	case !k.solids[0].repaired && k.mitre(host, plane):
		return nil
	}
	k.attempt(func() { k.clip(plane) })
	return k.deliver(host)
}

func inFaceLayer(w poly.Winding) int32 { return w[faceLayer] }

// clip fills k.out with what lies behind the plane, and the cap.
func (k *Kernel) clip(plane geom.Plane) {
	s := &k.solids[0]
	for i := range s.faces {
		f := &s.faces[i]
		behind, ahead := false, false
		for _, e := range f.borders {
			distance := plane.Dist(s.Points[e[0]])
			behind, ahead = behind || distance < -k.tolerance, ahead || distance > k.tolerance
		}
		switch {
		case f.area == 0 || !behind:
		case ahead:
			k.clipFace(s, f, plane.Flip())
		default:
			k.keepWhole(s, f, 1, f.tag)
		}
	}
	if s.sheet {
		return
	}
	k.cut.begin(plane, s.box, k.tolerance)
	for i := range s.faces {
		k.cut.addChords(s, &s.faces[i], back, faceLayer, k.tolerance)
	}
	k.overlay.Reset()
	k.keepParts(s.mainTag(), inFaceLayer)
}

// clipFace keeps the part of f in front of the plane.
func (k *Kernel) clipFace(s *solid, f *face, plane geom.Plane) {
	c := &k.cut
	c.begin(f.plane, f.box, k.tolerance)
	for _, e := range f.borders {
		a, b := s.Points[e[0]], s.Points[e[1]]
		switch da, db := plane.Dist(a), plane.Dist(b); {
		case da > k.tolerance && db > k.tolerance:
			c.add(a, b, faceLayer)
		case da > k.tolerance:
			c.add(a, crossing(a, b, da, db, k.tolerance), faceLayer)
		case db > k.tolerance:
			c.add(crossing(b, a, db, da, k.tolerance), b, faceLayer)
		}
	}
	c.findChords(s, f, plane, k.tolerance)
	for i, exit := range c.exits {
		c.add(exit, c.entries[i], faceLayer)
	}
	k.overlay.Reset()
	k.keepParts(f.tag, inFaceLayer)
}
