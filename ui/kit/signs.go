package kit

import (
	"lintel/geom/icon"
	"lintel/model/step"
)

// FoldIcon returns the arrow of something that is open or closed.
func FoldIcon(open bool) icon.Icon {
	if open {
		return icon.ChevronDown
	}
	return icon.ChevronRight
}

// SeverityLook returns the sign and the colour of a problem.
func (k *Kit) SeverityLook(severity step.Severity) (icon.Icon, Colour) {
	return [...]icon.Icon{icon.Info, icon.Warning, icon.Error}[severity], [...]Colour{k.Muted, k.caution, k.Bad}[severity]
}

// Logo draws the application's icon in the middle of r, on the grid of 32 that package assets uses.
func (k *Kit) Logo(r Rect, points float32) {
	r = r.Centred(k.Px(points), k.Px(points))
	block := func(x0, y0, x1, y1, radius float32, c uint32) {
		corner := func(x, y float32) Point { return At(Whole(r.X+x*r.W/32), Whole(r.Y+y*r.H/32)) }
		k.Canvas().AddRectFilledV(corner(x0, y0), corner(x1, y1), Rgb(c), radius*r.W/32, 0)
	}
	block(1, 1, 31, 31, 6.5, 0x225489)
	block(8, 14, 12, 26, 0.4, 0xeef0ef)
	block(20, 14, 24, 26, 0.4, 0xeef0ef)
	block(6, 8, 26, 13, 0.6, 0xfab040)
}

// Badge draws text on a patch of colour around a point.
func (k *Kit) Badge(middle Point, text string, f Face, patch, ink Colour) {
	r := RectAt(middle, Point{}).Centred(k.TextWidth(text, f)+k.Px(14), k.Leading(f)+k.Px(4))
	k.Fill(r, patch, 5)
	k.TextAligned(r, text, f, ink, Centre)
}

// Segment draws a line of a width in points.
func (k *Kit) Segment(from, to Point, c Colour, width float32) {
	k.Canvas().PathLineTo(from)
	k.Canvas().PathLineTo(to)
	k.Canvas().PathStrokeV(c, 0, width*k.Scale)
}
