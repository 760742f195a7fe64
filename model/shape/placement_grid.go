package shape

import (
	"lintel/geom"
	"lintel/geom/curve"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { placementFuncs[schema.IfcGridPlacement] = (*Builder).gridPlacement }

// hostPlacement returns the placement parent if there is one, else that of the grid or alignment that
// has the axis, else the identity.
func (b *Builder) hostPlacement(parent, axis step.Entity) geom.Affine {
	if parent.Valid() {
		return b.placement(parent)
	}
	if host := b.hostOf(axis); host.Valid() {
		return b.objectPlacement(host)
	}
	return geom.Identity()
}

// hostOf returns the grid or alignment that has an axis, or the zero Entity.
func (b *Builder) hostOf(axis step.Entity) step.Entity {
	if b.curves.hosts == nil {
		b.curves.hosts = map[step.Entity]step.Entity{}
		for _, host := range b.model.File.All(schema.IfcGrid, schema.IfcLinearPositioningElement) {
			for _, key := range [...]attr.Key{attr.UAxes, attr.VAxes, attr.WAxes, attr.Axis} {
				for own := range host.Links(key) {
					b.curves.hosts[own] = host
				}
			}
		}
	}
	return b.curves.hosts[axis]
}

// gridPlacement points X at the reference if there is one, else along the first axis.
func (b *Builder) gridPlacement(e step.Entity) geom.Affine {
	location := e.Ref(attr.PlacementLocation)
	origin, x := b.gridIntersection(location)
	if reference := e.OptRef(attr.PlacementRefDirection); reference.Is(schema.IfcDirection) {
		x = direction(reference)
	} else if reference.Valid() {
		target, _ := b.gridIntersection(reference)
		x = target.Sub(origin)
	}
	parent, axis := e.OptRef(attr.PlacementRelTo), location.Get(attr.IntersectingAxes).Item(0).Ref()
	if b.hostOf(axis).Valid() {
		parent = step.Entity{} // the axes lie in their grid's placement, whatever else the file names
	}
	return b.hostPlacement(parent, axis).Mul(geom.Frame(origin, geom.Vec3{Z: 1}, x))
}

// gridIntersection returns the point of an IfcVirtualGridIntersection in its grid's coordinates,
// and the direction of its first axis there.
func (b *Builder) gridIntersection(e step.Entity) (point, along geom.Vec3) {
	axes := e.Expect(schema.IfcVirtualGridIntersection).Get(attr.IntersectingAxes).List()
	var offset geom.Vec3
	if distances := e.Get(attr.OffsetDistances); distances.Len() > 0 {
		offset = distances.Vec3()
	}
	first, second := b.offsetAxis(axes.Item(0).Ref(), offset.X), b.offsetAxis(axes.Item(1).Ref(), offset.Y)
	t, ok := curve.Crossing(first, second)
	if !ok {
		e.Fail("its axes do not cross")
	}
	s := curve.At(first, t)
	return s.Point.XY().At(offset.Z), s.Tangent
}

// offsetAxis returns the curve at a distance to the left of a grid axis.
func (b *Builder) offsetAxis(axis step.Entity, distance float64) curve.Curve {
	c := b.curve(axis.Expect(schema.IfcGridAxis).Ref(attr.AxisCurve))
	if !curve.Bounded(c) {
		c = b.trimmed(c, 0, 1) // a line, which is followed beyond these ends
	}
	if !axis.Bool(attr.SameSense, true) {
		c = b.reversed(c)
	}
	if distance == 0 {
		return c
	}
	return curve.NewOffset(c, distance, geom.Vec3{Z: 1})
}
