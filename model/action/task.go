package action

import (
	"context"

	"lintel/model/job"
)

// Task is the work of a long command. The window runs it as a job; a script waits for it.
type Task struct {
	Title string // says what is being done, such as "Writing house.glb"

	// Work may run on another goroutine, so it must not touch the view: only a snapshot, or models.
	Work job.Work

	// Finish is called on the view's goroutine if Work has succeeded. Its result is a line for the user, or "".
	Finish func() string
}

// runAtOnce returns the Run of a long command.
func runAtOnce(long func(args []string) (Task, error)) func([]string) (string, error) {
	return func(args []string) (string, error) {
		task, err := long(args)
		if err != nil {
			return "", err
		}
		if err := job.Run(context.Background(), task.Work); err != nil {
			return "", err
		}
		return task.Finish(), nil
	}
}
