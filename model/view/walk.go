package view

import (
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
)

// The walker, in metres.
const (
	eyeHeight  = 1.65
	stepHeight = 0.45 // the most that the feet climb at once
	dropHeight = 1.0  // the most that they fall; over a deeper void the walker stays level
	stride     = 0.2  // less than a tread, so that a long move misses no stair
	gazeLength = 5    // the camera's Distance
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

	box := geom.BoxAround(v.boxesOf(Visible, nil, isTerrain))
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
// walker follows floors, ramps and stairs. Walls and closed doors do not stop it. To look around,
// orbit the camera about its eye.
func (v *View) Walk(ahead, right, up float64) {
	const mostStrides = 1000

	side, _, _ := v.Camera.Axes()
	move := v.Camera.heading().Scale(ahead).Add(side.Scale(right)).Add(geom.V3(0, 0, up))
	start := v.Camera.Eye().Sub(geom.V3(0, 0, eyeHeight))
	feet, strides := start, int(min(math.Ceil(move.Len()/stride), mostStrides))
	for range strides {
		feet = feet.Add(move.Scale(1 / float64(strides)))
		if up == 0 {
			feet = v.footing(feet)
		}
	}
	v.Camera.Target = v.Camera.Target.Add(feet.Sub(start))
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
