package app

import (
	"fmt"
	"runtime"
	"strings"
	"time"

	"lintel/app/cli"
	"lintel/model/crash"
	"lintel/model/step"
	"lintel/render"
	"lintel/ui"
)

// timings are what Help > About tells of speed. A duration is 0 until it has been measured.
type timings struct {
	started      time.Time
	toWindow     time.Duration
	loadingSince time.Time // zero unless the view is busy
	lastLoad     time.Duration
	draft, full  render.Stats // of the last pictures
}

// noteBusy is told in each frame whether the view is reading or building shapes.
func (t *timings) noteBusy(busy bool) {
	loading := !t.loadingSince.IsZero()
	switch {
	case busy && !loading:
		t.loadingSince = time.Now()
	case !busy && loading:
		t.lastLoad, t.loadingSince = time.Since(t.loadingSince), time.Time{}
	}
}

// noteFrame takes in a picture. That of a busy view is a draft, even if it is final.
func (t *timings) noteFrame(frame render.Frame, busy bool) {
	if frame.Final && !busy {
		t.full = frame.Stats
	} else {
		t.draft = frame.Stats
	}
}

func systemName() string {
	return fmt.Sprintf("%s on %s, %d cores, %s", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
}

// facts describes this run. It gives no name from a model, since users paste it in public.
func (w *window) facts() []ui.Fact {
	var facts []ui.Fact
	add := func(name, format string, values ...any) {
		facts = append(facts, ui.Fact{Name: name, Value: fmt.Sprintf(format, values...)})
	}

	width, height := w.native.GetFramebufferSize()
	scale, _ := w.native.GetContentScale()
	add("System", "%s", systemName())
	add("Graphics", "%s", render.Driver())
	add("Window", "%d × %d pixels at %.0f %%, open after %d ms", width, height, 100*scale, w.timings.toWindow.Milliseconds())

	var models []string
	for _, d := range w.view.Documents {
		models = append(models, fmt.Sprintf("%d elements in %d records", len(d.Model.Elements), d.Model.File.Len()))
	}
	if models == nil {
		return facts
	}

	add("Models", "%s", strings.Join(models, "; "))
	if w.timings.lastLoad > 0 {
		add("Last load", "%.2f s until all shapes were in the window", w.timings.lastLoad.Seconds())
	}

	addPicture := func(name string, stats render.Stats) {
		if stats.Time > 0 {
			add(name, "%.1f ms for %d triangles and %d lines", stats.Time.Seconds()*1000, stats.Triangles, stats.Lines)
		}
	}
	addPicture("Last draft", w.timings.draft)
	addPicture("Last full picture", w.timings.full)

	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	add("Memory", "%d MB of heap, %d MB on the GPU", heap.HeapInuse/1e6, w.timings.full.GPUBytes/1e6)

	return facts
}

// offerCrashReport shows the log that earlier runs have left, if any.
func (w *window) offerCrashReport() {
	folder := crashFolder()
	if folder == "" {
		return
	}

	heading := fmt.Sprintf("Collected by Lintel %s\nSystem: %s\nGraphics: %s", cli.Version, systemName(), render.Driver())
	found, err := crash.Collect(folder, heading)
	if err != nil {
		w.ui.Tell(step.Warning, "cannot collect the crash log: "+err.Error())
	}
	if found != nil {
		w.ui.OfferCrashReport(*found)
	}
}
