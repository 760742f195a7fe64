package shape

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() { placementFuncs[schema.IfcLocalPlacement] = (*Builder).localPlacement }

// placementCache remembers recent placements, since neighbours share their storey's and their host's.
type placementCache [128]struct {
	of    step.Entity
	world geom.Affine
}

// elementPlacement returns the map from an element's coordinates to the world's.
func (b *Builder) elementPlacement(id model.ElementID) geom.Affine {
	return b.objectPlacement(b.model.Elements[id].Entity)
}

// objectPlacement returns the map from an object's coordinates to the world's.
func (b *Builder) objectPlacement(object step.Entity) geom.Affine {
	if placement := object.Get(attr.ObjectPlacement); !placement.Null() {
		return b.placementIn(placement, attr.ObjectPlacement)
	}
	if placement := object.OptRef(attr.LocalPlacement); placement.Valid() {
		return b.placement(placement)
	}
	return b.optionalAxes(object, attr.AbsolutePlacement) // that of the project, before IFC 2x
}

// placement returns the map from the coordinates that an object placement sets up to the world's.
func (b *Builder) placement(e step.Entity) geom.Affine {
	slot := &b.placements[e.Index()%uint32(len(b.placements))]
	if slot.of == e {
		return slot.world
	}
	var world geom.Affine
	problems := len(b.problems)
	b.enter(e)
	switch build := placementFuncs[builderClass(b.model.File.Schema, e.Class())]; {
	case build != nil:
		world = build(b, e)
	case e.Is(schema.IfcPlacement): // some writers leave out the local placement around it
		world = b.axes(e)
	case e.Is(schema.IfcRoot): // before IFC 2x, a placement is relative to an object
		world = b.objectPlacement(e)
	default:
		e.Fail("stands where a placement is needed")
	}
	b.leave()
	if len(b.problems) == problems { // else the next element must hear of them too
		slot.of, slot.world = e, world
	}
	return world
}

// parentPlacement returns the placement that e is relative to, or the identity.
func (b *Builder) parentPlacement(e step.Entity) geom.Affine {
	parent := e.Get(attr.PlacementRelTo)
	if parent.Null() {
		return geom.Identity()
	}
	return b.placementIn(parent, attr.PlacementRelTo)
}

// placementIn returns the placement that the value of the attribute key refers to. Files that are cut
// off, or cut down to a few elements, often lack it.
func (b *Builder) placementIn(value step.Value, key attr.Key) geom.Affine {
	if placement := value.AsEntity(); placement.Valid() {
		return b.placement(placement)
	}
	id, ok := value.AsID()
	if !ok {
		return b.placement(value.Ref())
	}
	b.warn(value.Owner(), "%s refers to #%d, which is not in the file; the origin is assumed", key, id)
	return geom.Identity()
}

func (b *Builder) localPlacement(e step.Entity) geom.Affine {
	return b.parentPlacement(e).Mul(b.optionalAxes(e, attr.RelativePlacement))
}
