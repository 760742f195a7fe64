package surface

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"lintel/geom"
	"lintel/geom/curve"
)

// Basis is the B-spline functions of one parameter.
type Basis struct {
	Degree int
	Knots  []float64 // each repeated as often as it counts
}

func (b Basis) count() int { return len(b.Knots) - b.Degree - 1 }

func (b Basis) check(points int) error {
	switch {
	case b.Degree < 1 || b.Degree > curve.MaxDegree:
		return fmt.Errorf("its degree %d is not from 1 to %d", b.Degree, curve.MaxDegree)
	case points <= b.Degree || b.count() != points:
		return fmt.Errorf("its %d knots do not suit %d control points at degree %d", len(b.Knots), points, b.Degree)
	case !slices.IsSorted(b.Knots) || !(b.Knots[b.Degree] < b.Knots[points]):
		return errors.New("its knots do not ascend")
	}
	return nil
}

// functions are the values and derivatives of the basis functions that are not zero at a parameter.
type functions struct {
	first         int // the index of the first of them
	values, rates [curve.MaxDegree + 1]float64
}

// eval raises the degree step by step: the recurrence of Cox and de Boor.
func (b Basis) eval(t float64, f *functions) {
	inner, end := b.Knots[b.Degree+1:b.count()], b.Knots[b.count()]
	f.first = sort.Search(len(inner), func(i int) bool { return inner[i] > t || inner[i] == end })
	span := f.first + b.Degree
	f.values[0] = 1
	for degree := 1; degree <= b.Degree; degree++ {
		var value, rate float64
		for i := range degree {
			low, high := b.Knots[span+1+i-degree], b.Knots[span+1+i]
			share := f.values[i] / (high - low)
			f.values[i], f.rates[i] = value+(high-t)*share, rate-float64(degree)*share
			value, rate = (t-low)*share, float64(degree)*share
		}
		f.values[degree], f.rates[degree] = value, rate
	}
}

// BSpline is a tensor-product B-spline surface, which is rational if it has weights.
type BSpline struct {
	bases   [2]Basis
	points  [][]geom.Vec3
	weights [][]float64
	axes    [2]Axis
	seeds   []seed
	beds    []geom.Box // around each run of bedSize seeds
	size    float64
}

// seed is a place from which to search for the parameters of a point.
type seed struct {
	uv    geom.Vec2
	point geom.Vec3
}

// NewBSpline returns the surface with the control points points[i][j], where i counts along u.
// Weights are laid out likewise, or nil. It keeps the slices.
func NewBSpline(u, v Basis, points [][]geom.Vec3, weights [][]float64) (*BSpline, error) {
	if err := u.check(len(points)); err != nil {
		return nil, err
	}
	bounds := geom.EmptyBox()
	for i, row := range points {
		if err := v.check(len(row)); err != nil {
			return nil, err
		}
		if weights != nil && (len(weights) != len(points) || len(weights[i]) != len(row) || !(slices.Min(weights[i]) > 0)) {
			return nil, errors.New("it does not have one positive weight for each control point")
		}
		bounds = bounds.Union(geom.BoxOf(row))
	}
	s := &BSpline{bases: [2]Basis{u, v}, points: points, weights: weights, size: bounds.Size().Len()}
	for direction, b := range s.bases {
		s.axes[direction] = Axis{Min: b.Knots[b.Degree], Max: b.Knots[b.count()], Probes: b.probes()}
	}
	for direction := range s.axes {
		s.findJoints(direction)
	}
	s.sow()
	return s, nil
}

// probes divides each span into as many parts as its degree lets it bend.
func (b Basis) probes() []float64 {
	probes := []float64{b.Knots[b.Degree]}
	for span := b.Degree; span < b.count(); span++ {
		for i := 1; i <= b.Degree && b.Knots[span] < b.Knots[span+1]; i++ {
			probes = append(probes, b.Knots[span]+(b.Knots[span+1]-b.Knots[span])*float64(i)/float64(b.Degree))
		}
	}
	return probes
}

