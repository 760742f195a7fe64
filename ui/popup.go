package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/icon"
)

// fixedWindow are the flags of a window that the user neither moves nor sizes.
const fixedWindow = imgui.WindowFlagsNoDecoration | imgui.WindowFlagsNoMove | imgui.WindowFlagsNoDocking |
	imgui.WindowFlagsNoSavedSettings | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoFocusOnAppearing

// floatingBackground draws the current window as a card, whose shadow falls outside it.
func (k *kit) floatingBackground() {
	r := rectAt(imgui.WindowPos(), imgui.WindowSize())
	k.canvas().PushClipRectFullScreen()
	k.card(r, cardRadius)
	if scroll := imgui.ScrollMaxY(); scroll > 0 { // the card has covered ImGui's scroll bar
		track := r.cutRight(k.px(gap)).inset(k.px(1), k.px(cardRadius))
		share := track.h / (r.h + scroll)
		k.fill(rect{track.x - k.px(1), track.y + imgui.ScrollY()*share, track.w, r.h * share}, k.faint, 2)
	}
	k.canvas().PopClipRect()
}

// menu draws the popup with this id, if it is open, at a width in points.
func (k *kit) menu(id string, width float32, draw func()) {
	k.limitMenu(width)
	if imgui.BeginPopupV(id, imgui.WindowFlagsNoMove) {
		k.menuBody(draw)
		imgui.EndPopup()
	}
}

func (k *kit) limitMenu(width float32) {
	imgui.SetNextWindowSizeConstraints(at(k.px(width), 0), at(k.px(width), imgui.CurrentIO().DisplaySize().Y-k.px(60)))
}

func (k *kit) menuBody(draw func()) {
	k.floatingBackground()
	k.space(gap)
	draw()
	k.space(gap)
	if imgui.IsKeyPressedBool(imgui.KeyEscape) {
		imgui.CloseCurrentPopup()
	}
}

// menuAt is menu for one that hangs from a control, or stands on it in the lower part of the window.
func (k *kit) menuAt(id string, control rect, width float32, draw func()) {
	window := imgui.CurrentIO().DisplaySize()
	x := max(0, min(control.x, window.X-k.px(width+gap)))
	if control.y > window.Y/2 {
		imgui.SetNextWindowPosV(at(x, control.y-k.px(margin)), imgui.CondAlways, at(0, 1))
	} else {
		imgui.SetNextWindowPos(at(x, control.max().Y+k.px(4)))
	}
	k.menu(id, width, draw)
}

// entry is a line of a menu.
type entry struct {
	title, key string
	icon       icon.Icon
	state
}

// menuEntry reports a click on an entry, which closes the menu.
func (k *kit) menuEntry(e entry) bool {
	if !k.stickyEntry(e) {
		return false
	}
	imgui.CloseCurrentPopup()
	return true
}

// stickyEntry is a menu entry that leaves its menu open.
func (k *kit) stickyEntry(e entry) bool {
	imgui.PushIDInt(int32(imgui.CursorPosY()))
	defer imgui.PopID()
	r := k.strip(k.px(controlHeight)).inset(k.px(gap), 0)
	t := k.sense("entry", r)
	if !e.disabled {
		k.feedback(r, t)
	}
	k.paintEntry(r, e)
	return t.clicked && !e.disabled
}

func (k *kit) paintEntry(r rect, e entry) {
	if e.on && e.icon == icon.None {
		e.icon = icon.Tick
	}
	k.icon(r.cutLeft(k.px(32)), e.icon, k.inkFor(e.state, k.muted))
	r.cutRight(k.px(8))
	k.textRight(&r, e.key, caption, k.faint)
	k.text(r, e.title, body, k.inkFor(e.state, k.ink))
}

func (k *kit) menuRule() {
	r := k.row(9)
	r.cutTop(k.px(4))
	k.rule(r)
}

func (k *kit) menuHeading(title string) { k.text(k.row(24).inset(k.px(2), 0), title, label, k.faint) }

