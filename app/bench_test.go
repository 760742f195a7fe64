//go:build linux

package app

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/sys/unix"

	"lintel/geom"
	"lintel/model"
	results "lintel/model/report"
	"lintel/model/view"
	"lintel/render"
)

// These benchmarks give the processor time of the window's own thread: the interface, the view, uploading
// and planning the picture. Only the rasterising is left out. One frame at 60 Hz has 16.7 ms.

// benchModel returns the file that LINTEL_BENCH_MODEL names, or else a tower of 100,000 elements.
func benchModel() view.Input {
	if path := os.Getenv("LINTEL_BENCH_MODEL"); path != "" {
		return view.Input{Path: path}
	}
	return tower(10, 10_000)
}

// bench is a window that plans its pictures. It belongs to the goroutine that has made it.
type bench struct {
	*headless
	b *testing.B
}

func newBench(b *testing.B, inputs ...view.Input) bench {
	context, err := render.NewOffscreenPainter()
	if err != nil {
		b.Skip(err)
	}
	b.Cleanup(context.Close)

	h := newHeadless(b, imgui.NewVec2(1920, 1080))
	h.view.Interactive = true
	h.renderer, err = render.New()
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(h.renderer.Close)

	w := bench{h, b}
	h.view.Open(inputs...)
	w.rest()
	return w
}

// frame lays one out, and returns the thread's processor time for that.
func (w bench) frame() time.Duration {
	now := func() time.Duration {
		var t unix.Timespec
		if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t); err != nil {
			w.b.Fatal(err)
		}
		return time.Duration(t.Nano())
	}

	start := now()
	w.Frame(1)
	return now() - start
}

// rest draws frames until all is done, and returns their times.
func (w bench) rest() []time.Duration { return w.restWithin(math.MaxInt) }

// restWithin is rest, but it waits for jobs in the background for only so many frames.
func (w bench) restWithin(patience int) (frames []time.Duration) {
	for calm := 0; calm < settlingFrames; calm++ {
		frames = append(frames, w.frame())
		if w.Working() && len(frames) < patience || w.Moving() || len(w.view.Documents) > 0 && !w.picture.Final {
			calm = 0
			time.Sleep(time.Second / 60)
		}
	}
	return frames
}