// findJoints finds out from the geometry whether a direction is closed and where it has creases.
// What files say of either is unreliable.
func (s *BSpline) findJoints(direction int) {
	axis, cross, b := &s.axes[direction], s.axes[1-direction], s.bases[direction]
	compare := func(before, after float64) (gap, turn float64) {
		for _, share := range [...]float64{0.05, 0.45, 0.95} {
			p, pu, pv := s.Eval(oriented(direction, before, cross.Min+share*cross.span()))
			q, qu, qv := s.Eval(oriented(direction, after, cross.Min+share*cross.span()))
			gap, turn = max(gap, p.Dist(q)), max(turn, geom.AngleBetween(pu.Cross(pv), qu.Cross(qv)))
		}
		return gap, turn
	}
	for i := b.Degree + 1; i+b.Degree <= b.count(); i++ {
		if t := b.Knots[i]; t > b.Knots[i-1] && t == b.Knots[i+b.Degree-1] && t < axis.Max {
			if _, turn := compare(math.Nextafter(t, axis.Min), t); turn > creaseAngle {
				axis.Corners = append(axis.Corners, t)
			}
		}
	}
	gap, turn := compare(axis.Max, axis.Min)
	reach, _ := compare(axis.Min, axis.Min+axis.span()/2)
	if axis.Closed = gap < coincidence*reach; axis.Closed && turn > creaseAngle {
		axis.Corners = append(axis.Corners, axis.Max)
	}
}

// sow puts seeds between the probes, which keeps them off poles, seams and creases.
func (s *BSpline) sow() {
	const mostInRow = 512
	us := thinned(s.axes[0].Probes, mostInRow)
	vs := thinned(s.axes[1].Probes, mostInRow)
	for len(us)*len(vs) > mostSeeds {
		if len(us) > len(vs) {
			us = thinned(us, len(us)*3/4)
		} else {
			vs = thinned(vs, len(vs)*3/4)
		}
	}
	for i := 1; i < len(us); i++ {
		for j := 1; j < len(vs); j++ {
			uv := geom.V2(us[i-1]+us[i], vs[j-1]+vs[j]).Scale(0.5)
			s.seeds = append(s.seeds, seed{uv, At(s, uv)})
		}
	}
	for bed := range slices.Chunk(s.seeds, bedSize) {
		box := geom.EmptyBox()
		for _, one := range bed {
			box = box.With(one.point)
		}
		s.beds = append(s.beds, box)
	}
}

const mostSeeds, bedSize = 4096, 32

// nearestSeed returns the seed that is nearest to p among those whose squared distance is above
// passed, and that distance. It is nil if there is none.
func (s *BSpline) nearestSeed(p geom.Vec3, passed float64) (found *seed, nearest float64) {
	nearest = math.Inf(1)
	search := func(bed int) {
		for i := bed * bedSize; i < min((bed+1)*bedSize, len(s.seeds)); i++ {
			offset := s.seeds[i].point.Sub(p)
			if d := offset.Dot(offset); d < nearest && d > passed {
				found, nearest = &s.seeds[i], d
			}
		}
	}
	var gaps [mostSeeds / bedSize]float64
	first := 0
	for bed, box := range s.beds {
		offset := box.With(p).Size().Sub(box.Size())
		if gaps[bed] = offset.Dot(offset); gaps[bed] < gaps[first] {
			first = bed
		}
	}
	search(first)
	for bed := range s.beds {
		if bed != first && gaps[bed] < nearest {
			search(bed)
		}
	}
	return found, nearest
}

// thinned returns at most limit of the values, evenly picked, with the first and the last.
func thinned(values []float64, limit int) []float64 {
	if len(values) <= limit {
		return values
	}
	picked := make([]float64, limit)
	for i := range picked {
		picked[i] = values[i*(len(values)-1)/(limit-1)]
	}
	return picked
}

// Axes implements [Surface].
func (s *BSpline) Axes() [2]Axis { return s.axes }

