package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"

	"lintel/model/job"
)

// aheadPerCore is how many inputs for each core [Ordered] takes before it waits for the first result.
// It lets the other cores go on while one has a slow input.
const aheadPerCore = 4

// pending is an input of [Ordered] on its way to a result.
type pending[In, Out any] struct {
	input   In
	output  Out
	reraise func() // nil unless the work panicked
	done    chan struct{}
}

// Ordered yields a result for each input, in the order of the inputs. They are worked out on all cores
// and only a few ahead, so memory does not grow with their number.
//
// Each core calls newWork once, so the function that it returns may keep scratch memory. The inputs are
// taken, and the results yielded, on the caller's goroutine. No work outlasts the loop, and a panic is
// raised again as by [Each].
func Ordered[In, Out any](inputs iter.Seq[In], newWork func() func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		cores := runtime.GOMAXPROCS(0)
		todo := make(chan *pending[In, Out], cores*aheadPerCore)

		var workers sync.WaitGroup
		var abandoned atomic.Bool
		for range cores {
			workers.Go(func() {
				work := sync.OnceValue(newWork)
				for p := range todo {
					if !abandoned.Load() {
						p.run(work)
					}
				}
			})
		}
		defer func() {
			abandoned.Store(true)
			close(todo)
			workers.Wait()
		}()

		var queue []*pending[In, Out]
		yieldFirst := func() bool {
			first := queue[0]
			queue[0], queue = nil, queue[1:]
			return yield(first.wait())
		}

		for input := range inputs {
			p := &pending[In, Out]{input: input, done: make(chan struct{})}
			queue = append(queue, p)
			todo <- p

			if len(queue) == cap(todo) && !yieldFirst() {
				return
			}
		}

		for len(queue) > 0 {
			if !yieldFirst() {
				return
			}
		}
	}
}

func (p *pending[In, Out]) run(work func() func(In) Out) {
	defer close(p.done)
	defer func() {
		cause := recover()
		if _, isBug := cause.(runtime.Error); isBug {
			cause = job.NewPanicError(cause)
		}
		if cause != nil {
			p.reraise = func() { panic(cause) }
		}
	}()

	p.output = work()(p.input)
}

func (p *pending[In, Out]) wait() Out {
	<-p.done
	if p.reraise != nil {
		p.reraise()
	}
	return p.output
}
