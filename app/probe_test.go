//go:build linux

package app

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"runtime"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/app/cli"
	"lintel/model"
	"lintel/model/view"
)

// The tests start this binary again as the program. It is the real window, and in addition it
// reports each frame on file 3.
const (
	roleVariable  = "LINTEL_TEST_ROLE"
	plainRole     = "plain"     // the program as it ships
	reportingRole = "reporting" // the window, with reports
	weighingRole  = "weighing"  // with the use of memory in the reports too
)

// shaderCache is shared by the windows of one run, so that each shader is compiled once.
var shaderCache string

func TestMain(m *testing.M) {
	switch role := os.Getenv(roleVariable); role {
	case plainRole:
		os.Exit(Main(os.Args[1:]))
	case reportingRole, weighingRole:
		os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr, cli.Hooks{Window: func(launch cli.Launch) error {
			return reportingWindow(launch, role == weighingRole).run()
		}}))
	}
	var err error
	if shaderCache, err = os.MkdirTemp("", "lintel-shaders"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(shaderCache)
	os.Setenv("XAUTHORITY", os.DevNull) // the tests' X servers want none of the user's keys
	m.Run()
}

// report is what one frame showed.
type report struct {
	Frame    int
	Settled  bool // all input has been acted on, and the picture is complete
	Idle     bool // no frame is due at all
	Loading  bool
	Pointer  image.Point
	Texts    []placedText // in the order drawn
	Selected []string     // titles
	Camera   view.Camera
	Sections []view.Section
	Usage    usage
}

type placedText struct {
	Text  string
	Place image.Rectangle
}

type usage struct{ HeapBytes, Goroutines, GLObjects int }

func reportingWindow(launch cli.Launch, weigh bool) *window {
	w, out := newWindow(launch), json.NewEncoder(os.NewFile(3, "reports"))
	var r report
	w.reader = func(text string, place image.Rectangle) { r.Texts = append(r.Texts, placedText{text, place}) }
	w.drawn = func() {
		quiet := !w.ui.Working() && !w.news.Load() && w.pendingFrames == 0
		r.Idle = quiet && w.due.IsZero()
		r.Settled = r.Idle || quiet && w.due.Sub(w.lastFrame) > 2*newsInterval && !w.ui.Moving()
		r.Loading, r.Camera, r.Sections = w.view.Busy(), w.view.Camera, w.view.Sections()
		r.Pointer = image.Pt(int(imgui.MousePos().X), int(imgui.MousePos().Y))
		for _, ref := range w.view.Selection() {
			r.Selected = append(r.Selected, model.TitleOf(ref.Entity()))
		}
		if weigh && r.Settled {
			r.Usage = weighProcess()
		}
		gl.Finish()
		if out.Encode(r) != nil {
			w.desk.Discard()
			w.native.SetShouldClose(true) // the test has ended
		}
		r = report{Frame: r.Frame + 1}
	}
	return w
}

func weighProcess() (u usage) {
	var memory runtime.MemStats
	runtime.GC()
	runtime.GC() // pools let go at the second
	runtime.ReadMemStats(&memory)
	u.HeapBytes, u.Goroutines = int(memory.HeapAlloc), runtime.NumGoroutine()
	for name := range uint32(10_000) {
		for _, is := range [...]func(uint32) bool{gl.IsBuffer, gl.IsTexture, gl.IsVertexArray, gl.IsFramebuffer, gl.IsRenderbuffer} {
			if is(name) {
				u.GLObjects++
			}
		}
	}
	return u
}
