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

	// Complete, if not nil, gives the text and the caret that the Tab key makes of the present ones.
	// Only a field that has it keeps Caret up to date, and reports the arrow keys.
	Complete func(text string, caret int) (string, int)
	Caret    int  // in bytes
	resuming bool // the caret is to go to Caret once the field has the keyboard again
}

// Resume gives a text to a field that has just lost the keyboard, and lets the user type on at a caret.
func (f *Field) Resume(text string, caret int) {
	f.Text, f.Caret, f.Focus, f.resuming = text, caret, true, true
}

// follow is told by ImGui of the keys and the caret of a field that completes.
func (f *Field) follow(data *imgui.InputTextCallbackData, e *FieldEvent) {
	switch event := data.EventFlag(); {
	case event == imgui.InputTextFlagsCallbackCompletion:
		text, caret := f.Complete(data.Buf(), int(data.CursorPos()))
		data.DeleteChars(0, data.BufTextLen())
		data.InsertChars(0, text)
		f.placeCaret(data, caret)
	case event == imgui.InputTextFlagsCallbackHistory && data.EventKey() == imgui.KeyUpArrow:
		e.Rows--
	case event == imgui.InputTextFlagsCallbackHistory:
		e.Rows++
	case event == imgui.InputTextFlagsCallbackAlways && f.resuming:
		f.placeCaret(data, min(f.Caret, int(data.BufTextLen())))
	case event == imgui.InputTextFlagsCallbackAlways:
		f.Caret = int(data.CursorPos())
	}
}

func (f *Field) placeCaret(data *imgui.InputTextCallbackData, caret int) {
	data.SetCursorPos(int32(caret))
	data.SetSelectionStart(int32(caret))
	data.SetSelectionEnd(int32(caret))
	f.Caret, f.resuming = caret, false
}

// FieldEvent is what happened to a field in this frame.
type FieldEvent struct {
	Changed, Entered bool
	Rows             int // 1 for the down arrow, and −1 for the up arrow
}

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

	var follow imgui.InputTextCallback
	if f.Complete != nil {
		flags |= imgui.InputTextFlagsCallbackAlways | imgui.InputTextFlagsCallbackCompletion | imgui.InputTextFlagsCallbackHistory
		follow = func(data imgui.InputTextCallbackData) int {
			f.follow(&data, &e)
			return 0
		}
	}

	e.Entered = imgui.InputTextWithHint("##"+hint, shownHint, &f.Text, flags, follow)
	f.Active, e.Changed = imgui.IsItemActive(), f.Text != before
	imgui.PopStyleVar()
	imgui.PopFont()
	imgui.SetCursorScreenPos(cursor)
	imgui.Dummy(Point{})
	k.Announce(hint, r)
	return e
}
