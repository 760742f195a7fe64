package check

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// A claim says that a record belongs to an element. The strongest claim counts, whichever worker
// makes it first: that with the higher rank, and then that of the earlier element. Zero is none.
type claim uint64

// The ranks of claims.
const (
	byRelationship claim = (1 + iota) << 32 // as on a type, a material, a property or a style
	byAttribute                             // as on a part of a shape
	byIdentity                              // on the element's own record, and on its placement
)

func claimOf(rank claim, id model.ElementID) claim { return rank | claim(math.MaxUint32-uint32(id)) }

func (c claim) element() model.ElementID {
	if c == 0 {
		return model.NoElement
	}
	return model.ElementID(math.MaxUint32 - uint32(c))
}

// ownership traces records to the first element whose placement, shape, type, material or properties lead to them.
type ownership struct {
	file   *step.File
	claims []atomic.Uint64 // by record index
}

func (o *ownership) claimOn(index uint32) claim { return claim(o.claims[index].Load()) }

func (o *ownership) ownerOf(e step.Entity) model.ElementID { return o.claimOn(e.Index()).element() }

// findOwners goes only as far as it takes to find the owners of some records.
func findOwners(ctx context.Context, m *model.Model, wanted []breach) *ownership {
	o := &ownership{m.File, make([]atomic.Uint64, m.File.Len())}
	settled := func() bool {
		return !slices.ContainsFunc(wanted, func(b breach) bool {
			return b.record.Valid() && o.claimOn(b.record.Index()) == 0 && !belongsToAll(b.record)
		})
	}

	for id, e := range m.Elements {
		o.raise(e.Entity.Index(), claimOf(byIdentity, model.ElementID(id)))
	}
	if settled() {
		return o
	}

	// An element claims its placement before its children reach that through theirs.
	placements := parallel.Map(len(m.Elements), func(id int) step.Entity {
		e := m.Elements[id].Entity
		placement := cmp.Or(e.Link(attr.ObjectPlacement), e.Link(attr.LocalPlacement))
		if placement.Valid() && !placement.Is(schema.IfcRoot) {
			o.raise(placement.Index(), claimOf(byIdentity, model.ElementID(id)))
		}
		return placement
	})
	o.spreadAll(ctx, len(m.Elements), func(id int) (step.Entity, claim) {
		return placements[id], claimOf(byAttribute, model.ElementID(id))
	})
	o.spreadAll(ctx, len(m.Elements), func(id int) (step.Entity, claim) {
		return m.Elements[id].Entity, claimOf(byAttribute, model.ElementID(id))
	})
	if settled() {
		return o
	}

	links := m.File.All(schema.IfcRelationship, schema.IfcStyledItem, schema.IfcShapeAspect)
	owners := parallel.Map(len(links), func(i int) model.ElementID { return o.firstOwner(links[i]) })
	o.spreadAll(ctx, len(links), func(i int) (step.Entity, claim) {
		if owners[i] == model.NoElement {
			return step.Entity{}, 0
		}
		return links[i], claimOf(byRelationship, owners[i])
	})

	return o
}

// raise makes a claim, and reports whether it is the strongest so far.
func (o *ownership) raise(index uint32, c claim) bool {
	for {
		held := o.claims[index].Load()
		if claim(held) >= c {
			return false
		}
		if o.claims[index].CompareAndSwap(held, uint64(c)) {
			return true
		}
	}
}

// spreadAll makes each of some claims on a record and on all that it leads to, up to stronger claims.
func (o *ownership) spreadAll(ctx context.Context, count int, start func(i int) (step.Entity, claim)) {
	const run = 64

	parallel.Ranges(count, run, func(from, to int) {
		var pending []uint32
		for i := from; i < to && ctx.Err() == nil; i++ {
			first, c := start(i)
			if !first.Valid() {
				continue
			}

			o.raise(first.Index(), c)
			for pending = first.AppendReferences(pending); len(pending) > 0; {
				e := o.file.At(pending[len(pending)-1])
				pending = pending[:len(pending)-1]
				if !belongsToAll(e) && o.raise(e.Index(), c) && !isLeaf(e) {
					pending = e.AppendReferences(pending)
				}
			}
		}
	})
}

func (o *ownership) firstOwner(e step.Entity) model.ElementID {
	var buffer [16]uint32
	for _, index := range e.AppendReferences(buffer[:0]) {
		if c := o.claimOn(index); c != 0 {
			return c.element()
		}
	}
	return model.NoElement
}

func belongsToAll(e step.Entity) bool {
	return e.Is(schema.IfcOwnerHistory) || e.Is(schema.IfcRepresentationContext)
}

// isLeaf saves reading the records that make up most of a file and refer to nothing.
func isLeaf(e step.Entity) bool {
	class := e.Class()
	return class == schema.IfcCartesianPoint || class == schema.IfcDirection || class == schema.IfcCartesianPointList3D
}
