// Package kit is what panels are drawn with: the controls, the theme, text, and the atlas of glyphs
// and icons. It knows nothing of views or commands.
package kit

import (
	"image"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
)

// Kit is what every panel draws with. ImGui works in the framebuffer's pixels, so that lines and
// text are sharp at any scale; lengths in the code are points, and go through [Kit.Px].
type Kit struct {
	Theme
	Dark  bool
	Scale float32
	atlas *atlas

	Now     time.Time
	wake    time.Time       // when the next frame is due without input; zero for never
	overlay *imgui.DrawList // drawn on in place of the current window, or nil
	tips    tips
	reader  func(text string, place image.Rectangle)
}

// New returns a kit for the current ImGui context. Unless it is nil, reader is told of each text
// and each named control as it is drawn.
func New(reader func(text string, place image.Rectangle)) Kit {
	return Kit{atlas: newAtlas(), reader: reader}
}

// BeginFrame notes the time, and forgets when a frame was wanted.
func (k *Kit) BeginFrame() { k.Now, k.wake = time.Now(), time.Time{} }

// NextFrame returns when a frame is due without input, or the zero time for never.
func (k *Kit) NextFrame() time.Time { return k.wake }

// Font returns the font of a face.
func (k *Kit) Font(f Face) *imgui.Font { return k.atlas.fonts[f.weight] }

// Texture returns the texture that holds the glyphs and icons.
func (k *Kit) Texture() imgui.TextureRef { return k.atlas.texture.TexRef() }

// Px turns points into whole pixels.
func (k *Kit) Px(points float32) float32 { return Whole(points * k.Scale) }

// Hairline returns the width in pixels of the thinnest line.
func (k *Kit) Hairline() float32 { return max(1, float32(int(k.Scale))) }

// WakeAt asks for a frame at a time, whether or not there is input.
func (k *Kit) WakeAt(t time.Time) {
	if k.wake.IsZero() || t.Before(k.wake) {
		k.wake = t
	}
}

// Announce tells the reader, if there is one, of a text or a named control that is in sight.
func (k *Kit) Announce(text string, r Rect) {
	if k.reader != nil && (k.overlay != nil || imgui.IsRectVisibleVec2(r.Centre(), r.Centre().Add(At(1, 1)))) {
		k.AnnounceAnywhere(text, r)
	}
}

// AnnounceNamed is announce for a control that acts on something with a name.
func (k *Kit) AnnounceNamed(verb, name string, r Rect) {
	if k.reader != nil {
		k.Announce(verb+name, r)
	}
}

// AnnounceAnywhere is announce for what lies outside the current window's content.
func (k *Kit) AnnounceAnywhere(text string, r Rect) {
	if k.reader != nil {
		k.reader(text, image.Rect(int(r.X), int(r.Y), int(r.X+r.W), int(r.Y+r.H)))
	}
}

// Canvas returns what is being drawn on.
func (k *Kit) Canvas() *imgui.DrawList {
	if k.overlay != nil {
		return k.overlay
	}
	return imgui.WindowDrawList()
}

// Remaining returns what is left of the current window.
func (k *Kit) Remaining() Rect { return RectAt(imgui.CursorScreenPos(), imgui.ContentRegionAvail()) }

// Strip takes the next strip of the current window, of a height in pixels.
func (k *Kit) Strip(height float32) Rect {
	r := k.Remaining()
	r.H = height
	imgui.Dummy(At(0, height))
	return r
}

// Row takes the next strip of the current window, of a height in points, without the margins.
func (k *Kit) Row(height float32) Rect { return k.Strip(k.Px(height)).Inset(k.Px(Margin), 0) }

// Space leaves a gap of some points in the current window.
func (k *Kit) Space(height float32) { k.Strip(k.Px(height)) }

// Fill fills r, whose corners are rounded by a radius in points.
func (k *Kit) Fill(r Rect, c Colour, radius float32) {
	k.Canvas().AddRectFilledV(r.Min(), r.Max(), c, k.Px(radius), 0)
}

// Outline draws a hairline around r.
func (k *Kit) Outline(r Rect, c Colour, radius float32) {
	r = r.Inset((k.Hairline()-1)/2, (k.Hairline()-1)/2)
	k.Canvas().AddRectV(r.Min(), r.Max(), c, k.Px(radius), 0, k.Hairline())
}

// Rule draws a hairline along the top of r.
func (k *Kit) Rule(r Rect) { k.Fill(r.CutTop(k.Hairline()), k.Border, 0) }

// Divider draws an upright hairline in the middle of r.
func (k *Kit) Divider(r Rect) { k.Fill(r.Centred(k.Hairline(), k.Px(18)), k.Border, 0) }

