package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/icon"
)

// state is how a control stands.
type state struct{ on, disabled bool }

func (k *kit) inkFor(s state, usual colour) colour {
	switch {
	case s.disabled:
		return faded(k.faint, 0.7)
	case s.on:
		return k.accent
	}
	return usual
}

// iconButton reports a click on a button that shows only an icon. The tip's title is its id.
func (k *kit) iconButton(r rect, i icon.Icon, about tip, s state) bool {
	t := k.sense(about.title, r)
	if t.hovered {
		k.offerTip(r, about)
	}
	if s.on {
		k.fill(r, k.chosen, cornerRadius)
	}
	if !s.disabled {
		k.feedback(r, t)
	}
	if r.h > k.px(controlHeight+2) {
		k.iconSized(r, i, k.inkFor(s, k.ink), 20)
	} else {
		k.icon(r, i, k.inkFor(s, k.muted))
	}
	k.announce(about.title, r)
	return t.clicked && !s.disabled
}

// smallButton cuts an icon button off the right of a row.
func (k *kit) smallButton(r *rect, i icon.Icon, title string) bool {
	return k.iconButton(r.cutRight(k.px(24)).centred(k.px(24), k.px(24)), i, tip{title: title}, state{})
}

// button is a push button with a title, which is also its id.
type button struct {
	title    string
	icon     icon.Icon
	primary  bool
	disabled bool
}

func (k *kit) buttonWidth(b button) float32 {
	width := k.textWidth(b.title, strong) + k.px(22)
	if b.icon != icon.None {
		width += k.px(iconSize + gap - 2)
	}
	return width
}

func (k *kit) button(r rect, b button) bool {
	t, ink := k.sense(b.title, r), k.inkFor(state{disabled: b.disabled}, k.ink)
	if b.primary && !b.disabled {
		k.fill(r, k.accent, cornerRadius)
		ink = k.onAccent
	} else {
		k.fill(r, k.raised, cornerRadius)
		k.outline(r, k.border, cornerRadius)
	}
	if !b.disabled {
		k.feedback(r, t)
	}
	r = r.centred(k.buttonWidth(b)-k.px(22), r.h)
	if b.icon != icon.None {
		k.icon(r.cutLeft(k.px(iconSize-2)), b.icon, ink)
		r.cutLeft(k.px(gap))
	}
	r.w += k.px(2) // for rounding
	k.text(r, b.title, strong, ink)
	return t.clicked && !b.disabled
}

// buttonRight cuts a button off the right of a row, with a gap.
func (k *kit) buttonRight(r *rect, b button) bool {
	place := r.cutRight(k.buttonWidth(b))
	r.cutRight(k.px(gap))
	return k.button(place.centred(place.w, min(r.h, k.px(controlHeight))), b)
}

// tick is what a check box shows.
type tick uint8

const (
	unticked tick = iota
	ticked
	partlyTicked
	nothingToTick // there is only a gap where the box would be
)

func tickIf(on bool) tick {
	if on {
		return ticked
	}
	return unticked
}

// checkBox cuts a box off the left of a row, and reports a click on it. name is what it switches.
// There is one on every row, so a ticked box is quiet.
func (k *kit) checkBox(r *rect, value tick, name string) bool {
	place := r.cutLeft(k.px(22))
	if value == nothingToTick {
		return false
	}
	t, box := k.sense("box", place), place.centred(k.px(15), k.px(15))
	edge, mark := faded(k.faint, 0.8), k.muted
	if t.hovered {
		edge, mark = k.accent, k.accent
	}
	k.fill(box, k.raised, 3.5)
	k.outline(box, edge, 3.5)
	k.iconSized(box, [...]icon.Icon{icon.None, icon.Tick, icon.Dash}[value], mark, 15)
	k.announceNamed("Show ", name, box)
	return t.clicked
}

// segments lets the user choose one of a few titles, and reports a change.
func (k *kit) segments(r rect, chosen *int, titles ...string) (changed bool) {
	k.fill(r, k.sunken, cornerRadius+1)
	r = r.inset(k.px(2), k.px(2))
	spare := r.w
	for _, title := range titles {
		spare -= k.textWidth(title, label)
	}
	for i, title := range titles {
		part := r.cutLeft(whole(k.textWidth(title, label) + spare/float32(len(titles))))
		t, ink := k.sense(title, part), k.muted
		if t.clicked && i != *chosen {
			*chosen, changed = i, true
		}
		if i == *chosen {
			k.fill(part, k.raised, cornerRadius-1)
			k.outline(part, k.border, cornerRadius-1)
		}
		if i == *chosen || t.hovered {
			ink = k.ink
		}
		k.textAligned(part, title, label, ink, centre)
	}
	return changed
}

// field is a line of text that the user edits.
type field struct {
	text   string
	focus  bool // takes the keyboard when next drawn
	active bool // has the keyboard
}

// edit is what happened to a field in this frame.
type edit struct{ changed, entered bool }