// dialogue draws a box of a size in points over the dimmed window while *open is true. Escape and
// a click outside close it. A height of 0 fits the content.
func (k *kit) dialogue(id string, open *bool, width, height float32, draw func()) {
	if *open && !imgui.IsPopupOpenStr(id) {
		imgui.OpenPopupStr(id)
	}
	window := imgui.CurrentIO().DisplaySize()
	size := at(min(k.px(width), window.X-k.px(32)), min(k.px(height), window.Y-k.px(96)))
	imgui.SetNextWindowPos(at(whole((window.X-size.X)/2), whole(min(window.Y*0.16, (window.Y-size.Y)/2))))
	imgui.SetNextWindowSize(size)
	if !imgui.BeginPopupModalV(id, nil, fixedWindow&^imgui.WindowFlagsNoFocusOnAppearing|imgui.WindowFlagsNoBackground) {
		return
	}
	imgui.CurrentContext().SetDimBgRatio(1) // fading in would take frames that an idle window does not draw
	k.floatingBackground()
	draw()
	outside := !rectAt(imgui.WindowPos(), imgui.WindowSize()).contains(imgui.MousePos())
	dismissed := imgui.IsKeyPressedBool(imgui.KeyEscape) || outside && imgui.IsMouseClickedBool(imgui.MouseButtonLeft)
	if !*open || dismissed && !imgui.IsWindowAppearing() {
		*open = false
		imgui.CloseCurrentPopup()
	}
	imgui.EndPopup()
}

// dialogueTitle adds a dialogue's heading and its close button.
func (k *kit) dialogueTitle(title string, open *bool) {
	r := k.row(52).inset(k.px(4), 0)
	if k.smallButton(&r, icon.Close, "Close") {
		*open = false
	}
	k.text(r, title, heading, k.ink)
}

// submenu draws an entry beside which another menu opens. Its title is its id.
func (k *kit) submenu(e entry, draw func()) {
	r, canvas := k.remaining(), k.canvas()
	r.h = k.px(controlHeight)
	// ImGui's entry is kept for how it behaves, but is invisible. It is as high as its font.
	imgui.PushFont(k.atlas.fonts[regular], r.h)
	for _, part := range [...]imgui.Col{imgui.ColText, imgui.ColHeader, imgui.ColHeaderHovered, imgui.ColHeaderActive} {
		imgui.PushStyleColorU32(part, transparent)
	}
	k.limitMenu(menuWidth)
	open := imgui.BeginMenuV("##"+e.title, !e.disabled)
	imgui.PopStyleColorV(4)
	imgui.PopFont()

	k.overlay, r = canvas, r.inset(k.px(gap), 0)
	k.feedback(r, touch{hovered: open})
	k.icon(r.cutRight(k.px(24)), icon.ChevronRight, k.inkFor(e.state, k.muted))
	k.paintEntry(r, e)
	k.overlay = nil
	if open {
		k.menuBody(draw)
		imgui.EndMenu()
	}
}

// floating draws a card over the current window, and its content in a window of its own.
func (k *kit) floating(id string, r rect, draw func()) {
	k.card(r, cardRadius)
	imgui.SetCursorScreenPos(r.min())
	if imgui.BeginChildStrV(id, r.size(), 0, imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse) {
		draw()
	}
	imgui.EndChild()
}

// dropDown cuts a button that opens a menu off the left of a row.
func (k *kit) dropDown(r *rect, id, title string, menuWidth float32, draw func()) {
	place := r.cutLeft(min(k.textWidth(title, strong), k.px(180)) + k.px(36))
	r.cutLeft(k.px(gap))
	t := k.sense(id, place)
	if t.clicked {
		imgui.OpenPopupStr(id)
	}
	k.fill(place, k.raised, cornerRadius)
	k.outline(place, k.border, cornerRadius)
	k.feedback(place, t)
	k.menuAt(id, place, menuWidth, draw)
	k.icon(place.cutRight(k.px(26)), icon.ChevronDown, k.muted)
	place.cutLeft(k.px(10))
	k.text(place, title, strong, k.ink)
}
