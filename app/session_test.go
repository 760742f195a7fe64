//go:build linux

package app

import (
	"encoding/json"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"lintel/geom"
)

// patience is how long a condition may take to come true. It is spent only by a test that fails.
var patience = flag.Duration("patience", 90*time.Second, "how long the window may take to do something")

// session is a person at the window: they read the screen, and use the mouse and the keys.
type session struct {
	*desktop
	process *os.Process
	latest  atomic.Pointer[report]
	ended   atomic.Bool
	nudge   int
}

func hut(t *testing.T) []byte {
	t.Helper()
	text, err := os.ReadFile("../testdata/hut.ifc")
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// editedHut replaces texts in the hut, given as pairs of old and new.
func editedHut(t *testing.T, pairs ...string) []byte {
	t.Helper()
	return []byte(strings.NewReplacer(pairs...).Replace(string(hut(t))))
}

// newTestDesktop has the hut in its home folder.
func newTestDesktop(t *testing.T) *desktop {
	t.Helper()
	t.Parallel()
	d := newDesktop(t, image.Pt(1200, 800))
	d.write("hut.ifc", hut(t))
	return d
}

func openHut(t *testing.T) *session {
	t.Helper()
	return newTestDesktop(t).launch(reportingRole, "hut.ifc", "--do", "occlusion off")
}

// launch starts the window, and waits until it has settled.
func (d *desktop) launch(role string, args ...string) *session {
	d.t.Helper()
	s := d.begin(role, args...)
	s.settle()
	return s
}

func (d *desktop) begin(role string, args ...string) *session {
	d.t.Helper()
	reports, feed, err := os.Pipe()
	self, _ := os.Executable()
	if err != nil {
		d.t.Fatal(err)
	}
	program := d.command(self, args...)
	program.Env, program.ExtraFiles, program.Stderr = append(program.Env, roleVariable+"="+role), []*os.File{feed}, os.Stderr
	d.start(program)
	feed.Close()
	s := &session{desktop: d, process: program.Process}
	go func() {
		defer s.ended.Store(true)
		defer reports.Close()
		for decoder := json.NewDecoder(reports); ; {
			r := new(report)
			if decoder.Decode(r) != nil {
				return
			}
			s.latest.Store(r)
		}
	}()
	s.await("the first frame", func() bool { return s.now() != nil })
	return s
}

func (s *session) now() *report { return s.latest.Load() }

// await fails the test, with what is on the screen, unless a condition comes true.
func (s *session) await(what string, condition func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(*patience); !condition(); time.Sleep(15 * time.Millisecond) {
		if s.ended.Load() && !condition() || time.Now().After(deadline) {
			s.failf("waited in vain for %s", what)
		}
	}
}

func (s *session) failf(format string, args ...any) {
	s.t.Helper()
	if file, err := os.CreateTemp("", s.t.Name()+"-*.png"); err == nil && png.Encode(file, s.screenshot()) == nil && file.Close() == nil {
		s.t.Log("the screen is in", file.Name())
	}
	s.t.Fatalf(format, args...)
}

// rest moves the pointer, and waits until the window has acted on that and so on all input before it.
func (s *session) rest(at image.Point) {
	s.t.Helper()
	s.send("mousemove %d %d", at.X, at.Y)
	s.await("the window to settle", func() bool { r := s.now(); return r.Pointer == at && r.Settled })
}

// settle rests the pointer where it touches nothing.
func (s *session) settle() {
	s.t.Helper()
	s.nudge++
	s.rest(image.Pt(400+s.nudge%50, 2))
}

// lookUp returns the place of the last text drawn that reads so, which is the topmost. A final * matches any rest.
func (s *session) lookUp(text string) (image.Rectangle, bool) {
	beginning, open := strings.CutSuffix(text, "*")
	for _, t := range slices.Backward(s.now().Texts) {
		if t.Text == text || open && strings.HasPrefix(t.Text, beginning) {
			return t.Place, true
		}
	}
	return image.Rectangle{}, false
}

// sees waits for texts, and returns the place of the last.
func (s *session) sees(texts ...string) (place image.Rectangle) {
	s.t.Helper()
	for _, text := range texts {
		s.await(fmt.Sprintf("the text %q", text), func() (found bool) {
			place, found = s.lookUp(text)
			return found
		})
	}
	return place
}

func (s *session) seesNo(text string) {
	s.t.Helper()
	if _, found := s.lookUp(text); found {
		s.failf("the screen has the text %q", text)
	}
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// click clicks on texts or named controls in turn.
func (s *session) click(texts ...string) {
	s.t.Helper()
	for _, text := range texts {
		s.clickAt(middle(s.sees(text)))
	}
}

// choose clicks a path through the menu bar, whose texts are the first to be drawn.
func (s *session) choose(path ...string) {
	s.t.Helper()
	for _, text := range path {
		s.sees(text)
		texts := s.now().Texts
		s.clickAt(middle(texts[slices.IndexFunc(texts, func(t placedText) bool { return t.Text == text })].Place))
	}
}

func (s *session) clickAt(p image.Point) {
	s.t.Helper()
	s.send("mousemove %d %d click 1", p.X, p.Y)
	s.settle()
}

// clickNear clicks a control that shows only while the pointer is on the row of a text.
func (s *session) clickNear(text, control string) {
	s.t.Helper()
	s.rest(middle(s.sees(text)))
	s.click(control)
}

func (s *session) drag(button int, from, by image.Point) {
	s.t.Helper()
	s.rest(from)
	to := from.Add(by)
	s.send("mousedown %d mousemove %d %d mouseup %d", button, to.X, to.Y, button)
	s.settle()
}

func (s *session) press(keys string) {
	s.t.Helper()
	s.send("key %s", keys)
	s.settle()
}

func (s *session) typeText(text string) {
	s.t.Helper()
	s.output("xdotool", "type", "--delay", "1", "--", text)
	s.settle()
}

// enter types text and presses Enter.
func (s *session) enter(text string) {
	s.t.Helper()
	s.typeText(text + "\r")
}

// do types a line in the palette.
func (s *session) do(line string) {
	s.t.Helper()
	s.send("key ctrl+k")
	s.enter(line)
}

func (s *session) picture() image.Rectangle { return s.sees("Picture") }

// pixelOf returns where a point of the model is on the screen.
func (s *session) pixelOf(x, y, z float64) image.Point {
	camera := s.now().Camera
	pixel, _ := camera.Project(geom.V3(x, y, z))
	return s.picture().Min.Add(image.Pt(int(pixel.X+0.5), int(pixel.Y+0.5)))
}

// hue says which of red, green and blue are strong in a colour.
type hue struct {
	name    string
	r, g, b bool
}

// The hut's colours, and that of the selection.
var (
	red, green      = hue{"red", true, false, false}, hue{"green", false, true, false}
	magenta, yellow = hue{"magenta", true, false, true}, hue{"yellow", true, true, false}
	blue            = hue{"blue", false, false, true}
)

func (h hue) matches(c color.RGBA) bool {
	high, low := int(max(c.R, c.G, c.B)), int(min(c.R, c.G, c.B))
	strong := func(channel uint8) bool { return int(channel) > low+(high-low)*2/3 }
	return high-low > 60 && h == hue{h.name, strong(c.R), strong(c.G), strong(c.B)}
}

// count returns how many pixels of the picture have a hue.
func (s *session) count(h hue) int {
	screen := s.screenshot()
	return countPixels(s.picture(), func(x, y int) bool { return h.matches(screen.RGBAAt(x, y)) })
}

// shows waits until the picture has patches of all the hues.
func (s *session) shows(hues ...hue) {
	s.t.Helper()
	for _, h := range hues {
		s.await("a patch of "+h.name, func() bool { return s.count(h) > 1000 })
	}
}

// showsNo allows for the few coloured pixels of the controls that lie over the picture.
func (s *session) showsNo(hues ...hue) {
	s.t.Helper()
	for _, h := range hues {
		s.await("the end of all "+h.name, func() bool { return s.count(h) < 200 })
	}
}

func (s *session) showsAt(p image.Point, h hue) {
	s.t.Helper()
	s.await(fmt.Sprint(h.name, " at ", p), func() bool { return h.matches(s.screenshot().RGBAAt(p.X, p.Y)) })
}

func (s *session) showsAnyBut(p image.Point, h hue) {
	s.t.Helper()
	s.await(fmt.Sprint("the end of ", h.name, " at ", p), func() bool { return !h.matches(s.screenshot().RGBAAt(p.X, p.Y)) })
}

func (s *session) hasSelected(titles ...string) {
	s.t.Helper()
	if got := s.now().Selected; !slices.Equal(got, titles) {
		s.failf("the selection is %q, want %q", got, titles)
	}
}
