package job

import (
	"context"
	"slices"
)

// Queue hands the results of jobs back to the one goroutine that owns it, such as the window's.
// Its zero value is ready.
type Queue struct {
	Wake func() // if not nil, called from any goroutine when [Queue.Poll] has something to do

	entries []entry
}

type entry struct {
	job    *Job
	finish func(error)
}

// Start runs work as a job. Once that has ended, [Queue.Poll] calls finish with its error.
func (q *Queue) Start(ctx context.Context, title string, work Work, finish func(error)) *Job {
	j := Start(ctx, title, q.Wake, work)
	q.entries = append(q.entries, entry{j, finish})
	return j
}

// Poll finishes the jobs that have ended, in the order in which they were started. It never waits.
func (q *Queue) Poll() {
	for {
		i := slices.IndexFunc(q.entries, func(e entry) bool { return e.job.Finished() })
		if i < 0 {
			return
		}

		ended := q.entries[i]
		q.entries = slices.Delete(q.entries, i, i+1)
		ended.finish(ended.job.Wait()) // which may start others
	}
}

// Jobs returns the jobs that [Queue.Poll] has not yet finished, the oldest first.
func (q *Queue) Jobs() []*Job {
	jobs := make([]*Job, len(q.entries))
	for i, e := range q.entries {
		jobs[i] = e.job
	}
	return jobs
}

// Busy reports whether there is a job that [Queue.Poll] has not yet finished.
func (q *Queue) Busy() bool { return len(q.entries) > 0 }

// CancelAll asks every job to end.
func (q *Queue) CancelAll() {
	for _, e := range q.entries {
		e.job.Cancel()
	}
}
