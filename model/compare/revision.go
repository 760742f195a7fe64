package compare

import (
	"context"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/shape"
	"lintel/model/step"
)

// Revision is a model with a scene in which the bodies of its matter and its spaces have been built.
type Revision struct {
	Model *model.Model
	Scene *scene.Scene
}

// Build tessellates what a comparison needs of a model.
func Build(ctx context.Context, m *model.Model, quality shape.Quality) (Revision, error) {
	r := Revision{m, scene.New(m)}
	return r, scene.NewPipeline(m, quality).Build(ctx, m.Bodies(model.Physical, model.Space), r.Scene)
}

// Covers reports whether an element is compared: it is built, a room, or a site with its own terrain.
func Covers(m *model.Model, id model.ElementID) bool {
	switch e := m.Elements[id].Entity; {
	case m.Elements[id].Role == model.Opening, e.Is(schema.IfcVirtualElement):
		return false
	case e.Is(schema.IfcSite):
		_, drawn := m.BodyOf(id)
		return drawn
	default:
		return e.Is(schema.IfcElement) || e.Is(schema.IfcSpace) || e.Is(schema.IfcProxy) || e.Is(schema.IfcTypeProduct)
	}
}

// side is one revision while it is being compared.
type side struct {
	model   *model.Model
	items   []*item // in the order of the file
	digests *digester
}

// item is an element that is compared.
type item struct {
	*side
	id       model.ElementID
	globalID string

	// aligned is body, or for the old revision of a model that has shifted, body with that shift.
	// An assembly's body has no faces, but the centre of its parts.
	body, aligned *body

	partner *item
	inPlace bool // the partner's aligned body is known to be the same
}

func (it *item) entity() step.Entity { return it.model.Elements[it.id].Entity }

func newSide(r Revision) *side {
	m := r.Model
	s := &side{model: m, digests: newDigester(m)}

	var surveyor surveyor
	all := parallel.Map(len(m.Elements), func(i int) *item {
		id := model.ElementID(i)
		if !Covers(m, id) {
			return nil
		}

		var instances []scene.Instance
		if representation, drawn := m.BodyOf(id); drawn {
			instances = r.Scene.Of(representation)
		}
		b := surveyor.bodyOf(instances)
		return &item{side: s, id: id, globalID: model.GlobalIDOf(m.Elements[id].Entity), body: b, aligned: b}
	})

	for _, it := range all {
		if it != nil {
			s.items = append(s.items, it)
		}
	}
	s.placeAssemblies(all)
	return s
}

// placeAssemblies gives each element without faces the centre of its parts, by which equal assemblies
// are told apart. byID has nil for the elements that are not compared.
func (s *side) placeAssemblies(byID []*item) {
	const deepest = 32

	weights := map[*body]float64{}
	for _, part := range s.items {
		if part.body.empty() {
			continue
		}

		whole := s.model.ParentOf(part.id)
		for depth := 0; depth < deepest && whole != model.NoElement && byID[whole] != nil; depth++ {
			if b := byID[whole].body; b.empty() {
				weights[b] += part.body.area
				b.centre = b.centre.Lerp(part.body.centre, part.body.area/weights[b])
				b.box = b.box.Union(part.body.box)
			}
			whole = s.model.ParentOf(whole)
		}
	}
}

func (s *side) unpaired() (items []*item) {
	for _, it := range s.items {
		if it.partner == nil {
			items = append(items, it)
		}
	}
	return items
}

// align moves the bodies by which the side's elements are matched.
func (s *side) align(by geom.Affine) {
	for _, it := range s.items {
		it.aligned = it.body.movedBy(by)
	}
}
