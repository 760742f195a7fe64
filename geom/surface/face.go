package surface

import (
	"lintel/geom"
	"lintel/geom/poly"
)

// Face is the part of a surface that lies to the left of some loops.
type Face struct {
	surface   Surface
	sameSense bool
	loops     [][]uint32
	tag       uint32

	// The layout. Once it is made, the face has a ladder, a chart and a grid, or an error.
	laidOut bool
	ladder  ladder
	chart   *chart
	grid    grid
	err     error

	filling *geom.Mesh // if it was filled ahead: see [filler]
}

// NewFace returns the part of a surface that lies to the left of some loops, seen from the surface's
// front if sameSense is set and from its back if not. Where only one part is finite it is that one,
// whichever way the loops run. A loop of one point marks a pole. The triangles get the tag.
func (s *Shell) NewFace(surface Surface, sameSense bool, loops [][]uint32, tag uint32) *Face {
	const probesPerPoint = 64 // about as many as can be searched in the time that making a point takes
	axes := surface.Axes()
	for _, loop := range loops {
		s.spend(len(loop) * (1 + (len(axes[0].Probes)+len(axes[1].Probes))/probesPerPoint))
	}

	return &Face{surface: surface, sameSense: sameSense, loops: loops, tag: tag}
}

// Prepare offers to [Shell.Ahead] most of the work of adding some faces.
func (s *Shell) Prepare(faces []*Face) {
	if s.Ahead == nil {
		return
	}

	points := 0
	for _, f := range faces {
		for _, loop := range f.loops {
			points += len(loop)
		}
	}
	s.Ahead(len(faces), points, func(i int) { faces[i].layOut(s.mesh.Points, s.tolerance) })
}

// layOut finds how a face is to be filled. It changes nothing but the face.
func (f *Face) layOut(points []geom.Vec3, tolerance geom.Tolerance) {
	if l, ok := f.findLadder(points, tolerance); ok {
		f.ladder = l
	} else {
		f.findChart(points, tolerance)
	}

	f.laidOut = true
}

// findChart finds a face's outlines and its grid.
func (f *Face) findChart(points []geom.Vec3, tolerance geom.Tolerance) {
	c, err := newChart(f.surface, f.sameSense, points, f.loops)
	if err != nil {
		f.err = err
		return
	}
	c.gatherHoles()

	if g, ok := newGrid(c.surface, c.outlines, tolerance); ok {
		f.chart, f.grid = c, g
	} else {
		f.err = errUnbounded
	}
}

// AddFace adds a face, or says why it cannot be meshed.
func (s *Shell) AddFace(f *Face) error {
	if !f.laidOut {
		f.layOut(s.mesh.Points, s.tolerance)
	}
	if f.err != nil {
		return f.err
	}

	if f.chart != nil {
		s.addChart(f)
		for _, outline := range f.chart.outlines {
			for i, from := range outline {
				s.askForCut(f, from, outline[(i+1)%len(outline)])
			}
		}
	}
	s.faces = append(s.faces, f)

	return nil
}

func (s *Shell) addChart(f *Face) {
	s.spend(len(f.grid[0]) * len(f.grid[1]))
	f.chart.addPointsTo(s.mesh)
}

// gatherHoles moves each hole by whole turns until it is inside the outer outline.
func (c *chart) gatherHoles() {
	if len(c.outlines) == 1 || !c.axes[0].Closed && !c.axes[1].Closed {
		return
	}
	outer := make(geom.Loop, len(c.outlines[0]))
	box := geom.EmptyBox()
	for i, n := range c.outlines[0] {
		outer[i], box = n.uv, box.With(n.uv.At(0))
	}
	for i, hole := range c.outlines[1:] {
		probe := hole[0].uv.Lerp(hole[len(hole)/2].uv, 0.5)
		home := c.unwrap(probe, box.Centre().XY())
		for _, turns := range [...]float64{-1, 1} {
			if other := home.Add(geom.V2(turns*c.axes[0].span(), 0)); c.axes[0].Closed && !poly.Contains(outer, home) && poly.Contains(outer, other) {
				home = other
			}
		}
		c.outlines[i+1] = ring{nodes: hole}.moved(home.Sub(probe)).nodes
	}
}
