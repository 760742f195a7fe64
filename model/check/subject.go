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
	rules     *catalogue
	layouts   []layout // by class
	tolerance float64  // within which two points are one, in the file's length unit
	builders  sync.Pool

	pointDimensions []uint8

	placementCycles func() map[step.Entity]bool
	assemblyCycles  func() map[step.Entity]bool
	propertyCycles  func() map[step.Entity]bool
	containments    parallel.Memo[uint32, containment]
	enumerations    parallel.Memo[uint32, map[string]bool] // the canonical values of each
}

// leastTolerance, in metres, allows for the rounding of coordinates and angles in files that state a
// precision finer than the digits which they write.
const leastTolerance = 1e-5

func newSubject(ctx context.Context, m *model.Model) *subject {
	rules := catalogueOf(m.Version())
	s := &subject{model: m, version: m.Version(), rules: rules, layouts: layoutsOf(m.File, rules), tolerance: leastTolerance / m.Units.Length}
	for _, c := range m.Contexts {
		s.tolerance = max(s.tolerance, c.Precision)
	}

	s.pointDimensions = measurePoints(m.File)
	library := shape.NewLibrary(m, 0)
	s.builders.New = func() any { return library.NewBuilder(ctx) }

	s.placementCycles = sync.OnceValue(s.findPlacementCycles)
	s.assemblyCycles = sync.OnceValue(s.findAssemblyCycles)
	s.propertyCycles = sync.OnceValue(s.findPropertyCycles)

	return s
}

// count returns the number of records of a class that name e in an attribute.
func (s *subject) count(e step.Entity, from schema.Class, via attr.Key) (n int) {
	for range s.model.Referrers(e, from, via) {
		n++
	}
	return n
}
