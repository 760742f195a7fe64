package shape

import (
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	for _, class := range []schema.Class{
		schema.IfcRelSpaceBoundary, schema.IfcRelConnectsElements, schema.IfcRelInterferesElements, schema.IfcRelConnectsWithEccentricity,
	} {
		groupFuncs[class] = (*Builder).connection
	}
}

func markedIn(r, g, b float32) model.Style {
	const opacity = 0.55
	return model.Style{
		Surface: &model.SurfaceStyle{Colour: model.Colour{R: r, G: g, B: b, A: opacity}, Default: true},
		Curve:   &model.CurveStyle{Colour: model.Colour{R: r, G: g, B: b, A: 1}, HasColour: true},
	}
}

// The styles of connection geometry.
var (
	connectionStyle       = markedIn(0.85, 0.2, 0.6)
	internalBoundaryStyle = markedIn(0.95, 0.7, 0.25)
	externalBoundaryStyle = markedIn(0.25, 0.55, 0.9)
	virtualBoundaryStyle  = markedIn(0.35, 0.75, 0.5)
)

// styleOfConnection returns the style for a relationship, or for a space boundary before IFC 2x.
func styleOfConnection(rel step.Entity) model.Style {
	switch {
	case !rel.Is(schema.IfcRelSpaceBoundary) && !rel.Is(schema.IfcSpaceBoundary):
		return connectionStyle
	case rel.Enum(attr.PhysicalOrVirtualBoundary) == "VIRTUAL", !rel.Bool(attr.PhysicalOrVirtual, true):
		return virtualBoundaryStyle
	case strings.HasPrefix(rel.Enum(attr.InternalOrExternalBoundary), "EXTERNAL"):
		return externalBoundaryStyle
	}
	return internalBoundaryStyle
}

// connectionParts name the geometry of each kind of connection, on the relating and the related element.
var connectionParts = [...][2]attr.Key{
	{attr.PointOnRelatingElement, attr.PointOnRelatedElement},
	{attr.CurveOnRelatingElement, attr.CurveOnRelatedElement},
	{attr.LineOnRelatingElement, attr.LineOnRelatedElement},
	{attr.SurfaceOnRelatingElement, attr.SurfaceOnRelatedElement},
	{attr.VolumeOnRelatingElement, attr.VolumeOnRelatedElement},
	{attr.LocationAtRelatingElement, attr.LocationAtRelatedElement},
}

// connection draws where a relationship says that two elements meet. For a space boundary only the
// space's side is drawn, since the element's lies in the same place.
func (b *Builder) connection(rel step.Entity) {
	c := model.ConnectionOf(rel)
	b.scope.style = styleOfConnection(rel)
	if rel.Is(schema.IfcRelSpaceBoundary) {
		b.scope.at = b.boundaryFrame(c.Relating, rel)
	}
	for _, keys := range connectionParts {
		if own := c.Geometry.OptRef(keys[0]); own.Valid() {
			b.connectionPart(c.Geometry, own)
		}
		if other := c.Geometry.OptRef(keys[1]); other.Valid() && c.Related.Valid() && !rel.Is(schema.IfcRelSpaceBoundary) {
			b.scope.at = b.world.Inverse().Mul(b.objectPlacement(c.Related))
			b.connectionPart(c.Geometry, other)
		}
	}
}

func (b *Builder) connectionPart(geometry, part step.Entity) {
	if !part.Is(schema.IfcPlacement) {
		b.draw(part)
		return
	}
	s := b.newShape() // a port: its profile, at its location
	s.Frame, s.Dots = b.axes(part), append(s.Dots, geom.Vec3{})
	for _, region := range b.settled(b.profile(geometry.Ref(attr.ProfileOfPort))).regions {
		for _, loop := range region {
			s.Lines = append(s.Lines, closedLine(loop))
		}
	}
	b.emit(geometry, s)
}

// boundaryFrame returns the map from a boundary's coordinates to its space's. The standard makes them
// one, but some writers use those of the storey. The space's body shows which: boundaries lie on it.
func (b *Builder) boundaryFrame(space, rel step.Entity) geom.Affine {
	fromParent := b.world.Inverse().Mul(b.parentPlacement(space.Link(attr.ObjectPlacement)))
	if fromParent == geom.Identity() || !b.model.BoundariesLieInParent(b.element, func() bool { return b.fitsBetter(fromParent) }) {
		return geom.Identity()
	}
	for first := range b.boundaries {
		if first == rel {
			b.report(space.Problem(step.Note, "its boundaries fit it only in the coordinates of its storey, and are drawn in those"))
		}
		break
	}
	return fromParent
}

// boundaries yields the relationships that give the element a boundary with a shape.
func (b *Builder) boundaries(yield func(step.Entity) bool) {
	for r := range b.model.RepresentationsOf(b.element) {
		if e := b.model.Representations[r].Entity; e.Is(schema.IfcRelSpaceBoundary) && !yield(e) {
			return
		}
	}
}

// fitsBetter reports whether a space's boundaries stand out far less from its body once they are moved.
func (b *Builder) fitsBetter(moved geom.Affine) bool {
	const noticeable, share = 0.05, 0.5 // metres gained, and what may be left of the misfit
	body, shaped := b.model.BodyOf(b.element)
	if !shaped {
		return false
	}
	problems := len(b.problems) // each record tells of its own when it is drawn
	room, stated, other := geom.EmptyBox(), geom.EmptyBox(), geom.EmptyBox()
	for part := range b.model.Representations[body].Parts {
		for _, s := range b.collect(nil, part, geom.Identity()) {
			room = room.Union(s.bounds().Transform(s.Frame))
		}
	}
	for rel := range b.boundaries {
		if surface := rel.Link(attr.ConnectionGeometry).Link(attr.SurfaceOnRelatingElement); surface.Valid() {
			for _, s := range b.collect(nil, surface, geom.Identity()) {
				stated, other = stated.Union(s.bounds().Transform(s.Frame)), other.Union(s.bounds().Transform(moved.Mul(s.Frame)))
			}
		}
	}
	b.problems = b.problems[:problems]
	b.spend(b.model.Representations[body].Entity, 0) // a measurement that was cut short decides nothing
	if room.Empty() || stated.Empty() {
		return false
	}
	misfit := func(box geom.Box) float64 { return room.Union(box).Size().Sub(room.Size()).Len() * b.units.Length }
	return misfit(other) < min(share*misfit(stated), misfit(stated)-noticeable)
}
