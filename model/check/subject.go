package check

import (
	"context"
	"sync"

	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// subject is what all workers know of the model.
type subject struct {
	model     *model.Model
	version   schema.Version
	layouts   []layout // by class
	tolerance float64  // within which two points are one, in the file's length unit
	builders  sync.Pool

	firstWithGlobalID func() map[string]step.Entity
	placementCycles   func() map[step.Entity]bool
	assemblyCycles    func() map[step.Entity]bool
	propertyCycles    func() map[step.Entity]bool
	containments      parallel.Memo[uint32, containment]
}

// leastTolerance, in metres, allows for the rounding of coordinates and angles in files that state a
// precision finer than the digits which they write.
const leastTolerance = 1e-5

func newSubject(ctx context.Context, m *model.Model) *subject {
	s := &subject{model: m, version: m.Version(), layouts: layoutsOf(m.File), tolerance: leastTolerance / m.Units.Length}
	for _, c := range m.Contexts {
		s.tolerance = max(s.tolerance, c.Precision)
	}
	library := shape.NewLibrary(m, 0)
	s.builders.New = func() any { return library.NewBuilder(ctx) }
	s.firstWithGlobalID = sync.OnceValue(s.indexGlobalIDs)
	s.placementCycles = sync.OnceValue(s.findPlacementCycles)
	s.assemblyCycles = sync.OnceValue(s.findAssemblyCycles)
	s.propertyCycles = sync.OnceValue(s.findPropertyCycles)
	return s
}

func (s *subject) indexGlobalIDs() map[string]step.Entity {
	records := s.model.File.All(schema.IfcRoot)
	first := make(map[string]step.Entity, len(records))
	for i, id := range parallel.Map(len(records), func(i int) string { return model.GlobalIDOf(records[i]) }) {
		if _, known := first[id]; !known && id != "" {
			first[id] = records[i]
		}
	}
	return first
}

// count returns the number of records of a class that name e in an attribute.
func (s *subject) count(e step.Entity, from schema.Class, via attr.Key) (n int) {
	for range s.model.Referrers(e, from, via) {
		n++
	}
	return n
}
