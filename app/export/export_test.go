package export

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"

	"lintel/geom"
	"lintel/model/legend"
	"lintel/model/measure"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// hostile is a name, as a file writes it, that is a formula, markup and a line break.
const hostile = `=1+1<b>&"_x0041_\X\0Av 0 0 0\X\1B`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-4) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// painterFunc is a [Painter] with no OpenGL.
type painterFunc func(v *view.View) (image.Image, error)

func (f painterFunc) Paint(_ context.Context, v *view.View) (image.Image, error) { return f(v) }
func (painterFunc) Close()                                                       {}

func paintingWith(paint painterFunc) Options {
	return Options{NewPainter: func() (Painter, error) { return paint, nil }}
}

var blank = paintingWith(func(v *view.View) (image.Image, error) {
	return image.NewNRGBA(image.Rect(0, 0, int(v.Camera.Viewport.X), int(v.Camera.Viewport.Y))), nil
})

// write exports a view in the format that a path's suffix picks.
func write(t *testing.T, v *view.View, path string, options Options) error {
	t.Helper()
	format, err := FormatOf(ViewFormats(), path, "")
	must(t, err)
	return Write(t.Context(), v, format, path, options)
}

// exported writes a view to a file with a name, and returns its path and its content.
func exported(t *testing.T, v *view.View, name string) (string, []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, write(t, v, path, blank))
	content, err := os.ReadFile(path)
	must(t, err)
	return path, content
}

func TestEveryFormatTakesAViewOfNothing(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	v.Isolate(nil)
	v.PictureSize = geom.V2(8, 8)
	for _, format := range ViewFormats() {
		if _, content := exported(t, v, "out"+format.Suffix); len(content) == 0 {
			t.Errorf("%s is empty", format.Suffix)
		}
	}
}

func TestACancelledExportLeavesTheFolderAsItWas(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()

	for _, format := range ViewFormats() {
		folder := t.TempDir()
		path := filepath.Join(folder, "out"+format.Suffix)
		must(t, os.WriteFile(path, []byte("precious"), 0o600))
		err := Write(cancelled, v, format, path, blank)
		kept, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(folder); !errors.Is(err, context.Canceled) || string(kept) != "precious" || len(files) != 1 {
			t.Errorf("%s: the error is %v, the file has %.20q, and the folder %v", format.Suffix, err, kept, files)
		}
		must(t, write(t, v, path, blank))
	}
}

func TestAFailedExportLeavesTheFile(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	path, before := exported(t, v, "out.png")
	err := write(t, v, path, paintingWith(func(*view.View) (image.Image, error) { return nil, errors.New("no OpenGL") }))
	if after, _ := os.ReadFile(path); err == nil || !bytes.Equal(after, before) {
		t.Errorf("the error is %v, and the file went from %d to %d bytes", err, len(before), len(after))
	}
}

func TestAModelIsNeverWrittenTo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "misnamed.json")
	must(t, os.WriteFile(path, viewtest.Hut{}.Text(), 0o600))
	v := view.New(view.Options{})
	v.Add(view.Input{Path: path})
	err := write(t, v, path, Options{})
	if after, _ := os.ReadFile(path); err == nil || !bytes.Equal(after, viewtest.Hut{}.Text()) {
		t.Errorf("the error is %v, and the model is now %.20q", err, after)
	}
}

func TestPicturesCarryMeasurementsAndTheLegend(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	must(t, legend.ColourBy(v, "model"))
	_, err := measure.Add(v, measure.Distance, []view.Snap{{Hit: view.Hit{Point: v.Camera.Target}}, {}})
	must(t, err)
	v.PictureSize = geom.V2(900, 600)
	_, content := exported(t, v, "out.png")
	picture, err := png.Decode(bytes.NewReader(content))
	must(t, err)
	equal(t, "the size", picture.Bounds().Size(), image.Pt(900, 600))
	equal(t, "the viewport afterwards", v.Camera.Viewport, geom.V2(1600, 1000))
	equal[color.Color](t, "the measured point", picture.At(450, 300), measureColour)
	equal[color.Color](t, "the swatch", picture.At(24, 40), color.NRGBA{0x56, 0xB4, 0xE9, 0xFF})
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]geom.Vec2{"30x20": {X: 30, Y: 20}, "30": {}, "0x5": {}, "3x2x1": {}, "60000x60000": {}, "70000x1": {}} {
		if got, err := ParseSize(text); got != want || (err == nil) == (want == geom.Vec2{}) {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
}

func TestACancelledLoadIsExportedWhole(t *testing.T) {
	for _, name := range []string{"out.csv", "out.xlsx", "out.json", "out.obj", "out.svg"} {
		_, want := exported(t, viewtest.OpenText(t, viewtest.Blocks(300)), name)
		if _, got := exported(t, viewtest.OpenCancelled(t, viewtest.Blocks(300)), name); !bytes.Equal(got, want) {
			t.Errorf("%s has %d bytes after a cancelled load, and %d after a whole one", name, len(got), len(want))
		}
	}
}
