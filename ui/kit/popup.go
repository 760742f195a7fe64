package kit

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
)

// FixedWindow are the flags of a window that the user neither moves nor sizes.
const FixedWindow = imgui.WindowFlagsNoDecoration | imgui.WindowFlagsNoMove | imgui.WindowFlagsNoDocking |
	imgui.WindowFlagsNoSavedSettings | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoFocusOnAppearing

// MenuWidth is the usual width of a menu, in points.
const MenuWidth = 280

// floatingBackground draws the current window as a card, whose shadow falls outside it.
func (k *Kit) floatingBackground() {
	r := RectAt(imgui.WindowPos(), imgui.WindowSize())
	k.Canvas().PushClipRectFullScreen()
	k.Card(r, CardRadius)
	if scroll := imgui.ScrollMaxY(); scroll > 0 { // the card has covered ImGui's scroll bar
		track := r.CutRight(k.Px(Gap)).Inset(k.Px(1), k.Px(CardRadius))
		share := track.H / (r.H + scroll)
		k.Fill(Rect{track.X - k.Px(1), track.Y + imgui.ScrollY()*share, track.W, r.H * share}, k.Faint, 2)
	}
	k.Canvas().PopClipRect()
}

// Menu draws the popup with this id, if it is open, at a width in points.
func (k *Kit) Menu(id string, width float32, draw func()) {
	k.limitMenu(width)
	if imgui.BeginPopupV(id, imgui.WindowFlagsNoMove) {
		k.menuBody(draw)
		imgui.EndPopup()
	}
}

func (k *Kit) limitMenu(width float32) {
	imgui.SetNextWindowSizeConstraints(At(k.Px(width), 0), At(k.Px(width), imgui.CurrentIO().DisplaySize().Y-k.Px(60)))
}

func (k *Kit) menuBody(draw func()) {
	k.floatingBackground()
	k.Space(Gap)
	draw()
	k.Space(Gap)
	if imgui.IsKeyPressedBool(imgui.KeyEscape) {
		imgui.CloseCurrentPopup()
	}
}

// MenuAt is menu for one that hangs from a control, or stands on it in the lower part of the window.
func (k *Kit) MenuAt(id string, control Rect, width float32, draw func()) {
	window := imgui.CurrentIO().DisplaySize()
	x := max(0, min(control.X, window.X-k.Px(width+Gap)))
	if control.Y > window.Y/2 {
		imgui.SetNextWindowPosV(At(x, control.Y-k.Px(Margin)), imgui.CondAlways, At(0, 1))
	} else {
		imgui.SetNextWindowPos(At(x, control.Max().Y+k.Px(4)))
	}
	k.Menu(id, width, draw)
}

// Entry is a line of a menu.
type Entry struct {
	Title, Key string
	Icon       icon.Icon
	State
}

// MenuEntry reports a click on an entry, which closes the menu.
func (k *Kit) MenuEntry(e Entry) bool {
	if !k.stickyEntry(e) {
		return false
	}
	imgui.CloseCurrentPopup()
	return true
}

// stickyEntry is a menu entry that leaves its menu open.
func (k *Kit) stickyEntry(e Entry) bool {
	imgui.PushIDInt(int32(imgui.CursorPosY()))
	r := k.Strip(k.Px(ControlHeight)).Inset(k.Px(Gap), 0)
	t := k.Sense("entry", r)
	if !e.Disabled {
		k.Feedback(r, t)
	}
	k.paintEntry(r, e)
	imgui.PopID()

	return t.Clicked && !e.Disabled
}

func (k *Kit) paintEntry(r Rect, e Entry) {
	if e.On && e.Icon == icon.None {
		e.Icon = icon.Tick
	}
	k.Icon(r.CutLeft(k.Px(32)), e.Icon, k.InkFor(e.State, k.Muted))
	r.CutRight(k.Px(8))
	k.TextRight(&r, e.Key, Caption, k.Faint)
	k.Text(r, e.Title, Body, k.InkFor(e.State, k.Ink))
}

// MenuRule adds a line between the entries of a menu.
func (k *Kit) MenuRule() {
	r := k.Row(9)
	r.CutTop(k.Px(4))
	k.Rule(r)
}

// MenuHeading adds a title above some entries of a menu.
func (k *Kit) MenuHeading(title string) { k.Text(k.Row(24).Inset(k.Px(2), 0), title, Label, k.Faint) }

