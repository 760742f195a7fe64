// Package parallel spreads the passes of loading over the machine's cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"

	"lintel/geom/pages"
	"lintel/model/job"
)

// Each calls do(0) to do(n-1) on all cores, starting them in order, and returns when all are done.
// A panic in a call is raised again on the caller's goroutine: a runtime error as a
// [*job.PanicError], which keeps the stack of the call, and any other value as it is.
func Each(n int, do func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	var reraise atomic.Pointer[func()]
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				if _, isBug := cause.(runtime.Error); isBug {
					cause = job.NewPanicError(cause)
				}
				raise := func() { panic(cause) }
				reraise.Store(&raise)
			}
		}()
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			do(int(i))
		}
	}
	for range min(runtime.GOMAXPROCS(0), n) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
	if raise := reraise.Load(); raise != nil {
		(*raise)()
	}
}

// Ranges cuts 0..n into ranges of at most size and calls do for each, as [Each] does.
func Ranges(n, size int, do func(from, to int)) {
	Each((n+size-1)/size, func(i int) { do(i*size, min(n, (i+1)*size)) })
}

// All runs the tasks side by side, as [Each] does.
func All(tasks ...func()) { Each(len(tasks), func(i int) { tasks[i]() }) }

// Map returns of(0) to of(n-1), computed on all cores. It suits calls of up to a microsecond.
func Map[T any](n int, of func(i int) T) []T {
	const stretch = 1024
	results := pages.Make[T](n)
	Ranges(n, stretch, func(from, to int) {
		for i := from; i < to; i++ {
			results[i] = of(i)
		}
	})
	return results
}
