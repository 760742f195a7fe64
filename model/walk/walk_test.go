package walk_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/view/viewtest"
	"lintel/model/walk"
)

func TestWalkingFollowsTheFloor(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Camera.Yaw = -math.Pi / 2 // along +X
	walk.Start(h.View)
	if eye := h.Camera.Eye(); eye.X > -2 || math.Abs(eye.Z-1.65) > viewtest.Tolerance {
		t.Errorf("with no selection the walker starts at %v", eye)
	}
	h.Select(h.Named("Deck")...)
	walk.Start(h.View)
	viewtest.NearPoint(t, "the eye on the deck", h.Camera.Eye(), geom.V3(2, 1.5, 2.7+1.65))
	h.Camera.Orbit(h.Camera.Eye(), 0, -0.5) // looking down must not slow the walker
	walk.Step(h.View, 1.5, 0.5, 0)
	viewtest.NearPoint(t, "the eye on the step", h.Camera.Eye(), geom.V3(3.5, 1, 3+1.65))
	walk.Step(h.View, 2, 0, 0)
	viewtest.NearPoint(t, "the eye beyond the deck's edge", h.Camera.Eye(), geom.V3(5.5, 1, 2.7+1.65))
	walk.Step(h.View, 0, 0, -1)
	viewtest.Near(t, "the height after going down", h.Camera.Eye().Z, 1.7+1.65)
}

func TestWallsStopTheWalkerWhoSlidesAlongThem(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Camera.Yaw = -math.Pi / 2 // along +X
	walk.StartAt(h.View, geom.V3(0.5, 1.2, 0))

	walk.Advance(h.View, 9, 0, 0)
	viewtest.NearPoint(t, "the eye before the east wall", h.Camera.Eye(), geom.V3(3.75, 1.2, 1.65))
	walk.Advance(h.View, 1, -1, 0)
	viewtest.NearPoint(t, "the eye after sliding", h.Camera.Eye(), geom.V3(3.75, 2.2, 1.65))
	walk.Advance(h.View, 5, -5, 0)
	viewtest.NearPoint(t, "the eye in the corner", h.Camera.Eye(), geom.V3(3.75, 2.75, 1.65))

	walk.Step(h.View, 0.35, 0, 0)
	walk.Advance(h.View, 1, 0, 0)
	viewtest.Near(t, "x after leaving the wall from within", h.Camera.Eye().X, 5.1)

	h.SetVisible(h.Named("East"), false)
	walk.Advance(h.View, -2, 0, 0)
	viewtest.Near(t, "x beyond a hidden wall", h.Camera.Eye().X, 3.1)
}
