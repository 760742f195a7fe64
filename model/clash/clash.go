// Package clash finds the elements that overlap, repeat or crowd one another. docs/clash.md gives the method.
package clash

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/parallel"
	"lintel/model/report"
	"lintel/model/scene"
)

// UsualTolerance is the depth, in metres, up to which an overlap is no clash unless a test says otherwise.
const UsualTolerance = 0.002

// Test says what to look for. A project stores it.
type Test struct {
	Name string `json:"name"`

	// First and Second are the queries that name the two sets. An empty one stands for all elements.
	// If both are empty and there are several models, only elements of different models are tested.
	First  string `json:"first,omitempty"`
	Second string `json:"second,omitempty"`

	Tolerance float64 `json:"tolerance"`           // in metres; a hard clash is deeper
	Clearance float64 `json:"clearance,omitempty"` // in metres; pairs that are nearer are reported too

	OnlyDuplicates bool `json:"onlyDuplicates,omitempty"`
	NoExclusions   bool `json:"noExclusions,omitempty"` // also report what overlaps by design

	// Ignored lists pairs of classes whose clashes are only counted.
	Ignored [][2]string `json:"ignored,omitempty"`
}

// Validate returns what is wrong with the test's lengths, if anything.
func (t Test) Validate() error {
	const longest = 100

	if t.Tolerance >= 0 && t.Tolerance <= longest && t.Clearance >= 0 && t.Clearance <= longest {
		return nil
	}
	return errors.New("a tolerance or a clearance must be from 0 to 100 metres")
}

// Kind says what is wrong with a pair.
type Kind string

// The kinds.
const (
	Hard      Kind = "hard"      // they overlap by more than the tolerance
	Duplicate Kind = "duplicate" // they fill the same space
	Clearance Kind = "clearance" // they are nearer than the clearance
	Undecided Kind = "undecided" // deciding would take more than the work budget
)

// Clash is one pair of elements. Lengths are metres, and places are in the shared world.
type Clash struct {
	Kind Kind
	A, B report.Element // A is of the first set

	Depth  float64 // the diameter of the largest ball that was found to fit in the overlap
	Gap    float64 // of a clearance clash
	Volume float64 // of the overlap; 0 if it is not known

	Point geom.Vec3 // where the overlap is deepest, or the middle of the gap
	Box   geom.Box  // around the overlap or the gap
	Sure  bool      // false if an open mesh took part, or the overlap had to be patched

	Status Status
	Note   string

	overlap *geom.Mesh // measured from origin; nil if there is none
	origin  geom.Vec3
	sides   [2]Side
}

// Input is the elements to test. A body may be in both sets.
type Input struct {
	Models        []*model.Model
	First, Second []scene.Body
	Budget        int // the steps that one pair may take; 0 means some seconds' worth
}

const usualBudget = 300_000_000

// Find tests the first set against the second, on all cores. It does not read the test's queries,
// only whether there are any. Its result does not depend on the order of the bodies.
func Find(ctx context.Context, test Test, in Input) (*Result, error) {
	if err := test.Validate(); err != nil {
		return nil, err
	}

	result := &Result{Test: test, Models: in.Models, across: len(in.Models) > 1 && test.First == "" && test.Second == ""}
	elements := result.gather(in)
	pairs := result.candidates(elements)

	var (
		found   = make([]*Clash, len(pairs))
		shapes  = new(shapeCache)
		testers = sync.Pool{New: func() any { return newTester(ctx, test, cmp.Or(in.Budget, usualBudget), shapes) }}
		done    atomic.Int64
	)
	const pairsAtOnce = 16
	parallel.Ranges(len(pairs), pairsAtOnce, func(from, to int) {
		t, _ := testers.Get().(*tester)
		for i := from; i < to && ctx.Err() == nil; i++ {
			found[i] = t.judge(pairs[i][0], pairs[i][1])
		}

		testers.Put(t)
		job.SetProgress(ctx, int(done.Add(int64(to-from))), len(pairs))
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	for _, e := range elements {
		if e.open {
			result.Open++
		}
	}

	result.all = slices.DeleteFunc(found, func(c *Clash) bool { return c == nil })
	result.arrange()
	return result, nil
}

// gather returns each element that has faces once, in an order that does not depend on the input's.
func (r *Result) gather(in Input) []*element {
	var elements []*element
	known := make(map[report.Element]*element, len(in.First))
	for set, bodies := range [...][]scene.Body{in.First, in.Second} {
		for i := range bodies {
			name := report.Element{Model: bodies[i].Model, ID: bodies[i].Element}
			if known[name] == nil {
				known[name] = &element{Element: name, body: &bodies[i]}
				elements = append(elements, known[name])
			}
			known[name].inSet[set] = true
		}
	}

	const elementsAtOnce = 256
	parallel.Ranges(len(elements), elementsAtOnce, func(from, to int) {
		for _, e := range elements[from:to] {
			e.survey()
		}
	})

	elements = slices.DeleteFunc(elements, func(e *element) bool { return e.reach.Empty() })
	r.Tested, r.Shapeless = len(elements), len(known)-len(elements)

	slices.SortFunc(elements, func(a, b *element) int {
		return cmp.Or(strings.Compare(a.Model.Name, b.Model.Name), strings.Compare(a.globalID, b.globalID), cmp.Compare(a.ID, b.ID))
	})
	for i, e := range elements {
		e.rank = i
	}
	return elements
}

// candidates returns the pairs whose boxes come near enough, each once, with the element of the first set first.
func (r *Result) candidates(elements []*element) (pairs [][2]*element) {
	var sets [2][]boxed
	for i, e := range elements {
		for set := range sets {
			if e.inSet[set] {
				sets[set] = append(sets[set], boxed{e.reach, int32(i)})
			}
		}
	}

	search := pairSearch{reach: r.Test.Clearance + flush, steps: 1 << 62}
	search.visit = func(i, j int32) {
		a, b := elements[i], elements[j]
		switch {
		case i == j, i > j && a.inSet[1] && b.inSet[0], r.across && a.Model == b.Model:
		case !r.Test.NoExclusions && belongTogether(a, b):
		default:
			pairs = append(pairs, [2]*element{a, b})
		}
	}
	search.run(sets[0], sets[1])

	slices.SortFunc(pairs, func(p, q [2]*element) int { return cmp.Or(p[0].rank-q[0].rank, p[1].rank-q[1].rank) })
	return pairs
}
