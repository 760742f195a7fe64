package shape

import (
	"math"
	"sync"

	"lintel/geom"
	"lintel/model"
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
func (b *Builder) exhibits() (exhibits []exhibit) {
	measurer := &Builder{Library: b.Library, cancelled: b.cancelled, units: b.units, tolerance: b.tolerance}
	for _, id := range b.model.Bodies(model.Physical) {
		r, box := b.model.Representations[id], geom.EmptyBox()
		if !b.model.Elements[r.Element].Entity.Is(schema.IfcTypeProduct) {
			continue
		}
		measurer.begin(r)
		measurer.draw(r.Entity)
		for _, in := range measurer.instances {
			if plausible(in.Transform) {
				box = box.Union(in.Mesh.Bounds.Transform(in.Transform))
			}
		}
		if !box.Empty() {
			exhibits = append(exhibits, exhibit{r.Element, box.Transform(geom.Scaling(1 / b.units.Length))})
		}
	}
	return exhibits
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
