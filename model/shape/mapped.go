package shape

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func init() {
	groupFuncs[schema.IfcMappedItem] = (*Builder).mappedItem
	groupFuncs[schema.IfcRepresentationMap] = (*Builder).representationMap
}

type mapKey struct {
	record  uint32
	context model.ContextID
}

// builtMap is a representation map's geometry in the map's own frame, with the styles and layers
// that are given inside the map.
type builtMap struct {
	building  sync.Mutex
	done      atomic.Bool
	instances []Instance
	problems  []step.Problem
}

func (b *Builder) mappedItem(e step.Entity) {
	if e != b.record && b.openMaps == 0 && b.model.IsSetApart(b.element, e) {
		return
	}

	if target := e.OptRef(attr.MappingTarget); target.Valid() {
		b.scope.at = b.scope.at.Mul(b.operator(target))
	}
	b.representationMap(e.Ref(attr.MappingSource).Expect(schema.IfcRepresentationMap))
}

func (b *Builder) representationMap(e step.Entity) {
	b.scope.at = b.scope.at.Mul(b.optionalAxes(e, attr.MappingOrigin))
	shape := e.Ref(attr.MappedRepresentation)
	if b.collected != nil || b.hasOpenings() {
		b.draw(shape)
		return
	}
	built := b.sharedMap(shape)
	for _, p := range built.problems {
		b.report(p)
	}
	b.makeRoom(e, len(built.instances))
	b.spend(e, len(built.instances))
	at := b.inMetres(b.scope.at)
	first := len(b.instances)
	b.instances = append(b.instances, built.instances...)
	for i := first; i < len(b.instances); i++ {
		in := &b.instances[i]
		in.Transform.SetProduct(&at, &in.Transform)
		in.Style = in.Style.Or(b.scope.style)
		in.aspect = cmp.Or(in.aspect, b.scope.aspect)
		if in.Layer == model.NoLayer {
			in.Layer = b.scope.layer
		}
	}
}

// sharedMap returns a mapped representation, which the first builder to need it builds for all.
func (b *Builder) sharedMap(shape step.Entity) *builtMap {
	shared := b.maps.Get(mapKey{shape.Index(), b.context}, func() *builtMap { return new(builtMap) })
	if shared.done.Load() {
		return shared
	}
	if b.openMaps == 0 {
		resume := idle() // so that a map which all builders need is not left to one core
		shared.building.Lock()
		resume()
	} else if !shared.building.TryLock() {
		// Waiting inside another map could deadlock on a cycle of maps, so build a private copy.
		private := new(builtMap)
		b.buildMap(shape, private)
		return private
	}
	defer shared.building.Unlock()
	if !shared.done.Load() {
		b.buildMap(shape, shared)
		if b.work > maxWork || b.cancelled() != nil {
			// What stopped this element may not stop the next that uses the map.
			return &builtMap{instances: shared.instances, problems: shared.problems}
		}
		shared.done.Store(true)
	}
	return shared
}

func (b *Builder) buildMap(shape step.Entity, into *builtMap) {
	outer, first, problems := b.scope, len(b.instances), b.problems
	b.scope, b.problems = scope{at: geom.Identity(), layer: model.NoLayer}, nil
	b.openMaps++
	b.draw(shape)
	b.openMaps--
	into.instances, into.problems = slices.Clone(b.instances[first:]), b.problems
	b.scope, b.instances, b.problems = outer, b.instances[:first], problems
}
