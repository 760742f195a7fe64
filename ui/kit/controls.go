package kit

import (
	"lintel/geom/icon"
)

// State is how a control stands.
type State struct{ On, Disabled bool }

// InkFor returns the colour of a control's text or icon in a state.
func (k *Kit) InkFor(s State, usual Colour) Colour {
	switch {
	case s.Disabled:
		return Faded(k.Faint, 0.7)
	case s.On:
		return k.Accent
	}
	return usual
}

// IconButton reports a click on a button that shows only an icon. The tip's title is its id.
func (k *Kit) IconButton(r Rect, i icon.Icon, about Tip, s State) bool {
	t := k.Sense(about.Title, r)
	if t.Hovered {
		k.OfferTip(r, about)
	}
	if s.On {
		k.Fill(r, k.Chosen, CornerRadius)
	}

	if !s.Disabled {
		k.Feedback(r, t)
	}
	if r.H > k.Px(ControlHeight+2) {
		k.IconSized(r, i, k.InkFor(s, k.Ink), 20)
	} else {
		k.Icon(r, i, k.InkFor(s, k.Muted))
	}

	k.Announce(about.Title, r)
	return t.Clicked && !s.Disabled
}

// SmallButton cuts an icon button off the right of a row.
func (k *Kit) SmallButton(r *Rect, i icon.Icon, title string) bool {
	return k.IconButton(r.CutRight(k.Px(24)).Centred(k.Px(24), k.Px(24)), i, Tip{Title: title}, State{})
}

// Button is a push button with a title, which is also its id.
type Button struct {
	Title    string
	Icon     icon.Icon
	Primary  bool
	Disabled bool
}

// ButtonWidth returns the width in pixels that a button needs.
func (k *Kit) ButtonWidth(b Button) float32 {
	width := k.TextWidth(b.Title, Strong) + k.Px(22)
	if b.Icon != icon.None {
		width += k.Px(iconSize + Gap - 2)
	}
	return width
}

// Button draws a push button in r, and reports a click on it.
func (k *Kit) Button(r Rect, b Button) bool {
	t, ink := k.Sense(b.Title, r), k.InkFor(State{Disabled: b.Disabled}, k.Ink)
	if b.Primary && !b.Disabled {
		k.Fill(r, k.Accent, CornerRadius)
		ink = k.OnAccent
	} else {
		k.Fill(r, k.Raised, CornerRadius)
		k.Outline(r, k.Border, CornerRadius)
	}

	if !b.Disabled {
		k.Feedback(r, t)
	}

	r = r.Centred(k.ButtonWidth(b)-k.Px(22), r.H)
	if b.Icon != icon.None {
		k.Icon(r.CutLeft(k.Px(iconSize-2)), b.Icon, ink)
		r.CutLeft(k.Px(Gap))
	}

	r.W += k.Px(2) // for rounding
	k.Text(r, b.Title, Strong, ink)
	return t.Clicked && !b.Disabled
}

// ButtonRight cuts a button off the right of a row, with a gap.
func (k *Kit) ButtonRight(r *Rect, b Button) bool {
	place := r.CutRight(k.ButtonWidth(b))
	r.CutRight(k.Px(Gap))
	return k.Button(place.Centred(place.W, min(r.H, k.Px(ControlHeight))), b)
}

// Tick is what a check box shows.
type Tick uint8

// The states of a check box.
const (
	Unticked Tick = iota
	Ticked
	PartlyTicked
	NothingToTick // there is only a gap where the box would be
)

// TickIf returns a ticked box for true, and an empty one for false.
func TickIf(on bool) Tick {
	if on {
		return Ticked
	}
	return Unticked
}

// CheckBox cuts a box off the left of a row, and reports a click on it. name is what it switches.
// There is one on every row, so a ticked box is quiet.
func (k *Kit) CheckBox(r *Rect, value Tick, name string) bool {
	place := r.CutLeft(k.Px(22))
	if value == NothingToTick {
		return false
	}

	t, box := k.Sense("box", place), place.Centred(k.Px(15), k.Px(15))
	edge, mark := Faded(k.Faint, 0.8), k.Muted
	if t.Hovered {
		edge, mark = k.Accent, k.Accent
	}

	k.Fill(box, k.Raised, 3.5)
	k.Outline(box, edge, 3.5)
	k.IconSized(box, [...]icon.Icon{icon.None, icon.Tick, icon.Dash}[value], mark, 15)
	k.AnnounceNamed("Show ", name, box)
	return t.Clicked
}

