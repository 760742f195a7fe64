//go:build linux

package app

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// desktop is an X server of a test's own, and a home folder to go with it.
type desktop struct {
	t       *testing.T
	home    string
	display string
}

func newDesktop(t *testing.T, size image.Point) *desktop {
	t.Helper()
	for _, tool := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed; make test installs it", tool)
		}
	}
	d := &desktop{t: t, home: t.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor", "-dpi", "96", "-fbdir", d.home,
		"-screen", "0", fmt.Sprintf("%dx%dx24", size.X, size.Y))
	output, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	d.start(server)
	number, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	d.display = ":" + strings.TrimSpace(number)
	return d
}

// start runs a program until the test ends.
func (d *desktop) start(program *exec.Cmd) {
	d.t.Helper()
	program.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	if err := program.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		_ = program.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = program.Wait()
	})
}

// command prepares a program that reaches neither the user's display, nor their message bus, nor their settings.
func (d *desktop) command(name string, args ...string) *exec.Cmd {
	program := exec.Command(name, args...)
	program.Dir = d.home
	program.Env = append(os.Environ(), "DISPLAY="+d.display, "HOME="+d.home, "LINTEL_CONFIG="+d.path("config"),
		"DBUS_SESSION_BUS_ADDRESS=unix:path="+d.path("no-bus"), "XDG_CACHE_HOME="+shaderCache)
	return program
}

func (d *desktop) path(name string) string { return filepath.Join(d.home, name) }

func (d *desktop) write(name string, content []byte) {
	d.t.Helper()
	if err := os.WriteFile(d.path(name), content, 0o600); err != nil {
		d.t.Fatal(err)
	}
}

// output runs a program to its end.
func (d *desktop) output(name string, args ...string) string {
	d.t.Helper()
	output, err := d.command(name, args...).CombinedOutput()
	if err != nil {
		d.t.Fatalf("%s %q: %v: %s", name, args, err, output)
	}
	return string(output)
}

// send makes mouse and key events with an xdotool command line.
func (d *desktop) send(format string, args ...any) {
	d.t.Helper()
	d.output("xdotool", strings.Fields(fmt.Sprintf(format, args...))...)
}

// screenshot reads the server's frame buffer, which it keeps in a file in the XWD format.
func (d *desktop) screenshot() *image.RGBA {
	d.t.Helper()
	dump, err := os.ReadFile(d.path("Xvfb_screen0"))
	if err != nil {
		d.t.Fatal(err)
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	const bytesPerColour = 12
	headerSize, width, height, stride, colours := field(0), field(4), field(5), field(12), field(19)
	pixels, picture := dump[headerSize+colours*bytesPerColour:], image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			p := pixels[y*stride+4*x:]
			picture.SetRGBA(x, y, color.RGBA{p[2], p[1], p[0], 255})
		}
	}
	return picture
}

// countPixels returns how many pixels of an area match.
func countPixels(area image.Rectangle, match func(x, y int) bool) (count int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if match(x, y) {
				count++
			}
		}
	}
	return count
}

// alike allows for rounding and dither.
func alike(a, b color.RGBA) bool {
	near := func(p, q uint8) bool { return max(p, q)-min(p, q) <= 6 }
	return near(a.R, b.R) && near(a.G, b.G) && near(a.B, b.B)
}
