package parallel

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"lintel/model/job"
)

func TestRangesCoverEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 7, 1000} {
		visits := make([]atomic.Int32, n)
		Ranges(n, 7, func(from, to int) {
			for i := from; i < to; i++ {
				visits[i].Add(1)
			}
		})
		for i := range visits {
			if visits[i].Load() != 1 {
				t.Fatalf("of %d, index %d was visited %d times", n, i, visits[i].Load())
			}
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "task 50" {
			t.Errorf("recovered %v", cause)
		}
	}()
	Each(100, func(i int) {
		if i == 50 {
			panic("task 50")
		}
	})
}

func TestMemoGivesEveryoneTheSameValue(t *testing.T) {
	var memo Memo[int, *int]
	got := Map(5000, func(i int) *int { return memo.Get(i%10, func() *int { return new(int) }) })
	for i, p := range got {
		if p != got[i%10] || p == got[(i+1)%10] {
			t.Fatalf("call %d got the wrong value", i)
		}
	}
}

func readPastTheEnd(i int) { _ = make([]int, 50)[i] }

func TestABugKeepsTheStackOfItsWorker(t *testing.T) {
	err := job.Run(t.Context(), func(context.Context) error {
		Each(100, readPastTheEnd)
		return nil
	})
	if failure, ok := errors.AsType[*job.PanicError](err); !ok || !strings.Contains(string(failure.Stack), "readPastTheEnd") {
		t.Errorf("the error is %#v", err)
	}
}
