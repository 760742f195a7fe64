package agreements

import (
	"context"
	"iter"
	"slices"
	"sync"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// subject is the model under test, with what several rules need to know of it.
type subject struct {
	ctx     context.Context
	model   *model.Model
	file    *step.File
	release releases
	workers sync.Pool

	// These are worked out when a rule first asks.
	standard    func() *standard
	library     func() *shape.Library
	precisions  func() *precisions
	shells      func() []shellFaults
	containable func() *[schema.ClassCount]bool
}

func newSubject(ctx context.Context, m *model.Model) *subject {
	s := &subject{ctx: ctx, model: m, file: m.File, release: releaseOf(m.File)}
	s.workers.New = func() any { return &worker{subject: s} }

	s.standard = sync.OnceValue(func() *standard { return readStandard(s.release) })
	s.library = sync.OnceValue(func() *shape.Library { return shape.NewLibrary(m, shape.Normal) })
	s.precisions = sync.OnceValue(s.readPrecisions)
	s.shells = sync.OnceValue(s.analyseShells)
	s.containable = sync.OnceValue(s.findContainable)

	return s
}

// worker is the scratch memory of one goroutine.
type worker struct {
	*subject
	builder *shape.Builder
	cache   [pointCacheSize]cachedPoint

	list       step.Entity // the point list that was read last
	listPoints []geom.Vec3

	records []step.Entity
	points  []geom.Vec3
	indices []int
	order   []int
	sides   []side
	shell   shell
}

// pointCacheSize covers the points of a usual solid, each of which several faces use.
const pointCacheSize = 4096

type cachedPoint struct {
	record   uint32 // the index plus one
	position geom.Vec3
}

// test says what is wrong with a record, or returns "". It may read strictly: a record that cannot
// be read breaks a rule of form, and no agreement.
type test func(w *worker, e step.Entity) string

// each returns the search that applies a test to every record of some classes and their subtypes.
func each(t test, classes ...schema.Class) search {
	return func(s *subject, report reporter) {
		s.visit(s.file.Indices(classes...), func(w *worker, e step.Entity) {
			if message := t(w, e); message != "" {
				report(e, message)
			}
		})
	}
}

// together returns the search that makes several in turn.
func together(searches ...search) search {
	return func(s *subject, report reporter) {
		for _, run := range searches {
			run(s, report)
		}
	}
}

// visit calls do for some records on all cores, until the check is cancelled. A fault ends only its own call.
func (s *subject) visit(records []uint32, do func(w *worker, e step.Entity)) {
	s.inRuns(len(records), func(from, to int) {
		w := s.workers.Get().(*worker)
		for _, index := range records[from:to] {
			_ = step.Try(func() { do(w, s.file.At(index)) })
		}
		s.workers.Put(w)
	})
}

// inRuns divides 0..n among the cores. The runs are short where n is small, since a few records may be huge.
func (s *subject) inRuns(n int, do func(from, to int)) {
	const leastRuns, longest = 64, 2048

	parallel.Ranges(n, min(n/leastRuns+1, longest), func(from, to int) {
		if s.ctx.Err() == nil {
			do(from, to)
		}
	})
}

// curveReader returns the worker's builder, which only reads curves and never tessellates.
func (w *worker) curveReader() *shape.Builder {
	if w.builder == nil {
		w.builder = w.library().NewBuilder(w.ctx)
	}

	return w.builder
}

// point returns the position of an IfcCartesianPoint.
func (w *worker) point(e step.Entity) geom.Vec3 {
	slot := &w.cache[e.Index()%pointCacheSize]
	if slot.record != e.Index()+1 {
		*slot = cachedPoint{e.Index() + 1, e.Expect(schema.IfcCartesianPoint).Args().Item(0).Vec3()}
	}

	return slot.position
}

// readPoints returns the positions of a list of Cartesian points, and leaves their records in
// w.records. Both are valid until the next call.
func (w *worker) readPoints(list step.Value) []geom.Vec3 {
	w.records, w.points = list.AppendRefs(w.records[:0]), w.points[:0]
	for _, record := range w.records {
		w.points = append(w.points, w.point(record))
	}

	return w.points
}

// readPointList returns the positions in an IfcCartesianPointList, valid until the next call.
// It keeps the last list, since thousands of curves or face sets can share one.
func (w *worker) readPointList(list step.Entity) []geom.Vec3 {
	if w.list != list {
		w.list = step.Entity{} // in case of a fault
		w.listPoints = slices.AppendSeq(w.listPoints[:0], list.Get(attr.CoordList).Vec3s())
		w.list = list
	}

	return w.listPoints
}

// wholesOf yields what e is a part of. The schema allows one.
func (s *subject) wholesOf(e step.Entity) iter.Seq[step.Entity] {
	return s.model.Across(e, schema.IfcRelAggregates, attr.RelatedObjects, attr.RelatingObject)
}

func (s *subject) partsOf(e step.Entity) []step.Entity { return s.related(e, schema.IfcRelAggregates) }

func (s *subject) nestedBy(e step.Entity) []step.Entity { return s.related(e, schema.IfcRelNests) }

// related returns, in their order, the related objects of the relationships in which e is the relating one.
func (s *subject) related(e step.Entity, class schema.Class) (objects []step.Entity) {
	for relationship := range s.model.Referrers(e, class, attr.RelatingObject) {
		objects = slices.AppendSeq(objects, relationship.Links(attr.RelatedObjects))
	}

	return objects
}

// typeOf returns the type of an object, or the zero Entity.
func (s *subject) typeOf(e step.Entity) step.Entity {
	return first(s.model.Across(e, schema.IfcRelDefinesByType, attr.RelatedObjects, attr.RelatingType))
}

// isNamedBy reports whether a record of a class has e in an attribute.
func (s *subject) isNamedBy(e step.Entity, class schema.Class, via attr.Key) bool {
	return first(s.model.Referrers(e, class, via)).Valid()
}

// shapesOf yields the representations of a product.
func shapesOf(product step.Entity) iter.Seq[step.Entity] {
	return product.Link(attr.Representation).Links(attr.Representations)
}

// first returns the first of some records, or the zero Entity.
func first(records iter.Seq[step.Entity]) step.Entity {
	for e := range records {
		return e
	}

	return step.Entity{}
}

// firstOf returns the first of some records that is of a class, or the zero Entity.
func firstOf(records iter.Seq[step.Entity], class schema.Class) step.Entity {
	for e := range records {
		if e.Is(class) {
			return e
		}
	}

	return step.Entity{}
}

// firstOther returns the first of some records that is of none of the classes, or the zero Entity.
func firstOther(records []step.Entity, classes ...schema.Class) step.Entity {
	for _, e := range records {
		if !slices.ContainsFunc(classes, e.Is) {
			return e
		}
	}

	return step.Entity{}
}

// itemsOf returns the items of all shapes of a product.
func itemsOf(product step.Entity) (items []step.Entity) {
	for shape := range shapesOf(product) {
		items = slices.AppendSeq(items, shape.Links(attr.Items))
	}

	return items
}

// firstFault returns the first verdict on some records that is not "".
func firstFault(records []step.Entity, judge func(step.Entity) string) string {
	for _, e := range records {
		if message := judge(e); message != "" {
			return message
		}
	}

	return ""
}
