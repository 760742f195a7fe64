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
	element        model.ElementID
	representation model.RepresentationID
	halvings       int
	instances      []shape.Instance
	triangles      int

	volume float64 // the sum over the solids, overlapping or not; 0 if any is open
	area   float64

	open       bool
	incomplete bool // an item or a cut is missing
	onlyBox    bool
	curved     bool

	solids   []solid      // see worker.solidsOf
	whole    *geom.Mesh   // see worker.meshOf
	arranged *arrangement // see worker.arrangementOf
}

func (w *worker) build(id model.RepresentationID, halvings int) *body {
	r, b := w.model.Representations[id], w.newBody(w.instancesOf(id, halvings))
	b.element, b.representation, b.halvings = r.Element, id, halvings
	b.onlyBox = w.model.Channels[r.Channel].Identifier == "Box"
	return b
}

// instancesOf is [shape.Builder.Build], unless the display's instances will do.
func (w *worker) instancesOf(id model.RepresentationID, halvings int) ([]shape.Instance, []step.Problem) {
	if halvings == 0 && w.built != nil && w.built.Has(id) && !w.unsound[w.model.Representations[id].Element] {
		return w.built.Of(id), nil
	}
	return w.builder(halvings).Build(id)
}

// placementOf returns the map from the coordinates of a body's element to the world.
func (w *worker) placementOf(b *body) geom.Affine {
	return w.builder(b.halvings).PlacementOf(b.representation)
}

// newBody copies the instances that are matter.
func (w *worker) newBody(instances []shape.Instance, problems []step.Problem) *body {
	b := &body{incomplete: slices.ContainsFunc(problems, costsShape), instances: make([]shape.Instance, 0, len(instances))}
	for _, in := range instances {
		if !isMatter(in) {
			continue
		}

		triangles := len(in.Mesh.Triangles) / 3
		volume, area := w.measureInstance(&in)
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

// turnedMesh is a mesh under a map that has no translation.
type turnedMesh struct {
	mesh *geom.Display
	at   geom.Affine
}

// measureInstance returns a volume and an area. Copies of a shape mostly face one of a few ways.
func (w *worker) measureInstance(in *shape.Instance) (volume, area float64) {
	const worthKeeping, mostKept = 64, 100_000 // triangles, and results

	if len(in.Mesh.Triangles) < 3*worthKeeping {
		return in.Mesh.Measure(in.Transform)
	}

	key := turnedMesh{in.Mesh, in.Transform}
	key.at.Origin = geom.Vec3{}
	if known, ok := w.sums[key]; ok {
		return known[0], known[1]
	}

	volume, area = in.Mesh.Measure(in.Transform)
	if len(w.sums) < mostKept {
		w.sums[key] = sums{volume, area}
	}
	return volume, area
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
