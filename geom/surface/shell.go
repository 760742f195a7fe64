package surface

import (
	"math"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/geom/curve"
)

// Shell meshes curved faces whose loops are points of one mesh. Faces that share the points of an
// edge stay watertight along it: where one of them needs a chord cut shorter, all get the new points.
//
// Call Start, then AddChord and AddFace in any order, then Finish. Flat faces are left to the
// caller, who passes their loops through AppendLoop after that.
type Shell struct {
	// Ahead, if it is set, is offered tasks that can run side by side, and what they cost in all, in
	// points. It may run any or none of them, and must have finished with them when it returns. The
	// shell does the rest itself, and its result is the same either way.
	Ahead func(tasks, points int, run func(task int))

	mesh      *geom.Mesh
	tolerance geom.Tolerance
	spend     func(points int)
	chords    []chord
	faces     []*Face
	cuts      map[ends]*cut

	// Scratch memory.
	filler filler
	nodes  []node
}

// ends are the two points of a chord, the lesser index first.
type ends [2]uint32

func endsOf(a, b uint32) ends { return ends{min(a, b), max(a, b)} }

// chord stands for the part of a curve between two parameters.
type chord struct {
	ends     ends
	curve    curve.Curve
	from, to float64
}

// cut holds the points that divide a chord, in order from its first end.
type cut struct {
	points []geom.Vec3
	first  uint32 // the index in the mesh of points[0], once Finish has added them
}

// Start begins a shell in m. Spend is told of points before they are made, and may panic to stop the work.
func (s *Shell) Start(m *geom.Mesh, tolerance geom.Tolerance, spend func(points int)) {
	s.mesh, s.tolerance, s.spend = m, tolerance, spend
	s.chords, s.faces, s.cuts = s.chords[:0], s.faces[:0], nil
}

// AddChord says that the points a and b lie on c at the parameters from and to. New points between
// them then lie on c too, and not merely on the surface of one face.
func (s *Shell) AddChord(a, b uint32, c curve.Curve, from, to float64) {
	if a > b {
		from, to = to, from
	}
	s.chords = append(s.chords, chord{endsOf(a, b), c, from, to})
}

// crossings returns the parameters at which the way between two nodes crosses the lines of the
// direction in which it goes farthest, if that is more than a cell and a half.
func (g grid) crossings(from, to geom.Vec2) (crossings []geom.Vec2) {
	const longest, margin = 1.5, 0.3 // in cells
	a, b := g.cell(from), g.cell(to)
	direction := 0
	if math.Abs(b.Y-a.Y) > math.Abs(b.X-a.X) {
		direction = 1
	}
	low, high := min(along(a, direction), along(b, direction)), max(along(a, direction), along(b, direction))
	if !(high-low > longest) {
		return nil
	}
	start, end := along(from, direction), along(to, direction)
	for i := int(math.Ceil(low + margin)); float64(i) < high-margin && i < len(g[direction]); i++ {
		crossings = append(crossings, from.Lerp(to, (g[direction][i]-start)/(end-start)))
	}
	if end < start {
		slices.Reverse(crossings)
	}
	return crossings
}

// askForCut has a chord cut at a face's grid lines, unless another face cuts it finer.
func (s *Shell) askForCut(f *Face, from, to node) {
	if from.point == to.point {
		return
	}
	if from.point > to.point {
		from, to = to, from
	}
	crossings, key := f.grid.crossings(from.uv, to.uv), endsOf(from.point, to.point)
	if len(crossings) == 0 || s.cuts[key] != nil && len(s.cuts[key].points) >= len(crossings) {
		return
	}
	s.spend(len(crossings))
	c := &cut{}
	for _, uv := range crossings {
		c.points = append(c.points, At(f.chart.surface, uv))
	}
	if s.cuts == nil {
		s.cuts = map[ends]*cut{}
	}
	s.cuts[key] = c
}

// Finish appends the triangles of all faces to the mesh.
func (s *Shell) Finish() {
	for i := 0; i < len(s.chords) && s.cuts != nil; i++ {
		if c := s.cuts[s.chords[i].ends]; c != nil {
			s.moveOnto(s.chords[i], c.points)
		}
	}

	points := 0
	for _, f := range s.faces {
		points += s.takeCuts(f)
	}

	base := uint32(len(s.mesh.Points))
	if s.Ahead != nil {
		s.Ahead(len(s.faces), points, func(i int) { s.faces[i].fillApart(base) })
	}

	for _, f := range s.faces {
		switch {
		case f.chart == nil:
			f.ladder.addTo(s.mesh, f.tag)
		case f.filling != nil:
			s.addFilling(f.filling, base)
		default:
			s.filler.fill(f, base)
			s.addFilling(&s.filler.filling, base)
		}
	}

	clear(s.faces) // lets their surfaces be collected
}

