package survey

import (
	"math"

	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model"
	"lintel/model/shape"
	"lintel/model/step"
)

// Alignment is the line of a road or a railway, with its chainage.
type Alignment struct {
	Element model.ElementID
	Name    string  // may be ""
	Length  float64 // in plan

	unit      float64 // metres in the file's length unit, which is that of the curves' parameter
	notation  notation
	plan      curve.Curve    // in the world, at z = 0
	profile   curve.Curve    // in the world, or nil
	level     float64        // the height at which the line is drawn if it has no profile
	chords    []curve.Sample // of plan
	stretches []stretch      // ascending in distance; the first starts at 0
}

// rounding is the distance within which two places along an alignment, or two chainages, are one.
const rounding = 0.001

// readAlignment returns nil for an alignment that has no line.
func readAlignment(m *model.Model, builder *shape.Builder, record step.Entity) *Alignment {
	id := m.ElementOf(record)
	if id == model.NoElement {
		return nil
	}

	course, ok := builder.ReadCourse(id)
	if !ok {
		return nil
	}

	unit := m.Units.Length
	toWorld := geom.Scaling(unit).Mul(course.World)
	flatten := geom.Affine{X: geom.Vec3{X: 1}, Y: geom.Vec3{Y: 1}}
	_, end := course.Plan.Domain()

	a := &Alignment{
		Element:  id,
		Name:     model.NameOf(record),
		Length:   end * unit,
		unit:     unit,
		notation: notationFor(unit),
		plan:     &curve.Placed{Basis: course.Plan, At: flatten.Mul(toWorld)},
		level:    toWorld.Origin.Z,
	}
	if course.Profile != nil {
		a.profile = &curve.Placed{Basis: course.Profile, At: toWorld}
	}
	if !(a.Length > rounding && a.Length < geom.Farthest) {
		return nil
	}

	// The chords only lead to the right part of the exact curve.
	a.chords = curve.Samples(nil, a.plan, geom.Tolerance{Chord: 0.01 / unit, Angle: math.Pi / 36})

	// Locating the referents already needs a chainage, so it starts out unbroken.
	start := course.Start * unit
	a.stretches = stretchesOf(nil, start)
	a.stretches = stretchesOf(a.readReferents(m, builder, start), start)

	return a
}

// Position is where a point lies beside an alignment.
type Position struct {
	Alignment *Alignment
	Distance  float64 // in plan from the alignment's start
	Chainage  float64 // what that place is called, given the start station and any station equations
	Offset    float64 // in plan; positive to the left when facing from the start to the end, as in IFC
	// Foot is the place on the alignment. If HasHeight is not set, the alignment states no height there.
	Foot      geom.Vec3
	HasHeight bool
}

// Label returns the chainage as it is written on drawings, such as 1+234.500.
func (p Position) Label() string { return p.Alignment.notation.format(p.Chainage, false) }

// Locate returns the position of the point of the alignment that is nearest to p in plan. It returns
// false if p lies beyond an end, where it has no chainage.
func (a *Alignment) Locate(p geom.Vec3) (Position, bool) {
	p.Z = 0

	nearest := a.nearestChord(p.XY())
	from, to := a.chords[max(nearest-2, 0)].T, a.chords[min(nearest+3, len(a.chords)-1)].T
	foot := curve.At(a.plan, from+curve.Locate(&curve.Trimmed{Basis: a.plan, From: from, To: to}, p))

	distance, away, forwards := foot.T*a.unit, p.Sub(foot.Point).XY(), foot.Tangent.XY().Unit()
	ahead := away.Dot(forwards)
	if distance < rounding && ahead < -rounding || distance > a.Length-rounding && ahead > rounding {
		return Position{}, false
	}

	position := Position{
		Alignment: a,
		Distance:  distance,
		Chainage:  a.Chainage(distance),
		Offset:    math.Copysign(away.Len(), forwards.Cross(away)),
	}
	position.Foot, position.HasHeight = a.pointAt(distance)

	return position, position.Foot.Finite()
}

// nearestChord returns the index of the sample at which the chord nearest to p starts.
func (a *Alignment) nearestChord(p geom.Vec2) (nearest int) {
	least := math.Inf(1)
	for i := range len(a.chords) - 1 {
		from, to := a.chords[i].Point.XY(), a.chords[i+1].Point.XY()
		along := to.Sub(from)
		share := min(max(p.Sub(from).Dot(along)/along.Dot(along), 0), 1) // NaN where two segments meet

		if distance := p.Dist(from.Lerp(to, share)); distance < least {
			nearest, least = i, distance
		}
	}

	return nearest
}

// pointAt returns the place at a distance, and whether its height is stated. Beyond the profile it
// has the height of the profile's nearer end.
func (a *Alignment) pointAt(distance float64) (p geom.Vec3, hasHeight bool) {
	t := distance / a.unit
	p = curve.At(a.plan, t).Point
	if a.profile == nil {
		return p.XY().At(a.level), false
	}

	start, end := a.profile.Domain()
	within := min(max(t, start), end)
	p.Z = curve.At(a.profile, within).Point.Z

	return p, math.Abs(within-t)*a.unit <= rounding
}
