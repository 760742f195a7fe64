package curve

import (
	"math"

	"lintel/geom"
)

const fullTurn = 2 * math.Pi

// Conic is the circle or ellipse Centre + X·cos t + Y·sin t, where the semi-axes X and Y are at
// right angles. Its parameter may leave its domain, which is one turn.
type Conic struct{ Centre, X, Y geom.Vec3 }

// Domain implements [Curve].
func (*Conic) Domain() (start, end float64) { return 0, fullTurn }

// Eval implements [Curve].
func (c *Conic) Eval(t float64) (point, tangent geom.Vec3) {
	sin, cos := math.Sincos(t)
	return c.Centre.Add(c.X.Scale(cos).Add(c.Y.Scale(sin))), c.Y.Scale(cos).Sub(c.X.Scale(sin))
}

// Divide implements [Curve]. It gives at least two chords, so that an arc and its chord enclose something.
func (c *Conic) Divide(dst []Sample, from, to float64, tolerance geom.Tolerance) []Sample {
	if !((to-from)/tolerance.Angle < MaxSamples/finestShare) {
		to = from + fullTurn // more turns than could be drawn all lie on the first
	}
	x, y := c.X.Len(), c.Y.Len()
	chords := max(2, tolerance.Unhalved().ArcSegments(max(x, y), to-from))
	const round = 0.999 // above this ratio of the semi-axes, equal steps turn equally
	if min(x, y) < round*max(x, y) {
		return divideSmooth(dst, c.Eval, from, to, chords, tolerance)
	}

	chords <<= tolerance.Halvings
	for i := range chords {
		dst = append(dst, At(c, from+(to-from)*float64(i)/float64(chords)))
	}
	return append(dst, At(c, to))
}

// finestShare is at least the number of chords into which a tolerance divides its own angle.
const finestShare = 32

// angle returns the parameter, from 0 to a full turn, of the point that lies towards p.
func (c *Conic) angle(p geom.Vec3) float64 {
	p = p.Sub(c.Centre)
	t := math.Atan2(p.Dot(c.Y)/c.Y.Dot(c.Y), p.Dot(c.X)/c.X.Dot(c.X))
	if t < 0 {
		t += fullTurn
	}
	return t
}

// Arc returns the part of c between two angles of any size, which is at most one turn.
// Angles that are equal, or whole turns apart, mean one turn.
func (c *Conic) Arc(from, to float64, forward bool) Trimmed {
	const (
		// sameAngle is far below the shortest real arc, a millimetre on a radius of ten kilometres.
		sameAngle = 1e-9
		// roundedTurn allows for 2π written with five digits: 6.2832 is a turn, and not a sliver.
		roundedTurn = 1e-4
	)
	sense := 1.0
	if !forward {
		sense = -1
	}
	stated := (to - from) * sense
	sweep := stated - fullTurn*math.Floor(stated/fullTurn)
	if sweep < sameAngle || stated > fullTurn && sweep < roundedTurn {
		sweep = fullTurn
	}
	return Trimmed{c, from, from + sense*sweep}
}

// ArcThrough returns the circle that is at start for parameter 0 and reaches end, by way of via,
// at the parameter sweep. If start and end are one point, via is opposite it in a level circle.
// There is no arc if the points lie within precision of a line.
func ArcThrough(start, via, end geom.Vec3, precision float64) (circle Conic, sweep float64, ok bool) {
	u, v := via.Sub(start), end.Sub(start)
	if v.Len() <= precision {
		x := u.Scale(-0.5)
		return Conic{start.Sub(x), x, geom.Frame(start, x, geom.Vec3{Z: 1}).Y.Scale(-x.Len())}, fullTurn, u.Len() > precision
	}
	normal := u.Cross(v)
	if normal.Len() <= precision*max(u.Len(), v.Len()) {
		return Conic{}, 0, false
	}
	x := normal.Cross(u).Scale(v.Dot(v)).Add(v.Cross(normal).Scale(u.Dot(u))).Scale(-0.5 / normal.Dot(normal))
	circle = Conic{start.Sub(x), x, normal.Unit().Cross(x)}
	return circle, circle.angle(end), true
}

// Fillet returns the arc of a radius that rounds the corner at b between a and c, as [ArcThrough]
// does. The radius shrinks until the arc uses no more than reach of either side.
// There is none at a corner that is straight or turns right back.
func Fillet(a, b, c geom.Vec3, radius, reach float64) (circle Conic, sweep float64, ok bool) {
	in, out := b.Sub(a).Unit(), c.Sub(b).Unit()
	const straight = 1e-6
	sine := in.Cross(out).Len()
	if !(sine > straight && radius > 0 && reach > 0) {
		return Conic{}, 0, false
	}
	sweep = math.Atan2(sine, in.Dot(out))
	setback := math.Tan(sweep / 2)
	radius = min(radius, reach/setback)
	inwards := out.Sub(in.Scale(in.Dot(out))).Unit().Scale(radius)
	return Conic{b.Sub(in.Scale(radius * setback)).Add(inwards), inwards.Neg(), in.Scale(radius)}, sweep, true
}
