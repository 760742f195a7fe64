package kit

import "github.com/AllenDang/cimgui-go/imgui"

// Point is a place in the window, in pixels.
type Point = imgui.Vec2

// At returns a point.
func At(x, y float32) Point { return Point{X: x, Y: y} }

// Rect is a part of the window in pixels. Layout is done by cutting strips off its sides.
type Rect struct{ X, Y, W, H float32 }

// RectAt returns the rectangle with a top left corner and a size.
func RectAt(corner, size Point) Rect { return Rect{corner.X, corner.Y, size.X, size.Y} }

// Min returns the top left corner.
func (r Rect) Min() Point { return At(r.X, r.Y) }

// Max returns the bottom right corner.
func (r Rect) Max() Point { return At(r.X+r.W, r.Y+r.H) }

// Size returns the width and the height.
func (r Rect) Size() Point { return At(r.W, r.H) }

// Centre returns the middle.
func (r Rect) Centre() Point { return At(r.X+r.W/2, r.Y+r.H/2) }

// Contains reports whether p lies in r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Inset returns r less a margin on every side.
func (r Rect) Inset(dx, dy float32) Rect { return Rect{r.X + dx, r.Y + dy, r.W - 2*dx, r.H - 2*dy} }

// Centred returns a rectangle of the given size in the middle of r, on whole pixels.
func (r Rect) Centred(w, h float32) Rect {
	return Rect{Whole(r.X + (r.W-w)/2), Whole(r.Y + (r.H-h)/2), w, h}
}

// CutLeft takes a strip off the left of r, and returns it.
func (r *Rect) CutLeft(w float32) Rect {
	r.X, r.W = r.X+w, r.W-w
	return Rect{r.X - w, r.Y, w, r.H}
}

// CutRight takes a strip off the right of r, and returns it.
func (r *Rect) CutRight(w float32) Rect {
	r.W -= w
	return Rect{r.X + r.W, r.Y, w, r.H}
}

// CutTop takes a strip off the top of r, and returns it.
func (r *Rect) CutTop(h float32) Rect {
	r.Y, r.H = r.Y+h, r.H-h
	return Rect{r.X, r.Y - h, r.W, h}
}

// CutBottom takes a strip off the bottom of r, and returns it.
func (r *Rect) CutBottom(h float32) Rect {
	r.H -= h
	return Rect{r.X, r.Y + r.H, r.W, h}
}

// Whole rounds to whole pixels.
func Whole(x float32) float32 { return float32(int32(x + 0.5)) }