// field draws a boxed field with an icon, and a button that clears it. The hint is its id.
func (k *kit) field(r rect, f *field, i icon.Icon, hint string) edit {
	k.fill(r, k.sunken, cornerRadius)
	if f.active {
		k.outline(r, k.accent, cornerRadius)
	}
	r = r.inset(k.px(4), 0)
	if i == icon.None {
		r.cutLeft(k.px(4))
	} else {
		k.iconSized(r.cutLeft(k.px(26)), i, k.faint, 15)
	}
	imgui.PushIDStr(hint)
	cleared := i == icon.Search && f.text != "" && k.smallButton(&r, icon.Close, "Clear")
	imgui.PopID()
	e := k.bareField(r, f, body, hint)
	if cleared {
		f.text, e.changed = "", true
	}
	return e
}

func (k *kit) bareField(r rect, f *field, lettering face, hint string) (e edit) {
	before, cursor := f.text, imgui.CursorScreenPos()
	k.prepare(f.text, false)
	imgui.SetCursorScreenPos(r.min())
	imgui.PushFont(k.atlas.fonts[lettering.weight], k.fontSize(lettering))
	imgui.PushStyleVarVec2(imgui.StyleVarFramePadding, at(0, whole((r.h-k.fontSize(lettering))/2)))
	imgui.SetNextItemWidth(r.w)
	flags := imgui.InputTextFlagsEnterReturnsTrue
	if f.focus {
		imgui.SetKeyboardFocusHere()
	}
	if !imgui.IsAnyMouseDown() { // so that typing replaces the text, unless a click has placed the caret
		flags |= imgui.InputTextFlagsAutoSelectAll
	}
	f.focus = false
	shownHint := hint
	if k.textWidth(hint, lettering) > r.w {
		shownHint = k.shorten(hint, lettering, r.w)
	}
	e.entered = imgui.InputTextWithHint("##"+hint, shownHint, &f.text, flags, nil)
	f.active, e.changed = imgui.IsItemActive(), f.text != before
	imgui.PopStyleVar()
	imgui.PopFont()
	imgui.SetCursorScreenPos(cursor)
	imgui.Dummy(point{})
	k.announce(hint, r)
	return e
}

func (k *kit) keyWidth(key string) float32 { return max(k.textWidth(key, caption)+k.px(10), k.px(18)) }

// keyCap cuts the picture of a key off the right of a row.
func (k *kit) keyCap(r *rect, key string) {
	if key == "" {
		return
	}
	width := k.keyWidth(key)
	place := r.cutRight(width).centred(width, k.px(18))
	r.cutRight(k.px(gap))
	k.fill(place, k.hover, 4)
	k.textAligned(place, key, caption, k.muted, centre)
}

// rowBackground shades a list's row, and returns the part of it for content.
func (k *kit) rowBackground(r rect, chosen bool) rect {
	r = r.inset(k.px(gap), 0)
	if chosen {
		k.fill(r, k.chosen, cornerRadius-1)
	} else if k.hovering(r) {
		k.fill(r, k.hover, cornerRadius-1)
	}
	return r.inset(k.px(4), 0)
}

// sign draws an icon that is no control, but has a tip.
func (k *kit) sign(r rect, i icon.Icon, about tip) {
	if k.hovering(r) {
		k.offerTip(r, about)
	}
	k.iconSized(r, i, k.muted, 15)
	k.announce(about.title, r)
}

// swatch cuts a sample of a colour off the left of a row.
func (k *kit) swatch(r *rect, c colour) {
	box := r.cutLeft(k.px(22)).centred(k.px(12), k.px(12))
	k.fill(box, c, 3)
	k.outline(box, k.pressed, 3)
}

// emptyState fills the rest of a panel with why it has nothing to show.
func (k *kit) emptyState(i icon.Icon, title, advice string) {
	r := k.remaining().inset(k.px(24), 0)
	lines := k.wrap(advice, caption, min(r.w, k.px(280)))
	height := k.px(24) + float32(len(lines))*k.leading(caption)
	if r.h > height+k.px(64) {
		r = r.centred(r.w, height+k.px(56))
		k.iconSized(r.cutTop(k.px(44)), i, k.faint, 26)
	} else {
		r = r.centred(r.w, height)
	}
	k.textAligned(r.cutTop(k.px(24)), title, strong, k.muted, centre)
	k.lines(&r, lines, caption, k.faint, centre)
}

// progressBar draws how much of a job is done, from 0 to 1.
func (k *kit) progressBar(r rect, done float32) {
	r = r.centred(r.w, k.px(4))
	k.fill(r, k.pressed, 2)
	k.fill(r.cutLeft(max(r.h, r.w*min(done, 1))), k.accent, 2)
}

// busyBar is progressBar for a job of unknown length.
func (k *kit) busyBar(r rect) {
	const period = 1600 // milliseconds
	r = r.centred(r.w, k.px(4))
	k.fill(r, k.pressed, 2)
	phase := float32(k.now.UnixMilli()%period) / period
	r.x, r.w = r.x+r.w*0.7*2*min(phase, 1-phase), r.w*0.3
	k.fill(r, k.accent, 2)
}

// link is a quiet button: only its title shows, which is also its id.
func (k *kit) link(r rect, title string) bool {
	r = r.centred(r.w, k.px(22))
	t := k.sense(title, r)
	k.feedback(r, t)
	k.textAligned(r, title, label, k.accent, centre)
	return t.clicked
}