// Dialogue draws a box of a size in points over the dimmed window while *open is true. Escape and
// a click outside close it. A height of 0 fits the content.
func (k *Kit) Dialogue(id string, open *bool, width, height float32, draw func()) {
	if *open && !imgui.IsPopupOpenStr(id) {
		imgui.OpenPopupStr(id)
	}

	window := imgui.CurrentIO().DisplaySize()
	size := At(min(k.Px(width), window.X-k.Px(32)), min(k.Px(height), window.Y-k.Px(96)))
	imgui.SetNextWindowPos(At(Whole((window.X-size.X)/2), Whole(min(window.Y*0.16, (window.Y-size.Y)/2))))
	imgui.SetNextWindowSize(size)
	if !imgui.BeginPopupModalV(id, nil, FixedWindow&^imgui.WindowFlagsNoFocusOnAppearing|imgui.WindowFlagsNoBackground) {
		return
	}

	imgui.CurrentContext().SetDimBgRatio(1) // fading in would take frames that an idle window does not draw
	k.floatingBackground()
	draw()
	outside := !RectAt(imgui.WindowPos(), imgui.WindowSize()).Contains(imgui.MousePos())
	dismissed := imgui.IsKeyPressedBool(imgui.KeyEscape) || outside && imgui.IsMouseClickedBool(imgui.MouseButtonLeft)
	if !*open || dismissed && !imgui.IsWindowAppearing() {
		*open = false
		imgui.CloseCurrentPopup()
	}
	imgui.EndPopup()
}

// DialogueTitle adds a dialogue's heading and its close button.
func (k *Kit) DialogueTitle(title string, open *bool) {
	r := k.Row(52).Inset(k.Px(4), 0)
	if k.SmallButton(&r, icon.Close, "Close") {
		*open = false
	}
	k.Text(r, title, Heading, k.Ink)
}

// Submenu draws an entry beside which another menu opens. Its title is its id.
func (k *Kit) Submenu(e Entry, draw func()) {
	r, canvas := k.Remaining(), k.Canvas()
	r.H = k.Px(ControlHeight)
	// ImGui's entry is kept for how it behaves, but is invisible. It is as high as its font.
	imgui.PushFont(k.atlas.fonts[regular], r.H)
	for _, part := range [...]imgui.Col{imgui.ColText, imgui.ColHeader, imgui.ColHeaderHovered, imgui.ColHeaderActive} {
		imgui.PushStyleColorU32(part, transparent)
	}
	k.limitMenu(MenuWidth)
	open := imgui.BeginMenuV("##"+e.Title, !e.Disabled)
	imgui.PopStyleColorV(4)
	imgui.PopFont()

	k.overlay, r = canvas, r.Inset(k.Px(Gap), 0)
	k.Feedback(r, Touch{Hovered: open})
	k.Icon(r.CutRight(k.Px(24)), icon.ChevronRight, k.InkFor(e.State, k.Muted))
	k.paintEntry(r, e)
	k.overlay = nil
	if open {
		k.menuBody(draw)
		imgui.EndMenu()
	}
}

// Floating draws a card over the current window, and its content in a window of its own.
func (k *Kit) Floating(id string, r Rect, draw func()) {
	k.Card(r, CardRadius)
	imgui.SetCursorScreenPos(r.Min())
	if imgui.BeginChildStrV(id, r.Size(), 0, imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse) {
		draw()
	}
	imgui.EndChild()
}

// Hanging draws a card over all other windows. Unlike a menu, it leaves the keyboard where it is.
func (k *Kit) Hanging(id string, r Rect, draw func()) {
	imgui.SetNextWindowPos(r.Min())
	imgui.SetNextWindowSize(r.Size())
	imgui.BeginV(id, nil, FixedWindow|imgui.WindowFlagsNoBackground)
	imgui.InternalBringWindowToDisplayFront(imgui.InternalCurrentWindow())

	k.floatingBackground()
	draw()
	imgui.End()
}

// DropDown cuts a button that opens a menu off the left of a row.
func (k *Kit) DropDown(r *Rect, id, title string, menuWidth float32, draw func()) {
	place := r.CutLeft(min(k.TextWidth(title, Strong), k.Px(180)) + k.Px(36))
	r.CutLeft(k.Px(Gap))
	t := k.Sense(id, place)
	if t.Clicked {
		imgui.OpenPopupStr(id)
	}

	k.Fill(place, k.Raised, CornerRadius)
	k.Outline(place, k.Border, CornerRadius)
	k.Feedback(place, t)
	k.MenuAt(id, place, menuWidth, draw)
	k.Icon(place.CutRight(k.Px(26)), icon.ChevronDown, k.Muted)
	place.CutLeft(k.Px(10))
	k.Text(place, title, Strong, k.Ink)
}
