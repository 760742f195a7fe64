package view

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
)

// The walker, in metres.
const (
	eyeHeight   = 1.65
	stepHeight  = 0.45 // the most that the feet climb at once
	dropHeight  = 1.0  // the most that they fall; over a deeper void the walker stays level
	stride      = 0.2  // less than a tread, so that a long move misses no stair
	waistHeight = 0.9
	elbowRoom   = 0.25 // between the walker and a wall
	gazeLength  = 5    // the camera's Distance
)

// StartWalking puts the eye at a person's height, looking level. The walker stands in the middle of
// a selected room or floor, else of the floor plan, else outside at ground level.
func (v *View) StartWalking() {
	v.waitIfIdle()
	v.WalkFrom(v.startingPoint())
}

func (v *View) startingPoint() geom.Vec3 {
	if n := len(v.selection); n > 0 {
		switch box, e := geom.BoxAround(v.boxesOf(Selected, nil, nil)), v.selection[n-1].Entity(); {
		case box.Empty():
		case e.Is(schema.IfcSpace):
			return box.Centre().XY().At(box.Min.Z)
		case e.Is(schema.IfcSlab):
			return box.Centre().XY().At(box.Max.Z)
		case e.Is(schema.IfcBuildingStorey):
			return box.Centre().XY().At(v.selection[n-1].Document.floorOf(v.selection[n-1].Element))
		}
	}

	if v.plan.Storey.Valid() {
		return v.Camera.Target.XY().At(v.plan.Floor)
	}

	box := geom.BoxAround(v.boxesOf(Visible, nil, IsTerrain))
	if box.Empty() {
		return v.Camera.Target
	}

	ahead := v.Camera.heading()
	back := ahead.Abs().Dot(box.Size())/2 + min(box.Size().Z, 20)/2 + 2
	return box.Centre().Sub(ahead.Scale(back)).XY().At(v.groundLevel(box.Min.Z))
}

// groundLevel returns the floor of the storey whose elevation is nearest to 0.
func (v *View) groundLevel(otherwise float64) float64 {
	ground, least := Ref{Element: model.NoElement}, math.Inf(1)
	for _, storey := range v.Storeys() {
		if elevation := math.Abs(storey.Document.Model.Elevation(storey.Element)); elevation < least {
			ground, least = storey, elevation
		}
	}
	if !ground.Valid() {
		return otherwise
	}
	return ground.Document.floorOf(ground.Element)
}

// heading returns the level direction in which the camera faces.
func (c *Camera) heading() geom.Vec3 {
	sin, cos := math.Sincos(c.Yaw)
	return geom.V3(-sin, cos, 0)
}

// WalkFrom starts to walk with the feet at a point.
func (v *View) WalkFrom(feet geom.Vec3) {
	yaw := v.Camera.Yaw
	v.LeavePlan()
	v.setCamera(Camera{Distance: gazeLength, Yaw: yaw, Walking: true})
	v.Camera.Target = v.footing(feet).Add(geom.V3(0, 0, eyeHeight)).Add(v.Camera.Forward().Scale(gazeLength))
}

// StopWalking leaves the camera where it is, with its usual lens.
func (v *View) StopWalking() { v.Camera.Walking = false }

// Walk moves some metres ahead, to the right and up. Unless it goes up or down on purpose, the
// walker follows floors, ramps and stairs. It passes through walls. To look around, orbit the camera
// about its eye.
func (v *View) Walk(ahead, right, up float64) {
	v.walk(ahead, right, up, func(_, move geom.Vec3) geom.Vec3 { return move })
}

// Advance is [View.Walk], but the walker stops at walls and slides along them. Doors let it pass.
func (v *View) Advance(ahead, right, up float64) { v.walk(ahead, right, up, v.slide) }

// walk goes in strides, each of which steer may turn or shorten.
func (v *View) walk(ahead, right, up float64, steer func(feet, move geom.Vec3) geom.Vec3) {
	const mostStrides = 1000

	side, _, _ := v.Camera.Axes()
	move := v.Camera.heading().Scale(ahead).Add(side.Scale(right)).Add(geom.V3(0, 0, up))
	start := v.Camera.Eye().Sub(geom.V3(0, 0, eyeHeight))

	feet, strides := start, int(min(math.Ceil(move.Len()/stride), mostStrides))
	for range strides {
		feet = feet.Add(steer(feet, move.Scale(1/float64(strides))))
		if up == 0 {
			feet = v.footing(feet)
		}
	}

	v.Camera.Target = v.Camera.Target.Add(feet.Sub(start))
}

// slide takes out of a move the part that would bring the walker too near to a wall.
func (v *View) slide(feet, move geom.Vec3) geom.Vec3 {
	const mostWalls = 3 // in a sharp corner, each turns the walker towards the other

	level := move.XY().At(0)
	for range mostWalls {
		if level.Len() < sliceTolerance {
			break
		}

		// At a slant, a wall that is already near is met only some way ahead.
		wall := v.wallAhead(feet, level.Unit(), level.Len()+4*elbowRoom)
		away := wall.Normal.XY().At(0).Unit()
		excess := -away.Dot(level) - max(away.Dot(feet.Sub(wall.Point))-elbowRoom, 0)
		if !wall.Valid() || excess < sliceTolerance {
			return level.XY().At(move.Z)
		}
		level = level.Add(away.Scale(excess))
	}

	return geom.V3(0, 0, move.Z)
}

// wallAhead returns the nearest face within reach that is in the way of the walker's waist or eye. A
// walker who is inside a wall may leave it.
func (v *View) wallAhead(feet, heading geom.Vec3, reach float64) (nearest Hit) {
	for _, height := range [...]float64{waistHeight, eyeHeight} {
		ray := geom.Ray{Origin: feet.Add(geom.V3(0, 0, height)), Dir: heading}
		p := v.probe(ray, 0, 0)
		near, far, _ := p.span(ray)

		for i := 0; i < len(p.targets) && p.targets[i].entry < reach; i++ {
			t := &p.targets[i]
			if t.flags&Drawing != 0 || !t.ref().isBarrier() {
				continue
			}
			if hit, inside := t.cast(ray, near); hit.Valid() && !inside && hit.distance < min(reach, far) {
				nearest, reach = hit, hit.distance
			}
		}
	}
	return nearest
}

var barriers = [...]schema.Class{schema.IfcWall, schema.IfcCurtainWall, schema.IfcWindow, schema.IfcColumn, schema.IfcPlate}

// isBarrier reports whether an element stops the walker, as a wall and its parts do. Furniture and
// railings do not, since they would make a narrow room or stair impassable.
func (r Ref) isBarrier() bool {
	m := r.Document.Model
	if r.Entity().Is(schema.IfcDoor) || m.Elements[r.Element].Role != model.Physical {
		return false
	}

	isOne := func(id model.ElementID) bool {
		return id != model.NoElement && slices.ContainsFunc(barriers[:], m.Elements[id].Entity.Is)
	}
	return isOne(r.Element) || isOne(m.ParentOf(r.Element))
}

// footing returns the point of a floor that is within a step of feet, or feet if there is none.
func (v *View) footing(feet geom.Vec3) geom.Vec3 {
	down := geom.Ray{Origin: feet.Add(geom.V3(0, 0, stepHeight)), Dir: geom.V3(0, 0, -1)}
	p := v.probe(down, 0, 0)
	p.cuts = nil
	if hit := p.cast(down, Drawing); hit.Valid() && hit.distance <= stepHeight+dropHeight {
		return hit.Point
	}
	return feet
}
