package parallel

import (
	"runtime"
	"testing"
)

// counter yields 0, 1, 2 and so on below its limit, and notes how many have been taken.
type counter struct{ limit, taken int }

func (c *counter) all(yield func(int) bool) {
	for c.taken < c.limit {
		c.taken++
		if !yield(c.taken - 1) {
			return
		}
	}
}

func TestOrderedKeepsTheOrderAndStaysJustAhead(t *testing.T) {
	for _, limit := range []int{0, 1, 1000} {
		inputs, next := counter{limit: limit}, 0
		for square := range Ordered(inputs.all, func() func(int) int { return func(i int) int { return i * i } }) {
			if square != next*next || inputs.taken > next+aheadPerCore*runtime.GOMAXPROCS(0) {
				t.Fatalf("result %d is %d, after %d inputs", next, square, inputs.taken)
			}
			next++
		}

		if next != limit {
			t.Errorf("%d inputs gave %d results", limit, next)
		}
	}
}

func TestOrderedStopsWithItsLoop(t *testing.T) {
	inputs := counter{limit: 1_000_000}
	for range Ordered(inputs.all, func() func(int) int { return func(i int) int { return i } }) {
		break
	}

	if inputs.taken > aheadPerCore*runtime.GOMAXPROCS(0) {
		t.Errorf("it took %d inputs", inputs.taken)
	}
}

func TestOrderedRaisesAPanicInItsTurn(t *testing.T) {
	last := 0
	defer func() {
		if cause := recover(); cause != "input 50" || last != 49 {
			t.Errorf("recovered %v after result %d", cause, last)
		}
	}()

	work := func(i int) int {
		if i == 50 {
			panic("input 50")
		}
		return i
	}
	for i := range Ordered((&counter{limit: 100}).all, func() func(int) int { return work }) {
		last = i
	}
}
