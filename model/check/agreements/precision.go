package agreements

import (
	"maps"
	"slices"
	"sync"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// defaultPrecision, in the file's length unit, serves a record for which no context states one.
const defaultPrecision = 1e-5

// precisions knows within what distance the points of a record coincide: the largest Precision among
// the contexts of the representations that use it.
type precisions struct {
	least, greatest float64   // that any record can have
	stated          []float64 // descending

	// marks gives each record its place in stated, counted from 1. That takes a walk over all geometry,
	// so it is made only for a verdict that depends on it.
	marks func() marks
}

func (s *subject) readPrecisions() *precisions {
	ofContext := map[step.Entity]float64{}
	p := &precisions{least: defaultPrecision, greatest: defaultPrecision}

	for _, context := range s.file.All(schema.IfcGeometricRepresentationContext) {
		if stated := precisionOfContext(context); stated > 0 {
			ofContext[context] = stated
			p.least, p.greatest = min(p.least, stated), max(p.greatest, stated)
		}
	}

	p.stated = slices.Compact(slices.Sorted(maps.Values(ofContext)))
	slices.Reverse(p.stated)

	p.marks = sync.OnceValue(func() marks {
		users := map[float64][]uint32{}
		for _, representation := range s.file.All(schema.IfcRepresentation) {
			stated := ofContext[representation.Link(attr.ContextOfItems)]
			users[stated] = append(users[stated], representation.Index())
		}

		marked := make(marks, s.file.Len())
		for i, stated := range p.stated {
			s.spread(marked, users[stated], uint32(i+1))
		}

		return marked
	})

	return p
}

// precisionOfContext returns the Precision of a context or of its parent, or 0.
func precisionOfContext(context step.Entity) float64 {
	const deepest = 8 // the schema allows one level of subcontexts

	for range deepest {
		if !context.Is(schema.IfcGeometricRepresentationSubContext) {
			break
		}
		context = context.Link(attr.ParentContext)
	}

	stated, _ := context.Get(attr.Precision).AsFloat()
	return stated
}

// of returns the precision of a record.
func (p *precisions) of(e step.Entity) float64 {
	if mark := p.marks()[e.Index()].Load(); mark > 0 {
		return p.stated[mark-1]
	}

	return defaultPrecision
}

// mustPart returns the verdict, at e's precision, of a test that wants things at least that far apart.
func (s *subject) mustPart(e step.Entity, judge func(precision float64) string) string {
	p := s.precisions()
	return p.decide(e, p.greatest, p.least, judge)
}

// mustMeet returns the verdict, at e's precision, of a test that wants things at most that far apart.
func (s *subject) mustMeet(e step.Entity, judge func(precision float64) string) string {
	p := s.precisions()
	return p.decide(e, p.least, p.greatest, judge)
}

// decide looks up e's own precision only if e fails at the hardest of the file and passes at the easiest.
func (p *precisions) decide(e step.Entity, hardest, easiest float64, judge func(precision float64) string) string {
	verdict := judge(hardest)
	if verdict == "" || hardest == easiest {
		return verdict
	}

	if verdict := judge(easiest); verdict != "" {
		return verdict
	}

	return judge(p.of(e))
}