// Card draws a surface that floats above the rest.
func (k *Kit) Card(r Rect, radius float32) {
	const layers = 8
	for i := range layers {
		spread := float32(i+1) * k.Scale * 1.25
		shade := r.Inset(-spread, -spread)
		shade.Y += spread * 0.4
		k.Fill(shade, Faded(k.Shadow, 0.075-0.007*float32(i)), radius+float32(i+1)*1.25)
	}
	k.Fill(r, k.Raised, radius)
	k.Outline(r, k.Border, radius)
}

// Icon draws an icon of the usual size in the middle of r.
func (k *Kit) Icon(r Rect, i icon.Icon, c Colour) { k.IconSized(r, i, c, iconSize) }

// IconSized draws an icon of some points in the middle of r.
func (k *Kit) IconSized(r Rect, i icon.Icon, c Colour, points float32) {
	if i == icon.None {
		return
	}
	size := k.Px(points)
	uv0, uv1 := k.atlas.locate(i, int32(size))
	r = r.Centred(size, size)
	k.Canvas().AddImageV(k.atlas.texture.TexRef(), r.Min(), r.Max(), uv0, uv1, c)
}

// Hovering reports whether the pointer is over r, with no other window between, and not on a drag from elsewhere.
func (k *Kit) Hovering(r Rect) bool {
	if k.overlay != nil || !r.Contains(imgui.MousePos()) || !imgui.IsMouseHoveringRect(r.Min(), r.Max()) {
		return false
	}
	pressedHere := r.Contains(imgui.CurrentIO().MouseClickedPos()[imgui.MouseButtonLeft])
	return imgui.IsWindowHovered() || pressedHere && imgui.IsWindowHoveredV(imgui.HoveredFlagsAllowWhenBlockedByActiveItem)
}

// Touch is what the pointer does to a control.
type Touch struct{ Hovered, Held, Clicked bool }

// Sense makes r a control. Of two that overlap, the one sensed first has the pointer. The id must
// be unique in its window or row, and must not come from a model.
func (k *Kit) Sense(id string, r Rect) Touch { return k.SenseWith(id, r, 0) }

// SenseWith is [Kit.Sense] with flags, such as those for other mouse buttons.
func (k *Kit) SenseWith(id string, r Rect, flags imgui.ButtonFlags) (t Touch) {
	box, key := imgui.Rect{Min: r.Min(), Max: r.Max()}, imgui.IDStr(id)
	if imgui.InternalItemAdd(box, key) {
		t.Clicked = imgui.InternalButtonBehaviorV(box, key, &t.Hovered, &t.Held, flags)
	}
	return t
}

// Feedback shades r as the pointer passes over it and presses it.
func (k *Kit) Feedback(r Rect, t Touch) {
	switch {
	case t.Held && t.Hovered:
		k.Fill(r, k.pressed, CornerRadius)
	case t.Hovered:
		k.Fill(r, k.hover, CornerRadius)
	}
}

// Scrolling draws a part of the current window, of a height in pixels, that scrolls by itself.
// A height of 0 takes all that is left; a negative one leaves that much.
func (k *Kit) Scrolling(id string, height float32, draw func()) {
	if imgui.BeginChildStrV(id, At(0, height), 0, 0) {
		draw()
	}
	imgui.EndChild()
}

// List adds count rows of one height in points to the current window, and draws those in sight.
func (k *Kit) List(count int, height float32, draw func(index int, r Rect)) {
	step := k.Px(height)
	all := k.Strip(step * float32(count))
	above := float64(imgui.WindowPos().Y - all.Y)
	first := max(0, int(above/float64(step)))
	for i := first; i < min(count, first+int(imgui.WindowHeight()/step)+2); i++ {
		imgui.PushIDInt(int32(i))
		draw(i, Rect{all.X, float32(float64(all.Y) + float64(i)*float64(step)), all.W, step})
		imgui.PopID()
	}
}

// ScrollTo brings a row into sight, of the list that is about to be added to the current window.
func (k *Kit) ScrollTo(index int, height float32) {
	step, window := k.Px(height), imgui.WindowHeight()
	top := imgui.CursorPosY() + float32(index)*step
	switch beyond := max(imgui.ScrollY()-top, top+step-imgui.ScrollY()-window); {
	case beyond > 2*step:
		imgui.SetScrollYFloat(Whole(top - window/2))
	case top < imgui.ScrollY():
		imgui.SetScrollYFloat(top)
	case beyond > 0:
		imgui.SetScrollYFloat(top + step - window)
	}
	k.WakeAt(k.Now)
}
