package ui

import (
	"image"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/icon"
)

// kit is what every panel draws with. ImGui works in the framebuffer's pixels, so that lines and
// text are sharp at any scale; lengths in the code are points, and go through px.
type kit struct {
	theme
	dark  bool
	scale float32
	atlas *atlas

	now     time.Time
	wake    time.Time       // when the next frame is due without input; zero for never
	overlay *imgui.DrawList // drawn on in place of the current window, or nil
	tips    tips
	reader  func(text string, place image.Rectangle)
}

func (k *kit) px(points float32) float32 { return whole(points * k.scale) }

func (k *kit) hairline() float32 { return max(1, float32(int(k.scale))) }

// wakeAt asks for a frame at a time, whether or not there is input.
func (k *kit) wakeAt(t time.Time) {
	if k.wake.IsZero() || t.Before(k.wake) {
		k.wake = t
	}
}

// announce tells the reader, if there is one, of a text or a named control that is in sight.
func (k *kit) announce(text string, r rect) {
	if k.reader != nil && (k.overlay != nil || imgui.IsRectVisibleVec2(r.centre(), r.centre().Add(at(1, 1)))) {
		k.announceAnywhere(text, r)
	}
}

// announceNamed is announce for a control that acts on something with a name.
func (k *kit) announceNamed(verb, name string, r rect) {
	if k.reader != nil {
		k.announce(verb+name, r)
	}
}

// announceAnywhere is announce for what lies outside the current window's content.
func (k *kit) announceAnywhere(text string, r rect) {
	if k.reader != nil {
		k.reader(text, image.Rect(int(r.x), int(r.y), int(r.x+r.w), int(r.y+r.h)))
	}
}

func (k *kit) canvas() *imgui.DrawList {
	if k.overlay != nil {
		return k.overlay
	}
	return imgui.WindowDrawList()
}

// remaining returns what is left of the current window.
func (k *kit) remaining() rect { return rectAt(imgui.CursorScreenPos(), imgui.ContentRegionAvail()) }

// strip takes the next strip of the current window, of a height in pixels.
func (k *kit) strip(height float32) rect {
	r := k.remaining()
	r.h = height
	imgui.Dummy(at(0, height))
	return r
}

// row takes the next strip of the current window, of a height in points, without the margins.
func (k *kit) row(height float32) rect { return k.strip(k.px(height)).inset(k.px(margin), 0) }

func (k *kit) space(height float32) { k.strip(k.px(height)) }

func (k *kit) fill(r rect, c colour, radius float32) {
	k.canvas().AddRectFilledV(r.min(), r.max(), c, k.px(radius), 0)
}

func (k *kit) outline(r rect, c colour, radius float32) {
	r = r.inset((k.hairline()-1)/2, (k.hairline()-1)/2)
	k.canvas().AddRectV(r.min(), r.max(), c, k.px(radius), 0, k.hairline())
}

// rule draws a hairline along the top of r.
func (k *kit) rule(r rect) { k.fill(r.cutTop(k.hairline()), k.border, 0) }

// divider draws an upright hairline in the middle of r.
func (k *kit) divider(r rect) { k.fill(r.centred(k.hairline(), k.px(18)), k.border, 0) }

// card draws a surface that floats above the rest.
func (k *kit) card(r rect, radius float32) {
	const layers = 8
	for i := range layers {
		spread := float32(i+1) * k.scale * 1.25
		shade := r.inset(-spread, -spread)
		shade.y += spread * 0.4
		k.fill(shade, faded(k.shadow, 0.075-0.007*float32(i)), radius+float32(i+1)*1.25)
	}
	k.fill(r, k.raised, radius)
	k.outline(r, k.border, radius)
}

// icon draws an icon of the usual size in the middle of r.
func (k *kit) icon(r rect, i icon.Icon, c colour) { k.iconSized(r, i, c, iconSize) }

func (k *kit) iconSized(r rect, i icon.Icon, c colour, points float32) {
	if i == icon.None {
		return
	}
	size := k.px(points)
	uv0, uv1 := k.atlas.locate(i, int32(size))
	r = r.centred(size, size)
	k.canvas().AddImageV(k.atlas.texture.TexRef(), r.min(), r.max(), uv0, uv1, c)
}

// hovering reports whether the pointer is over r, with no other window between, and not on a drag from elsewhere.
func (k *kit) hovering(r rect) bool {
	if k.overlay != nil || !r.contains(imgui.MousePos()) || !imgui.IsMouseHoveringRect(r.min(), r.max()) {
		return false
	}
	pressedHere := r.contains(imgui.CurrentIO().MouseClickedPos()[imgui.MouseButtonLeft])
	return imgui.IsWindowHovered() || pressedHere && imgui.IsWindowHoveredV(imgui.HoveredFlagsAllowWhenBlockedByActiveItem)
}

// touch is what the pointer does to a control.
type touch struct{ hovered, held, clicked bool }

// sense makes r a control. Of two that overlap, the one sensed first has the pointer. The id must
// be unique in its window or row, and must not come from a model.
func (k *kit) sense(id string, r rect) touch { return k.senseWith(id, r, 0) }

func (k *kit) senseWith(id string, r rect, flags imgui.ButtonFlags) (t touch) {
	box, key := imgui.Rect{Min: r.min(), Max: r.max()}, imgui.IDStr(id)
	if imgui.InternalItemAdd(box, key) {
		t.clicked = imgui.InternalButtonBehaviorV(box, key, &t.hovered, &t.held, flags)
	}
	return t
}

// feedback shades r as the pointer passes over it and presses it.
func (k *kit) feedback(r rect, t touch) {
	switch {
	case t.held && t.hovered:
		k.fill(r, k.pressed, cornerRadius)
	case t.hovered:
		k.fill(r, k.hover, cornerRadius)
	}
}

// scrolling draws a part of the current window, of a height in pixels, that scrolls by itself.
// A height of 0 takes all that is left; a negative one leaves that much.
func (k *kit) scrolling(id string, height float32, draw func()) {
	if imgui.BeginChildStrV(id, at(0, height), 0, 0) {
		draw()
	}
	imgui.EndChild()
}

// list adds count rows of one height in points to the current window, and draws those in sight.
func (k *kit) list(count int, height float32, draw func(index int, r rect)) {
	step := k.px(height)
	all := k.strip(step * float32(count))
	above := float64(imgui.WindowPos().Y - all.y)
	first := max(0, int(above/float64(step)))
	for i := first; i < min(count, first+int(imgui.WindowHeight()/step)+2); i++ {
		imgui.PushIDInt(int32(i))
		draw(i, rect{all.x, float32(float64(all.y) + float64(i)*float64(step)), all.w, step})
		imgui.PopID()
	}
}

// scrollTo brings a row into sight, of the list that is about to be added to the current window.
func (k *kit) scrollTo(index int, height float32) {
	step, window := k.px(height), imgui.WindowHeight()
	top := imgui.CursorPosY() + float32(index)*step
	switch beyond := max(imgui.ScrollY()-top, top+step-imgui.ScrollY()-window); {
	case beyond > 2*step:
		imgui.SetScrollYFloat(whole(top - window/2))
	case top < imgui.ScrollY():
		imgui.SetScrollYFloat(top)
	case beyond > 0:
		imgui.SetScrollYFloat(top + step - window)
	}
	k.wakeAt(k.now)
}
