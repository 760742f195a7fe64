package job

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestCancelEndsTheWorkAndProgressShowsMeanwhile(t *testing.T) {
	started := make(chan struct{})
	j := Start(t.Context(), "Counting", nil, func(ctx context.Context) error {
		add := Counter(ctx, 8)
		add(1)
		add(1)
		close(started)
		<-ctx.Done()
		return ctx.Err()
	})

	<-started
	if share, known := j.Progress().Fraction(); share != 0.25 || !known || j.Finished() {
		t.Errorf("the running job is at %v, %v", share, known)
	}

	j.Cancel()
	if err := j.Wait(); !errors.Is(err, context.Canceled) || !j.Finished() {
		t.Errorf("the cancelled job ends with %v", err)
	}
}

func explode(context.Context) error { panic("out of order") }

func TestAPanicBecomesAnErrorWithItsStack(t *testing.T) {
	failure, ok := errors.AsType[*PanicError](Start(t.Context(), "", nil, explode).Wait())
	if !ok || failure.Error() != "internal error: out of order" || !strings.Contains(string(failure.Stack), "job.explode") {
		t.Errorf("the error is %#v", failure)
	}
}

// The results are plain variables, so the race detector tests the hand-over.
func TestAQueueFinishesJobsOnItsOwnGoroutine(t *testing.T) {
	woken := make(chan struct{}, 100)
	q, sum := Queue{Wake: func() { woken <- struct{}{} }}, 0
	for i := range 50 {
		square := 0
		q.Start(t.Context(), "", func(context.Context) error { square = i * i; return nil }, func(error) { sum += square })
	}

	for q.Busy() {
		<-woken
		q.Poll()
	}
	if sum != 40425 {
		t.Errorf("the sum of the squares is %d", sum)
	}
}
