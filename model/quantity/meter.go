package quantity

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/step"
)

// Meter measures the elements of one model, and remembers the results. It costs nothing until it is
// first asked, and is safe for concurrent use.
type Meter struct {
	model     *model.Model
	results   func() []atomic.Pointer[result] // for each element
	bearings  func() *[schema.ClassCount]bearing
	densities parallel.Memo[step.Entity, float64]
}

// result is what is known of an element. It never changes: a later one replaces it.
type result struct {
	Quantities
	covers Need
}

// NewMeter returns a meter that has measured nothing.
func NewMeter(m *model.Model) *Meter {
	return &Meter{
		model:    m,
		results:  sync.OnceValue(func() []atomic.Pointer[result] { return make([]atomic.Pointer[result], len(m.Elements)) }),
		bearings: sync.OnceValue(func() *[schema.ClassCount]bearing { return bearingsOf(m.File) }),
	}
}

// Known returns an element's quantities if they have been measured with all that is needed. It never
// waits. The caller must not change them.
func (m *Meter) Known(id model.ElementID, need Need) (*Quantities, bool) {
	r := m.results()[id].Load()
	if r == nil || r.covers&need != need {
		return nil, false
	}

	return &r.Quantities, true
}

// Measure returns the quantities of elements, measuring on all cores those that are not known. The
// caller must not change them. If progress is not nil, it is told from any goroutine how many elements
// are done. The only error is that of ctx; what was finished until then is kept.
func (m *Meter) Measure(ctx context.Context, ids []model.ElementID, need Need, progress func(done int)) ([]*Quantities, error) {
	return m.MeasureWith(ctx, nil, ids, need, progress)
}

// MeasureWith is [Meter.Measure], but does not build again what a scene of the model has already. The
// figures are the same. The scene must be of [shape.Normal] quality, or nil, and must not grow meanwhile.
func (m *Meter) MeasureWith(
	ctx context.Context, built *scene.Scene, ids []model.ElementID, need Need, progress func(done int),
) ([]*Quantities, error) {
	// Neighbours in the file share shapes, so a worker takes a run of them.
	const longestRun, runsPerWorker = 64, 16
	workers := runtime.GOMAXPROCS(0)
	run := min(len(ids)/(workers*runsPerWorker)+1, longestRun)

	all, shared := make([]*Quantities, len(ids)), newCommons(built)
	var next, done atomic.Int64
	parallel.Each(min(workers, len(ids)), func(int) {
		w := newWorker(ctx, m, shared)
		for ctx.Err() == nil {
			end := int(next.Add(int64(run)))
			start := end - run
			if start >= len(ids) {
				return
			}

			end = min(end, len(ids))
			for i := start; i < end; i++ {
				all[i] = m.measureOnce(w, ids[i], need)
			}

			if progress != nil {
				progress(int(done.Add(int64(end - start))))
			}
		}
	})

	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return all, nil
}

// measureOnce returns the known quantities of an element, or measures and stores them. It returns nil
// if the worker is cancelled.
func (m *Meter) measureOnce(w *worker, id model.ElementID, need Need) *Quantities {
	if need&NeedMaterials != 0 {
		need |= NeedVolume
	}

	slot := &m.results()[id]
	old := slot.Load()
	if old != nil && old.covers&need == need {
		return &old.Quantities
	}
	if old != nil {
		need |= old.covers
	}

	r := &result{w.measure(id, need), need}
	if w.ctx.Err() != nil {
		return nil // the shape may be incomplete
	}

	// Another caller may have stored other figures meanwhile. Keep theirs, unless these include them.
	for !slot.CompareAndSwap(old, r) {
		old = slot.Load()
		if need&old.covers != old.covers {
			break
		}
	}
	return &r.Quantities
}