func (w bench) do(lines ...string) {
	for _, line := range lines {
		w.Do(line)
		w.rest()
	}
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// measure reports the longest frame that follows an act, as the median of several acts. Unless the act
// is part of a drag, that is among all the frames until the picture is complete.
func (w bench) measure(name string, dragging bool, act func(round int)) {
	const rounds, patience = 15, 30

	var longest []time.Duration
	for round := range rounds {
		act(round)
		longest = append(longest, w.frame())
		if !dragging {
			longest[round] = max(longest[round], slices.Max(w.restWithin(patience)))
		}
	}

	slices.Sort(longest)
	w.b.ReportMetric(milliseconds(longest[rounds/2]), "ms/"+name)
}

// once runs a benchmark that reports its own figures.
func once(b *testing.B, run func()) {
	for b.Loop() {
		run()
	}
	b.ReportMetric(0, "ns/op")
}

func BenchmarkLooking(b *testing.B) {
	w := newBench(b, benchModel())
	d, picture, io := w.view.Documents[0], w.places["Picture"], imgui.CurrentIO()
	w.places = nil

	storey := []view.Ref{{Document: d, Element: d.Model.Storeys()[0]}}
	once(b, func() {
		w.measure("pick", true, func(round int) {
			at := middle(picture).Add(image.Pt(9*round, 3*round))
			io.AddMousePosEvent(float32(at.X), float32(at.Y))
		})

		w.measure("select", false, func(round int) {
			w.view.Select(view.Ref{Document: d, Element: model.ElementID(round * 37_813 % len(d.Model.Elements))})
		})

		io.AddMousePosEvent(100, 400)
		w.measure("scroll-tree", true, func(round int) { io.AddMouseWheelEvent(0, float32(round%2*10-5)) })

		w.measure("hide-storey", false, func(round int) { w.view.SetVisible(storey, round%2 == 0) })
		w.measure("switch-layer", false, func(round int) { d.SetLayer(0, round%2 == 0) })
		w.measure("search", false, func(round int) { w.Do(fmt.Sprint("search column ", round)) })
		w.do("search")
	})
}

func BenchmarkBoxesAndSections(b *testing.B) {
	w := newBench(b, benchModel())
	size := w.view.Camera.Viewport
	w.places = nil

	box := func(share float64, round int) string {
		from, to := size.Scale(0.5-share/2).Add(geom.V2(float64(round%2*40), 0)), size.Scale(0.5+share/2)
		return fmt.Sprintf("select-box @%.0f,%.0f @%.0f,%.0f touching", from.X, from.Y, to.X, to.Y)
	}

	once(b, func() {
		w.measure("small-box", false, func(round int) { w.Do(box(0.15, round)) })
		w.measure("box-of-all", false, func(round int) { w.Do([]string{box(1, 0), box(0.7, 0)}[round%2]) })

		// A drag on its handle, through a storey.
		w.do("deselect", fmt.Sprint("section-z ", w.view.Bounds().Centre().Z-1.5))
		handle, _ := w.view.Camera.Project(w.view.Sections()[0].Point)
		w.places = map[string]image.Rectangle{}
		w.Frame(1)

		at := w.places["Picture"].Min.Add(image.Pt(int(handle.X), int(handle.Y)))
		w.places = nil
		w.pointAt(at)
		w.press(0, true)

		before := w.view.Sections()[0]
		w.measure("drag-section", true, func(round int) { imgui.CurrentIO().AddMousePosEvent(float32(at.X), float32(at.Y+1-round%2*2)) })
		if w.view.Sections()[0] == before {
			b.Fatal("the section has not moved")
		}

		w.press(0, false)
		w.do("clear-sections")
	})
}

func BenchmarkFindings(b *testing.B) {
	w := newBench(b, benchModel())
	m := w.view.Documents[0].Model
	w.places = nil

	once(b, func() {
		group := results.Group{Name: "All", Findings: make([]results.Finding, 100_000)}
		for i := range group.Findings {
			group.Findings[i] = results.Finding{Message: fmt.Sprint("finding ", i), Elements: results.ElementsOf(m, model.ElementID(i%len(m.Elements)))}
		}
		w.board.Expect("check")(&results.Report{Title: "Check", Models: w.view.Models(), Groups: []results.Group{group}})
		w.rest()

		imgui.CurrentIO().AddMousePosEvent(960, 900)
		w.measure("scroll-findings", true, func(int) { imgui.CurrentIO().AddMouseWheelEvent(0, -50) })
		w.measure("next-finding", false, func(int) { w.Do("next-finding") })
	})
}

func BenchmarkClashes(b *testing.B) {
	w := newBench(b, benchModel(), tower(1, 2000))
	w.places = nil
	w.do("move-model 0.5,0.5,0.5", "clash")
	if w.board.Current() == nil || w.board.Current().Count() == 0 {
		b.Fatal("there are no clashes")
	}

	once(b, func() { w.measure("next-clash", false, func(int) { w.Do("next-finding") }) })
}

func BenchmarkRevisions(b *testing.B) {
	older, newer := benchModel(), benchModel()
	newer.Text = bytes.ReplaceAll(newer.Text, []byte("'Column 1"), []byte("'Pillar 1"))

	w := newBench(b, older, newer)
	w.places = nil
	w.do("compare")

	once(b, func() {
		w.measure("slider", false, func(round int) { w.Do("revision " + []string{"old", "both", "new"}[round%3]) })
	})
}

// BenchmarkLoading gives the frames while a model loads and is uploaded.
func BenchmarkLoading(b *testing.B) {
	w, input := newBench(b), benchModel()
	w.places = nil

	once(b, func() {
		w.view.Open(input)
		frames := w.rest()
		w.view.CloseAll()

		slices.SortFunc(frames, cmp.Compare)
		b.ReportMetric(float64(len(frames)), "frames")
		b.ReportMetric(milliseconds(frames[len(frames)*95/100]), "ms/95th-percentile")
		b.ReportMetric(milliseconds(frames[len(frames)-1]), "ms/longest")
	})
}
