package scene

import (
	"context"
	"runtime"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/shape"
	"lintel/model/step"
)

// maxInstancesPerRecord and maxSpareInstances bound a whole model's instances by the size of its
// file, so that a small file of nested maps cannot fill the memory.
const maxInstancesPerRecord, maxSpareInstances = 8, 1_000_000

// Pipeline tessellates the representations of one model. Its calls share meshes, and may overlap.
type Pipeline struct {
	model   *model.Model
	library *shape.Library
	room    atomic.Int64 // instances that may still be made
}

// NewPipeline returns a pipeline that divides curves at a quality.
func NewPipeline(m *model.Model, quality shape.Quality) *Pipeline {
	p := &Pipeline{model: m, library: shape.NewLibrary(m, quality)}
	p.room.Store(int64(maxSpareInstances + maxInstancesPerRecord*m.File.Len()))
	return p
}

// Stream builds representations as a job, and sends each batch as it is done: roughly, the large and outer elements first.
// The channel is closed when the work ends, for whatever reason; it never holds up the workers. If
// wake is not nil, it is called after each send and when the job has finished.
func (p *Pipeline) Stream(ctx context.Context, ids []model.RepresentationID, wake func()) (<-chan *Batch, *job.Job) {
	batches := make(chan *Batch, len(split(ids)))

	return batches, job.Start(ctx, "Building shapes", wake, func(ctx context.Context) error {
		defer close(batches)
		p.run(ctx, split(inStages(p.model, ids)), func(_ int, b *Batch) {
			batches <- b
			if wake != nil {
				wake()
			}
		})
		return ctx.Err()
	})
}

// Build builds representations and adds them to a scene in the order given. If ctx is cancelled
// it adds nothing and returns the reason.
func (p *Pipeline) Build(ctx context.Context, ids []model.RepresentationID, into *Scene) error {
	runs := split(ids)
	batches := make([]*Batch, len(runs))
	p.run(ctx, runs, func(i int, b *Batch) { batches[i] = b })
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, b := range batches {
		into.Add(b)
	}
	return nil
}

// split cuts the work into runs of neighbours, which share records and placements. The runs get
// shorter towards the end, so that all workers finish together.
func split(ids []model.RepresentationID) (runs [][]model.RepresentationID) {
	const longest, share = 256, 64
	for len(ids) > 0 {
		n := min(len(ids)/share+1, longest)
		runs, ids = append(runs, ids[:n:n]), ids[n:]
	}
	return runs
}

func (p *Pipeline) run(ctx context.Context, runs [][]model.RepresentationID, deliver func(run int, b *Batch)) {
	var next atomic.Int64
	parallel.Each(min(runtime.GOMAXPROCS(0), len(runs)), func(int) {
		w := worker{Pipeline: p, builder: p.library.NewBuilder(ctx)}
		for i := int(next.Add(1) - 1); i < len(runs); i = int(next.Add(1) - 1) {
			batch := w.build(runs[i])
			if ctx.Err() != nil {
				return // the batch may be incomplete
			}
			deliver(i, batch)
		}
	})
}

type worker struct {
	*Pipeline
	builder   *shape.Builder
	instances []Instance // of the batch in the making
	arena     geom.Arena[Instance]
}

func (w *worker) build(ids []model.RepresentationID) *Batch {
	batch := &Batch{Built: ids, Bounds: geom.EmptyBox()}
	w.instances = w.instances[:0]

	for i, id := range ids {
		if i+1 < len(ids) {
			w.prefetch(ids[i+1])
		}

		instances, problems := w.representation(id)
		w.instances = append(w.instances, instances...)
		for k := range instances {
			in := &instances[k]
			batch.Bounds.ExtendByPlaced(&in.Mesh.Bounds, &in.Transform)
			batch.Triangles += len(in.Mesh.Triangles) / 3
		}

		for _, problem := range problems {
			batch.Problems = append(batch.Problems, model.Problem{Problem: problem, Element: w.model.Representations[id].Element})
		}
	}

	batch.Instances = w.arena.Clone(w.instances)
	return batch
}

func (w *worker) representation(id model.RepresentationID) ([]Instance, []step.Problem) {
	if w.room.Load() < 0 {
		element := w.model.Elements[w.model.Representations[id].Element].Entity
		return nil, []step.Problem{element.Problem(step.Error,
			"it is left out: the model has passed the limit of %d instances and %d more for each record",
			maxSpareInstances, maxInstancesPerRecord)}
	}
	instances, problems := w.builder.Build(id)
	if len(instances) > maxInstancesPerRecord {
		w.room.Add(-int64(len(instances)))
	}
	return instances, problems
}

// prefetch starts to bring the text of a representation into the cache. Its items, their points and its
// element's placement mostly stand just before it or its element.
func (w *worker) prefetch(id model.RepresentationID) {
	r := &w.model.Representations[id]
	r.Entity.Prefetch(768, 256)
	w.model.Elements[r.Element].Entity.Prefetch(512, 256)
}
