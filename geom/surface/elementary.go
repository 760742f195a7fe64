package surface

import (
	"math"

	"lintel/geom"
)

// The frames of the surfaces in this file are orthonormal.

// Plane is the plane z = 0 of a frame. Its parameters are x and y.
type Plane struct{ Frame geom.Affine }

// Axes implements [Surface].
func (Plane) Axes() [2]Axis { return [2]Axis{endless, endless} }

// Eval implements [Surface].
func (s Plane) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	return s.Frame.Point(uv.At(0)), s.Frame.X, s.Frame.Y
}

// Locate implements [Surface].
func (s Plane) Locate(p geom.Vec3) geom.Vec2 { return within(s.Frame, p).XY() }

// Cylinder lies round a frame's Z axis. Its parameters are the angle from X, and z.
type Cylinder struct {
	Frame  geom.Affine
	Radius float64
}

// Axes implements [Surface].
func (Cylinder) Axes() [2]Axis { return [2]Axis{fullTurn, endless} }

// Eval implements [Surface].
func (s Cylinder) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	return turned(s.Frame, uv.X, geom.V2(s.Radius, uv.Y), geom.V2(0, 1))
}

// Locate implements [Surface].
func (s Cylinder) Locate(p geom.Vec3) geom.Vec2 {
	angle, meridian := unturned(s.Frame, p)
	return geom.V2(angle, meridian.Y)
}

// Sphere lies round a frame's origin. Its parameters are longitude and latitude.
type Sphere struct {
	Frame  geom.Affine
	Radius float64
}

// Axes implements [Surface].
func (Sphere) Axes() [2]Axis { return [2]Axis{fullTurn, {Min: -math.Pi / 2, Max: math.Pi / 2}} }

// Eval implements [Surface].
func (s Sphere) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	return Torus{Frame: s.Frame, Minor: s.Radius}.Eval(uv)
}

// Locate implements [Surface].
func (s Sphere) Locate(p geom.Vec3) geom.Vec2 {
	angle, meridian := unturned(s.Frame, p)
	return geom.V2(angle, math.Atan2(meridian.Y, meridian.X))
}

// Torus is a tube of radius Minor round the circle of radius Major in a frame's XY plane.
// Its parameters are the angle from X, and the angle round the tube from its outside towards Z.
type Torus struct {
	Frame        geom.Affine
	Major, Minor float64
}

// Axes implements [Surface]. Of a tube that passes through itself, only the outer part counts.
func (s Torus) Axes() [2]Axis {
	if s.Minor >= s.Major {
		reach := math.Acos(-s.Major / s.Minor)
		return [2]Axis{fullTurn, {Min: -reach, Max: reach}}
	}
	return [2]Axis{fullTurn, fullTurn}
}

// Eval implements [Surface].
func (s Torus) Eval(uv geom.Vec2) (point, du, dv geom.Vec3) {
	sin, cos := math.Sincos(uv.Y)
	spoke := geom.V2(cos, sin).Scale(s.Minor)
	return turned(s.Frame, uv.X, spoke.Add(geom.V2(s.Major, 0)), spoke.Perp())
}

// Locate implements [Surface].
func (s Torus) Locate(p geom.Vec3) geom.Vec2 {
	angle, meridian := unturned(s.Frame, p)
	axes := s.Axes()

	return geom.V2(angle, axes[1].confine(math.Atan2(meridian.Y, meridian.X-s.Major)))
}

// within returns the coordinates of p in an orthonormal frame.
func within(frame geom.Affine, p geom.Vec3) geom.Vec3 {
	p = p.Sub(frame.Origin)
	return geom.V3(p.Dot(frame.X), p.Dot(frame.Y), p.Dot(frame.Z))
}

// turned turns a point of a meridian, given as radius and height with their rates, about Z.
func turned(frame geom.Affine, angle float64, meridian, rate geom.Vec2) (point, du, dv geom.Vec3) {
	sin, cos := math.Sincos(angle)
	out := geom.V2(cos, sin)
	return frame.Point(out.Scale(meridian.X).At(meridian.Y)),
		frame.Dir(out.Perp().Scale(meridian.X).At(0)),
		frame.Dir(out.Scale(rate.X).At(rate.Y))
}

// unturned returns the angle of p about Z, and its radius and height.
func unturned(frame geom.Affine, p geom.Vec3) (angle float64, meridian geom.Vec2) {
	p = within(frame, p)
	return fullTurn.confine(math.Atan2(p.Y, p.X)), geom.V2(p.XY().Len(), p.Z)
}
