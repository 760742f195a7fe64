package curve

import (
	"sort"

	"lintel/geom"
)

// Composite is a chain of one or more bounded curves. Its parameter starts at 0 and runs through
// the parts' spans in turn. The parts need not meet: a division simply has a chord across the gap.
// Beyond its ends it goes on as its first and last parts do.
type Composite struct{ Parts []Part }

// Part is a link of a [Composite].
type Part struct {
	curve       Curve
	first, last float64 // the curve's domain
	start, end  float64 // the composite's parameters
}

// Add appends a part whose span is that of its own parameter.
func (c *Composite) Add(part Curve) {
	start, end := part.Domain()
	c.AddSpan(part, end-start)
}

// AddSpan appends a part whose parameter is scaled to fill span, which is not negative.
func (c *Composite) AddSpan(part Curve, span float64) {
	first, last := part.Domain()
	_, start := c.Domain()
	c.Parts = append(c.Parts, Part{part, first, last, start, start + span})
}

// Domain implements [Curve].
func (c *Composite) Domain() (start, end float64) {
	if len(c.Parts) == 0 {
		return 0, 0
	}
	return 0, c.Parts[len(c.Parts)-1].end
}

// partAt returns the index of the part that holds t, passing over parts with no span.
func (c *Composite) partAt(t float64) int {
	i := sort.Search(len(c.Parts)-1, func(i int) bool { return c.Parts[i].end > t })
	for i > 0 && c.Parts[i].end == c.Parts[i].start {
		i--
	}
	return i
}

// rate returns the derivative of the part's own parameter by the composite's.
func (p *Part) rate() float64 {
	if p.end == p.start {
		return 1
	}
	return (p.last - p.first) / (p.end - p.start)
}

// own returns the part's own parameter for one of the composite's.
func (p *Part) own(t float64) float64 {
	if t == p.end {
		return p.last
	}
	return p.first + (t-p.start)*p.rate()
}

// Eval implements [Curve].
func (c *Composite) Eval(t float64) (point, tangent geom.Vec3) {
	p := &c.Parts[c.partAt(t)]
	point, tangent = p.curve.Eval(p.own(t))
	return point, tangent.Scale(p.rate())
}

// Divide implements [Curve].
func (c *Composite) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	for i := c.partAt(from); ; i++ {
		p := &c.Parts[i]
		if to <= p.end || i == len(c.Parts)-1 || len(dst) > MaxSamples {
			return p.divide(dst, from, to, tolerance)
		}
		if p.end > p.start {
			dst, from = p.divide(dst, from, p.end, tolerance), p.end
		}
	}
}

func (p *Part) divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	first, rate := len(dst), p.rate()
	dst = p.curve.Divide(dst, p.own(from), p.own(to), tolerance)
	for i := first; i < len(dst); i++ {
		dst[i].T, dst[i].Tangent = p.start+(dst[i].T-p.first)/rate, dst[i].Tangent.Scale(rate)
	}
	dst[first].T, dst[len(dst)-1].T = from, to
	return dst
}
