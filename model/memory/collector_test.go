package memory

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

func collectorPercent() int {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)

	return int(sample[0].Value.Uint64())
}

// collectTexts returns when the pacer has heard that all texts are gone.
func collectTexts(t *testing.T) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		runtime.GC()

		pacer.mutex.Lock()
		left := pacer.textBytes
		pacer.mutex.Unlock()

		if left == 0 {
			return
		}
	}
	t.Fatal("the texts were never collected")
}

func TestTheCollectorIsLoweredOnlyWhileALargeTextLives(t *testing.T) {
	const usual = 120
	defer debug.SetGCPercent(debug.SetGCPercent(usual))

	for gogc, want := range map[string]int{"": 50, "120": usual} {
		collectTexts(t)
		t.Setenv("GOGC", gogc)

		text := mustText(t, 2*garbageAllowance)
		if got := collectorPercent(); got != want {
			t.Errorf("with GOGC=%q and a large text the percentage is %d, want %d", gogc, got, want)
		}
		runtime.KeepAlive(text)

		collectTexts(t)
		if got := collectorPercent(); got != usual {
			t.Errorf("with GOGC=%q the percentage stays at %d", gogc, got)
		}
	}
}
