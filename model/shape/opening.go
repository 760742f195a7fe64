package shape

import "lintel/model/step"

// cutState is a builder's memory for booleans and openings.
type cutState struct{}

// prepareOpenings gathers the shapes that void b.element, in the element's coordinates. The calls
// for it are Model.AppendOpenings, Model.BodyOf, Builder.elementPlacement and Builder.collect.
func (b *Builder) prepareOpenings() {}

// dropOpenings forgets the openings of the last representation.
func (b *Builder) dropOpenings() {}

// hasOpenings reports whether there is anything to cut.
func (b *Builder) hasOpenings() bool { return false }

// cutOpenings cuts the openings out of a shape of the item e, whose frame leads to the element's coordinates.
func (b *Builder) cutOpenings(_ step.Entity, _ *Shape) {}
