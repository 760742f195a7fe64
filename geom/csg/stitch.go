package csg

import (
	"cmp"
	"slices"

	"lintel/geom"
)

// stitcher holds what it takes to close a shell's cracks.
type stitcher struct {
	table  edgeTable
	cracks [][2]uint32 // the edges that lack an opposite, once for each lack
	points []uint32    // their ends
	welder welder
	tree   boxTree
	found  []int32
	stops  []uint32 // for each crack, the points to lead it through, then noPoint
	path   []uint32
}

// findCracks lists the unmatched edges and their ends.
func (s *shell) findCracks() {
	st := &s.stitcher
	st.table.reset(len(s.corners))
	for from, to := range s.edges {
		st.table.slot(from, to).count += int32(cmp.Compare(to, from))
	}
	st.cracks, st.points = st.cracks[:0], st.points[:0]
	for _, slot := range st.table.slots {
		from, to := slot.ends()
		if slot.count < 0 {
			from, to = to, from
		}
		for range max(slot.count, -slot.count) {
			st.cracks, st.points = append(st.cracks, [2]uint32{from, to}), append(st.points, from)
		}
	}
	slices.Sort(st.points)
	st.points = slices.Compact(st.points)
}

// stitch draws cracks together, the narrowest first, and reports whether the shell is then closed.
func (s *shell) stitch(narrowest, widest float64, work *int) bool {
	for radius := narrowest; radius <= widest && *work > 0; radius *= 2 {
		*work -= 16 * len(s.corners)
		if radius > s.radius {
			s.joinCrackEnds(radius)
		}
		if s.splitCracks(radius, work); s.closed() {
			return true
		}
	}
	return false
}

func (s *shell) joinCrackEnds(radius float64) {
	s.findCracks()
	st := &s.stitcher
	st.welder.reset(radius)
	s.renumber, st.path = filled(s.renumber, len(s.points), noPoint), st.path[:0]
	for _, point := range st.points {
		n := st.welder.number(s.points[point])
		if int(n) == len(st.path) {
			st.path = append(st.path, point)
		}
		s.renumber[point] = st.path[n]
	}
	for i, point := range s.corners {
		if s.renumber[point] != noPoint {
			s.corners[i] = s.renumber[point]
		}
	}
}

// splitCracks leads each unmatched edge through the ends of others that lie on it.
func (s *shell) splitCracks(radius float64, work *int) {
	s.findCracks()
	st := &s.stitcher
	st.tree.reset()
	for _, point := range st.points {
		st.tree.add(geom.Box{Min: s.points[point], Max: s.points[point]})
	}
	st.stops = append(st.stops[:0], noPoint) // the list of every edge that is no crack
	for i := range st.table.slots {
		if slot := &st.table.slots[i]; slot.count != 0 && *work > 0 {
			slot.first = int32(len(st.stops))
			s.listStops(slot, radius, work)
		}
	}
	s.rewrite(func(dst []uint32, from, to uint32) []uint32 {
		stops := st.stops[st.table.slot(from, to).first:]
		stops = stops[:slices.Index(stops, noPoint)]
		dst = append(append(dst, from), stops...)
		if from > to {
			slices.Reverse(dst[len(dst)-len(stops):])
		}
		return dst
	})
}

func (s *shell) listStops(edge *edgeSlot, radius float64, work *int) {
	st := &s.stitcher
	low, high := edge.ends()
	a, b, first := s.points[low], s.points[high], len(st.stops)
	along := b.Sub(a)
	length := along.Len()
	st.found = st.tree.search(st.found[:0], &probe{box: geom.Box{Min: a, Max: a}.With(b).Grow(radius)}, work)
	for _, i := range st.found {
		p := s.points[st.points[i]]
		if along.Cross(p.Sub(a)).Len() <= radius*length && p.Dist(a) < length && p.Dist(b) < length {
			st.stops = append(st.stops, st.points[i])
			*work -= triangleWork
		}
	}
	slices.SortFunc(st.stops[first:], func(p, q uint32) int { return cmp.Compare(s.points[p].Sub(s.points[q]).Dot(along), 0) })
	st.stops = append(st.stops, noPoint)
}

// seal closes the shell by a polygon for each loop of unmatched edges.
func (s *shell) seal(tag uint32) {
	s.findCracks()
	st := &s.stitcher
	slices.SortFunc(st.cracks, func(a, b [2]uint32) int { return slices.Compare(a[:], b[:]) })
	unused := filled(st.stops, len(s.points), 0) // each point's first crack that is yet to be followed
	for i, crack := range slices.Backward(st.cracks) {
		unused[crack[0]] = uint32(i)
	}
	place, path := filled(s.renumber, len(s.points), noPoint), st.path[:0]
	for _, at := range st.points {
		// As many cracks leave a point as reach it, so the walk can only end where it began.
		for int(unused[at]) < len(st.cracks) && st.cracks[unused[at]][0] == at {
			place[at], path = uint32(len(path)), append(path, at)
			unused[at]++
			if at = st.cracks[unused[at]-1][1]; place[at] != noPoint {
				loop := path[place[at]:]
				for _, point := range slices.Backward(loop) {
					s.corners, place[point] = append(s.corners, point), noPoint
				}
				s.endLoop()
				s.endPolygon(tag)
				path = path[:len(path)-len(loop)]
			}
		}
	}
	st.stops, st.path, s.renumber = unused, path, place
}
