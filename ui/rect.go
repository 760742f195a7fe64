package ui

import "github.com/AllenDang/cimgui-go/imgui"

type point = imgui.Vec2

func at(x, y float32) point { return point{X: x, Y: y} }

// rect is a part of the window in pixels. Layout is done by cutting strips off its sides.
type rect struct{ x, y, w, h float32 }

func rectAt(corner, size point) rect { return rect{corner.X, corner.Y, size.X, size.Y} }

func (r rect) min() point    { return at(r.x, r.y) }
func (r rect) max() point    { return at(r.x+r.w, r.y+r.h) }
func (r rect) size() point   { return at(r.w, r.h) }
func (r rect) centre() point { return at(r.x+r.w/2, r.y+r.h/2) }

func (r rect) contains(p point) bool {
	return p.X >= r.x && p.X < r.x+r.w && p.Y >= r.y && p.Y < r.y+r.h
}

func (r rect) inset(dx, dy float32) rect { return rect{r.x + dx, r.y + dy, r.w - 2*dx, r.h - 2*dy} }

// centred returns a rectangle of the given size in the middle of r, on whole pixels.
func (r rect) centred(w, h float32) rect {
	return rect{whole(r.x + (r.w-w)/2), whole(r.y + (r.h-h)/2), w, h}
}

func (r *rect) cutLeft(w float32) rect {
	r.x, r.w = r.x+w, r.w-w
	return rect{r.x - w, r.y, w, r.h}
}

func (r *rect) cutRight(w float32) rect {
	r.w -= w
	return rect{r.x + r.w, r.y, w, r.h}
}

func (r *rect) cutTop(h float32) rect {
	r.y, r.h = r.y+h, r.h-h
	return rect{r.x, r.y - h, r.w, h}
}

func (r *rect) cutBottom(h float32) rect {
	r.h -= h
	return rect{r.x, r.y + r.h, r.w, h}
}

func whole(x float32) float32 { return float32(int32(x + 0.5)) }
