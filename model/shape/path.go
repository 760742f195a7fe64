package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/step"
)

// station is where a section stands on a path. The frame's Z runs along the path. At a corner, its
// X and Y are stretched to lie in the mitre.
type station struct {
	t  float64
	at geom.Affine
}

// An orientation returns the orthonormal frame of a section at a sample with a unit tangent.
// Carried is the X axis before, moved there without twisting, or zero at the start.
type orientation func(s curve.Sample, carried geom.Vec3) geom.Affine

// untwisted is the orientation that turns a section as little as it can.
func untwisted(s curve.Sample, carried geom.Vec3) geom.Affine {
	if carried == (geom.Vec3{}) {
		carried = s.Tangent.Perp()
	}
	return geom.Frame(s.Point, s.Tangent, carried)
}

// following returns the orientation whose X leans towards a reference. Where the path runs along or
// passes through the reference, the section carries on instead of flipping over.
func following(reference func(curve.Sample) geom.Vec3) orientation {
	return func(s curve.Sample, carried geom.Vec3) geom.Affine {
		const parallel = 1e-6
		x := reference(s)
		if x.Cross(s.Tangent).Len() < parallel {
			return geom.Frame(s.Point, s.Tangent, carried)
		}
		at := geom.Frame(s.Point, s.Tangent, x)
		const opposite = -0.9
		if at.X.Dot(carried) < opposite {
			at.X, at.Y = at.X.Neg(), at.Y.Neg()
		}
		return at
	}
}

// joint is a point of a divided path, with the unit tangents at which the path arrives and leaves.
type joint struct{ in, out curve.Sample }

// joints divides the path of e. Small gaps in it are closed and larger ones bridged.
func (b *Builder) joints(e step.Entity, path curve.Curve) []joint {
	joints := b.curves.joints[:0]
	for _, s := range b.divideBy(e, path, b.pathTolerance()) {
		s.Tangent = s.Tangent.Unit()
		if len(joints) == 0 {
			joints = append(joints, joint{s, s})
			continue
		}
		last := &joints[len(joints)-1].out
		chord := s.Point.Sub(last.Point)
		if length := chord.Len(); length <= b.precision || s.T == last.T && length <= b.tolerance.Chord {
			last.T, last.Tangent = s.T, s.Tangent
			continue
		}
		next := joint{s, s}
		if s.T == last.T || last.Tangent == (geom.Vec3{}) {
			last.Tangent = chord.Unit()
		}
		if s.T == last.T || s.Tangent == (geom.Vec3{}) {
			next.in.Tangent = chord.Unit()
		}
		joints = append(joints, next)
	}
	if b.curves.joints = joints; len(joints) < 2 {
		e.Fail("its path has no length")
	}
	last := len(joints) - 1
	joints[0].in, joints[last].out = joints[0].out, joints[last].in
	return joints
}

// sharpestMitre is the cosine of the sharpest turn that is mitred, 154°. A sharper one would make a
// spike of more than four times the section's size.
const sharpestMitre = -0.9

// closeJoints makes the ends of a path that returns to its start into one corner, if it can.
func (b *Builder) closeJoints(joints []joint) bool {
	first, last := &joints[0], &joints[len(joints)-1]
	if len(joints) < 4 || first.in.Point.Dist(last.in.Point) > b.precision || first.out.Tangent.Dot(last.in.Tangent) <= sharpestMitre {
		return false
	}
	first.in.Tangent, last.out.Tangent = last.in.Tangent, first.out.Tangent
	return true
}

// stations returns the frames of a section along joints. They last until the next call.
func (b *Builder) stations(joints []joint, orient orientation) []station {
	stations := b.curves.stations[:0]
	var before geom.Affine
	for i, j := range joints {
		in := orient(j.in, carry(before, j.in.Tangent))
		if i == 0 && j.in != j.out { // the side that a closed path starts on decides
			in = orient(j.in, carry(orient(j.out, geom.Vec3{}), j.in.Tangent))
		}
		before = in
		if j.in.Tangent != j.out.Tangent {
			before = orient(j.out, carry(in, j.out.Tangent))
		}
		if in.Z.Dot(before.Z) > sharpestMitre {
			stations = append(stations, station{j.out.T, mitred(in, before)})
		} else {
			stations = append(stations, station{j.in.T, in}, station{j.out.T, before})
		}
	}
	b.curves.stations = stations
	return stations
}

// carry returns a frame's X after the least rotation that takes its Z to a unit tangent.
func carry(frame geom.Affine, tangent geom.Vec3) geom.Vec3 {
	const reversed = 1e-9
	if nearness := 1 + frame.Z.Dot(tangent); nearness > reversed {
		return frame.X.Sub(frame.Z.Add(tangent).Scale(frame.X.Dot(tangent) / nearness))
	}
	return frame.X
}

// mitred returns the frame in which the prisms along two frames with one origin meet.
func mitred(in, out geom.Affine) geom.Affine {
	if in == out {
		return in
	}
	normal := in.Z.Add(out.Z).Unit()
	slide := func(v, along geom.Vec3) geom.Vec3 { return v.Sub(along.Scale(v.Dot(normal) / along.Dot(normal))) }
	return geom.Affine{
		X:      slide(in.X, in.Z).Lerp(slide(out.X, out.Z), 0.5),
		Y:      slide(in.Y, in.Z).Lerp(slide(out.Y, out.Z), 0.5),
		Z:      normal,
		Origin: in.Origin,
	}
}

// inSteps returns stations with more between them, so that none is more than a share 1/steps of the
// whole way from the next.
func inSteps(stations []station, steps int) []station {
	if steps == 1 {
		return stations
	}
	finer, way := stations[:1:1], stations[len(stations)-1].t-stations[0].t
	for i, to := range stations[1:] {
		from := stations[i]
		count := 1
		for count < steps && float64(count)*way < float64(steps)*(to.t-from.t) {
			count++
		}
		for k := 1; k < count; k++ {
			share := float64(k) / float64(count)
			finer = append(finer, station{from.t + share*(to.t-from.t), lerpFrames(from.at, to.at, share)})
		}
		finer = append(finer, to)
	}
	return finer
}

func lerpFrames(from, to geom.Affine, share float64) geom.Affine {
	return geom.Affine{
		X: from.X.Lerp(to.X, share), Y: from.Y.Lerp(to.Y, share), Z: from.Z.Lerp(to.Z, share),
		Origin: from.Origin.Lerp(to.Origin, share),
	}
}
