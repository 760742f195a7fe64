package kit

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Tip explains a control: its name, its key and a sentence.
type Tip struct{ Title, Key, Detail string }

const tipDelay = 450 * time.Millisecond

// tips shows the tip of whatever the pointer has rested on.
type tips struct {
	offered Tip  // in this frame
	anchor  Rect // the control that offered it
	resting Rect // the control under the pointer in the last frame
	since   time.Time
	spent   bool // by a click, until the pointer moves on
}

// OfferTip is called for the control under the pointer. The first offer of a frame holds.
func (k *Kit) OfferTip(anchor Rect, t Tip) {
	if k.tips.offered == (Tip{}) {
		k.tips.offered, k.tips.anchor = t, anchor
	}
}

// DrawTip draws the tip that was offered in this frame, once the pointer has rested. It comes last.
func (k *Kit) DrawTip() {
	s := &k.tips
	t := s.offered
	s.offered = (Tip{})
	if t == (Tip{}) {
		s.resting = Rect{}
		return
	}

	if s.anchor != s.resting {
		s.resting, s.since, s.spent = s.anchor, k.Now, false
	}

	s.spent = s.spent || imgui.IsAnyMouseDown()
	if s.spent {
		return
	}
	if due := s.since.Add(tipDelay); k.Now.Before(due) {
		k.WakeAt(due)
		return
	}

	k.overlay = imgui.ForegroundDrawListViewportPtr()
	k.paintTip(t, s.anchor)
	k.overlay = nil
}

func (k *Kit) paintTip(t Tip, anchor Rect) {
	title := k.Wrap(t.Title, Strong, k.Px(360))
	size := At(0, float32(len(title))*k.Leading(Strong))
	for _, line := range title {
		size.X = max(size.X, k.TextWidth(line, Strong))
	}

	if t.Key != "" {
		size.X += k.Px(Margin) + k.KeyWidth(t.Key)
	}

	var detail []string
	if t.Detail != "" {
		detail = k.Wrap(t.Detail, Caption, max(size.X, k.Px(240)))
		size.Y += k.Px(3) + float32(len(detail))*k.Leading(Caption)
	}

	for _, line := range detail {
		size.X = max(size.X, k.TextWidth(line, Caption))
	}

	r := k.beside(anchor, size.Add(At(k.Px(20), k.Px(14))))
	k.Card(r, CornerRadius)
	r = r.Inset(k.Px(10), k.Px(7))
	k.KeyCap(&Rect{r.X, r.Y, r.W, k.Leading(Strong)}, t.Key)
	k.Lines(&r, title, Strong, k.Ink, Left)
	r.CutTop(k.Px(3))
	k.Lines(&r, detail, Caption, k.Muted, Left)
}

// beside places a box under its anchor, or over it near the window's foot.
func (k *Kit) beside(anchor Rect, size Point) Rect {
	window, spacing := imgui.CurrentIO().DisplaySize(), k.Px(10)
	r := RectAt(At(Whole(anchor.Centre().X-size.X/2), anchor.Max().Y+spacing), size)
	if r.Max().Y > window.Y-k.Px(48) {
		r.Y = anchor.Y - spacing - size.Y
	}
	r.X = max(spacing, min(r.X, window.X-size.X-spacing))
	return r
}
