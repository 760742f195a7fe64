package kit

import (
	"strings"
	"unicode/utf8"

	"github.com/AllenDang/cimgui-go/imgui"
)

// AreaLook says how a text area is set.
type AreaLook struct {
	Hint    string // is also its id
	Face    Face
	Lines   int  // the least that it has room for
	OneLine bool // the text wraps, but Enter ends it
}

// maxAreaLines is how far an area grows with its text before it scrolls.
const maxAreaLines = 12

// KeepTyped must come before a field whose text is the user's work. Escape then only leaves the field,
// where ImGui would also take back all that was typed.
func (k *Kit) KeepTyped(f *Field) {
	if f.Active && imgui.IsKeyPressedBool(imgui.KeyEscape) {
		imgui.InternalClearActiveID()
	}
}

// TextArea adds a field of several lines to the current window. Unless it is OneLine, Ctrl+Enter ends it.
func (k *Kit) TextArea(f *Field, look AreaLook) (e FieldEvent) {
	k.Provide(f.Text)
	k.KeepTyped(f)

	padding, r := At(k.Px(8), k.Px(6)), k.Remaining().Inset(k.Px(Margin), 0)
	wrapAt := r.W - 2*padding.X - imgui.CurrentStyle().ScrollbarSize()
	height := k.Font(look.Face).CalcTextSizeA(k.FontSize(look.Face), r.W, wrapAt, f.Text+" .").Y

	// ImGui breaks a line even at the point of a number, so it sets the text only while that is typed.
	var lines []string
	if !f.Active && f.Text != "" {
		lines = k.WrapWithin(f.Text, look.Face, wrapAt, maxAreaLines)
		height = float32(len(lines)) * k.FontSize(look.Face)
	}

	r = k.Strip(min(max(height, float32(look.Lines)*k.FontSize(look.Face)), maxAreaLines*k.FontSize(look.Face)) + 2*padding.Y + 1)
	r = r.Inset(k.Px(Margin), 0)

	k.Fill(r, k.Sunken, CornerRadius)
	if f.Active {
		k.Outline(r, k.Accent, CornerRadius)
	}
	if f.Text == "" {
		k.Text(Rect{r.X + padding.X, r.Y + padding.Y, r.W - 2*padding.X, k.FontSize(look.Face)}, look.Hint, look.Face, k.Faint)
	}

	inner, ink := r.Inset(padding.X, padding.Y), k.Ink
	for _, line := range lines {
		k.Text(inner.CutTop(k.FontSize(look.Face)), line, look.Face, k.Ink)
		ink = transparent
	}

	flags := imgui.InputTextFlagsWordWrap | imgui.InputTextFlagsEnterReturnsTrue
	if look.OneLine {
		flags |= imgui.InputTextFlagsCtrlEnterForNewLine
	}

	before, cursor := f.Text, imgui.CursorScreenPos()
	imgui.SetCursorScreenPos(r.Min())
	imgui.PushFont(k.Font(look.Face), k.FontSize(look.Face))
	imgui.PushStyleVarVec2(imgui.StyleVarFramePadding, padding)
	imgui.PushStyleColorU32(imgui.ColText, ink)
	if f.Focus {
		imgui.SetKeyboardFocusHere()
	}

	e.Entered = imgui.InputTextMultiline("##"+look.Hint, &f.Text, r.Size(), flags, nil)
	f.Focus, f.Active, e.Changed = false, imgui.IsItemActive(), f.Text != before

	imgui.PopStyleColor()
	imgui.PopStyleVar()
	imgui.PopFont()
	imgui.SetCursorScreenPos(cursor)
	imgui.Dummy(Point{})

	k.Announce(look.Hint, r)
	return e
}

// WrapAll is [Kit.Wrap] for a text of any length.
func (k *Kit) WrapAll(text string, f Face, width float32) (lines []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")

		// A long line is taken in pieces. The last line of one piece begins the next, and so is not cut short.
		const piece = maxShownBytes / 4
		start := ""
		for {
			end := min(len(line), piece)
			for end < len(line) && !utf8.RuneStart(line[end]) {
				end++
			}

			wrapped := k.WrapWithin(start+line[:end], f, width, maxShownBytes)
			line, start = line[end:], wrapped[len(wrapped)-1]
			if line == "" || len(start) > piece {
				lines, start = append(lines, wrapped...), ""
			} else {
				lines = append(lines, wrapped[:len(wrapped)-1]...)
			}

			if line == "" {
				break
			}
		}
	}
	return lines
}
