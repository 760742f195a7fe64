package plansymbol

import (
	"slices"

	"lintel/geom"
	"lintel/geom/hiddenline"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/view"
)

// Lengths on stairs, in metres.
const (
	lowestRiser, highestRiser = 0.09, 0.45
	tallestStorey             = 6.0
)

// stairsOf returns the symbols of the stairs that leave the plan's floor or arrive at it.
func stairsOf(v *view.View, plan view.Plan) (symbols []Symbol) {
	for _, d := range v.Documents {
		for i := range d.Model.Elements {
			s := Symbol{Ref: view.Ref{Document: d, Element: model.ElementID(i)}}
			if whole := d.Model.ParentOf(s.Element); !isStair(d.Model, s.Element) || whole != model.NoElement && isStair(d.Model, whole) {
				continue
			}

			s.parts = appendWalkedParts(nil, d.Model, s.Element)
			if box := s.bodyBox(); box.Min.Z < plan.Floor+plan.Height && box.Max.Z > plan.Floor-highestRiser {
				s.drawStair(v, plan)
				symbols = append(symbols, s)
			}
		}
	}
	return symbols
}

func isStair(m *model.Model, id model.ElementID) bool {
	e := m.Elements[id].Entity
	return e.Is(schema.IfcStair) || e.Is(schema.IfcStairFlight)
}

// appendWalkedParts appends a stair with its flights and landings, but not its railings and strings.
func appendWalkedParts(parts []model.ElementID, m *model.Model, id model.ElementID) []model.ElementID {
	parts = append(parts, id)
	for _, child := range m.ChildrenOf(id) {
		if e := m.Elements[child]; e.Role == model.Physical && !e.Entity.Is(schema.IfcRailing) && !e.Entity.Is(schema.IfcMember) {
			parts = appendWalkedParts(parts, m, child)
		}
	}
	return parts
}

func (s *Symbol) bodyBox() geom.Box {
	box := geom.EmptyBox()
	for _, part := range s.parts {
		if body, shaped := s.Document.Model.BodyOf(part); shaped {
			box = box.Union(s.Document.BoxOf(body))
		}
	}
	return box
}

// drawStair draws the walking line, whose arrow points up. A stair that leaves the floor also gets the
// outline of what is above the cut, and one that arrives the treads that are seen down its well.
func (s *Symbol) drawStair(v *view.View, plan view.Plan) {
	const fewest = 2 // treads

	origin := s.bodyBox().Centre().XY().At(plan.Floor)
	all := s.treads(origin)
	between := func(low, high float64) []tread {
		return slices.DeleteFunc(slices.Clone(all), func(t tread) bool { return t.centre.Z <= low || t.centre.Z > high })
	}

	p := pen{frame: geom.Translation(origin)}
	if rising := between(lowestRiser, nextFloor(plan)-plan.Floor+lowestRiser); len(rising) >= fewest && rising[0].centre.Z < plan.Height {
		p.walk(walkingLine(rising), nil)

		above := pen{frame: p.frame}
		above.strokes(outlineOf(between(plan.Height, rising[len(rising)-1].centre.Z)))
		s.Overhead = above.lines
	}

	if falling := between(-tallestStorey, lowestRiser); len(falling) >= fewest && falling[len(falling)-1].centre.Z > -highestRiser {
		screen := screenOver(v, s.bodyBox(), origin, plan.Height)
		p.walk(walkingLine(falling), screen)

		below := pen{frame: p.frame}
		for _, t := range falling {
			for _, side := range outlineOf([]tread{t}) {
				below.visible(side[0].At(t.centre.Z), side[1].At(t.centre.Z), screen)
			}
		}
		s.bodyLines = below.lines
	}

	s.Lines = p.lines
}

// nextFloor returns the height of the storey above a plan's.
func nextFloor(plan view.Plan) float64 {
	const lowestStorey = 2.0

	d, next := plan.Storey.Document, plan.Floor+tallestStorey
	for _, storey := range d.Model.Storeys() {
		if rise := d.Model.Elevation(storey) - d.Model.Elevation(plan.Storey.Element); rise > lowestStorey {
			next = min(next, plan.Floor+rise)
		}
	}
	return next
}

// screenOver returns what the plan's cut leaves of the bodies in and over a box, measured from an origin.
func screenOver(v *view.View, box geom.Box, origin geom.Vec3, height float64) *hiddenline.Screen {
	box.Max.Z = origin.Z + height
	cuts := []geom.Plane{{Normal: geom.V3(0, 0, 1), Offset: height}}

	screen := new(hiddenline.Screen)
	for _, d := range v.Documents {
		for _, body := range d.Model.Bodies(model.Physical) {
			if !d.BoxOf(body).Overlaps(box) {
				continue
			}
			for _, in := range d.Placed(body) {
				for t := range in.Mesh.CutTriangles(geom.Translation(origin.Neg()).Mul(in.Transform), cuts) {
					screen.Add(t[0], t[1], t[2])
				}
			}
		}
	}

	screen.Seal()
	return screen
}

// visible draws what a screen, which may be nil, leaves of a line.
func (p *pen) visible(a, b geom.Vec3, screen *hiddenline.Screen) {
	if screen == nil {
		p.polyline(a.XY(), b.XY())
		return
	}
	for _, piece := range screen.AppendVisible(nil, a, b) {
		p.polyline(piece[0], piece[1])
	}
}

// walk draws a walking line with a ring at its foot and an arrow at its head. The foot of a stair that
// is seen through a screen is not on this floor, and gets no ring.
func (p *pen) walk(line []geom.Vec3, screen *hiddenline.Screen) {
	const ring, head = 0.04, 0.18

	if len(line) < 2 {
		return
	}

	before, lift := len(p.lines), geom.V3(0, 0, highestRiser)
	for i := 1; i < len(line); i++ {
		p.visible(line[i-1].Add(lift), line[i].Add(lift), screen)
	}
	if len(p.lines) == before {
		return
	}

	tip := line[len(line)-1].XY()
	p.arrowhead(tip, tip.Sub(line[len(line)-2].XY()), head)
	if screen == nil {
		p.arc(line[0].XY(), geom.V2(ring, 0), geom.V2(0, ring), 4)
	}
}