// Segments lets the user choose one of a few titles, and reports a change.
func (k *Kit) Segments(r Rect, chosen *int, titles ...string) (changed bool) {
	k.Fill(r, k.Sunken, CornerRadius+1)
	r = r.Inset(k.Px(2), k.Px(2))
	spare := r.W
	for _, title := range titles {
		spare -= k.TextWidth(title, Label)
	}

	for i, title := range titles {
		part := r.CutLeft(Whole(k.TextWidth(title, Label) + spare/float32(len(titles))))
		t, ink := k.Sense(title, part), k.Muted
		if t.Clicked && i != *chosen {
			*chosen, changed = i, true
		}
		if i == *chosen {
			k.Fill(part, k.Raised, CornerRadius-1)
			k.Outline(part, k.Border, CornerRadius-1)
		}

		if i == *chosen || t.Hovered {
			ink = k.Ink
		}
		k.TextAligned(part, title, Label, ink, Centre)
	}

	return changed
}

// KeyWidth returns the width in pixels of the picture of a key.
func (k *Kit) KeyWidth(key string) float32 { return max(k.TextWidth(key, Caption)+k.Px(10), k.Px(18)) }

// KeyCap cuts the picture of a key off the right of a row.
func (k *Kit) KeyCap(r *Rect, key string) {
	if key == "" {
		return
	}
	width := k.KeyWidth(key)
	place := r.CutRight(width).Centred(width, k.Px(18))
	r.CutRight(k.Px(Gap))
	k.Fill(place, k.hover, 4)
	k.TextAligned(place, key, Caption, k.Muted, Centre)
}

// RowBackground shades a list's row, and returns the part of it for content.
func (k *Kit) RowBackground(r Rect, chosen bool) Rect {
	r = r.Inset(k.Px(Gap), 0)
	if chosen {
		k.Fill(r, k.Chosen, CornerRadius-1)
	} else if k.Hovering(r) {
		k.Fill(r, k.hover, CornerRadius-1)
	}
	return r.Inset(k.Px(4), 0)
}

// Sign draws an icon that is no control, but has a tip.
func (k *Kit) Sign(r Rect, i icon.Icon, about Tip) {
	if k.Hovering(r) {
		k.OfferTip(r, about)
	}
	k.IconSized(r, i, k.Muted, 15)
	k.Announce(about.Title, r)
}

// Swatch cuts a sample of a colour off the left of a row.
func (k *Kit) Swatch(r *Rect, c Colour) {
	box := r.CutLeft(k.Px(22)).Centred(k.Px(12), k.Px(12))
	k.Fill(box, c, 3)
	k.Outline(box, k.pressed, 3)
}

// EmptyState fills the rest of a panel with why it has nothing to show.
func (k *Kit) EmptyState(i icon.Icon, title, advice string) {
	r := k.Remaining().Inset(k.Px(24), 0)
	lines := k.Wrap(advice, Caption, min(r.W, k.Px(280)))
	height := k.Px(24) + float32(len(lines))*k.Leading(Caption)
	if r.H > height+k.Px(64) {
		r = r.Centred(r.W, height+k.Px(56))
		k.IconSized(r.CutTop(k.Px(44)), i, k.Faint, 26)
	} else {
		r = r.Centred(r.W, height)
	}
	k.TextAligned(r.CutTop(k.Px(24)), title, Strong, k.Muted, Centre)
	k.Lines(&r, lines, Caption, k.Faint, Centre)
}

// ProgressBar draws how much of a job is done, from 0 to 1.
func (k *Kit) ProgressBar(r Rect, done float32) {
	r = r.Centred(r.W, k.Px(4))
	k.Fill(r, k.pressed, 2)
	k.Fill(r.CutLeft(max(r.H, r.W*min(done, 1))), k.Accent, 2)
}

// BusyBar is progressBar for a job of unknown length.
func (k *Kit) BusyBar(r Rect) {
	const period = 1600 // milliseconds
	r = r.Centred(r.W, k.Px(4))
	k.Fill(r, k.pressed, 2)
	phase := float32(k.Now.UnixMilli()%period) / period
	r.X, r.W = r.X+r.W*0.7*2*min(phase, 1-phase), r.W*0.3
	k.Fill(r, k.Accent, 2)
}

// Link is a quiet button: only its title shows, which is also its id.
func (k *Kit) Link(r Rect, title string) bool {
	r = r.Centred(r.W, k.Px(22))
	t := k.Sense(title, r)
	k.Feedback(r, t)
	k.TextAligned(r, title, Label, k.Accent, Centre)
	return t.Clicked
}

// SwitchRow starts a row that is one switch: a click anywhere counts. It leaves r the part after the box.
func (k *Kit) SwitchRow(r *Rect, value Tick, name string) bool {
	row := *r
	*r = k.RowBackground(row, false)
	return k.CheckBox(r, value, name) || k.Sense("row", row).Clicked
}

// TickFor returns the box of a row that switches several things.
func TickFor(anyOn, anyOff bool) Tick {
	if anyOn && anyOff {
		return PartlyTicked
	}
	return TickIf(anyOn)
}
