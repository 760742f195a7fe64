package quantity

import (
	"context"
	"math"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/shape"
	"lintel/model/step"
)

// worker measures one element after another, on one goroutine.
type worker struct {
	*Meter
	*commons
	ctx context.Context //nolint:containedctx // a worker lives for one call of Measure

	straightness straightness

	// Models repeat their shapes, so these are kept from element to element. They are dropped together
	// once they hold maxKeptTriangles, since the caches are keyed by the builders' meshes.
	meshes    *libraries
	builders  [maxHalvings + 1]*shape.Builder
	welded    map[*geom.Display]weldedSolid
	sums      map[turnedMesh]sums
	kept      map[*geom.Display]bool
	triangles int
	host      *body // of the last opening, since the next is likely to have the same

	kernel  csg.Kernel
	overlay poly.Overlay
	welder  geom.Welder
	scratch geom.Mesh
	sides   []uint64
}

// maxKeptTriangles holds a worker's memory to about a hundred megabytes.
const maxKeptTriangles = 1_000_000

func newWorker(ctx context.Context, m *Meter, shared *commons) *worker {
	return &worker{
		Meter: m, ctx: ctx, commons: shared, triangles: math.MaxInt,
		straightness: straightness{model: m.model, bearings: m.bearings(), maps: map[step.Entity]bool{}},
	}
}

func (w *worker) forget() {
	w.meshes = w.librariesAfter(w.model, w.meshes)
	clear(w.builders[:])
	w.welded = map[*geom.Display]weldedSolid{}
	w.sums = map[turnedMesh]sums{}
	w.kept = map[*geom.Display]bool{}
	w.triangles, w.host = 0, nil
}

func (w *worker) builder(halvings int) *shape.Builder {
	if w.builders[halvings] == nil {
		w.builders[halvings] = w.meshes[halvings].NewHalvingBuilder(w.ctx, halvings)
	}
	return w.builders[halvings]
}

// measure returns all the quantities of an element that are needed.
func (w *worker) measure(id model.ElementID, need Need) Quantities {
	representation, ok := w.model.BodyOf(id)
	if !ok {
		return Quantities{}
	}

	if w.triangles > maxKeptTriangles {
		w.forget()
	}

	q, finest := w.converge(representation, need)
	if q.Shaped && need&NeedMaterials != 0 {
		w.divide(&q, finest)
	}

	q.round()
	return q
}

// measureBody measures a body as it is tessellated.
func (w *worker) measureBody(b *body, need Need) Quantities {
	q := Quantities{Shaped: true, curved: b.curved}
	q.set(SurfaceArea, b.area)

	if need&NeedExtent != 0 {
		size := sizeOf(b.instances, b.curved)
		q.set(Length, size.X)
		q.set(Width, size.Y)
		q.set(Height, size.Z)

		bottom, top := b.levels()
		q.set(Bottom, bottom)
		q.set(Top, top)
	}

	if need&NeedVolume != 0 {
		volume, doubt := w.volume(b)
		q.record(Volume, volume, doubt)
	}

	if need&NeedFootprint != 0 {
		area, doubt := w.outlineAlong(b, up)
		q.record(Footprint, area, doubt)
	}

	element := w.model.Elements[b.element].Entity
	if need&NeedSideArea != 0 && mayHaveSide(element) {
		if area, doubt := w.sideArea(b); area > 0 || doubt != NoDoubt {
			q.record(SideArea, area, doubt)
		}
	}

	if need&NeedAxisLength != 0 && mayHaveAxis(element) {
		length, doubt := w.axisLength(b)
		q.record(AxisLength, length, doubt)
	}

	return q
}
