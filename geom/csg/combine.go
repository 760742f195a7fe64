package csg

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/poly"
)

// faceID names a face of an operand.
type faceID struct{ solid, face int32 }

func (a faceID) before(b faceID) bool {
	return a.solid < b.solid || a.solid == b.solid && a.face < b.face
}

// rule says how many times the part of a face that has a given winding appears in the result.
// A negative number turns it over.
type rule func(poly.Winding) int32

func outsideCutters(w poly.Winding) int32 { return once(w[cuttersLayer] <= 0) }
func insideCutters(w poly.Winding) int32  { return once(w[cuttersLayer] > 0) }
func exposed(w poly.Winding) int32        { return once(w[cuttersLayer] == 0) }

// A cut face appears once for each time that the host overlaps itself there, so that each of the
// host's shells is closed again.
func exposedInHost(w poly.Winding) int32 { return exposed(w) * w[hostLayer] }
func liningHost(w poly.Winding) int32    { return -exposedInHost(w) }

func once(condition bool) int32 {
	if condition {
		return 1
	}
	return 0
}

// rules holds, for each operation, the rule for the host's faces and that for the others'.
var rules = [...][2]rule{
	subtract:  {outsideCutters, liningHost},
	intersect: {insideCutters, exposedInHost},
	unite:     {exposed, exposed},
}

// combine fills k.out with the parts of all faces that bound the result.
func (k *Kernel) combine(op operation) {
	if op == subtract {
		k.breakSkins()
	}
	k.tree.reset()
	for i := range k.solids {
		k.tree.add(k.solids[i].box)
	}
	host := &k.solids[0]
	cutTag, reach := host.mainTag(), host.box.Grow(k.tolerance)
	for i := range k.solids {
		s, cutter := &k.solids[i], i > 0 && op != unite
		for j := 0; j < len(s.faces) && k.goesOn(); j++ {
			f := &s.faces[j]
			if f.area == 0 || cutter && (host.sheet || !f.box.Overlaps(reach)) {
				continue
			}
			tag := f.tag
			if cutter {
				tag = cutTag
			}
			k.gather(op, faceID{int32(i), int32(j)})
			k.keep(s, f, rules[op][min(i, 1)], tag)
		}
	}
}

// gather fills k.cut with the outlines that decide which parts of a face stay.
//
// A host's face depends on whether a cutter is just behind it. Any other depends on what is just
// in front of it, and gives way to a face in the same place that belongs to the host or comes earlier.
func (k *Kernel) gather(op operation, id faceID) {
	f := &k.solids[id.solid].faces[id.face]
	around := probe{box: f.box.Grow(marginReach * k.tolerance)}
	k.near = k.tree.search(k.near[:0], &around, &k.work)
	k.cut.begin(k.leadingPlane(id, &around), f.box, k.tolerance)
	for _, i := range k.near {
		s := &k.solids[i]
		ofHost, byHost := id.solid == 0 && op != unite, i == 0 && op != unite
		if i == id.solid && (ofHost || s.convex) {
			continue
		}
		k.found = s.tree.search(k.found[:0], &k.cut.probe, &k.work)
		for _, j := range k.found {
			g := &s.faces[j]
			k.work -= len(g.borders)
			facing := g.plane.Normal.Dot(f.plane.Normal)
			switch {
			case ofHost:
				k.cut.addChords(s, g, back, cuttersLayer, k.tolerance)
			case byHost:
				k.addFront(s, g, hostLayer, facing < 0)
			default:
				k.addFront(s, g, cuttersLayer, facing > 0 && faceID{i, j}.before(id))
			}
		}
	}
}

// addFront adds the chords of g in front of the plane or, if g lies in the plane and claims its
// place there, its borders.
func (k *Kernel) addFront(s *solid, g *face, layer int, claims bool) {
	if claims && s.liesIn(g, k.cut.plane, k.tolerance) {
		k.cut.addBorders(s, g, layer)
	} else {
		k.cut.addChords(s, g, front, layer, k.tolerance)
	}
}

// parallelCosine tells a flush face from a narrow one that merely stands on a plane.
const parallelCosine = 0.99

// leadingPlane returns the plane in which to cut a face: that of the largest face of another solid
// that it is flush with, or else its own. Flush faces thus judge every point alike.
func (k *Kernel) leadingPlane(id faceID, around *probe) geom.Plane {
	own := &k.solids[id.solid]
	f := &own.faces[id.face]
	plane, leader, area := f.plane, id, f.area
	for _, i := range k.near {
		if i == id.solid {
			continue
		}
		k.found = k.solids[i].tree.search(k.found[:0], around, &k.work)
		for _, j := range k.found {
			g := &k.solids[i].faces[j]
			facing := g.plane.Normal.Dot(f.plane.Normal)
			larger := g.area > area || g.area == area && faceID{i, j}.before(leader)
			if larger && math.Abs(facing) > parallelCosine && own.liesIn(f, g.plane, k.tolerance) {
				if plane, leader, area = g.plane, (faceID{i, j}), g.area; facing < 0 {
					plane = plane.Flip()
				}
			}
		}
	}
	return plane
}

// keep adds to k.out the parts of f that the rule asks for, given the outlines in k.cut.
func (k *Kernel) keep(s *solid, f *face, count rule, tag uint32) {
	if !k.cut.touched {
		k.keepWhole(s, f, count(k.cut.windingAt(k.cut.low.Lerp(k.cut.high, 0.5))), tag)
		return
	}
	if k.keepConvex(s, f, count, tag) {
		return
	}
	k.overlay.Reset()
	for _, e := range f.borders {
		k.overlay.Add(k.cut.project(s.Points[e[0]]), k.cut.project(s.Points[e[1]]), faceLayer)
	}
	k.keepParts(tag, func(w poly.Winding) int32 { return once(w[faceLayer] > 0) * count(w) })
}

func (k *Kernel) keepWhole(s *solid, f *face, count int32, tag uint32) {
	for range max(count, -count) {
		k.work -= triangleWork * len(f.members)
		for _, t := range f.members {
			corners := s.Tris[t].V
			if count < 0 {
				corners[1], corners[2] = corners[2], corners[1]
			}
			k.out.addTriangle(s.Points, s.numbers, corners, tag)
		}
	}
}

// segmentWork is what it costs, in steps, to take a segment through the overlay and out again.
const segmentWork = 32

// keepParts lays the outlines in k.cut over what is in k.overlay, and adds to k.out the regions
// that the rule asks for.
func (k *Kernel) keepParts(tag uint32, count rule) {
	for _, s := range k.cut.segments {
		k.overlay.Add(s.from, s.to, s.layer)
	}
	k.work -= segmentWork * len(k.cut.segments)
	if !k.overlay.Resolve(k.tolerance, &k.work) {
		return
	}
	least, greatest := k.overlay.Range(count)
	for level := least; level <= greatest && k.work > 0; level++ {
		if level == 0 {
			continue
		}
		for _, region := range k.overlay.Regions(func(w poly.Winding) bool { return count(w)/level >= 1 }) {
			k.keepRegion(region, level < 0, tag)
		}
	}
}

// keepRegion adds a region of the plane of k.cut to k.out.
func (k *Kernel) keepRegion(region geom.Region, turned bool, tag uint32) {
	for _, loop := range region {
		if turned {
			slices.Reverse(loop)
		}
		for _, p := range loop {
			k.out.addCorner(k.cut.lift(p))
		}
		k.out.endLoop()
		k.work -= segmentWork * len(loop)
	}
	k.out.endPolygon(tag)
}
