package view

import (
	"cmp"
	"errors"
	"math"

	"lintel/geom"
)

// Camera looks at Target from Distance away, with Z up unless it is rolled. Pixels count from the top left corner.
type Camera struct {
	Target       geom.Vec3
	Distance     float64
	Yaw          float64 // 0 looks along +Y, and a quarter turn along −X
	Pitch        float64 // from −π/2, straight down, to π/2
	Orthographic bool
	Walking      bool      // with a wider lens
	Viewport     geom.Vec2 // the picture's size in pixels; whoever shows the picture sets it

	// These come only from the viewpoints of other programs, and are 0 otherwise.
	Roll        float64 // about the direction of view: a quarter turn brings what was on the right to the top
	FieldOfView float64 // in place of the usual angle between the top and the bottom of the picture
}

// The lens: the angle between the top and the bottom of the picture.
const orbitFieldOfView, walkFieldOfView = 35 * math.Pi / 180, 65 * math.Pi / 180

// minDistance and maxDistance keep zooming within what float64 and a depth buffer can show.
const minDistance, maxDistance = 1e-3, 1e9

func newCamera() Camera {
	return Camera{Distance: 30, Yaw: math.Pi / 5, Pitch: -math.Pi / 7, Viewport: geom.V2(1600, 1000)}
}

// Axes returns unit vectors to the picture's right, to its top, and into it.
func (c *Camera) Axes() (right, up, forward geom.Vec3) {
	sinYaw, cosYaw := math.Sincos(c.Yaw)
	sinPitch, cosPitch := math.Sincos(c.Pitch)
	right, forward = geom.V3(cosYaw, sinYaw, 0), geom.V3(-sinYaw*cosPitch, cosYaw*cosPitch, sinPitch)
	up = right.Cross(forward)

	if c.Roll != 0 {
		sin, cos := math.Sincos(c.Roll)
		right, up = right.Scale(cos).Sub(up.Scale(sin)), up.Scale(cos).Add(right.Scale(sin))
	}
	return right, up, forward
}

// Forward returns the direction of view.
func (c *Camera) Forward() geom.Vec3 {
	_, _, forward := c.Axes()
	return forward
}

// Eye returns the camera's position. An orthographic camera also sees what lies behind it.
func (c *Camera) Eye() geom.Vec3 { return c.Target.Sub(c.Forward().Scale(c.Distance)) }

// Frame returns the map from OpenGL's eye space, which looks along −Z, to the world.
func (c *Camera) Frame() geom.Affine {
	right, up, forward := c.Axes()
	return geom.Affine{X: right, Y: up, Z: forward.Neg(), Origin: c.Eye()}
}

// Slope returns the tangent of half the vertical field of view. An orthographic picture is
// 2 × Slope × Distance metres high.
func (c *Camera) Slope() float64 {
	if c.Walking {
		return math.Tan(walkFieldOfView / 2)
	}
	return math.Tan(cmp.Or(c.FieldOfView, orbitFieldOfView) / 2)
}

// PixelSize returns the metres that one pixel covers at p.
func (c *Camera) PixelSize(p geom.Vec3) float64 {
	depth := c.Distance
	if !c.Orthographic {
		depth += p.Sub(c.Target).Dot(c.Forward())
	}
	return 2 * c.Slope() * depth / max(c.Viewport.Y, 1)
}

// Project returns the pixel at which p appears, or false if p is behind the eye.
func (c *Camera) Project(p geom.Vec3) (geom.Vec2, bool) {
	right, up, _ := c.Axes()
	size, offset := c.PixelSize(p), p.Sub(c.Target)
	return geom.V2(offset.Dot(right), -offset.Dot(up)).Scale(1 / size).Add(c.Viewport.Scale(0.5)), size > 0
}

// ProjectSegment returns the pixels at the ends of the part of a segment that lies in the picture,
// or false if none does.
func (c *Camera) ProjectSegment(a, b geom.Vec3) (from, to geom.Vec2, ok bool) {
	a, b, ok = geom.CutSegment(a, b, c.SidesOf(geom.Vec2{}, c.Viewport))
	from, _ = c.Project(a)
	to, _ = c.Project(b)
	return from, to, ok
}

// SidesOf returns the planes around what the camera sees in the rectangle between two pixels, facing
// outwards. The rectangle is taken to be at least a pixel wide and high.
func (c *Camera) SidesOf(from, to geom.Vec2) (sides []geom.Plane) {
	left, top := min(from.X, to.X), min(from.Y, to.Y)
	right, bottom := max(from.X, to.X, left+1), max(from.Y, to.Y, top+1)

	across, up, _ := c.Axes()
	corners := [...]geom.Vec2{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}
	for i, along := range [...]geom.Vec3{across, up.Neg(), across.Neg(), up} {
		ray := c.Ray(corners[i])
		sides = append(sides, geom.PlaneThrough(ray.Origin, along.Cross(ray.Dir)))
	}

	if !c.Orthographic {
		sides = append(sides, geom.PlaneThrough(c.Eye().Add(c.Forward().Scale(minDistance)), c.Forward().Neg()))
	}
	return sides
}

