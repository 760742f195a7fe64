//go:build linux

package app

import (
	"fmt"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

func TestKeysGoByWhatTheyType(t *testing.T) {
	const ctrl = glfw.ModControl
	for _, c := range []struct {
		layout, keyA string // keyA is what the key in the place of the American A types
		key          glfw.Key
		types        string
		held         glfw.ModifierKey
		want         imgui.Key
	}{
		{"German", "a", glfw.KeyRightBracket, "+", ctrl, imgui.KeyEqual},
		{"German", "a", glfw.KeyMinus, "ß", ctrl, imgui.KeyNone},
		{"German", "a", glfw.KeyY, "z", ctrl, imgui.KeyZ},
		{"French", "q", glfw.Key6, "-", ctrl, imgui.KeyMinus},
		{"French", "q", glfw.Key6, "-", 0, imgui.Key6},
		{"French", "q", glfw.KeyM, ",", 0, imgui.KeyComma},
		{"Czech", "a", glfw.Key1, "+", glfw.ModSuper, imgui.KeyEqual},
		{"Dvorak", "a", glfw.KeyQ, "'", ctrl, imgui.KeyNone},
		{"Dvorak", "a", glfw.KeyW, ",", ctrl, imgui.KeyComma},
		{"Dvorak", "a", glfw.KeyW, ",", 0, imgui.KeyW},
		{"Bépo", "a", glfw.KeyW, "é", ctrl, imgui.KeyNone},
		{"Russian", "ф", glfw.KeyO, "щ", ctrl, imgui.KeyO},
		{"Russian", "ф", glfw.KeyComma, "б", ctrl, imgui.KeyComma},
		{"Hebrew", "ש", glfw.KeyW, "'", ctrl, imgui.KeyW},
		{"unknown", "", glfw.KeyMinus, "", ctrl, imgui.KeyMinus},
	} {
		keys := layout(func(key glfw.Key) string { return map[glfw.Key]string{glfw.KeyA: c.keyA, c.key: c.types}[key] })
		if got := keys.translate(c.key, c.held); got != c.want {
			t.Errorf("%s %q with modifiers %d is key %d, want %d", c.layout, c.types, c.held, got, c.want)
		}
	}
}

func TestZoomAndQuitOnRealLayouts(t *testing.T) {
	// The keys are X11's codes for places. 24 is that of the American Q.
	for _, c := range []struct{ layout, variant, plus, minus, harmless string }{
		{"us", "", "shift+21", "20", "48"},
		{"de", "", "35", "61", "20"},
		{"fr", "", "shift+21", "15", "20"},
		{"us", "dvorak", "35", "48", "24"},
	} {
		t.Run(c.layout+c.variant, func(t *testing.T) {
			d := newTestDesktop(t)
			s := d.launch(reportingRole)
			s.press("shift") // the server gives its keyboard for tests a layout when that is first used
			d.output("setxkbmap", "-layout", c.layout, "-variant", c.variant)
			menuPlace := func() int { return s.sees("Help").Min.X }
			usual := menuPlace()

			s.press("ctrl+" + c.plus)
			s.await("larger text", func() bool { return menuPlace() > usual })

			s.press("ctrl+" + c.minus)
			s.press("ctrl+" + c.harmless)
			s.await(fmt.Sprint("the menu to return to ", usual), func() bool { return menuPlace() == usual })
		})
	}
}
