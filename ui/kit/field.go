package kit

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
)

// Field is a line of text that the user edits.
type Field struct {
	Text   string
	Focus  bool // takes the keyboard when next drawn
	Active bool // has the keyboard
}

// FieldEvent is what happened to a field in this frame.
type FieldEvent struct{ Changed, Entered bool }

// Field draws a boxed field with an icon, and a button that clears it. The hint is its id.
func (k *Kit) Field(r Rect, f *Field, i icon.Icon, hint string) FieldEvent {
	k.Fill(r, k.Sunken, CornerRadius)
	if f.Active {
		k.Outline(r, k.Accent, CornerRadius)
	}

	r = r.Inset(k.Px(4), 0)
	if i == icon.None {
		r.CutLeft(k.Px(4))
	} else {
		k.IconSized(r.CutLeft(k.Px(26)), i, k.Faint, 15)
	}

	imgui.PushIDStr(hint)
	cleared := i == icon.Search && f.Text != "" && k.SmallButton(&r, icon.Close, "Clear")
	imgui.PopID()
	e := k.BareField(r, f, Body, hint)
	if cleared {
		f.Text, e.Changed = "", true
	}
	return e
}

// BareField is [Kit.Field] with no box or icon.
func (k *Kit) BareField(r Rect, f *Field, lettering Face, hint string) (e FieldEvent) {
	before, cursor := f.Text, imgui.CursorScreenPos()
	k.Prepare(f.Text, false)
	imgui.SetCursorScreenPos(r.Min())
	imgui.PushFont(k.atlas.fonts[lettering.weight], k.FontSize(lettering))
	imgui.PushStyleVarVec2(imgui.StyleVarFramePadding, At(0, Whole((r.H-k.FontSize(lettering))/2)))
	imgui.SetNextItemWidth(r.W)
	flags := imgui.InputTextFlagsEnterReturnsTrue
	if f.Focus {
		imgui.SetKeyboardFocusHere()
	}

	if !imgui.IsAnyMouseDown() { // so that typing replaces the text, unless a click has placed the caret
		flags |= imgui.InputTextFlagsAutoSelectAll
	}

	f.Focus = false
	shownHint := hint
	if k.TextWidth(hint, lettering) > r.W {
		shownHint = k.shorten(hint, lettering, r.W)
	}

	e.Entered = imgui.InputTextWithHint("##"+hint, shownHint, &f.Text, flags, nil)
	f.Active, e.Changed = imgui.IsItemActive(), f.Text != before
	imgui.PopStyleVar()
	imgui.PopFont()
	imgui.SetCursorScreenPos(cursor)
	imgui.Dummy(Point{})
	k.Announce(hint, r)
	return e
}