// Unproject returns the point that appears at a pixel and is as deep in the picture as like.
func (c *Camera) Unproject(pixel geom.Vec2, like geom.Vec3) geom.Vec3 {
	right, up, forward := c.Axes()
	offset := pixel.Sub(c.Viewport.Scale(0.5)).Scale(c.PixelSize(like))
	return c.Target.Add(forward.Scale(like.Sub(c.Target).Dot(forward))).Add(right.Scale(offset.X)).Sub(up.Scale(offset.Y))
}

// Ray returns the line of sight through a pixel, from the eye's depth. Its direction has length 1.
func (c *Camera) Ray(pixel geom.Vec2) geom.Ray {
	through := c.Unproject(pixel, c.Target)
	if c.Orthographic {
		return geom.Ray{Origin: through.Sub(c.Forward().Scale(c.Distance)), Dir: c.Forward()}
	}
	return geom.Ray{Origin: c.Eye(), Dir: through.Sub(c.Eye()).Unit()}
}

// Orbit adds to the yaw and the pitch while pivot keeps its place in the picture. The model follows
// a drag of (dx, dy) pixels when both angles are a negative multiple of them. With the eye as its
// pivot, the camera looks around. A roll wears off as the camera turns.
func (c *Camera) Orbit(pivot geom.Vec3, yaw, pitch float64) {
	seen := c.Frame().Inverse().Dir(c.Target.Sub(pivot))
	c.Yaw = math.Remainder(c.Yaw+yaw, 2*math.Pi)
	c.Pitch = min(max(c.Pitch+pitch, -math.Pi/2), math.Pi/2)
	c.Roll = math.Copysign(max(math.Abs(c.Roll)-math.Hypot(yaw, pitch), 0), c.Roll)
	c.Target = pivot.Add(c.Frame().Dir(seen))
}

// Pan slides the camera so that the point grabbed moves by some pixels.
func (c *Camera) Pan(grabbed geom.Vec3, by geom.Vec2) {
	right, up, _ := c.Axes()
	by = by.Scale(c.PixelSize(grabbed))
	c.Target = c.Target.Sub(right.Scale(by.X)).Add(up.Scale(by.Y))
}

// Zoom makes what lies at the point look factor times as large, and keeps it in its place in the picture.
func (c *Camera) Zoom(at geom.Vec3, factor float64) {
	c.Focus(at)
	distance := min(max(c.Distance/factor, minDistance), maxDistance)
	c.Target, c.Distance = at.Lerp(c.Target, distance/c.Distance), distance
}

// Focus moves the target to the depth of p. The picture stays the same.
func (c *Camera) Focus(p geom.Vec3) {
	shift := p.Sub(c.Target).Dot(c.Forward())
	switch {
	case c.Orthographic:
	case c.Distance+shift >= minDistance:
		c.Distance += shift
	default:
		return
	}
	c.Target = c.Target.Add(c.Forward().Scale(shift))
}

// ResetLens ends a walk, and whatever a viewpoint has done to the roll and the field of view.
func (c *Camera) ResetLens() { c.Walking, c.Roll, c.FieldOfView = false, 0, 0 }

// Orient turns the camera about its target, so that up points as nearly as it can to the top of the picture.
func (c *Camera) Orient(direction, up geom.Vec3) {
	const (
		unseen   = 1e-4 // radians of roll
		vertical = 1e-6 // radians from straight up or down
	)

	c.LookAlong(direction)
	right, top, forward := c.Axes()
	across, along := up.Dot(right), up.Dot(top)
	roll := math.Atan2(across, along)

	switch {
	case math.Hypot(across, along) <= unseen*up.Len() || math.Abs(roll) < unseen:
	case forward.XY().Len() < vertical: // where a roll is a yaw
		c.Yaw = math.Remainder(c.Yaw+roll*math.Copysign(1, forward.Z), 2*math.Pi)
	default:
		c.Roll = roll
	}
}

// LookAlong turns the camera about its target, with no roll. Looking straight up or down, +X is on the right.
func (c *Camera) LookAlong(direction geom.Vec3) {
	level := direction.XY().Len()
	c.Yaw, c.Pitch, c.Roll = 0, math.Atan2(direction.Z, level), 0
	if level > 1e-9*math.Abs(direction.Z) {
		c.Yaw = math.Atan2(-direction.X, direction.Y)
	}
}

// LookAt puts the eye and the target at two points.
func (c *Camera) LookAt(eye, target geom.Vec3) error {
	distance := eye.Dist(target)
	if !(distance >= minDistance && distance <= maxDistance) {
		return errors.New("the eye is too near to the target, or too far from it")
	}
	c.Target, c.Distance = target, distance
	c.LookAlong(target.Sub(eye))
	return nil
}
