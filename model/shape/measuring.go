package shape

import (
	"context"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// NewMeasuringBuilder returns a builder with a library of its own, whatever quality is on display. It
// divides curves as [Normal] does, and then halves every chord a number of times.
func NewMeasuringBuilder(ctx context.Context, m *model.Model, halvings int) *Builder {
	return NewLibrary(m, Normal).NewHalvingBuilder(ctx, halvings)
}

// NewHalvingBuilder returns a builder that halves each chord so many times. All builders of one library
// must do so equally often, since they share its maps.
func (l *Library) NewHalvingBuilder(ctx context.Context, halvings int) *Builder {
	b := l.NewBuilder(ctx)
	b.tolerance.Halvings = halvings
	return b
}

// Placement returns the map to the world, in metres, from the coordinates of the element that was built last.
func (b *Builder) Placement() geom.Affine { return b.inMetres(b.world) }

// PlacementOf is [Builder.Placement] for a representation that need not be built. It ends the validity of
// what [Builder.Build] has returned.
func (b *Builder) PlacementOf(id model.RepresentationID) geom.Affine {
	r := b.model.Representations[id]
	b.begin(r)

	b.guard(r.Entity, func() {
		b.world = b.elementPlacement(r.Element)
		if b.model.Elements[r.Element].Entity.Is(schema.IfcTypeProduct) {
			b.world = geom.Translation(b.placeOfType())
		}
	})
	return b.Placement()
}

// BuildCut is [Builder.Build] with the element's openings cut out, for a representation that is drawn
// without them, such as a shape aspect.
func (b *Builder) BuildCut(id model.RepresentationID) ([]Instance, []step.Problem) {
	r := b.model.Representations[id]
	b.begin(r)

	b.guard(r.Entity, func() {
		b.world = b.elementPlacement(r.Element)
		b.prepareOpenings()
		b.draw(r.Entity)
	})

	b.place(id)
	return b.instances, b.problems
}
