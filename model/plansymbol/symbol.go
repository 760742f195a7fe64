// Package plansymbol draws what a floor plan shows by convention and not by cutting: the leaves and swings
// of doors, the glass of windows, and the arrows of stairs. The window and the exports share them.
package plansymbol

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/view"
)

// Symbol is the lines that a plan adds for one element, in the x and y of the shared world.
type Symbol struct {
	view.Ref
	Lines    [][2]geom.Vec2
	Overhead [][2]geom.Vec2 // lie above the cut, and are dashed
	Replaces bool           // the element's body is not drawn

	parts []model.ElementID // whose bodies it was made from

	// bodyLines stand for the body. They are added to Lines unless the plan shows the same otherwise.
	bodyLines [][2]geom.Vec2
}

// The drawn and the blank length of an overhead line, in millimetres of paper.
const (
	Dash = 1.5
	Gap  = 1.0
)

// Box returns the box around the symbol's lines, at z = 0.
func (s Symbol) Box() geom.Box {
	box := geom.EmptyBox()
	for _, line := range slices.Concat(s.Lines, s.Overhead, s.bodyLines) {
		box = box.With(line[0].At(0)).With(line[1].At(0))
	}
	return box
}

// planSymbols is the symbols of a floor plan. They are made without regard to what is hidden, so that
// hiding stays quick.
type planSymbols struct {
	plan     view.Plan
	geometry uint64
	all      []Symbol

	shown    []Symbol
	revision uint64  // of the view, when shown was made
	scale    float64 // then: it decides which of the file's own symbols are drawn
	overlay  *view.Overlay
}

var cache = view.Slot[*planSymbols]{Lifetime: view.Cached}

// All returns the symbols of the floor plan, whether or not their elements are hidden. The caller must
// not change them.
func All(v *view.View) []Symbol { return symbolsOf(v).all }

// Shown returns the symbols that the floor plan draws. The caller must not change them.
func Shown(v *view.View) []Symbol { return symbolsOf(v).shown }

func symbolsOf(v *view.View) *planSymbols {
	plan, inPlan := v.Plan()
	geometry := uint64(0)
	if inPlan {
		geometry = v.GeometryVersion()
	}

	p := cache.Get(v)
	fresh := p == nil || p.plan != plan || p.geometry != geometry
	if fresh {
		p = &planSymbols{plan: plan, geometry: geometry}
		if inPlan {
			p.all = makeSymbols(v, plan)
		}
		cache.Set(v, p)
	}

	if fresh || p.revision != v.Revision() || p.scale != v.Scale {
		p.revision, p.scale = v.Revision(), v.Scale
		if shown := shownOf(p.all); !slices.EqualFunc(shown, p.shown, alike) {
			p.shown, p.overlay = shown, nil
		}
	}
	return p
}

func alike(a, b Symbol) bool {
	return a.Ref == b.Ref && a.Replaces == b.Replaces && len(a.Lines) == len(b.Lines) && len(a.Overhead) == len(b.Overhead)
}

func makeSymbols(v *view.View, plan view.Plan) []Symbol {
	height := plan.Floor + plan.Height

	var symbols []Symbol
	for _, d := range v.Documents {
		for i, e := range d.Model.Elements {
			if !e.Entity.Is(schema.IfcDoor) && !e.Entity.Is(schema.IfcWindow) {
				continue
			}

			id := model.ElementID(i)
			if body, shaped := d.Model.BodyOf(id); shaped && d.BoxOf(body).Min.Z < height && d.BoxOf(body).Max.Z > height {
				symbols = append(symbols, Symbol{Ref: view.Ref{Document: d, Element: id}, parts: []model.ElementID{id}})
			}
		}
	}

	parallel.Each(len(symbols), func(i int) {
		if s := &symbols[i]; s.Entity().Is(schema.IfcDoor) {
			s.drawDoor(height)
		} else {
			s.drawWindow(height)
		}
	})

	symbols = append(symbols, stairsOf(v, plan)...)
	return slices.DeleteFunc(symbols, func(s Symbol) bool { return len(s.Lines)+len(s.bodyLines) == 0 })
}

