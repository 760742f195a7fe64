package ui

import (
	"runtime"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
)

var keysByName = map[string]imgui.Key{
	"Ctrl": imgui.ModCtrl, "Shift": imgui.ModShift, "Alt": imgui.ModAlt,
	"Escape": imgui.KeyEscape, "Enter": imgui.KeyEnter, "Space": imgui.KeySpace, "Home": imgui.KeyHome,
	"Delete": imgui.KeyDelete, "Backspace": imgui.KeyBackspace, "PageUp": imgui.KeyPageUp, "PageDown": imgui.KeyPageDown,
	",": imgui.KeyComma, ".": imgui.KeyPeriod, "/": imgui.KeySlash, "-": imgui.KeyMinus, "=": imgui.KeyEqual,
	"F1": imgui.KeyF1, "F2": imgui.KeyF2, "F5": imgui.KeyF5, "F11": imgui.KeyF11,
}

// chordOf reads a key as the command table writes it, such as "Ctrl+Shift+H".
func chordOf(text string) (chord imgui.KeyChord) {
	for name := range strings.SplitSeq(text, "+") {
		key, known := keysByName[name]
		switch {
		case known:
		case len(name) == 1 && name[0] >= 'A' && name[0] <= 'Z':
			key = imgui.KeyA + imgui.Key(name[0]-'A')
		case len(name) == 1 && name[0] >= '0' && name[0] <= '9':
			key = imgui.Key0 + imgui.Key(name[0]-'0')
		default:
			panic("there is no key " + name)
		}
		chord |= imgui.KeyChord(key)
	}

	return chord
}

// keyLabel names a key as this system's keyboards do. On macOS, ImGui takes Command for Ctrl.
func keyLabel(text string) string {
	text = strings.Replace(text, "Escape", "Esc", 1)
	if runtime.GOOS == "darwin" {
		return strings.NewReplacer("Ctrl", "Cmd", "Alt", "Option").Replace(text)
	}
	return text
}
