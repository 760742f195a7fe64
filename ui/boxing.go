package ui

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/ui/kit"
)

// selectionBox is the rectangle that a drag with Ctrl draws. As in CAD programs, one drawn to the right
// takes what is inside it, and one drawn to the left all that it touches.
type selectionBox struct {
	from, to geom.Vec2 // pixels of the picture
	open     bool
}

func (b *selectionBox) reach() string {
	if b.to.X < b.from.X {
		return "touching"
	}
	return "inside"
}

// finish selects what the box takes. With Shift, what was selected stays so.
func (b *selectionBox) finish(u *UI) {
	words := []string{pixelWord(b.from), pixelWord(b.to), b.reach()}
	if imgui.CurrentIO().KeyShift() {
		words = append(words, "add")
	}

	u.run("select-box", words...)
	b.open = false
}

// pixelWord writes a pixel as commands take it.
func pixelWord(pixel geom.Vec2) string { return fmt.Sprintf("@%g,%g", pixel.X, pixel.Y) }

func (b *selectionBox) draw(u *UI, v *viewport) {
	if !b.open {
		return
	}

	from, to := v.onScreen(b.from), v.onScreen(b.to)
	r := kit.Rect{X: min(from.X, to.X), Y: min(from.Y, to.Y), W: max(from.X-to.X, to.X-from.X), H: max(from.Y-to.Y, to.Y-from.Y)}

	ink := u.Accent
	if b.reach() == "touching" {
		ink = u.Good
	}

	u.Fill(r, kit.Faded(ink, 0.12), 0)
	u.Outline(r, ink, 0)
	u.Badge(kit.At(r.Centre().X, r.Y-u.Px(14)), kit.Sentence(b.reach()), kit.Caption, ink, u.OnAccent)
}
