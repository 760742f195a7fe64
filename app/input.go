package app

import (
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

func (w *window) post(kind eventKind, feed func()) {
	w.input.events = append(w.input.events, event{kind, feed})
	w.requestFrames()
}

// listen takes in the window's events. Each of them is a reason to draw.
func (w *window) listen() {
	io := imgui.CurrentIO()
	io.SetKeyRepeatDelay(math.MaxFloat32) // see repeatingKeys
	w.native.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		pointer := imgui.NewVec2(float32(x), float32(y)).Mul(w.pixelRatio())
		w.post(moveEvent, func() { io.AddMousePosEvent(pointer.X, pointer.Y) })
	})
	w.native.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered && !w.dragging() {
			w.post(moveEvent, func() { io.AddMousePosEvent(-math.MaxFloat32, -math.MaxFloat32) })
		}
	})
	w.native.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
		if button <= glfw.MouseButtonMiddle {
			w.post(clickEvent, func() {
				feedModifiers(held)
				io.AddMouseButtonEvent(int32(button), action == glfw.Press)
			})
		}
	})
	w.native.SetScrollCallback(func(_ *glfw.Window, dx, dy float64) {
		precise := scrollIsPrecise()
		w.post(plainEvent, func() { io.AddMouseWheelEvent(notches(dx, precise), notches(dy, precise)) })
	})
	w.pressed = map[glfw.Key]imgui.Key{}
	w.native.SetKeyCallback(w.onKey)
	w.native.SetCharCallback(func(_ *glfw.Window, character rune) {
		w.ui.Provide(string(character))
		w.post(plainEvent, func() { io.AddInputCharacter(uint32(character)) })
	})
	w.native.SetFocusCallback(func(_ *glfw.Window, focused bool) {
		w.post(plainEvent, func() { io.AddFocusEvent(focused) })
	})
	w.native.SetDropCallback(func(_ *glfw.Window, paths []string) {
		w.ui.Open(paths...)
		w.requestFrames()
	})
	w.native.SetRefreshCallback(func(*glfw.Window) { w.refresh() })
	w.native.SetSizeCallback(func(*glfw.Window, int, int) {
		if w.waiting { // and so not the start's own placing of the window
			w.settings.Window = sizeOf(w.native, w.settings.Window)
		}
	})
	w.native.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.repaint() })
	w.native.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.requestFrames() })
	w.shareClipboard()
}

func (w *window) dragging() bool {
	return slices.ContainsFunc([]glfw.MouseButton{glfw.MouseButtonLeft, glfw.MouseButtonRight, glfw.MouseButtonMiddle},
		func(button glfw.MouseButton) bool { return w.native.GetMouseButton(button) == glfw.Press })
}

// notches turns GLFW's measure of a scroll into notches of a wheel. For a precise one, GLFW counts a
// notch for every ten pixels, so that one stroke of a trackpad would zoom hundreds of times over.
func notches(scroll float64, precise bool) float32 {
	const glfwPixels, pixelsPerNotch = 10, 60
	if precise {
		scroll *= glfwPixels / float64(pixelsPerNotch)
	}

	return float32(scroll)
}

func (w *window) onKey(_ *glfw.Window, key glfw.Key, _ int, action glfw.Action, held glfw.ModifierKey) {
	if action == glfw.Repeat && len(w.input.events) > 0 {
		return // the window is behind already
	}

	// X11 reports the modifiers as they were before the event.
	held &^= modifierOf(key)
	if action != glfw.Release {
		held |= modifierOf(key)
	}

	// A key is released under the name that it was pressed with, though the modifiers may have changed.
	if action == glfw.Press {
		w.pressed[key] = layout(systemLayout).translate(key, held)
	}
	translated := w.pressed[key]

	// Many keyboards need Shift for the plus of Ctrl++.
	if translated == imgui.KeyEqual && held&commandModifiers != 0 {
		held &^= glfw.ModShift
	}

	kind := plainEvent
	shortcut := held&commandModifiers != 0 || held != 0 && !imgui.CurrentIO().WantTextInput()
	if action == glfw.Press && (shortcut && translated != imgui.KeyNone || translated == imgui.KeyEnter) {
		kind = shortcutEvent
	}

	w.post(kind, func() {
		feedModifiers(held)
		if translated == imgui.KeyNone {
			return
		}

		if action == glfw.Repeat && slices.Contains(repeatingKeys, translated) {
			imgui.CurrentIO().AddKeyEvent(translated, false)
		}
		imgui.CurrentIO().AddKeyEvent(translated, action != glfw.Release)
	})
}

func feedModifiers(held glfw.ModifierKey) {
	io := imgui.CurrentIO()
	io.AddKeyEvent(imgui.ModCtrl, held&glfw.ModControl != 0)
	io.AddKeyEvent(imgui.ModShift, held&glfw.ModShift != 0)
	io.AddKeyEvent(imgui.ModAlt, held&glfw.ModAlt != 0)
	io.AddKeyEvent(imgui.ModSuper, held&glfw.ModSuper != 0)
}

func modifierOf(key glfw.Key) glfw.ModifierKey {
	switch key {
	case glfw.KeyLeftControl, glfw.KeyRightControl:
		return glfw.ModControl
	case glfw.KeyLeftShift, glfw.KeyRightShift:
		return glfw.ModShift
	case glfw.KeyLeftAlt, glfw.KeyRightAlt:
		return glfw.ModAlt
	case glfw.KeyLeftSuper, glfw.KeyRightSuper:
		return glfw.ModSuper
	}
	return 0
}

// repeatingKeys are pressed anew when the system repeats them. ImGui's own repeating goes by the
// clock, and would double a key whenever a frame is slow.
var repeatingKeys = []imgui.Key{
	imgui.KeyLeftArrow, imgui.KeyRightArrow, imgui.KeyUpArrow, imgui.KeyDownArrow, imgui.KeyBackspace, imgui.KeyDelete,
}

var cursorShapes = map[imgui.MouseCursor]glfw.StandardCursor{
	imgui.MouseCursorTextInput: glfw.IBeamCursor,
	imgui.MouseCursorResizeNS:  glfw.VResizeCursor,
	imgui.MouseCursorResizeEW:  glfw.HResizeCursor,
	imgui.MouseCursorResizeAll: glfw.CrosshairCursor,
	imgui.MouseCursorHand:      glfw.HandCursor,
}

// showCursor gives the pointer the shape that the last frame asked for.
func (w *window) showCursor() {
	wanted := imgui.CurrentMouseCursor()
	if wanted == w.cursor {
		return
	}
	w.cursor = wanted
	if shape, special := cursorShapes[wanted]; special && w.cursors[wanted] == nil {
		w.cursors[wanted] = glfw.CreateStandardCursor(shape)
	}
	w.native.SetCursor(w.cursors[wanted])
}
