package shape

import (
	"errors"
	"math"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model"
	"lintel/model/step"
)

// cutState is a builder's memory for booleans and openings.
type cutState struct {
	kernel csg.Kernel
	spent  int // the kernel's steps for this representation

	// These are stacks, since an operand can be a boolean result itself.
	chain   []step.Entity
	pending []*geom.Mesh
	within  []step.Entity // the results whose second operand is being built
	host    *Shape        // what the operand that is being built will cut, or nil

	voids     []model.ElementID
	openings  []*Shape   // in the element's coordinates
	boxes     []geom.Box // of the openings
	gathering bool       // the items being drawn are an opening's, and no boolean's operands
	endless   []placedHalfSpace
}

// placedHalfSpace is an item of an opening that gets a shape only from the host that it cuts.
type placedHalfSpace struct {
	item step.Entity
	at   geom.Affine // to the element's coordinates
}

// flushDistance is the gap, in metres, up to which faces count as flush. Files that are written
// from single precision or with four decimals miss by this much, and no builder means a skin so thin.
const flushDistance = 1e-4

// skinThickness, in metres, is the most by which a cutter can stop short of its host's face and
// still be taken to break through. Openings miss by this much when a long wall's direction is rounded.
const skinThickness = 5e-4

// maxCutSteps is what all booleans of one representation may cost together.
const maxCutSteps = csg.DefaultBudget

// meshUnitsPerMetre allows for the file's unit and for the scale of a shape's frame.
func (b *Builder) meshUnitsPerMetre(s *Shape) float64 {
	scale := math.Sqrt(max(s.Frame.X.Dot(s.Frame.X), s.Frame.Y.Dot(s.Frame.Y), s.Frame.Z.Dot(s.Frame.Z)))
	return 1 / (scale * b.units.Length)
}

// operate has the kernel change a shape, and reports a failure as a problem with e.
func (b *Builder) operate(e step.Entity, s *Shape, operation func(*csg.Kernel) error) (outOfSteps bool) {
	b.spend(e, 0)
	s.normals = statedNormals{}

	kernel, err := &b.cuts.kernel, csg.ErrBudget
	if b.cuts.spent < maxCutSteps {
		metre := b.meshUnitsPerMetre(s)
		kernel.Tolerance, kernel.Skin, kernel.Budget = flushDistance*metre, skinThickness*metre, maxCutSteps-b.cuts.spent
		kernel.Cancelled, err = b.cancelled, nil
		s.keepingTexture(skinThickness*metre, func() {
			b.guard(e, func() { err = operation(kernel) }) // a bug must not cost the host
		})
		b.cuts.spent += kernel.Spent()
	}
	if err != nil {
		b.warn(e, "a cut is missing or inexact: %v", err)
	}
	return errors.Is(err, csg.ErrBudget)
}

// subtractPending takes from s, in one go, the cutters that have been pushed since first.
func (b *Builder) subtractPending(e step.Entity, s *Shape, first int) {
	if cutters := b.cuts.pending[first:]; len(cutters) > 0 {
		b.operate(e, s, func(k *csg.Kernel) error { return k.Subtract(&s.Mesh, cutters...) })
		b.cuts.pending = b.cuts.pending[:first]
	}
}