func shownOf(all []Symbol) (shown []Symbol) {
	for _, s := range all {
		drawn, e := s.drawnAs(), s.Entity()
		withBody := false
		switch {
		case !drawn.body && drawn.ownLines == 0:
			continue
		case e.Is(schema.IfcDoor):
			// A door that the user has coloured keeps its body, which carries the colour.
			s.Replaces = s.Replaces && drawn.ownLines == 0 && !drawn.tinted
			withBody = s.Replaces
			if s.hasOwnSwing(drawn) {
				continue
			}
		case e.Is(schema.IfcWindow):
			withBody = !drawn.body
			if drawn.ownLines > bareOutline {
				continue
			}
		case drawn.ownLines > bareOutline: // a stair whose symbol has treads lacks only the arrow
			s.Overhead = nil
		default:
			withBody = true
		}

		if withBody {
			s.Lines = slices.Concat(s.Lines, s.bodyLines)
		}
		if len(s.Lines) > 0 {
			shown = append(shown, s)
		}
	}
	return shown
}

// bareOutline is the most lines that a symbol has if it only marks where its element stands.
const bareOutline = 5

// drawn is what the plan shows of an element by itself.
type drawn struct {
	body, tinted bool
	ownLines     int      // in symbols of the file's own
	ownBox       geom.Box // around those
}

func (s Symbol) drawnAs() drawn {
	d, looks, found := s.Document, s.Document.Looks(), drawn{ownBox: geom.EmptyBox()}
	for _, part := range s.parts {
		for r := range d.Model.RepresentationsOf(part) {
			for _, in := range d.Scene.Of(r) {
				if !looks.Shows(&in) {
					continue
				}

				found.tinted = found.tinted || looks.Of[r].Flags&view.Tinted != 0
				if d.IsDrawing(r) {
					found.ownLines += (len(in.Mesh.Lines) + len(in.Mesh.Edges)) / 2
					found.ownBox = found.ownBox.Union(d.BoxOf(r))
				} else if d.Model.Channels[d.Model.Representations[r].Channel].IsBody() {
					found.body = true
				}
			}
		}
	}
	return found
}

// hasOwnSwing reports whether the file's symbol of a door shows how it opens. Some writers give only
// the outline of the opening.
func (s Symbol) hasOwnSwing(d drawn) bool {
	const reach = 0.3 // metres beyond the body

	body := s.bodyBox().Grow(reach)
	body.Min.Z, body.Max.Z = math.Inf(-1), math.Inf(1)
	return d.ownLines > 0 && !body.Encloses(d.ownBox)
}

// pen gathers lines that are drawn in a frame.
type pen struct {
	frame geom.Affine
	lines [][2]geom.Vec2
}

func (p *pen) polyline(points ...geom.Vec2) {
	for i := 1; i < len(points); i++ {
		p.lines = append(p.lines, [2]geom.Vec2{p.frame.Point(points[i-1].At(0)).XY(), p.frame.Point(points[i].At(0)).XY()})
	}
}

func (p *pen) strokes(lines [][2]geom.Vec2) {
	for _, line := range lines {
		p.polyline(line[0], line[1])
	}
}

func (p *pen) loop(points geom.Loop) { p.polyline(append(slices.Clone(points), points[0])...) }

// arc draws from the end of one radius to that of another, at right angles to it, and on for some quarters.
func (p *pen) arc(centre, from, to geom.Vec2, quarters int) {
	const steps = 16 // in a quarter: the chords of a door's swing stray by a millimetre

	var points []geom.Vec2
	for i := range quarters*steps + 1 {
		sin, cos := math.Sincos(float64(i) / steps * math.Pi / 2)
		points = append(points, centre.Add(from.Scale(cos)).Add(to.Scale(sin)))
	}
	p.polyline(points...)
}

// arrowhead draws an open head of a length at a tip.
func (p *pen) arrowhead(tip, direction geom.Vec2, length float64) {
	back := direction.Unit().Scale(-length)
	side := back.Perp().Scale(0.4)
	p.polyline(tip.Add(back).Add(side), tip, tip.Add(back).Sub(side))
}
