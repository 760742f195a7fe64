package ui

import (
	"context"
	"image"
	"slices"

	"lintel/geom"
	"lintel/model/symbol"
	"lintel/ui/kit"
)

const (
	// leastSpan is how long a symbol's span must look for the symbol to be drawn, in points.
	leastSpan = 64
	// maxStrokes are drawn in a few milliseconds, and more than that could not be told apart.
	maxStrokes = 4000
)

// symbolPainter draws one frame's stations, supports, loads and member axes.
type symbolPainter struct {
	u        *UI
	viewport *viewport
	strokes  int
	written  map[image.Point]bool // the cells of a grid over the picture that labels have taken
}

func (v *viewport) drawSymbols(u *UI) {
	if !slices.ContainsFunc(u.documents, func(d *document) bool { return d.hasSymbols }) {
		return
	}

	p := symbolPainter{u: u, viewport: v}
	choice, cuts := symbol.Chosen(u.view), u.view.Cuts()

	for _, d := range u.documents {
		symbols := d.symbolsOnceRead(u)
		for i := 0; i < len(symbols) && p.strokes < maxStrokes; i++ {
			s := &symbols[i]
			if !choice.Shows(d.Document, s) {
				continue
			}

			place := s.LabelAt.Place
			if s.Label == "" {
				place = s.Strokes[0].Points[0].Place
			}
			if p.hasRoom(s, d.Placement.Point(place), cuts) {
				p.draw(s, d.Placement)
			}
		}
	}
}

// symbolsOnceRead starts to read a document's symbols, if it has any, when its shapes have been built.
func (d *document) symbolsOnceRead(u *UI) []symbol.Symbol {
	if m := d.Model; d.hasSymbols && !d.symbols.started() && !u.view.Busy() {
		d.symbols.start(u, func(ctx context.Context) ([]symbol.Symbol, error) { return symbol.Read(ctx, m), ctx.Err() })
	}

	symbols, _ := d.symbols.peek()
	return symbols
}

// hasRoom reports whether a symbol at a place is in the picture, is not cut away, and would not crowd it.
func (p *symbolPainter) hasRoom(s *symbol.Symbol, place geom.Vec3, cuts []geom.Plane) bool {
	const onTheCut = 1e-3 // metres

	if s.Span > 0 && s.Span < float64(p.u.Px(leastSpan))*p.u.view.Camera.PixelSize(place) {
		return false
	}

	// A load can reach far beyond the place of its label.
	pixel, inFront := p.viewport.project(p.u, place)
	inSight := inFront && (s.Kind == symbol.Load || p.viewport.area.Contains(pixel))

	return inSight && !slices.ContainsFunc(cuts, func(cut geom.Plane) bool { return cut.Dist(place) > onTheCut })
}

func (p *symbolPainter) draw(s *symbol.Symbol, placement geom.Affine) {
	u := p.u
	ink := map[symbol.Kind]kit.Colour{symbol.Support: u.Good, symbol.Load: u.Bad, symbol.Station: u.Ink}[s.Kind]

	// A round station with no number would be a riddle.
	place, labelled := p.placeLabel(s, placement)
	if !labelled && s.Kind == symbol.Station && s.Span > 0 {
		return
	}

	for _, stroke := range s.Strokes {
		if stroke.Axis > 0 {
			ink = u.Axes[stroke.Axis-1]
		}
		p.stroke(stroke, placement, ink)
	}

	if labelled {
		u.Fill(place, kit.Faded(u.Raised, 0.85), 4)
		u.TextAligned(place, s.Label, kit.Caption, ink, kit.Centre)
	}
}

// locate returns the pixel of the picture at which a symbol's point is, or false if that is behind the eye.
func (p *symbolPainter) locate(point symbol.Point, placement geom.Affine) (geom.Vec2, bool) {
	camera, place, scale := &p.u.view.Camera, placement.Point(point.Place), float64(p.u.Scale)

	pixel, inFront := camera.Project(place.Add(placement.Dir(point.Along).Scale(scale * camera.PixelSize(place))))
	return pixel.Add(point.Across.Scale(scale)), inFront
}

func (p *symbolPainter) stroke(stroke symbol.Stroke, placement geom.Affine, ink kit.Colour) {
	const headLength, headWidth = 8, 3 // points

	p.strokes++
	pixels := make([]geom.Vec2, len(stroke.Points))
	for i, point := range stroke.Points {
		pixel, inFront := p.locate(point, placement)
		if !inFront {
			return
		}
		pixels[i] = pixel
	}

	canvas, at := p.u.Canvas(), p.viewport.onScreen
	for _, pixel := range pixels {
		canvas.PathLineTo(at(pixel))
	}
	canvas.PathStrokeV(ink, 0, 1.5*p.u.Scale)

	tip, tail := pixels[len(pixels)-1], pixels[0]
	if stroke.Heads > 0 && tip.Dist(tail) < headLength*float64(p.u.Scale) { // it points along the line of sight
		canvas.AddCircleFilled(at(tip), p.u.Px(headWidth), ink)
		return
	}

	back := tail.Sub(tip).Unit().Scale(float64(p.u.Scale))
	for range stroke.Heads {
		base, aside := tip.Add(back.Scale(headLength)), back.Perp().Scale(headWidth)
		canvas.AddTriangleFilled(at(tip), at(base.Add(aside)), at(base.Sub(aside)), ink)
		tip = base
	}
}

// placeLabel takes room for a symbol's label, or reports that it has no label or there is no room.
func (p *symbolPainter) placeLabel(s *symbol.Symbol, placement geom.Affine) (kit.Rect, bool) {
	if s.Label == "" {
		return kit.Rect{}, false
	}

	u := p.u
	edge, _ := p.locate(s.LabelAt, placement)
	origin, _ := p.locate(symbol.Point{Place: s.LabelAt.Place}, placement)

	size := geom.V2(float64(u.TextWidth(s.Label, kit.Caption)+u.Px(8)), float64(u.Leading(kit.Caption)))
	away := edge.Sub(origin).Unit()
	middle := p.viewport.onScreen(edge.Add(geom.V2(away.X*size.X, away.Y*size.Y).Scale(0.65)))

	r := kit.RectAt(middle, kit.Point{}).Centred(float32(size.X), float32(size.Y))
	area := p.viewport.area
	if !area.Inset(-r.W, -r.H).Contains(middle) {
		return r, false
	}

	r.X, r.Y = max(min(r.X, area.Max().X-r.W), area.X), max(min(r.Y, area.Max().Y-r.H), area.Y)
	return r, p.claim(r)
}

// claim takes the cells under a label, unless another has any of them.
func (p *symbolPainter) claim(r kit.Rect) bool {
	cell := p.u.Px(8)

	var cells []image.Point
	for x := int(r.X / cell); x <= int(r.Max().X/cell); x++ {
		for y := int(r.Y / cell); y <= int(r.Max().Y/cell); y++ {
			if p.written[image.Pt(x, y)] {
				return false
			}
			cells = append(cells, image.Pt(x, y))
		}
	}

	if p.written == nil {
		p.written = map[image.Point]bool{}
	}
	for _, taken := range cells {
		p.written[taken] = true
	}
	return true
}
