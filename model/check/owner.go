package check

import (
	"bytes"
	"context"
	"slices"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// ownership traces records to elements.
type ownership struct {
	owners []model.ElementID // by record index
	stack  []step.Entity
}

// findOwners returns for each record the first element whose placement, shape, type, material or
// properties lead to it, or NoElement.
func findOwners(ctx context.Context, m *model.Model) []model.ElementID {
	o := ownership{owners: slices.Repeat([]model.ElementID{model.NoElement}, m.File.Len())}
	for id, e := range m.Elements {
		o.owners[e.Entity.Index()] = model.ElementID(id)
	}
	for id, e := range m.Elements { // before its children reach it through theirs
		for _, key := range [...]attr.Key{attr.ObjectPlacement, attr.LocalPlacement} {
			if placement := e.Entity.Link(key); placement.Valid() && o.owners[placement.Index()] == model.NoElement {
				o.owners[placement.Index()] = model.ElementID(id)
			}
		}
	}
	for index, owner := range slices.Clone(o.owners) {
		if owner != model.NoElement && ctx.Err() == nil {
			o.claim(m.File.At(uint32(index)), owner)
		}
	}
	for _, e := range m.File.All(schema.IfcRelationship, schema.IfcStyledItem, schema.IfcShapeAspect) {
		if owner := o.firstOwner(e); owner != model.NoElement && ctx.Err() == nil {
			o.claim(e, owner)
		}
	}
	return o.owners
}

// claim gives e, and all unclaimed records that it leads to, to an element.
func (o *ownership) claim(e step.Entity, owner model.ElementID) {
	o.owners[e.Index()] = owner
	o.stack = append(o.stack[:0], e)
	for len(o.stack) > 0 {
		e, o.stack = o.stack[len(o.stack)-1], o.stack[:len(o.stack)-1]
		eachReference(e.Args(), 0, func(to step.Entity) {
			if o.owners[to.Index()] == model.NoElement && !belongsToAll(to) {
				o.owners[to.Index()] = owner
				o.stack = append(o.stack, to)
			}
		})
	}
}

func (o *ownership) firstOwner(e step.Entity) model.ElementID {
	owner := model.NoElement
	eachReference(e.Args(), 0, func(to step.Entity) {
		if owner == model.NoElement {
			owner = o.owners[to.Index()]
		}
	})
	return owner
}

func belongsToAll(e step.Entity) bool {
	return e.Is(schema.IfcOwnerHistory) || e.Is(schema.IfcRepresentationContext)
}

// maxListDepth is the nesting of lists in which references are looked for. The schemas need three.
const maxListDepth = 4

func eachReference(list step.Value, depth int, visit func(step.Entity)) {
	if depth == maxListDepth || bytes.IndexByte(list.Raw(), '#') < 0 {
		return
	}
	for item := range list.Items() {
		if e := item.AsEntity(); e.Valid() {
			visit(e)
		} else {
			eachReference(item, depth+1, visit)
		}
	}
}
