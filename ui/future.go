package ui

import (
	"context"
	"errors"

	"lintel/model/job"
	"lintel/model/view"
)

// future is a value that a panel has worked out in the background. The zero future has not been asked for.
type future[T any] struct {
	run *futureRun[T]
}

// futureRun is apart from its future, so that a result which comes late cannot reach a future that has been reset.
type futureRun[T any] struct {
	job    *job.Job
	value  T
	ready  bool
	failed error
}

// start begins the work anew. It may touch only models and snapshots.
func (f *future[T]) start(u *UI, work func(context.Context) (T, error)) {
	f.reset()

	run := new(futureRun[T])
	var value T
	run.job = u.jobs.quiet.Start(context.Background(), "", func(ctx context.Context) (err error) {
		value, err = work(ctx)
		return err
	}, func(err error) {
		run.value, run.ready, run.failed = value, err == nil, err
		if err != nil && !errors.Is(err, context.Canceled) {
			u.tellOutcome("", err)
		}
	})
	f.run = run
}

// startOnSnapshot is start for work that needs the view as it is now.
func (f *future[T]) startOnSnapshot(u *UI, work func(context.Context, *view.View) (T, error)) {
	snapshot := u.view.Snapshot()
	f.start(u, func(ctx context.Context) (T, error) {
		defer snapshot.CloseAll()
		return work(ctx, snapshot)
	})
}

// get returns the value, and starts work that cannot fail if this is the first time of asking.
func (f *future[T]) get(u *UI, work func() T) (value T, ready bool) {
	if !f.started() {
		f.start(u, func(context.Context) (T, error) { return work(), nil })
	}
	return f.peek()
}

// getAfterShapes is get that lets the first shapes of a load come first.
func (f *future[T]) getAfterShapes(u *UI, work func() T) (value T, ready bool) {
	if u.awaitsFirstShapes() {
		return f.peek()
	}
	return f.get(u, work)
}

// peek is get that starts nothing.
func (f *future[T]) peek() (value T, ready bool) {
	if f.run == nil {
		return value, false
	}
	return f.run.value, f.run.ready
}

func (f *future[T]) started() bool { return f.run != nil }

// running returns the job, until it has given a value or has failed. Otherwise it returns nil.
func (f *future[T]) running() *job.Job {
	if f.run == nil || f.run.ready || f.run.failed != nil {
		return nil
	}
	return f.run.job
}

// reset cancels the work and forgets its value.
func (f *future[T]) reset() {
	if f.run != nil {
		f.run.job.Cancel()
	}
	f.run = nil
}
