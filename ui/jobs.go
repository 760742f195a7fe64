package ui

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"lintel/model/action"
	"lintel/model/job"
	"lintel/model/step"
	"lintel/ui/kit"
)

// jobs is all that the interface does in the background.
type jobs struct {
	asked job.Queue // long commands, each with a notice that can cancel it
	quiet job.Queue // what panels need; they show the wait themselves

	// waiting lists the long commands that start once the models have loaded, the oldest first.
	waiting []longCommand

	measuring fieldMeasuring
}

type longCommand struct {
	*action.Command
	args []string
	then func() // follows its success, unless it is nil
}

func (s *jobs) busy() bool { return s.asked.Busy() || s.quiet.Busy() || len(s.waiting) > 0 }

// pollJobs takes in the results that are ready, and starts the commands whose turn has come.
func (u *UI) pollJobs() {
	u.jobs.quiet.Poll()
	u.jobs.asked.Poll()

	for len(u.jobs.waiting) > 0 && !u.view.Busy() {
		next := u.jobs.waiting[0]
		u.jobs.waiting = u.jobs.waiting[1:]
		u.startLong(next)
	}
}

func (u *UI) startLong(c longCommand) {
	task, err := c.Long(c.args)
	if err != nil {
		u.tellOutcome("", err)
		return
	}

	u.jobs.asked.Start(context.Background(), task.Title, task.Work, func(err error) {
		switch {
		case errors.Is(err, context.Canceled):
			u.Tell(step.Note, task.Title+" was cancelled")
		case err != nil:
			u.tellOutcome("", err)
		default:
			u.tellOutcome(task.Finish(), nil)
			if c.then != nil {
				u.later(c.then)
			}
		}
	})
}

// cancelLoading also drops the commands that were waiting for the models, which are now partial.
func (u *UI) cancelLoading() {
	u.view.Cancel()
	for _, c := range u.jobs.waiting {
		u.Tell(step.Warning, c.Title+" was cancelled with the loading")
	}
	u.jobs.waiting = nil
}

// cancelLatestJob reports whether there was a long command to cancel.
func (u *UI) cancelLatestJob() bool {
	running := u.jobs.asked.Jobs()
	if len(running) > 0 {
		running[len(running)-1].Cancel()
	}
	return len(running) > 0
}

// CancelJobs cancels all background work, and returns the long commands among it. The window must
// let them end before it closes, so that they remove the files that they have half written.
func (u *UI) CancelJobs() []*job.Job {
	u.jobs.waiting = nil
	u.jobs.quiet.CancelAll()
	u.jobs.asked.CancelAll()
	return u.jobs.asked.Jobs()
}

// Occupied reports whether models are loading or a long command has yet to end.
func (u *UI) Occupied() bool {
	return u.view.Busy() || u.jobs.asked.Busy() || len(u.jobs.waiting) > 0 || len(u.pending) > 0
}

// drawJobs cuts a notice for each long command off the foot of a stack.
func (u *UI) drawJobs(stack *kit.Rect) {
	for i, j := range u.jobs.asked.Jobs() {
		if u.drawJobNotice(stack, "job"+strconv.Itoa(i), j.Title, j.Progress()) {
			j.Cancel()
		}
	}

	for i, c := range slices.Backward(u.jobs.waiting) {
		if u.drawJobNotice(stack, "waiting"+strconv.Itoa(i), c.Title+", once the models have loaded", job.Progress{}) {
			u.jobs.waiting = slices.Delete(u.jobs.waiting, i, i+1)
		}
	}
}

func (u *UI) drawJobNotice(stack *kit.Rect, id, title string, progress job.Progress) (cancelled bool) {
	width := min(max(u.TextWidth(title, kit.Body)+u.Px(112), u.Px(300)), stack.W)
	r := stack.CutBottom(u.Px(52)).Centred(width, u.Px(52))
	stack.CutBottom(u.Px(8))

	u.Floating(id, r, func() {
		r = r.Inset(u.Px(12), u.Px(8))
		r.CutLeft(u.Px(4))
		cancelled = u.Link(r.CutRight(u.Px(60)), "Cancel")
		r.CutRight(u.Px(kit.Gap))

		u.Text(r.CutTop(u.Px(24)), title, kit.Body, u.Ink)
		u.drawProgressBar(r, progress)
	})
	return cancelled
}

// drawProgressBar also asks for the frame that moves it on.
func (u *UI) drawProgressBar(r kit.Rect, progress job.Progress) {
	if share, known := progress.Fraction(); known {
		u.ProgressBar(r, float32(share))
	} else {
		u.BusyBar(r)
	}
	u.WakeAt(u.Now.Add(progressInterval))
}
