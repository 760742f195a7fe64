package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

// tip explains a control: its name, its key and a sentence.
type tip struct{ title, key, detail string }

const tipDelay = 450 * time.Millisecond

// tips shows the tip of whatever the pointer has rested on.
type tips struct {
	offered tip  // in this frame
	anchor  rect // the control that offered it
	resting rect // the control under the pointer in the last frame
	since   time.Time
	spent   bool // by a click, until the pointer moves on
}

// offerTip is called for the control under the pointer. The first offer of a frame holds.
func (k *kit) offerTip(anchor rect, t tip) {
	if k.tips.offered == (tip{}) {
		k.tips.offered, k.tips.anchor = t, anchor
	}
}

func (k *kit) drawTip() {
	s := &k.tips
	t := s.offered
	if s.offered = (tip{}); t == (tip{}) {
		s.resting = rect{}
		return
	}
	if s.anchor != s.resting {
		s.resting, s.since, s.spent = s.anchor, k.now, false
	}
	if s.spent = s.spent || imgui.IsAnyMouseDown(); s.spent {
		return
	}
	if due := s.since.Add(tipDelay); k.now.Before(due) {
		k.wakeAt(due)
		return
	}
	k.overlay = imgui.ForegroundDrawListViewportPtr()
	k.paintTip(t, s.anchor)
	k.overlay = nil
}

func (k *kit) paintTip(t tip, anchor rect) {
	title := k.wrap(t.title, strong, k.px(360))
	size := at(0, float32(len(title))*k.leading(strong))
	for _, line := range title {
		size.X = max(size.X, k.textWidth(line, strong))
	}
	if t.key != "" {
		size.X += k.px(margin) + k.keyWidth(t.key)
	}
	var detail []string
	if t.detail != "" {
		detail = k.wrap(t.detail, caption, max(size.X, k.px(240)))
		size.Y += k.px(3) + float32(len(detail))*k.leading(caption)
	}
	for _, line := range detail {
		size.X = max(size.X, k.textWidth(line, caption))
	}
	r := k.beside(anchor, size.Add(at(k.px(20), k.px(14))))
	k.card(r, cornerRadius)
	r = r.inset(k.px(10), k.px(7))
	k.keyCap(&rect{r.x, r.y, r.w, k.leading(strong)}, t.key)
	k.lines(&r, title, strong, k.ink, left)
	r.cutTop(k.px(3))
	k.lines(&r, detail, caption, k.muted, left)
}

// beside places a box under its anchor, or over it near the window's foot.
func (k *kit) beside(anchor rect, size point) rect {
	window, spacing := imgui.CurrentIO().DisplaySize(), k.px(10)
	r := rectAt(at(whole(anchor.centre().X-size.X/2), anchor.max().Y+spacing), size)
	if r.max().Y > window.Y-k.px(48) {
		r.y = anchor.y - spacing - size.Y
	}
	r.x = max(spacing, min(r.x, window.X-size.X-spacing))
	return r
}
