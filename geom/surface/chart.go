package surface

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"lintel/geom"
)

// node is a point of a face's boundary with its parameters. Closed parameters are unwrapped, so that
// they run on without a jump. A pole is two or more nodes with the same point.
type node struct {
	uv    geom.Vec2
	point uint32
}

// ring is a loop that goes once round the surface in u: its last node leads to its first, moved by shift.
type ring struct {
	nodes []node
	shift float64
}

// chart lays out the loops of one face in the plane of parameters, with the face on their left.
type chart struct {
	surface  Surface
	axes     [2]Axis
	points   []geom.Vec3 // those of the mesh, which the chart does not change
	made     []geom.Vec3 // its own, on seams and poles; their indices follow those of points
	poles    []pole
	tips     []uint32 // the points of loops that are one vertex
	outlines [][]node // closed in the plane
	rings    []ring
	flipped  bool    // the loops were reversed, so triangles must be reversed again
	enclosed bool    // a loop runs along a seam or through a pole, and so bounds what is inside it
	roundV   bool    // a loop goes round in v
	stride   float64 // the greatest change of u along one chord

	// located holds the parameters of points if the loops pass any point twice. A second search
	// would end a rounding error away, and outlines that touch might then cross.
	located map[uint32]geom.Vec2
}

var errUnbounded = errors.New("its loops do not enclose a part of its surface")

// newChart returns the outlines of a face, the outer one first.
func newChart(s Surface, sameSense bool, points []geom.Vec3, loops [][]uint32) (*chart, error) {
	c, err := layOut(s, sameSense, points, loops)
	// A chord that passes close to a pole has no clear way round it. A sphere's poles can be moved.
	const widestStride = math.Pi / 3
	if sphere, ok := s.(Sphere); ok && c.stride > widestStride {
		c, err = layOut(awayFromPoles(sphere, points, loops), sameSense, points, loops)
	} else if c.roundV {
		c, err = layOut(transposed{s}, !sameSense, points, loops)
	}
	if err != nil {
		return nil, err
	}
	if c.roundV {
		return nil, errors.New("its loops wind round its surface in both directions")
	}
	return c, c.enclose()
}

func layOut(s Surface, sameSense bool, points []geom.Vec3, loops [][]uint32) (*chart, error) {
	c := &chart{surface: s, axes: s.Axes(), points: points, poles: polesOf(s), flipped: !sameSense}
	if _, second := firstRepeat(slices.Concat(loops...)); second > 0 {
		c.located = map[uint32]geom.Vec2{}
	}

	for _, loop := range loops {
		loop = slices.Compact(slices.Clone(loop))
		if last := len(loop) - 1; last > 0 && loop[last] == loop[0] {
			loop = loop[:last]
		}
		if c.flipped {
			slices.Reverse(loop)
		}
		if err := c.addLoop(loop); err != nil {
			return c, err
		}
	}
	return c, nil
}

func (c *chart) addLoop(loop []uint32) error {
	if len(loop) < 3 {
		c.tips = append(c.tips, loop...)
		return nil
	}
	nodes, shift := c.trace(loop)
	turns := math.Round(math.Abs(shift.X) / c.axes[0].span())
	var first, second int
	if c.located != nil {
		first, second = firstRepeat(loop)
	}

	switch {
	case len(nodes) == 0:
	case shift.Y != 0:
		c.roundV = true
	case turns == 0:
		c.outlines, c.enclosed = append(c.outlines, nodes), c.enclosed || second > 0 || len(nodes) > len(loop)
	case turns == 1:
		c.rings = append(c.rings, ring{nodes, shift.X})
	case turns == 2 && second > 0: // two rings and their seam, with one ring written backwards
		rest := slices.Concat(loop[:first], loop[second:])
		return errors.Join(c.addLoop(withoutSpur(loop[first:second])), c.addLoop(withoutSpur(rest)))
	default:
		return errors.New("one of its loops winds round its surface several times")
	}
	return nil
}

// firstRepeat returns two positions in a loop that hold the same point, or zeros.
func firstRepeat(loop []uint32) (first, second int) {
	sorted := slices.Clone(loop)
	slices.Sort(sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			first = slices.Index(loop, sorted[i])
			return first, first + 1 + slices.Index(loop[first+1:], sorted[i])
		}
	}
	return 0, 0
}

// withoutSpur returns a loop without the stretches that it runs there and straight back.
func withoutSpur(loop []uint32) (kept []uint32) {
	for _, p := range loop {
		if n := len(kept); n > 1 && kept[n-2] == p {
			kept = kept[:n-1]
		} else {
			kept = append(kept, p)
		}
	}
	for n := len(kept); n > 3; n = len(kept) {
		switch {
		case kept[1] == kept[n-1]:
			kept = kept[1 : n-1]
		case kept[0] == kept[n-2]:
			kept = kept[:n-2]
		default:
			return kept
		}
	}
	return kept
}

// poleAt returns the pole at which point i of a loop lies, or nil.
func (c *chart) poleAt(loop []uint32, i int) *pole {
	const near = 0.02 // of the shorter chord beside it
	p := c.points[loop[i]]
	for k := range c.poles {
		chord := min(p.Dist(c.points[loop[(i+1)%len(loop)]]), p.Dist(c.points[loop[(i+len(loop)-1)%len(loop)]]))
		if p.Dist(c.poles[k].point) < near*chord {
			return &c.poles[k]
		}
	}
	return nil
}

