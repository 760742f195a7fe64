package view_test

import (
	"math"
	"testing"

	"lintel/geom"
	"lintel/model/view/viewtest"
)

func TestWalkingFollowsTheFloor(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Camera.Yaw = -math.Pi / 2 // along +X
	h.StartWalking()
	if eye := h.Camera.Eye(); eye.X > -2 || math.Abs(eye.Z-1.65) > viewtest.Tolerance {
		t.Errorf("with no selection the walker starts at %v", eye)
	}
	h.Select(h.Named("Deck")...)
	h.StartWalking()
	viewtest.NearPoint(t, "the eye on the deck", h.Camera.Eye(), geom.V3(2, 1.5, 2.7+1.65))
	h.Camera.Orbit(h.Camera.Eye(), 0, -0.5) // looking down must not slow the walker
	h.Walk(1.5, 0.5, 0)
	viewtest.NearPoint(t, "the eye on the step", h.Camera.Eye(), geom.V3(3.5, 1, 3+1.65))
	h.Walk(2, 0, 0)
	viewtest.NearPoint(t, "the eye beyond the deck's edge", h.Camera.Eye(), geom.V3(5.5, 1, 2.7+1.65))
	h.Walk(0, 0, -1)
	viewtest.Near(t, "the height after going down", h.Camera.Eye().Z, 1.7+1.65)
}

func TestWallsStopTheWalkerWhoSlidesAlongThem(t *testing.T) {
	h := viewtest.OpenHut(t)
	h.Camera.Yaw = -math.Pi / 2 // along +X
	h.WalkFrom(geom.V3(0.5, 1.2, 0))

	h.Advance(9, 0, 0)
	viewtest.NearPoint(t, "the eye before the east wall", h.Camera.Eye(), geom.V3(3.75, 1.2, 1.65))
	h.Advance(1, -1, 0)
	viewtest.NearPoint(t, "the eye after sliding", h.Camera.Eye(), geom.V3(3.75, 2.2, 1.65))
	h.Advance(5, -5, 0)
	viewtest.NearPoint(t, "the eye in the corner", h.Camera.Eye(), geom.V3(3.75, 2.75, 1.65))

	h.Walk(0.35, 0, 0)
	h.Advance(1, 0, 0)
	viewtest.Near(t, "x after leaving the wall from within", h.Camera.Eye().X, 5.1)

	h.SetVisible(h.Named("East"), false)
	h.Advance(-2, 0, 0)
	viewtest.Near(t, "x beyond a hidden wall", h.Camera.Eye().X, 3.1)
}
