package app

import (
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

func (w *window) post(kind eventKind, feed func()) {
	w.input.events = append(w.input.events, event{kind, feed})
	w.stir()
}

// listen takes in the window's events. Each of them is a reason to draw.
func (w *window) listen() {
	io := imgui.CurrentIO()
	io.SetKeyRepeatDelay(math.MaxFloat32) // see repeatingKeys
	w.native.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		pointer := imgui.NewVec2(float32(x), float32(y)).Mul(w.pixelRatio())
		w.pointer = pointer
		w.post(moveEvent, func() { io.AddMousePosEvent(pointer.X, pointer.Y) })
	})
	w.native.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered && !w.dragging() {
			w.post(moveEvent, func() { io.AddMousePosEvent(-math.MaxFloat32, -math.MaxFloat32) })
		}
	})
	w.native.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
		if button == glfw.MouseButtonLeft && action == glfw.Press && w.ui.CancelTaskAt(w.pointer) {
			return
		}
		if button <= glfw.MouseButtonMiddle {
			w.post(clickEvent, func() {
				feedModifiers(held)
				io.AddMouseButtonEvent(int32(button), action == glfw.Press)
			})
		}
	})
	w.native.SetScrollCallback(func(_ *glfw.Window, dx, dy float64) {
		w.post(plainEvent, func() { io.AddMouseWheelEvent(float32(dx), float32(dy)) })
	})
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
		w.stir()
	})
	w.native.SetRefreshCallback(func(*glfw.Window) { w.repaint() })
	w.native.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.repaint() })
	w.native.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.stir() })
	imgui.CurrentPlatformIO().SetClipboardHandler(clipboard{w})
}

func (w *window) dragging() bool {
	return slices.ContainsFunc([]glfw.MouseButton{glfw.MouseButtonLeft, glfw.MouseButtonRight, glfw.MouseButtonMiddle},
		func(button glfw.MouseButton) bool { return w.native.GetMouseButton(button) == glfw.Press })
}

func (w *window) onKey(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, held glfw.ModifierKey) {
	if key == glfw.KeyEscape && action == glfw.Press && w.ui.CancelTask() {
		return
	}
	// X11 reports the modifiers as they were before the event.
	if held &^= modifierOf(key); action != glfw.Release {
		held |= modifierOf(key)
	}
	kind, translated := plainEvent, translateKey(key, scancode)
	shortcut := held&(glfw.ModControl|glfw.ModSuper) != 0 || held != 0 && !imgui.CurrentIO().WantTextInput()
	if action == glfw.Repeat && len(w.input.events) > 0 {
		return // the window is behind already
	} else if action == glfw.Press && (shortcut && translated != imgui.KeyNone || translated == imgui.KeyEnter) {
		kind = shortcutEvent
	}
	w.post(kind, func() {
		if feedModifiers(held); translated == imgui.KeyNone {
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

var namedKeys = map[glfw.Key]imgui.Key{
	glfw.KeyTab: imgui.KeyTab, glfw.KeySpace: imgui.KeySpace, glfw.KeyEscape: imgui.KeyEscape,
	glfw.KeyEnter: imgui.KeyEnter, glfw.KeyKPEnter: imgui.KeyEnter,
	glfw.KeyLeft: imgui.KeyLeftArrow, glfw.KeyRight: imgui.KeyRightArrow, glfw.KeyUp: imgui.KeyUpArrow, glfw.KeyDown: imgui.KeyDownArrow,
	glfw.KeyPageUp: imgui.KeyPageUp, glfw.KeyPageDown: imgui.KeyPageDown, glfw.KeyHome: imgui.KeyHome, glfw.KeyEnd: imgui.KeyEnd,
	glfw.KeyInsert: imgui.KeyInsert, glfw.KeyDelete: imgui.KeyDelete, glfw.KeyBackspace: imgui.KeyBackspace,
	glfw.KeyComma: imgui.KeyComma, glfw.KeyPeriod: imgui.KeyPeriod, glfw.KeySlash: imgui.KeySlash,
	glfw.KeyMinus: imgui.KeyMinus, glfw.KeyKPSubtract: imgui.KeyMinus, glfw.KeyEqual: imgui.KeyEqual, glfw.KeyKPAdd: imgui.KeyEqual,
}

// translateKey names a letter by the keyboard's layout, where GLFW names it by its place on an American one.
func translateKey(key glfw.Key, scancode int) imgui.Key {
	if key >= glfw.KeyApostrophe && key <= glfw.KeyGraveAccent {
		if name := glfw.GetKeyName(key, scancode); len(name) == 1 && name[0] >= 'a' && name[0] <= 'z' {
			return imgui.KeyA + imgui.Key(name[0]-'a')
		}
	}
	switch {
	case key >= glfw.KeyA && key <= glfw.KeyZ:
		return imgui.KeyA + imgui.Key(key-glfw.KeyA)
	case key >= glfw.Key0 && key <= glfw.Key9:
		return imgui.Key0 + imgui.Key(key-glfw.Key0)
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return imgui.Key0 + imgui.Key(key-glfw.KeyKP0)
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return imgui.KeyF1 + imgui.Key(key-glfw.KeyF1)
	}
	return namedKeys[key]
}

// letterAt returns the letter that translateKey gives to the key in the place of an American one.
func letterAt(american rune) rune {
	return 'A' + rune(translateKey(glfw.KeyA+glfw.Key(american-'A'), 0)-imgui.KeyA)
}

type clipboard struct{ window *window }

func (c clipboard) SetClipboard(text string) { glfw.SetClipboardString(text) }

func (c clipboard) GetClipboard() string {
	text := glfw.GetClipboardString()
	c.window.ui.Provide(text)
	return text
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
