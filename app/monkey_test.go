//go:build linux

package app

import (
	"image"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/app/command"
	"lintel/model/action"
	"lintel/model/view"
)

// TestRandomUseNeverBreaksTheInterface clicks whatever is on the screen and runs commands, in windows
// of all sizes. ImGui's assertions, and a control that names no command, panic.
func TestRandomUseNeverBreaksTheInterface(t *testing.T) {
	for seed, size := range []imgui.Vec2{{X: 1440, Y: 900}, {X: leastWidth, Y: leastHeight}, {X: 150, Y: 120}} {
		t.Run("", func(t *testing.T) {
			inputs := []view.Input{command.Sample(), {Path: "../testdata/hut.ifc"}}
			h, random := newHeadless(t, size, inputs...), rand.New(rand.NewPCG(uint64(seed), 0))
			// Nothing may be read or written but the two models.
			for _, c := range h.commands.Commands {
				if argument, _ := c.Needs(); argument.Kind == action.OpenFile || argument.Kind == action.SaveFile {
					c.Args, c.Long, c.Run = nil, nil, func([]string) (string, error) { return "", nil }
				}
			}
			seen := map[string]bool{}
			for range 500 {
				h.useAtRandom(random)
				if len(h.view.Documents) == 0 {
					h.view.Open(inputs...)
				}
				h.settle()
				for text := range h.places {
					seen[text] = true
				}
			}
			if seed == 0 && len(seen) < 400 {
				t.Errorf("only %d different texts came up", len(seen))
			}
		})
	}
}

func (h *headless) useAtRandom(random *rand.Rand) {
	switch texts, dice := slices.Sorted(maps.Keys(h.places)), random.IntN(10); {
	case dice < 2 || len(texts) == 0:
		if c := h.commands.Commands[random.IntN(len(h.commands.Commands))]; c.Name != "sample" {
			h.Do(c.Name)
		}
	case dice == 2:
		imgui.CurrentIO().AddInputCharactersUTF8([]string{"wall", "class=", "\"", "%s##", "階"}[random.IntN(5)])
	case dice == 3:
		key := []imgui.Key{imgui.KeyEscape, imgui.KeyEnter, imgui.KeyDownArrow, imgui.KeyLeftArrow, imgui.KeySpace}[random.IntN(5)]
		imgui.CurrentIO().AddKeyEvent(key, true)
		imgui.CurrentIO().AddKeyEvent(key, false)
	default:
		place, button := h.places[texts[random.IntN(len(texts))]], dice/9
		if dice == 4 {
			place = h.places["Picture"]
		}
		h.pointAt(place.Min.Add(image.Pt(random.IntN(max(place.Dx(), 1)), random.IntN(max(place.Dy(), 1)))))
		h.press(button, true)
		h.press(button, false)
	}
}
