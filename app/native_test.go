//go:build linux

package app

import (
	"testing"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/model/settings"
)

type fakeWindow struct {
	width, height int
	state         glfw.Hint
}

func (f fakeWindow) GetSize() (width, height int) { return f.width, f.height }

func (f fakeWindow) GetAttrib(hint glfw.Hint) int {
	if hint == f.state {
		return glfw.True
	}

	return glfw.False
}

func TestOnlyTheSizeOfAnOrdinaryWindowIsRemembered(t *testing.T) {
	before := settings.Window{Width: 900, Height: 600, Maximised: true}
	for window, want := range map[fakeWindow]settings.Window{
		{800, 500, 0}:                {Width: 800, Height: 500},
		{1920, 1080, glfw.Maximized}: before,
		{160, 28, glfw.Iconified}:    before,
		{0, 0, 0}:                    before,
	} {
		if got := sizeOf(window, before); got != want {
			t.Errorf("%v gives %v, want %v", window, got, want)
		}
	}
}

func TestTheWindowFollowsAResize(t *testing.T) {
	s := openHut(t)
	before := s.picture()

	s.send("search --class lintel windowsize 1000 700")

	s.await("a smaller picture", func() bool { return s.picture().Dy() == before.Dy()-100 })
	s.shows(red)
}

func TestSixtyPixelsOfATrackpadAreOneNotch(t *testing.T) {
	if trackpad, wheel := notches(6, true), notches(1, false); trackpad != 1 || wheel != 1 {
		t.Errorf("the trackpad gives %g notches, and the wheel %g", trackpad, wheel)
	}
}
