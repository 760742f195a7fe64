package app

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// namedKeys mean the same on every layout.
var namedKeys = map[glfw.Key]imgui.Key{
	glfw.KeyTab: imgui.KeyTab, glfw.KeySpace: imgui.KeySpace, glfw.KeyEscape: imgui.KeyEscape,
	glfw.KeyEnter: imgui.KeyEnter, glfw.KeyKPEnter: imgui.KeyEnter,
	glfw.KeyLeft: imgui.KeyLeftArrow, glfw.KeyRight: imgui.KeyRightArrow, glfw.KeyUp: imgui.KeyUpArrow, glfw.KeyDown: imgui.KeyDownArrow,
	glfw.KeyPageUp: imgui.KeyPageUp, glfw.KeyPageDown: imgui.KeyPageDown, glfw.KeyHome: imgui.KeyHome, glfw.KeyEnd: imgui.KeyEnd,
	glfw.KeyInsert: imgui.KeyInsert, glfw.KeyDelete: imgui.KeyDelete, glfw.KeyBackspace: imgui.KeyBackspace,
	glfw.KeyKPSubtract: imgui.KeyMinus, glfw.KeyKPAdd: imgui.KeyEqual,
}

// signKeys are the signs that shortcuts use. Plus and equals are one key, as on an American keyboard.
var signKeys = map[string]imgui.Key{
	",": imgui.KeyComma, ".": imgui.KeyPeriod, "/": imgui.KeySlash, "-": imgui.KeyMinus, "=": imgui.KeyEqual, "+": imgui.KeyEqual,
}

// walkingPlaces are the American letters of the keys that walk, wherever a layout puts its own letters.
const walkingPlaces = "WASDQE"

const commandModifiers = glfw.ModControl | glfw.ModSuper

// layout returns what a key types with no modifier, in lower case, or "" if that is unknown.
type layout func(glfw.Key) string

// systemLayout is the keyboard layout that is now active.
func systemLayout(key glfw.Key) string { return strings.ToLower(glfw.GetKeyName(key, 0)) }

// translate names a key by what it types, where GLFW names it by its place on an American keyboard.
func (l layout) translate(key glfw.Key, held glfw.ModifierKey) imgui.Key {
	switch {
	case key >= glfw.KeyApostrophe && key <= glfw.KeyWorld2:
		return l.translatePrintable(key, held)
	case key >= glfw.KeyKP0 && key <= glfw.KeyKP9:
		return imgui.Key0 + imgui.Key(key-glfw.KeyKP0)
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return imgui.KeyF1 + imgui.Key(key-glfw.KeyF1)
	}

	return namedKeys[key]
}

func (l layout) translatePrintable(key glfw.Key, held glfw.ModifierKey) imgui.Key {
	typed, command := l(key), held&commandModifiers != 0
	sign, isSign := signKeys[typed]

	switch {
	case isLatinLetter(typed):
		return imgui.KeyA + imgui.Key(typed[0]-'a')

	case key >= glfw.Key0 && key <= glfw.Key9:
		// French and Czech keyboards have the minus or the plus here, and the digits only with Shift.
		if isSign && command && held&glfw.ModShift == 0 {
			return sign
		}

		return imgui.Key0 + imgui.Key(key-glfw.Key0)

	case key >= glfw.KeyA && key <= glfw.KeyZ:
		// Greek, Cyrillic and Hebrew keyboards show the American letters beside their own.
		walks := !command && strings.ContainsRune(walkingPlaces, rune(key))
		if walks || !isLatinLetter(l(glfw.KeyA)) {
			return imgui.KeyA + imgui.Key(key-glfw.KeyA)
		}

	case !isSign && !isLatinLetter(l(glfw.KeyA)):
		return signKeys[string(rune(key))] // GLFW's codes for printable keys are their American characters
	}

	return sign
}

func isLatinLetter(typed string) bool { return len(typed) == 1 && typed[0] >= 'a' && typed[0] <= 'z' }

// letterAt returns the letter that is given to the key in the place of one of the walkingPlaces.
func letterAt(american rune) rune {
	return 'A' + rune(layout(systemLayout).translate(glfw.Key(american), 0)-imgui.KeyA)
}