// trace returns the nodes of a loop, and by how much its parameters have grown when it closes.
func (c *chart) trace(loop []uint32) (nodes []node, shift geom.Vec2) {
	start := 0
	for start < len(loop) && c.poleAt(loop, start) != nil {
		start++
	}
	if start == len(loop) {
		return nil, shift
	}

	var passing, passed *pole
	var afterPole int
	nodes = append(make([]node, 0, len(loop)+1), node{c.locate(loop[start], nil), loop[start]})
	for step := 1; step <= len(loop); step++ {
		i, last := (start+step)%len(loop), nodes[len(nodes)-1]
		if p := c.poleAt(loop, i); p != nil {
			nodes, passing = append(nodes, node{with(last.uv, p.direction, p.value), loop[i]}), p
			continue
		}

		uv := nodes[0].uv
		if i != start {
			uv = c.locate(loop[i], &last)
		}
		uv = c.unwrap(uv, last.uv)

		if passing != nil {
			uv, afterPole = c.leave(passing, last.uv, uv), len(nodes)
			nodes = append(nodes, node{with(uv, passing.direction, passing.value), last.point})
			passing, passed = nil, passing
		} else {
			c.stride = max(c.stride, math.Abs(uv.X-last.uv.X))
		}
		nodes = append(nodes, node{uv, loop[i]})
	}

	nodes, shift = nodes[:len(nodes)-1], nodes[len(nodes)-1].uv.Sub(nodes[0].uv)
	if passed != nil { // the loop may go any number of turns round a pole: take that which closes it
		excess := with(shift, passed.direction, 0)
		for i := afterPole; i < len(nodes); i++ {
			nodes[i].uv = nodes[i].uv.Sub(excess)
		}
		shift = shift.Sub(excess)
	}

	return nodes, shift
}

// locate returns the parameters of a point of a loop. Before is the node that leads to it, or nil.
func (c *chart) locate(point uint32, before *node) geom.Vec2 {
	uv, known := c.located[point]
	switch {
	case known:
		return uv
	case before == nil:
		uv = c.surface.Locate(c.points[point])
	default:
		uv = locateNext(c.surface, c.points[point], c.points[before.point], before.uv)
	}

	if c.located != nil {
		c.located[point] = uv
	}
	return uv
}

// newPoint returns the index of a new point at uv.
func (c *chart) newPoint(uv geom.Vec2) uint32 {
	c.made = append(c.made, At(c.surface, uv))
	return uint32(len(c.points) + len(c.made) - 1)
}

// addPointsTo adds the chart's own points to the mesh, which may have grown since the chart was made.
func (c *chart) addPointsTo(m *geom.Mesh) {
	shift := uint32(len(m.Points) - len(c.points))
	m.Points = append(m.Points, c.made...)

	for _, outline := range c.outlines {
		for i, n := range outline {
			if int(n.point) >= len(c.points) {
				outline[i].point += shift
			}
		}
	}
}

func (c *chart) unwrap(uv, near geom.Vec2) geom.Vec2 {
	return geom.V2(c.axes[0].nearest(uv.X, near.X), c.axes[1].nearest(uv.Y, near.Y))
}

// leave unwraps the first parameters after a pole so that the way round the pole, of up to one
// turn, has the face on its left.
func (c *chart) leave(p *pole, arrival, uv geom.Vec2) geom.Vec2 {
	free, sense := 1-p.direction, 1.0
	if p.high == (p.direction == 1) {
		sense = -1
	}
	return with(uv, free, sense*c.axes[free].after(sense*along(uv, free), sense*along(arrival, free)))
}

// awayFromPoles returns the same sphere with its poles far from the loops.
func awayFromPoles(s Sphere, points []geom.Vec3, loops [][]uint32) Sphere {
	spoke := func(point uint32) geom.Vec3 { return points[point].Sub(s.Frame.Origin).Unit() }
	candidates := []geom.Vec3{s.Frame.X, s.Frame.Y, s.Frame.Dir(geom.V3(1, 1, 1)), s.Frame.Dir(geom.V3(1, -1, 1))}
	var normal geom.Vec3
	for i, point := range loops[0] {
		normal = normal.Add(spoke(point).Cross(spoke(loops[0][(i+1)%len(loops[0])])))
	}
	best, least := s.Frame.Z, math.Inf(1)
	for _, axis := range append(candidates, normal) {
		nearest := 0.0
		for _, loop := range loops {
			for _, point := range loop {
				nearest = max(nearest, math.Abs(spoke(point).Dot(axis.Unit())))
			}
		}
		if nearest < least && axis != (geom.Vec3{}) {
			best, least = axis, nearest
		}
	}
	return Sphere{geom.Frame(s.Frame.Origin, best, s.Frame.X), s.Radius}
}

func area(outline []node) float64 {
	sum := 0.0
	for i := 2; i < len(outline); i++ {
		sum += outline[i-1].uv.Sub(outline[0].uv).Cross(outline[i].uv.Sub(outline[0].uv))
	}
	return sum / 2
}

// enclose puts an outer outline first in c.outlines. It makes one from rings if the file gives none.
func (c *chart) enclose() error {
	slices.SortStableFunc(c.outlines, func(a, b []node) int { return cmp.Compare(math.Abs(area(b)), math.Abs(area(a))) })
	// On a surface with no border, a clockwise loop bounds what is outside it. Writers of splines
	// always add a seam in that case, and often state the wrong sense.
	_, spline := c.surface.(*BSpline)
	boundless := !spline && c.axes[0].Closed && (c.axes[1].Closed || len(c.poles) == 2)
	if len(c.rings) == 0 && len(c.outlines) > 0 {
		if counterClockwise := area(c.outlines[0]) > 0; counterClockwise || c.enclosed || !boundless {
			c.flipped = c.flipped == counterClockwise
			return nil
		}
	}
	lower, upper, err := c.band()
	if err == nil {
		c.cutOpen(lower, upper)
	}
	return err
}
