//go:build !race

package app

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// shareClipboard gives ImGui the system's clipboard.
func (w *window) shareClipboard() { imgui.CurrentPlatformIO().SetClipboardHandler(clipboard{w}) }

type clipboard struct{ window *window }

func (c clipboard) SetClipboard(text string) { glfw.SetClipboardString(text) }

func (c clipboard) GetClipboard() string {
	text := glfw.GetClipboardString()
	c.window.ui.Provide(text)
	return text
}