// takeCuts puts the points of cuts into a face's outlines, and returns about how many points are to be triangulated.
func (s *Shell) takeCuts(f *Face) (points int) {
	if f.chart == nil && s.hasCut(f.ladder.loop) { // its points no longer lie abreast
		f.findChart(s.mesh.Points, s.tolerance)
		if f.chart != nil {
			s.addChart(f)
		}
	}
	if f.chart == nil {
		return 0
	}

	for i, outline := range f.chart.outlines {
		f.chart.outlines[i] = s.cutOutline(f, outline)
		points += len(outline)
	}

	return points + len(f.grid[0])*len(f.grid[1])
}

// hasCut reports whether any chord of a loop is cut.
func (s *Shell) hasCut(loop []uint32) bool {
	for i := 0; i < len(loop) && s.cuts != nil; i++ {
		if s.cuts[endsOf(loop[i], loop[(i+1)%len(loop)])] != nil {
			return true
		}
	}

	return false
}

var spareFillers = sync.Pool{New: func() any { return new(filler) }}

// fillApart fills a face without the shell's own filler, and keeps the result.
func (f *Face) fillApart(base uint32) {
	if f.chart == nil {
		return
	}

	spare := spareFillers.Get().(*filler)
	spare.fill(f, base)
	f.filling = &geom.Mesh{Points: slices.Clone(spare.filling.Points), Tris: slices.Clone(spare.filling.Tris)}
	spareFillers.Put(spare)
}

// addFilling appends the triangles of a face, which count its own points from base, and those points.
func (s *Shell) addFilling(filling *geom.Mesh, base uint32) {
	shift, first := uint32(len(s.mesh.Points))-base, len(s.mesh.Tris)
	s.mesh.Points, s.mesh.Tris = append(s.mesh.Points, filling.Points...), append(s.mesh.Tris, filling.Tris...)

	for i := first; i < len(s.mesh.Tris); i++ {
		corners := &s.mesh.Tris[i].V
		for k := range corners {
			if corners[k] >= base {
				corners[k] += shift
			}
		}
	}
}

// moveOnto moves points from a face's surface to the places abreast of them on a chord's curve.
func (s *Shell) moveOnto(c chord, points []geom.Vec3) {
	start := s.mesh.Points[c.ends[0]]
	way := s.mesh.Points[c.ends[1]].Sub(start)
	for i, p := range points {
		t := c.from + (c.to-c.from)*p.Sub(start).Dot(way)/way.Dot(way)
		point, tangent := c.curve.Eval(t)
		t += p.Sub(point).Dot(tangent) / tangent.Dot(tangent)
		if (t-c.from)*(t-c.to) < 0 {
			points[i], _ = c.curve.Eval(t)
		}
	}
}

// appendCut appends the points that were put between a and b, in that order.
func (s *Shell) appendCut(dst []uint32, a, b uint32) []uint32 {
	c := s.cuts[endsOf(a, b)]
	if c == nil {
		return dst
	}
	if c.first == 0 {
		c.first = uint32(len(s.mesh.Points))
		s.mesh.Points = append(s.mesh.Points, c.points...)
	}
	for i := range c.points {
		dst = append(dst, c.first+uint32(i))
	}
	if a > b {
		slices.Reverse(dst[len(dst)-len(c.points):])
	}
	return dst
}

// AppendLoop appends a loop with the points that Finish has put into its chords.
func (s *Shell) AppendLoop(dst, loop []uint32) []uint32 {
	for i, point := range loop {
		dst = s.appendCut(append(dst, point), point, loop[(i+1)%len(loop)])
	}
	return dst
}

// cutOutline returns an outline with nodes for the points of cuts, and at the grid lines along poles.
// It reuses the outline's memory.
func (s *Shell) cutOutline(f *Face, outline []node) []node {
	nodes := s.nodes[:0]
	var added []uint32
	for i, from := range outline {
		to := outline[(i+1)%len(outline)]
		nodes = append(nodes, from)
		if from.point == to.point {
			for _, uv := range f.grid.crossings(from.uv, to.uv) {
				nodes = append(nodes, node{uv, from.point})
			}
		}

		added = s.appendCut(added[:0], from.point, to.point)
		for k, point := range added {
			expected := from.uv.Lerp(to.uv, float64(k+1)/float64(len(added)+1))
			nodes = append(nodes, node{f.chart.unwrap(f.chart.surface.Locate(s.mesh.Points[point]), expected), point})
		}
	}

	s.nodes = nodes
	return append(outline[:0], nodes...)
}
