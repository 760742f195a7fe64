//go:build linux

package app

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"lintel/assets"
)

func TestAnIdleWindowDrawsNoFrames(t *testing.T) {
	s := openHut(t)
	s.clickAt(s.pixelOf(2, 0, 1.5))
	s.press("ctrl+f")
	s.await("the window to be idle", func() bool { return s.now().Idle })
	before := s.now().Frame
	time.Sleep(watchInterval + watchInterval/4) // a slow machine can only make this pass more easily
	if drawn := s.now().Frame - before; drawn > 0 {
		t.Errorf("%d frames were drawn", drawn)
	}
}

// addSlowModel starts to add a model whose reading never ends.
func (s *session) addSlowModel() {
	s.t.Helper()
	if err := syscall.Mkfifo(s.path("slow.ifc"), 0o600); err != nil {
		s.t.Fatal(err)
	}
	pipe, err := os.OpenFile(s.path("slow.ifc"), os.O_RDWR, 0)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { pipe.Close() })
	s.send("key ctrl+k")
	s.output("xdotool", "type", "add slow.ifc\r")
}

func TestTheUserOrbitsWhileAJobRunsAndThenCancelsIt(t *testing.T) {
	s := openHut(t)
	s.do("picture-size 30000x16000") // many minutes of work for a software rasteriser

	for name, cancel := range map[string]func(){
		"by-key.png": func() { s.send("key Escape") },
		"by-click.png": func() {
			button := middle(s.sees("Cancel"))
			s.send("mousemove %d %d click 1", button.X, button.Y)
		},
	} {
		s.write(name, []byte("precious"))
		s.send("key ctrl+k")
		s.output("xdotool", "type", "export-png "+name+"\r")
		s.sees("Writing " + name)

		from, yaw := s.picture().Min.Add(image.Pt(200, 150)), s.now().Camera.Yaw
		s.send("mousemove %d %d mousedown 1", from.X, from.Y)
		s.await("the pointer", func() bool { return s.now().Pointer == from })
		s.send("mousemove %d %d mouseup 1", from.X+60, from.Y)
		s.await("the camera to turn", func() bool { return s.now().Camera.Yaw != yaw })
		s.shows(red)
		s.sees("Writing " + name)

		cancel()
		s.sees("Writing " + name + " was cancelled")
		s.settle()
		if kept, _ := os.ReadFile(s.path(name)); string(kept) != "precious" {
			s.failf("%s has %.20q", name, kept)
		}
	}

	if left, _ := filepath.Glob(s.path(".lintel-*")); len(left) > 0 {
		s.failf("the cancelled jobs left %v", left)
	}
}

func TestInputIsServedDuringALoad(t *testing.T) {
	s := openHut(t)
	wall := s.pixelOf(2, 0, 1.5)
	s.addSlowModel()
	cancel := middle(s.sees("Reading slow.ifc", "Cancel"))
	s.send("mousemove %d %d click 1", wall.X, wall.Y)
	s.await("the click to select", func() bool { r := s.now(); return r.Loading && len(r.Selected) == 1 })
	if s.clickAt(cancel); s.now().Loading {
		s.failf("Cancel did not end the load")
	}
}

func TestOpeningTwentyFilesLeaksNothing(t *testing.T) {
	const warmUp, files = 2, 20
	d := newTestDesktop(t)
	s := d.launch(weighingRole, "hut.ifc", "--do", "occlusion off", "--do", "take-off-panel")
	var first usage
	for i := range warmUp + files {
		name := fmt.Sprintf("%d.ifc", i)
		d.write(name, assets.Sample)
		s.do("open " + name)
		s.sees(name)
		s.clickAt(middle(s.picture()).Sub(image.Pt(0, 30))) // fills the inspector and the search trees of meshes
		if i == warmUp-1 {
			first = s.now().Usage
		}
	}
	last := s.now().Usage
	t.Logf("before %+v, after %+v", first, last)
	if last.Goroutines > first.Goroutines || last.GLObjects > first.GLObjects || last.HeapBytes > first.HeapBytes+2*len(assets.Sample) {
		t.Errorf("the use grew from %+v to %+v", first, last)
	}
}

func TestAWindowThatCannotOpenSaysWhy(t *testing.T) {
	d := newTestDesktop(t)
	self, _ := os.Executable()
	for setting, want := range map[string]string{"DISPLAY=": "there is no display", "MESA_GL_VERSION_OVERRIDE=3.3": "does not offer OpenGL 4.1"} {
		program := d.command(self, "hut.ifc")
		program.Env = append(program.Env, roleVariable+"="+plainRole, setting, "PATH=") // no path, so no message box
		output, _ := program.CombinedOutput()
		if !strings.Contains(string(output), want) || strings.Count(string(output), "\n") != 1 || program.ProcessState.ExitCode() != 1 {
			t.Errorf("with %s the exit code is %d, and the output %q", setting, program.ProcessState.ExitCode(), output)
		}
	}
}
