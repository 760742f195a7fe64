package app

import (
	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// listen feeds the window's events to ImGui. Each of them is a reason to draw.
func (w *window) listen() {
	io := imgui.CurrentIO()
	w.native.SetCursorPosCallback(func(_ *glfw.Window, x, y float64) {
		ratio := w.pixelRatio()
		io.AddMousePosEvent(float32(x)*ratio, float32(y)*ratio)
		w.stir()
	})
	w.native.SetCursorEnterCallback(func(_ *glfw.Window, entered bool) {
		if !entered && !imgui.IsAnyMouseDown() {
			const nowhere = -1 << 30
			io.AddMousePosEvent(nowhere, nowhere)
		}
		w.stir()
	})
	w.native.SetMouseButtonCallback(func(_ *glfw.Window, button glfw.MouseButton, action glfw.Action, held glfw.ModifierKey) {
		feedModifiers(held)
		if button <= glfw.MouseButtonMiddle {
			io.AddMouseButtonEvent(int32(button), action == glfw.Press)
		}
		w.stir()
	})
	w.native.SetScrollCallback(func(_ *glfw.Window, dx, dy float64) {
		io.AddMouseWheelEvent(float32(dx), float32(dy))
		w.stir()
	})
	w.native.SetKeyCallback(func(_ *glfw.Window, key glfw.Key, scancode int, action glfw.Action, held glfw.ModifierKey) {
		// X11 reports the modifiers as they were before the event.
		if held &^= modifierOf(key); action != glfw.Release {
			held |= modifierOf(key)
		}
		feedModifiers(held)
		if translated := translateKey(key, scancode); translated != imgui.KeyNone {
			io.AddKeyEvent(translated, action != glfw.Release)
		}
		w.stir()
	})
	w.native.SetCharCallback(func(_ *glfw.Window, character rune) {
		w.ui.Provide(string(character))
		io.AddInputCharacter(uint32(character))
		w.stir()
	})
	w.native.SetFocusCallback(func(_ *glfw.Window, focused bool) {
		io.AddFocusEvent(focused)
		w.stir()
	})
	w.native.SetDropCallback(func(_ *glfw.Window, paths []string) {
		w.ui.Open(paths...)
		w.stir()
	})
	w.native.SetRefreshCallback(func(*glfw.Window) { w.stir() })
	w.native.SetFramebufferSizeCallback(func(*glfw.Window, int, int) { w.stir() })
	w.native.SetContentScaleCallback(func(*glfw.Window, float32, float32) { w.stir() })
	imgui.CurrentPlatformIO().SetClipboardHandler(clipboard{w})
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