// Eval implements [Surface].
func (s *BSpline) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	var u, v functions
	s.bases[0].eval(s.axes[0].confine(uv.X), &u)
	s.bases[1].eval(s.axes[1].confine(uv.Y), &v)
	anchor := s.points[u.first][v.first] // summing about it keeps far-off coordinates precise
	var weight, weightU, weightV float64
	for i := range s.bases[0].Degree + 1 {
		for j := range s.bases[1].Degree + 1 {
			p, w := s.points[u.first+i][v.first+j].Sub(anchor), 1.0
			if s.weights != nil {
				w = s.weights[u.first+i][v.first+j]
			}
			at, byU, byV := w*u.values[i]*v.values[j], w*u.rates[i]*v.values[j], w*u.values[i]*v.rates[j]
			point, du, dv = point.Add(p.Scale(at)), du.Add(p.Scale(byU)), dv.Add(p.Scale(byV))
			weight, weightU, weightV = weight+at, weightU+byU, weightV+byV
		}
	}
	point = point.Scale(1 / weight)
	return anchor.Add(point), du.Sub(point.Scale(weightU)).Scale(1 / weight), dv.Sub(point.Scale(weightV)).Scale(1 / weight)
}

// Locate implements [Surface]. It descends from the nearest seeds until one leads to p, or two
// lead equally close to it, as they do when an edge lies a little off its face.
func (s *BSpline) Locate(p geom.Vec3) (best geom.Vec2) {
	const attempts = 6
	least, passed := math.Inf(1), -1.0
	for range attempts {
		start, nearest := s.nearestSeed(p, passed)
		if start == nil {
			break
		}
		uv, miss := s.descend(start.uv, p)
		confirmed := math.Abs(miss-least) < coincidence*least && least < 10*coincidence*s.size
		if miss < least {
			best, least = uv, miss
		}
		if passed = nearest; confirmed || least < coincidence*s.size/10 {
			break
		}
	}
	return best
}

// Newton's method doubles its correct digits with each step, so few searches take all of theirs.
// A step of less than the share settled of a parameter's range ends one.
const newtonSteps, settled = 24, 1e-10

// descend moves uv towards p by Gauss-Newton steps, halving those that overshoot.
func (s *BSpline) descend(uv geom.Vec2, p geom.Vec3) (found geom.Vec2, miss float64) {
	var step geom.Vec2
	miss = math.Inf(1)
	for range newtonSteps {
		point, du, dv := s.Eval(uv)
		if offset := p.Sub(point); offset.Len() < miss {
			found, miss, step = uv, offset.Len(), s.stepWithin(uv, du, dv, offset)
		} else {
			step = step.Scale(0.5)
		}
		if !(math.Abs(step.X) > settled*s.axes[0].span() || math.Abs(step.Y) > settled*s.axes[1].span()) {
			break
		}
		uv = geom.V2(s.axes[0].confine(found.X+step.X), s.axes[1].confine(found.Y+step.Y))
	}
	return found, miss
}

// stepWithin returns the change of parameters that best covers offset. Where that would cross the
// border of the surface, it slides along the border.
func (s *BSpline) stepWithin(uv geom.Vec2, du, dv, offset geom.Vec3) geom.Vec2 {
	const damping = 1 + 1e-9 // keeps the system solvable where du and dv are parallel or zero
	uu, vv := du.Dot(du)*damping+math.SmallestNonzeroFloat32, dv.Dot(dv)*damping+math.SmallestNonzeroFloat32
	mixed, byU, byV := du.Dot(dv), du.Dot(offset), dv.Dot(offset)
	step := geom.V2(byU*vv-byV*mixed, byV*uu-byU*mixed).Scale(1 / (uu*vv - mixed*mixed))
	allowed := func(direction int, change float64) float64 {
		axis, t := s.axes[direction], along(uv, direction)
		if axis.Closed {
			return min(max(change, -axis.span()/4), axis.span()/4)
		}
		return min(max(change, axis.Min-t), axis.Max-t)
	}
	if u := allowed(0, step.X); u != step.X {
		return geom.V2(u, allowed(1, (byV-mixed*u)/vv))
	}
	if v := allowed(1, step.Y); v != step.Y {
		return geom.V2(allowed(0, (byU-mixed*v)/uu), v)
	}
	return step
}
