package shape

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { groupFuncs[schema.IfcAnnotationFillArea] = (*Builder).fillArea }

// maxHatchStrokes is the number of lines and dashes of one hatching in one area.
const maxHatchStrokes = 200_000

// fillArea draws an area in its colour, with hatching and tiles on it. Without a colour it has an outline.
func (b *Builder) fillArea(e step.Entity) {
	regions, fills := b.enclosure(e), b.annotationStyle().Fill
	if outer := e.Link(attr.OuterBoundary); outer.Valid() {
		b.scope.at = b.scope.at.Mul(geom.Translation(geom.Vec3{Z: b.polyline(outer)[0].Z}))
	}
	var origin geom.Vec2
	if target := b.surfaces.fillTarget; target.Valid() {
		origin, b.surfaces.fillTarget = b.point(target).XY(), step.Entity{}
	}
	colour := b.scope.style.Surface
	for fill := range fills.Links(attr.FillStyles) {
		b.guard(fill, func() {
			switch fill.Class() {
			case schema.IfcFillAreaStyleHatching:
				b.hatch(fill, regions, origin)
			case schema.IfcFillAreaStyleTiles:
				b.tile(fill, regions, origin)
			case schema.IfcExternallyDefinedHatchStyle:
				b.warn(fill, "the file does not give this hatching, so only the area's outline is drawn")
			default:
				colour = cmp.Or(b.model.PlainSurface(fill), colour)
			}
		})
	}
	s := b.newShape()
	if colour != nil {
		b.fillRegions(&s.Mesh, regions)
	} else {
		for _, loop := range slices.Concat(regions...) {
			s.Lines = append(s.Lines, closedLine(loop))
		}
	}
	b.emitFlat(e, s, colour)
}

// planeVector returns an IfcVector, or the vector of an IfcOneDirectionRepeatFactor.
func planeVector(e step.Entity) geom.Vec2 {
	e = cmp.Or(e.Link(attr.RepeatFactor), e)
	return direction(e.Ref(attr.Orientation)).Scale(e.Float(attr.Magnitude)).XY()
}

// hatching is a family of parallel lines. In its own coordinates line k is y = k·step.Y, and the
// dashes of that line start at x = k·step.X.
type hatching struct {
	origin, along geom.Vec2
	step          geom.Vec2
	dashes        []float64
}

func (h hatching) local(p geom.Vec2) geom.Vec2 {
	return geom.V2(p.Sub(h.origin).Dot(h.along), h.along.Cross(p.Sub(h.origin)))
}

func (h hatching) point(x, y float64) geom.Vec3 {
	return h.origin.Add(h.along.Scale(x)).Add(h.along.Perp().Scale(y)).At(0)
}

func (b *Builder) readHatching(e step.Entity, origin geom.Vec2, line *model.CurveStyle) (h hatching) {
	h.along.Y, h.along.X = math.Sincos(e.Float(attr.HatchLineAngle) * b.units.Angle)
	if next := e.Get(attr.StartOfNextHatchLine); next.Kind() == step.Ref {
		const parallel = 1e-3 // radians
		if h.step = h.local(planeVector(next.Ref())); math.Abs(h.step.Y) < parallel*math.Abs(h.step.X) {
			h.step = geom.Vec2{Y: h.step.Len()} // it can only be meant as a distance
		}
	} else {
		h.step.Y = next.Float()
	}
	if h.step.Y < 0 {
		h.step = h.step.Scale(-1)
	}
	if start := cmp.Or(e.Link(attr.PatternStart), e.Link(attr.PointOfReferenceHatchLine)); start.Valid() {
		h.origin = b.point(start).XY()
	}
	if reference := e.Link(attr.PointOfReferenceHatchLine); reference.Valid() {
		h.origin = h.point(0, h.local(b.point(reference).XY()).Y).XY()
	}
	h.origin = h.origin.Add(origin)
	for _, length := range line.Dashes {
		h.dashes = append(h.dashes, length/b.units.Length)
	}
	return h
}

// hatch draws hatching. Its dashes are made here, as patterns such as brickwork depend on where each starts.
func (b *Builder) hatch(e step.Entity, regions []geom.Region, origin geom.Vec2) {
	line := cmp.Or(b.model.StyleFrom(e.Link(attr.HatchLineAppearance)).Curve, &model.CurveStyle{})
	s, outer := b.newShape(), b.scope.style
	if !b.readHatching(e, origin, line).fill(s, slices.Concat(regions...)) {
		b.warn(e, "it needs more than the limit of %d strokes for one area, and is left out", maxHatchStrokes)
		return
	}
	b.scope.style.Curve = b.model.SolidLine(*line)
	b.emit(e, s)
	b.scope.style = outer
}

// fill adds the strokes that lie inside some loops, and reports whether they keep to the limit.
func (h hatching) fill(s *Shape, loops []geom.Loop) bool {
	var crossings []geom.Vec2 // x, and the line's number
	for _, loop := range loops {
		for i := range loop {
			from, to := h.local(loop[i]), h.local(loop[(i+1)%len(loop)])
			first, end := math.Ceil(min(from.Y, to.Y)/h.step.Y), math.Ceil(max(from.Y, to.Y)/h.step.Y)
			if !(float64(len(crossings))+end-first <= 2*maxHatchStrokes) {
				return false
			}
			for n := range int(end - first) {
				k := first + float64(n)
				crossings = append(crossings, geom.V2(from.Lerp(to, (k*h.step.Y-from.Y)/(to.Y-from.Y)).X, k))
			}
		}
	}
	slices.SortFunc(crossings, func(a, b geom.Vec2) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) })
	for i := 1; i < len(crossings); i += 2 {
		if !h.stroke(s, crossings[i].Y, crossings[i-1].X, crossings[i].X) {
			return false
		}
	}
	return true
}

// stroke adds the part of line k between two values of x.
func (h hatching) stroke(s *Shape, k, from, to float64) bool {
	y, period := k*h.step.Y, 0.0
	for _, length := range h.dashes {
		period += length
	}
	if period == 0 {
		s.Lines = append(s.Lines, []geom.Vec3{h.point(from, y), h.point(to, y)})
		return true
	}
	count := ((to-from)/period + 2) * float64(len(h.dashes))
	if !(float64(len(s.Lines)+len(s.Dots))+count/2 <= maxHatchStrokes) {
		return false
	}
	x := k*h.step.X + period*math.Floor((from-k*h.step.X)/period)
	for i := 0; i < int(count) && x <= to; i++ {
		length := h.dashes[i%len(h.dashes)]
		if i%2 == 0 && length == 0 && x >= from {
			s.Dots = append(s.Dots, h.point(x, y))
		} else if start, end := max(x, from), min(x+length, to); i%2 == 0 && start < end {
			s.Lines = append(s.Lines, []geom.Vec3{h.point(start, y), h.point(end, y)})
		}
		x += length
	}
	return true
}
