// Package walk moves a view's camera as a person would walk: at eye height, over floors and stairs.
package walk

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/view"
)

// The walker, in metres.
const (
	eyeHeight   = 1.65
	stepHeight  = 0.45 // the most that the feet climb at once
	dropHeight  = 1.0  // the most that they fall; over a deeper void the walker stays level
	stride      = 0.2  // less than a tread, so that a long move misses no stair
	waistHeight = 0.9
	elbowRoom   = 0.25 // between the walker and a wall
	negligible  = 2e-5 // a few times the rounding of a vertex
	gazeLength  = 5    // the camera's Distance
)

// Start puts the eye at a person's height, looking level. The walker stands in the middle of a
// selected room or floor, else of the floor plan, else outside at ground level.
func Start(v *view.View) { StartAt(v, startingPoint(v)) }

// StartAt starts to walk with the feet at a point.
func StartAt(v *view.View, feet geom.Vec3) {
	yaw := v.Camera.Yaw
	v.LeavePlan()

	v.Camera = view.Camera{Distance: gazeLength, Yaw: yaw, Walking: true, Viewport: v.Camera.Viewport}
	v.Camera.Target = footing(v, feet).Add(geom.V3(0, 0, eyeHeight)).Add(v.Camera.Forward().Scale(gazeLength))
}

func startingPoint(v *view.View) geom.Vec3 {
	if box := v.SelectionBounds(); !box.Empty() {
		switch last := v.Selection()[len(v.Selection())-1]; {
		case last.Entity().Is(schema.IfcSpace):
			return box.Centre().XY().At(box.Min.Z)
		case last.Entity().Is(schema.IfcSlab):
			return box.Centre().XY().At(box.Max.Z)
		case last.Entity().Is(schema.IfcBuildingStorey):
			return box.Centre().XY().At(last.Document.FloorOf(last.Element))
		}
	}

	if plan, shown := v.Plan(); shown {
		return v.Camera.Target.XY().At(plan.Floor)
	}

	box := v.BuildingBounds()
	if box.Empty() {
		return v.Camera.Target
	}

	ahead := headingOf(v.Camera)
	back := ahead.Abs().Dot(box.Size())/2 + min(box.Size().Z, 20)/2 + 2
	return box.Centre().Sub(ahead.Scale(back)).XY().At(groundLevel(v, box.Min.Z))
}

// groundLevel returns the floor of the storey whose elevation is nearest to 0.
func groundLevel(v *view.View, otherwise float64) float64 {
	ground, least := view.Ref{Element: model.NoElement}, math.Inf(1)
	for _, storey := range v.Storeys() {
		if elevation := math.Abs(storey.Document.Model.Elevation(storey.Element)); elevation < least {
			ground, least = storey, elevation
		}
	}
	if !ground.Valid() {
		return otherwise
	}
	return ground.Document.FloorOf(ground.Element)
}

// headingOf returns the level direction in which the camera faces.
func headingOf(c view.Camera) geom.Vec3 {
	sin, cos := math.Sincos(c.Yaw)
	return geom.V3(-sin, cos, 0)
}

// Step moves some metres ahead, to the right and up. Unless it goes up or down on purpose, the
// walker follows floors, ramps and stairs. It passes through walls. To look around, orbit the camera
// about its eye.
func Step(v *view.View, ahead, right, up float64) {
	walk(v, ahead, right, up, func(_, move geom.Vec3) geom.Vec3 { return move })
}

// Advance is [Step], but the walker stops at walls and slides along them. Doors let it pass.
func Advance(v *view.View, ahead, right, up float64) {
	walk(v, ahead, right, up, func(feet, move geom.Vec3) geom.Vec3 { return slide(v, feet, move) })
}

// walk goes in strides, each of which steer may turn or shorten.
func walk(v *view.View, ahead, right, up float64, steer func(feet, move geom.Vec3) geom.Vec3) {
	const mostStrides = 1000

	side, _, _ := v.Camera.Axes()
	move := headingOf(v.Camera).Scale(ahead).Add(side.Scale(right)).Add(geom.V3(0, 0, up))
	start := v.Camera.Eye().Sub(geom.V3(0, 0, eyeHeight))

	feet, strides := start, int(min(math.Ceil(move.Len()/stride), mostStrides))
	for range strides {
		feet = feet.Add(steer(feet, move.Scale(1/float64(strides))))
		if up == 0 {
			feet = footing(v, feet)
		}
	}

	v.Camera.Target = v.Camera.Target.Add(feet.Sub(start))
}

// slide takes out of a move the part that would bring the walker too near to a wall.
func slide(v *view.View, feet, move geom.Vec3) geom.Vec3 {
	const mostWalls = 3 // in a sharp corner, each turns the walker towards the other

	level := move.XY().At(0)
	for range mostWalls {
		if level.Len() < negligible {
			break
		}

		// At a slant, a wall that is already near is met only some way ahead.
		wall := wallAhead(v, feet, level.Unit(), level.Len()+4*elbowRoom)
		away := wall.Normal.XY().At(0).Unit()
		excess := -away.Dot(level) - max(away.Dot(feet.Sub(wall.Point))-elbowRoom, 0)
		if !wall.Valid() || excess < negligible {
			return level.XY().At(move.Z)
		}
		level = level.Add(away.Scale(excess))
	}

	return geom.V3(0, 0, move.Z)
}

// wallAhead returns the nearest face within reach that is in the way of the walker's waist or eye. A
// walker who is inside a wall may leave it.
func wallAhead(v *view.View, feet, heading geom.Vec3, reach float64) (nearest view.Hit) {
	for _, height := range [...]float64{waistHeight, eyeHeight} {
		ray := geom.Ray{Origin: feet.Add(geom.V3(0, 0, height)), Dir: heading}
		end := geom.PlaneThrough(ray.At(reach), heading)

		hit := v.Cast(ray, append(v.Cuts(), end), func(h view.Hit) bool { return !h.FromInside && isBarrier(h.Ref) })
		if hit.Valid() {
			nearest, reach = hit, hit.Point.Dist(ray.Origin)
		}
	}
	return nearest
}

var barriers = [...]schema.Class{schema.IfcWall, schema.IfcCurtainWall, schema.IfcWindow, schema.IfcColumn, schema.IfcPlate}

// isBarrier reports whether an element stops the walker, as a wall and its parts do. Furniture and
// railings do not, since they would make a narrow room or stair impassable.
func isBarrier(r view.Ref) bool {
	m := r.Document.Model
	if r.Entity().Is(schema.IfcDoor) || !r.IsPhysical() {
		return false
	}

	isOne := func(id model.ElementID) bool {
		return id != model.NoElement && slices.ContainsFunc(barriers[:], m.Elements[id].Entity.Is)
	}
	return isOne(r.Element) || isOne(m.ParentOf(r.Element))
}

// footing returns the point of a floor that is within a step of feet, or feet if there is none.
func footing(v *view.View, feet geom.Vec3) geom.Vec3 {
	down := geom.Ray{Origin: feet.Add(geom.V3(0, 0, stepHeight)), Dir: geom.V3(0, 0, -1)}
	end := geom.PlaneThrough(down.At(stepHeight+dropHeight), down.Dir)

	if hit := v.Cast(down, []geom.Plane{end}, func(view.Hit) bool { return true }); hit.Valid() {
		return hit.Point
	}
	return feet
}
