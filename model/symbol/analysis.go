package symbol

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// analysis gathers the symbols of a model's structural items and actions.
type analysis struct {
	model   *model.Model
	builder *shape.Builder
	symbols []Symbol
}

func readAnalysis(ctx context.Context, m *model.Model) []Symbol {
	a := &analysis{model: m, builder: shape.NewLibrary(m, shape.Coarse).NewBuilder(ctx)}

	for _, e := range m.File.All(schema.IfcStructuralItem, schema.IfcStructuralAction) {
		if ctx.Err() != nil {
			break
		}

		switch {
		case e.Is(schema.IfcStructuralAction):
			a.addLoad(e)
		case e.Is(schema.IfcStructuralConnection):
			a.addSupport(e)
		default:
			a.addAxes(e)
		}
	}
	return a.symbols
}

// site is where a structural item or action is, in the model's world: on a surface, else along a
// line, else at a point.
type site struct {
	element   model.ElementID
	placement geom.Affine
	topology  step.Entity // the first item of its representation

	triangles [][3]geom.Vec3
	segments  [][2]geom.Vec3 // from its start to its end
	point     geom.Vec3
	size      float64 // the diagonal of its box
}

// siteOf returns false for a record with no shape. What is wrong with a shape has been told in loading it.
func (a *analysis) siteOf(e step.Entity) (site, bool) {
	id := a.model.ElementOf(e)
	if id == model.NoElement {
		return site{}, false
	}

	for r := range a.model.RepresentationsOf(id) {
		instances, _ := a.builder.Build(r)
		if len(instances) == 0 {
			continue
		}

		s, box := site{element: id, placement: a.builder.Placement()}, geom.EmptyBox()
		s.topology = a.model.Representations[r].Entity.Get(attr.Items).Item(0).AsEntity()
		for _, in := range instances {
			s.add(in)
			box = box.Union(in.Mesh.Bounds.Transform(in.Transform))
		}

		s.point, s.size = box.Centre(), box.Size().Len()
		return s, true
	}
	return site{}, false
}

func (s *site) add(in shape.Instance) {
	at := func(index uint32) geom.Vec3 { return in.Transform.Point(in.Mesh.Vertices[index].Point()) }

	for t := range slices.Chunk(in.Mesh.Triangles, 3) {
		s.triangles = append(s.triangles, [3]geom.Vec3{at(t[0]), at(t[1]), at(t[2])})
	}
	for ends := range slices.Chunk(in.Mesh.Lines, 2) {
		s.segments = append(s.segments, [2]geom.Vec3{at(ends[0]), at(ends[1])})
	}
}

func (s *site) isLine() bool { return len(s.triangles) == 0 && len(s.segments) > 0 }

func (s *site) length() (sum float64) {
	for _, segment := range s.segments {
		sum += segment[0].Dist(segment[1])
	}
	return sum
}

// along returns the point of a line at a distance from its start, and its direction there.
func (s *site) along(distance float64) (place, tangent geom.Vec3) {
	for _, segment := range s.segments {
		length := segment[0].Dist(segment[1])
		tangent = segment[1].Sub(segment[0]).Unit()
		place = segment[0].Add(tangent.Scale(min(max(distance, 0), length)))

		distance -= length
		if distance <= 0 {
			break
		}
	}
	return place, tangent
}

// middle returns a point of the site near its middle, and the direction of a line there.
func (s *site) middle() (place, tangent geom.Vec3) {
	if s.isLine() {
		return s.along(s.length() / 2)
	}

	// The middle of its box may lie in a hole, or beside an L.
	place, largest := s.point, 0.0
	for _, t := range s.triangles {
		area := doubleArea(t[0], t[1], t[2])
		if doubleArea(s.point, t[0], t[1])+doubleArea(s.point, t[1], t[2])+doubleArea(s.point, t[2], t[0]) <= area*(1+1e-6) {
			return s.point, tangent
		}
		if area > largest {
			place, largest = t[0].Add(t[1]).Add(t[2]).Scale(1.0/3), area
		}
	}
	return place, tangent
}

func doubleArea(a, b, c geom.Vec3) float64 { return b.Sub(a).Cross(c.Sub(a)).Len() }

// axes are the unit vectors of x, y and z. Those that the file leaves open are zero.
type axes [3]geom.Vec3

func axesOf(frame geom.Affine) axes { return axes{frame.X.Unit(), frame.Y.Unit(), frame.Z.Unit()} }

// localAxes returns those of an item at its site, where a line has the given direction.
func (s *site) localAxes(item step.Entity, tangent geom.Vec3) axes {
	switch {
	case s.isLine():
		// Before IFC 4 a member had no Axis, and its placement turned it.
		up := s.placement.Dir(directionOr(item.Link(attr.Axis), geom.V3(0, 0, 1))).Unit()
		if y := up.Cross(tangent); y.Len() > 1e-6 {
			return axes{tangent, y.Unit(), tangent.Cross(y.Unit())}
		}
		return axes{tangent}

	case len(s.triangles) > 0:
		if plane := s.topology.Link(attr.FaceSurface); plane.Is(schema.IfcPlane) {
			return s.turned(plane.Link(attr.Position))
		}
		return axes{}
	}

	return s.turned(item.Link(attr.ConditionCoordinateSystem))
}

// turned returns the axes of an IfcAxis2Placement3D within the site's placement, or of that itself for none.
func (s *site) turned(position step.Entity) axes {
	z, x := directionOr(position.Link(attr.Axis), geom.V3(0, 0, 1)), directionOr(position.Link(attr.RefDirection), geom.V3(1, 0, 0))
	return axesOf(s.placement.Mul(geom.Frame(geom.Vec3{}, z, x)))
}

func directionOr(e step.Entity, otherwise geom.Vec3) geom.Vec3 {
	var direction geom.Vec3
	if step.Try(func() { direction = e.Get(attr.DirectionRatios).Vec3() }) != nil || direction.Unit() == (geom.Vec3{}) {
		return otherwise
	}
	return direction.Unit()
}

// addAxes draws a member's own x, y and z in its middle.
func (a *analysis) addAxes(member step.Entity) {
	const length = 26

	s, ok := a.siteOf(member)
	if !ok || s.size == 0 {
		return
	}

	place, tangent := s.middle()
	symbol := Symbol{Kind: MemberAxes, Element: s.element, Span: s.size / 2}
	for i, axis := range s.localAxes(member, tangent) {
		if axis != (geom.Vec3{}) {
			points := []Point{{Place: place}, {Place: place, Along: axis.Scale(length)}}
			symbol.Strokes = append(symbol.Strokes, Stroke{Points: points, Heads: 1, Axis: i + 1})
		}
	}

	if symbol.Strokes != nil {
		a.symbols = append(a.symbols, symbol)
	}
}
