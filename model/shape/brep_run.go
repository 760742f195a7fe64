package shape

import (
	"bytes"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/pages"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// facesInRun is the number of faces that are read together. Their text stays in the cache meanwhile.
const facesInRun = 512

// faceRun is some faces of a shell, read a level at a time: all their bounds, then all loops, then all
// points. That takes less than half the time of following each face down to its points.
type faceRun struct {
	listed               []uint32 // the record indices of all the shell's faces
	faces, bounds, loops []uint32 // those of the run
	faceEnds             []int    // into loops
	forward              []bool   // for each loop
	corners              []uint32 // of all loops: first the points' # numbers, then their places in welded
	loopEnds             []int    // into corners

	ahead step.Entity // the shell whose faces are all decoded above, and not yet added; or none

	// A shell's points are counted as they are met, so that each is decoded once. The count goes on from
	// shell to shell, which spares clearing the table.
	seen      *[seenSlots]seenPoint // by # number, modulo the length; a collision only costs a decoding
	count     uint32                // of the points met so far
	earlier   uint32                // the count before this shell
	fresh     []uint32              // the points that this run is the first to meet
	positions []geom.Vec3           // of fresh
	welded    []uint32              // the mesh's point for each that the shell has met
}

const seenSlots = 16 << 10

// seenPoint is a point's # number, and the count when it was met, itself included.
type seenPoint struct{ id, count uint32 }

// beginShell forgets the points that have been met.
func (r *faceRun) beginShell() {
	r.earlier, r.welded, r.ahead = r.count, r.welded[:0], step.Entity{}

	if r.seen == nil || r.earlier > math.MaxInt32 {
		r.seen, r.earlier, r.count = (*[seenSlots]seenPoint)(pages.Make[seenPoint](seenSlots)), 0, 0
	}
}

// read decodes some faces of a shell, and reports whether all are sound polygons.
func (r *faceRun) read(file *step.File, faces []uint32) bool {
	r.faces = faces
	return r.readLoops(file) && r.readPoints(file)
}

// list finds the faces of a shell, and reports whether its list of them is sound.
func (r *faceRun) list(shell step.Entity) (ok bool) {
	file := shell.File()
	r.listed, r.faceEnds, ok = file.AppendFirstIDs(r.listed[:0], r.faceEnds[:0], []uint32{shell.Index()})

	return ok && file.Resolve(r.listed)
}

// readAhead decodes a shell before it is built, if it is a single run of sound polygons.
func (r *faceRun) readAhead(shell step.Entity) bool {
	const longestList = 12 * facesInRun // bytes; it spares reading a long list twice
	if text := shell.Onwards(); bytes.IndexByte(text[:min(len(text), longestList)], ';') < 0 {
		return false
	}

	r.beginShell()
	if !r.list(shell) || len(r.listed) > facesInRun || !r.read(shell.File(), r.listed) {
		return false
	}
	r.ahead = shell

	return true
}

// addRun adds the faces that have been decoded.
func (b *Builder) addRun(shell step.Entity, out *Shape) {
	s, r := &b.faces, &b.faces.run
	r.ahead = step.Entity{}

	for _, p := range r.positions {
		r.welded = append(r.welded, b.welder.Add(p))
	}
	for i, place := range r.corners {
		r.corners[i] = r.welded[place]
	}

	loop, corner := 0, 0
	for i, face := range r.faces {
		first := corner
		s.ends = s.ends[:0]
		for ; loop < r.faceEnds[i]; loop++ {
			end := r.loopEnds[loop]
			if !r.forward[loop] {
				slices.Reverse(r.corners[corner:end])
			}
			s.ends, corner = append(s.ends, end-first), end
		}

		if len(s.ends) == 1 && corner-first == 3 && !b.model.IsStyledAt(face) { // most faces of most shells
			out.Mesh.AddTri(r.corners[first], r.corners[first+1], r.corners[first+2])
		} else {
			b.fillFace(b.model.File.At(face), r.corners[first:corner], out)
		}
	}

	b.spend(shell, 0)
}

// readLoops follows faces to the # numbers of their corners, and reports whether all are polygons.
func (r *faceRun) readLoops(file *step.File) (ok bool) {
	for _, index := range r.faces {
		if file.ClassAt(index) == schema.IfcFace {
			continue
		}
		if face := file.At(index); !face.Is(schema.IfcFace) || !face.Link(attr.FaceSurface).Is(schema.IfcPlane) {
			return false
		}
	}

	r.bounds, r.faceEnds, ok = file.AppendFirstIDs(r.bounds[:0], r.faceEnds[:0], r.faces)
	if !ok || !file.Resolve(r.bounds) {
		return false
	}

	r.loops, r.forward, ok = file.AppendBounds(r.loops[:0], r.forward[:0], r.bounds)
	if !ok || !file.Resolve(r.loops) {
		return false
	}
	for _, loop := range r.loops {
		if file.ClassAt(loop) != schema.IfcPolyLoop {
			return false
		}
	}

	r.corners, r.loopEnds, ok = file.AppendFirstIDs(r.corners[:0], r.loopEnds[:0], r.loops)
	return ok
}

// readPoints decodes the fresh points, and reports whether all are sound.
func (r *faceRun) readPoints(file *step.File) bool {
	r.findFresh()

	ok := file.Resolve(r.fresh)
	if ok {
		r.positions, ok = file.AppendPoints(r.positions[:0], r.fresh)
	}
	if !ok { // they have been counted, but will not be welded
		r.beginShell()
	}

	return ok
}

// findFresh lists the points of r.corners that are met for the first time, and replaces each corner by
// its place in r.welded.
func (r *faceRun) findFresh() {
	corners, seen, earlier := r.corners, r.seen, r.earlier
	fresh, first := geom.Resize(r.fresh, len(corners)), r.count

	count := first
	for i, id := range corners {
		slot := &seen[id%seenSlots]
		if slot.id != id || slot.count <= earlier {
			fresh[count-first] = id
			count++
			slot.id, slot.count = id, count
		}
		corners[i] = slot.count - earlier - 1
	}

	r.fresh, r.count = fresh[:count-first], count
}
