package finish

import (
	"cmp"
	"slices"

	"lintel/geom"
)

const (
	// widestSeam, in metres, is the widest crack between faces that is closed. It covers coordinates
	// that are written with five decimals, or from single precision.
	widestSeam = 3e-5
	// seamShare of a mesh's size bounds that width, so that a tiny mesh keeps its shape.
	seamShare = 3e-4
	// seamWork is the number of points that may be tried for each point on a border. A mesh that
	// needs more keeps some of its seams.
	seamWork = 256
	// roundingShare of a squared length is more than rounding can add to it in a few steps.
	roundingShare = 1e-14
)

// sortingAxis is a unit vector along which few of a building's points are level.
var sortingAxis = geom.V3(0.48, 0.6, 0.64)

// seams closes the cracks between faces that touch but do not share their points.
type seams struct {
	border  []borderPoint // ascending in height
	renamed []uint32      // for each point
	places  []uint32      // for each point on the border: where it is in that list
	stops   []borderPoint // on one edge; their height is the share of the way along it
	width   float64
	work    int
}

type borderPoint struct {
	height float64
	index  uint32
}

func byHeight(a, b borderPoint) int {
	if a.height != b.height {
		return cmp.Compare(a.height, b.height)
	}
	return cmp.Compare(a.index, b.index)
}

// closeSeams joins the border points of m that nearly coincide, and leads border edges through the
// border points that lie on them. It takes and returns the number of half-edges without a twin.
func (f *Finisher) closeSeams(m *geom.Mesh, unpaired int) int {
	s := &f.seams
	s.width, s.work = min(widestSeam, seamShare*m.Bounds().Size().Len()), seamWork*unpaired
	if s.findBorder(m, f.twins); s.joinPoints(m) {
		dropCollapsed(m)
		unpaired = f.pair(m.Tris)
		s.findBorder(m, f.twins)
	}
	count := len(m.Tris)
	for t := range count {
		if twins := f.twins[3*t : 3*t+3]; max(twins[0], twins[1], twins[2]) == noTwin {
			s.splitTriangle(m, t, twins)
		}
	}
	if len(m.Tris) > count {
		unpaired = f.pair(m.Tris)
	}
	return unpaired
}

// findBorder lists the ends of the half-edges that have no twin, and gives each point its own name.
func (s *seams) findBorder(m *geom.Mesh, twins []uint32) {
	s.border, s.renamed = s.border[:0], geom.Resize(s.renamed, len(m.Points))
	clear(s.renamed)
	for h, twin := range twins {
		// As many border edges leave a point as reach it, so their starts are enough.
		if twin != noTwin {
			continue
		}
		if point := m.Tris[h/3].V[h%3]; s.renamed[point] == 0 {
			s.renamed[point], s.border = 1, append(s.border, borderPoint{m.Points[point].Dot(sortingAxis), point})
		}
	}
	for i := range s.renamed {
		s.renamed[i] = uint32(i)
	}
	slices.SortFunc(s.border, byHeight)

	s.places = geom.Resize(s.places, len(m.Points))
	for i, p := range s.border {
		s.places[p.index] = uint32(i)
	}
}

// joinPoints replaces each border point by a lower one that is near, and reports whether there was any.
func (s *seams) joinPoints(m *geom.Mesh) (joined bool) {
	for i, p := range s.border {
		for k := i - 1; k >= 0 && p.height-s.border[k].height <= s.width && s.work > 0; k-- {
			s.work--
			if other := s.renamed[s.border[k].index]; m.Points[other].Dist(m.Points[p.index]) <= s.width {
				s.renamed[p.index], joined = other, true
				break
			}
		}
	}
	for i := 0; joined && i < len(m.Tris); i++ {
		v := &m.Tris[i].V
		*v = [3]uint32{s.renamed[v[0]], s.renamed[v[1]], s.renamed[v[2]]}
	}
	return joined
}

// splitTriangle divides triangle t at the border points that lie on its sides without a twin.
func (s *seams) splitTriangle(m *geom.Mesh, t int, twins []uint32) {
	owners := [3]int{t, t, t} // the triangle that now has each side, at the same position
	for side, twin := range twins {
		if twin != noTwin {
			continue
		}
		s.findStops(m, m.Tris[owners[side]], side)
		rest, passed := owners[side], 0.0
		for _, stop := range s.stops {
			rest = splitSide(m, rest, side, stop.index, (stop.height-passed)/(1-passed))
			passed = stop.height
		}
		if next := (side + 1) % 3; owners[next] == owners[side] {
			owners[next] = rest
		}
	}
}

// findStops lists the border points on one side of t, in order.
func (s *seams) findStops(m *geom.Mesh, t geom.Tri, side int) {
	from, to := m.Points[t.V[side]], m.Points[t.V[(side+1)%3]]
	low, high := from.Dot(sortingAxis), to.Dot(sortingAxis)
	low, high = min(low, high)-s.width, max(low, high)+s.width
	along := to.Sub(from)
	length2, width2 := along.Dot(along), s.width*s.width

	// Both ends are on the border, so the search can start from the lower.
	first := int(min(s.places[t.V[side]], s.places[t.V[(side+1)%3]]))
	for first > 0 && s.border[first-1].height >= low {
		first--
	}

	s.stops = s.stops[:0]
	for _, p := range s.border[first:] {
		s.work--
		if p.height > high || s.work < 0 {
			break
		}

		// Nearly all points are far from the line, which shows without a division.
		offset := m.Points[p.index].Sub(from)
		ahead := offset.Dot(along)
		if offset.Dot(offset)*length2-ahead*ahead > (2*width2+roundingShare*offset.Dot(offset))*length2 {
			continue
		}

		share := ahead / length2
		if aside := offset.Sub(along.Scale(share)); aside.Dot(aside) <= width2 && share > 0 && share < 1 && !slices.Contains(t.V[:], p.index) {
			const splitCost = seamWork / 4
			s.stops, s.work = append(s.stops, borderPoint{share, p.index}), s.work-splitCost
		}
	}

	if len(s.stops) > 1 {
		slices.SortFunc(s.stops, byHeight)
	}
}

// splitSide ends a side of triangle t at a point that lies a share of the way along it. It returns
// the new triangle that has the rest of that side.
func splitSide(m *geom.Mesh, t, side int, point uint32, share float64) int {
	next, rest := (side+1)%3, len(m.Tris)
	if len(m.UV) == len(m.Tris) {
		from, to := m.UV[t][side], m.UV[t][next]
		m.UV = append(m.UV, m.UV[t])
		m.UV[t][next] = from.Add(to.Sub(from).Scale(share))
		m.UV[rest][side] = m.UV[t][next]
	}
	m.Tris = append(m.Tris, m.Tris[t])
	m.Tris[t].V[next], m.Tris[rest].V[side] = point, point
	return rest
}
