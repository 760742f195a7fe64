package app

import (
	"context"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/app/export"
	"lintel/model/job"
	"lintel/render"
)

// newPainter is for a job. Its pictures are drawn on the window's thread, a little between each two
// frames, by a renderer of their own: the window's goes on drawing the view as the user changes it.
func (w *window) newPainter() (export.Painter, error) {
	return painterOf(render.NewPainter(w.onMainThread))
}

// newOffscreenPainter is for a program with no window.
func newOffscreenPainter() (export.Painter, error) { return painterOf(render.NewOffscreenPainter()) }

func painterOf(p *render.Painter, err error) (export.Painter, error) {
	if err != nil {
		return nil, err
	}
	return p, nil
}

// onMainThread has the window's thread make a call, and waits for it. A panic comes back to the caller.
func (w *window) onMainThread(call func()) {
	ended := make(chan error, 1)
	w.mainThreadCalls <- func() {
		ended <- job.Run(context.Background(), func(context.Context) error {
			call()
			return nil
		})
	}
	w.wake()

	if bug := <-ended; bug != nil {
		panic(bug)
	}
}

// serveJobs makes the calls that jobs have asked for, until about a frame's time is used up.
func (w *window) serveJobs() {
	const share, nextCall = 25 * time.Millisecond, 2 * time.Millisecond
	if len(w.mainThreadCalls) == 0 {
		return
	}

	for deadline := time.Now().Add(share); time.Now().Before(deadline); {
		select {
		case call := <-w.mainThreadCalls:
			call()
		case <-time.After(nextCall):
			return
		}
	}
	w.due = time.Now()
}

// endJobs cancels the long commands and lets them clean up. One that hangs on a disk is left behind.
func (w *window) endJobs() {
	const patience = 10 * time.Second

	w.native.Hide()
	glfw.PollEvents()

	timeout := time.After(patience)
	for _, j := range w.ui.CancelJobs() {
		for !j.Finished() {
			select {
			case call := <-w.mainThreadCalls:
				call()
			case <-j.Done():
			case <-timeout:
				return
			}
		}
	}
}
