package agreements

import (
	"slices"
	"sync"
	"sync/atomic"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// marks has a number for each record, which is 0 until a walk reaches it.
type marks []atomic.Uint32

// claim gives a record a mark, and reports whether it had none.
func (m marks) claim(index, mark uint32) bool {
	return m[index].Load() == 0 && m[index].CompareAndSwap(0, mark)
}

// spread gives a mark to some records and to all that they lead to, on all cores. It stops at those that have one.
func (s *subject) spread(marked marks, starts []uint32, mark uint32) {
	s.inRuns(len(starts), func(from, to int) {
		stack := slices.Clone(starts[from:to])

		for len(stack) > 0 {
			index := stack[len(stack)-1]
			stack = stack[:len(stack)-1]

			if marked.claim(index, mark) && !isOnlyNumbers(s.file.At(index).Class()) {
				stack = s.file.At(index).AppendReferences(stack)
			}
		}
	})
}

// isOnlyNumbers picks out the classes that make up most of a file's text and refer to nothing.
func isOnlyNumbers(c schema.Class) bool {
	return c == schema.IfcCartesianPoint || c == schema.IfcDirection ||
		c == schema.IfcCartesianPointList2D || c == schema.IfcCartesianPointList3D || c == schema.IfcIndexedPolygonalFace
}

// followedInverses name the records that count as used because of what they refer to, as a styled item does.
var followedInverses = [...]string{
	"StyledByItem", "LayerAssignment", "LayerAssignments", "HasCoordinateOperation", "HasSubContexts", "HasProperties",
	"HasRepresentation", "HasColours", "HasTextures", "HasShapeAspects", "WellKnownText",
}

// attachment is a way in which the records of one class hang on others.
type attachment struct {
	class schema.Class
	via   attr.Key
}

// attachments returns, for each of the followedInverses, the classes in the file that have it.
func (s *subject) attachments() map[attachment]*[schema.ClassCount]bool {
	hosts := map[attachment]*[schema.ClassCount]bool{}

	for host := range schema.Class(schema.ClassCount) {
		if host == schema.Unknown || s.file.Count(host) == 0 {
			continue
		}

		for _, inverse := range s.file.Schema.Inverses(host) {
			if !slices.Contains(followedInverses[:], inverse.Name) {
				continue
			}

			way := attachment{inverse.From, inverse.Via}
			if hosts[way] == nil {
				hosts[way] = new([schema.ClassCount]bool)
			}
			hosts[way][host] = true
		}
	}

	return hosts
}

// markUsed marks what can be reached from the records that have a GlobalId.
func (s *subject) markUsed() marks {
	used := make(marks, s.file.Len())
	s.spread(used, s.file.Indices(schema.IfcRoot), 1)

	// A record of an unknown class may well be a root.
	var unknown []uint32
	for index := uint32(0); len(unknown) < s.file.Count(schema.Unknown); index++ {
		if s.file.At(index).Class() == schema.Unknown {
			unknown = append(unknown, index)
		}
	}
	s.spread(used, unknown, 1)

	attachments := s.attachments()
	for growing := true; growing; {
		growing = false
		for way, hosts := range attachments {
			found := s.attachedTo(used, way, hosts)
			s.spread(used, found, 1)
			growing = growing || len(found) > 0
		}
	}

	return used
}

// attachedTo returns the unmarked records that hang on a marked one.
func (s *subject) attachedTo(used marks, way attachment, hosts *[schema.ClassCount]bool) (found []uint32) {
	var mu sync.Mutex

	s.visit(s.file.Indices(way.class), func(_ *worker, e step.Entity) {
		if used[e.Index()].Load() != 0 {
			return
		}

		for host := range e.Links(way.via) {
			if hosts[host.Class()] && used[host.Index()].Load() != 0 {
				mu.Lock()
				found = append(found, e.Index())
				mu.Unlock()
				return
			}
		}
	})

	return found
}

// findUnused reports the records that nothing uses. Of a whole unused solid it names the solid alone.
func findUnused(s *subject, report reporter) {
	used := s.markUsed()
	isUsed := func(index uint32) bool { return used[index].Load() != 0 }

	// A relationship between resources counts as used with either end, and leads no further.
	var ends, joining []uint32
	for _, index := range s.file.Indices(schema.IfcResourceLevelRelationship) {
		ends = s.file.At(index).AppendReferences(ends[:0])
		if slices.ContainsFunc(ends, isUsed) {
			joining = append(joining, index)
		}
	}
	for _, index := range joining {
		used.claim(index, 1)
	}

	var unused []uint32
	for index := range uint32(len(used)) {
		if !isUsed(index) {
			unused = append(unused, index)
		}
	}

	if len(unused) > 0 && s.ctx.Err() == nil {
		s.reportTopmost(used, unused, report)
	}
}

// reportTopmost reports those of the unused records to which no other refers, and one of each ring.
func (s *subject) reportTopmost(used marks, unused []uint32, report reporter) {
	const message = "no object, relationship or property set leads to it"

	below := make(marks, len(used))
	s.inRuns(len(unused), func(from, to int) {
		var targets []uint32
		for _, index := range unused[from:to] {
			targets = s.file.At(index).AppendReferences(targets[:0])
			for _, target := range targets {
				below.claim(target, 1)
			}
		}
	})

	topmost := slices.DeleteFunc(slices.Clone(unused), func(index uint32) bool { return below[index].Load() != 0 })
	for _, index := range topmost {
		report(s.file.At(index), message)
	}
	s.spread(used, topmost, 1)

	for _, index := range unused {
		if used[index].Load() == 0 && s.ctx.Err() == nil {
			report(s.file.At(index), message)
			s.spread(used, []uint32{index}, 1)
		}
	}
}
