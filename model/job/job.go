// Package job runs work in the background. A job has a context that cancels it, says how far it has
// come, and turns a panic into an error that keeps its stack.
//
// The work itself is a plain function of a context, so it runs equally well with no job around it.
package job

import (
	"context"
	"sync/atomic"
)

// Work is what a job does. It should end soon after ctx is cancelled, with the context's error.
type Work func(ctx context.Context) error

// Job is work that has been started on a goroutine of its own. It is safe for concurrent use.
type Job struct {
	Title string // says what is being done, such as "Writing house.glb"

	cancel   context.CancelFunc
	done     chan struct{} // closed once err is set
	err      error
	progress atomic.Pointer[Progress]
}

// Progress is how much of a job is done, in any unit. A Total of 0 means that it is not known.
type Progress struct{ Done, Total int }

// Fraction returns the share that is done, from 0 to 1, or false if that is not known.
func (p Progress) Fraction() (float64, bool) {
	if p.Total <= 0 {
		return 0, false
	}
	return min(float64(p.Done)/float64(p.Total), 1), true
}

type contextKey struct{}

// Start runs work in the background. Unless it is nil, wake is called from there once the job has finished.
func Start(ctx context.Context, title string, wake func(), work Work) *Job {
	j := &Job{Title: title, done: make(chan struct{})}
	ctx, j.cancel = context.WithCancel(context.WithValue(ctx, contextKey{}, j))

	go func() {
		j.err = Run(ctx, work)
		j.cancel()
		close(j.done)
		if wake != nil {
			wake()
		}
	}()

	return j
}

// Run does work on the caller's goroutine. A panic comes back as a [*PanicError].
func Run(ctx context.Context, work Work) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = NewPanicError(cause)
		}
	}()
	return work(ctx)
}

// SetProgress tells the job that ctx belongs to, if there is one, how far it has come.
func SetProgress(ctx context.Context, done, total int) {
	if j, ok := ctx.Value(contextKey{}).(*Job); ok {
		j.progress.Store(&Progress{done, total})
	}
}

// Counter returns a function with which any goroutine adds to the progress of work that has total steps.
func Counter(ctx context.Context, total int) func(steps int) {
	var done atomic.Int64
	return func(steps int) { SetProgress(ctx, int(done.Add(int64(steps))), total) }
}

// Progress returns what the work last gave to [SetProgress].
func (j *Job) Progress() Progress {
	if p := j.progress.Load(); p != nil {
		return *p
	}
	return Progress{}
}

// Cancel asks the work to end. It does not wait, and work that is nearly done may still succeed.
func (j *Job) Cancel() { j.cancel() }

// Done returns a channel that is closed when the work has returned.
func (j *Job) Done() <-chan struct{} { return j.done }

// Finished reports whether the work has returned. If so, all that it wrote may be read.
func (j *Job) Finished() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

// Wait returns the error of the work, once that has returned.
func (j *Job) Wait() error {
	<-j.done
	return j.err
}
