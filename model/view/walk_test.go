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
