package shape

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
)

// showroom holds the places of a product library's types. Each is modelled about its own origin, so
// several would lie inside one another.
type showroom struct {
	arranging sync.Mutex
	places    map[model.ElementID]geom.Vec3 // in file units; nil until arranged
}

// exhibit is a type, with the box around its body in file units.
type exhibit struct {
	element model.ElementID
	box     geom.Box
}

// placeOfType returns how far the type b.element is moved from its origin.
func (b *Builder) placeOfType() geom.Vec3 {
	defer idle()() // it only waits, for another builder or for the measurers

	s := &b.showroom
	s.arranging.Lock()
	defer s.arranging.Unlock()
	if s.places == nil {
		exhibits := b.exhibits()
		if b.cancelled() != nil {
			return geom.Vec3{}
		}
		s.places = inRows(exhibits)
	}
	return s.places[b.element]
}

// exhibits measures the types that have a body. Their meshes are kept for when they are placed.
func (b *Builder) exhibits() []exhibit {
	bodies := slices.DeleteFunc(b.model.Bodies(model.Physical), func(id model.RepresentationID) bool {
		return !b.model.Elements[b.model.Representations[id].Element].Entity.Is(schema.IfcTypeProduct)
	})
	exhibits := make([]exhibit, len(bodies))
	var next atomic.Int64
	parallel.Each(runtime.GOMAXPROCS(0), func(int) { // the other builders are waiting
		measurer := &Builder{Library: b.Library, cancelled: b.cancelled, units: b.units, tolerance: b.tolerance, cores: b.cores}
		for i := next.Add(1) - 1; i < int64(len(bodies)); i = next.Add(1) - 1 {
			exhibits[i] = measurer.measure(b.model.Representations[bodies[i]])
		}
	})
	return slices.DeleteFunc(exhibits, func(e exhibit) bool { return e.box.Empty() })
}

func (b *Builder) measure(r model.Representation) exhibit {
	busyCores.Add(1)
	defer busyCores.Add(-1)

	b.begin(r)
	b.draw(r.Entity)
	box := geom.EmptyBox()
	for _, in := range b.instances {
		if plausible(&in.Transform) {
			box = box.Union(in.Mesh.Bounds.Transform(geom.Scaling(1 / b.units.Length).Mul(in.Transform)))
		}
	}
	return exhibit{r.Element, box}
}

// inRows returns the moves that set exhibits side by side, in rows that fill about a square. The
// first stays where it is, and all keep their heights.
func inRows(exhibits []exhibit) map[model.ElementID]geom.Vec3 {
	const aisleShare = 0.25 // of the mean size
	var aisle, area float64
	for _, e := range exhibits {
		aisle += aisleShare * e.box.Size().Len() / float64(len(exhibits))
	}
	for _, e := range exhibits {
		area += (e.box.Size().X + aisle) * (e.box.Size().Y + aisle)
	}
	places := map[model.ElementID]geom.Vec3{}
	var next geom.Vec2
	rowEnd := 0.0
	for _, e := range exhibits {
		if next.X >= math.Sqrt(area) {
			next = geom.V2(0, rowEnd+aisle)
		}
		places[e.element] = exhibits[0].box.Min.XY().Sub(e.box.Min.XY()).Add(next).At(0)
		next.X, rowEnd = next.X+e.box.Size().X+aisle, max(rowEnd, next.Y+e.box.Size().Y)
	}
	return places
}
