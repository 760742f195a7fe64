package quantity

import (
	"math"
	"slices"
	"strings"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/model"
	"lintel/model/shape"
	"lintel/model/step"
)

var up = geom.Vec3{Z: 1}

// body is the faces of an element, at one fineness, in the model's world.
type body struct {
	element   model.ElementID
	halvings  int
	placement geom.Affine
	instances []shape.Instance
	triangles int

	volume float64 // the sum over the solids, overlapping or not; 0 if any is open
	area   float64

	open       bool
	incomplete bool // an item or a cut is missing
	onlyBox    bool
	curved     bool

	solids []solid    // see worker.solidsOf
	whole  *geom.Mesh // see worker.meshOf
}

func (w *worker) build(id model.RepresentationID, halvings int) *body {
	builder := w.builder(halvings)
	instances, problems := builder.Build(id)

	r := w.model.Representations[id]
	b := w.newBody(instances, problems)
	b.element, b.halvings, b.placement = r.Element, halvings, builder.Placement()
	b.onlyBox = w.model.Channels[r.Channel].Identifier == "Box"
	return b
}

// newBody copies the instances that are matter.
func (w *worker) newBody(instances []shape.Instance, problems []step.Problem) *body {
	b := &body{incomplete: slices.ContainsFunc(problems, costsShape)}
	for _, in := range instances {
		if !isMatter(in) {
			continue
		}

		triangles := len(in.Mesh.Triangles) / 3
		volume, area := in.Mesh.Measure(in.Transform)
		b.instances = append(b.instances, in)
		b.triangles += triangles
		b.volume += volume
		b.area += area
		b.open = b.open || !in.Mesh.Closed

		if !w.kept[in.Mesh] {
			w.kept[in.Mesh] = true
			w.triangles += triangles
		}
	}

	if b.open {
		b.volume = 0
	}
	return b
}

// isMatter reports whether an instance has faces that are no lettering or hatching.
func isMatter(in shape.Instance) bool { return len(in.Mesh.Triangles) > 0 && !in.Mesh.Unlit }

// costsShape reports whether a problem means that matter is missing, guessed or left uncut.
func costsShape(p step.Problem) bool {
	return p.Severity == step.Error || strings.Contains(p.Message, csg.ErrBudget.Error())
}

// asSoundAs reports whether nothing went wrong in building b that went right for a coarser body.
func (b *body) asSoundAs(coarser *body) bool {
	return !b.incomplete && b.triangles > 0 && (!b.open || coarser.open)
}

// levels returns the lowest and the highest z.
func (b *body) levels() (bottom, top float64) {
	bottom, top = math.Inf(1), math.Inf(-1)
	for _, in := range b.instances {
		if box := in.Mesh.Bounds.Transform(in.Transform); box.Min.Z >= bottom && box.Max.Z <= top {
			continue
		}

		for _, vertex := range in.Mesh.Vertices {
			z := in.Transform.Point(vertex.Point()).Z
			bottom, top = min(bottom, z), max(top, z)
		}
	}
	return bottom, top
}

// origin returns a point near the body. Measuring from it keeps far-off coordinates from costing digits.
func (b *body) origin() geom.Vec3 { return b.instances[0].Transform.Origin }
