package export

import (
	"bytes"
	"io"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// manyBlocks returns a view that takes several batches in every format.
func manyBlocks(t testing.TB) *view.View {
	v := viewtest.OpenText(t, viewtest.Blocks(3000))
	viewtest.Must(t, v.AddSection(view.Section{Point: v.Documents[0].Scene.Bounds.Centre(), Normal: geom.V3(0, 0, 1)}))
	return v
}

func TestExportsAreTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))

	v := manyBlocks(t)
	for _, name := range []string{"out.csv", "out.xlsx", "out.json", "out.obj", "out.glb", "out.svg", "out.dxf"} {
		runtime.GOMAXPROCS(1)
		_, want := exported(t, v, name)

		runtime.GOMAXPROCS(5)
		if _, got := exported(t, v, name); !bytes.Equal(got, want) {
			t.Errorf("%s differs on five cores", name)
		}
	}
}

func TestDXFHandlesRunOnAcrossBatches(t *testing.T) {
	_, content := exported(t, manyBlocks(t), "out.dxf")
	_, entities, _ := strings.Cut(string(content), "ENTITIES")
	entities, _, _ = strings.Cut(entities, "ENDSEC")

	handles := regexp.MustCompile(`\n  5\r\n(\w+)`).FindAllStringSubmatch(entities, -1)
	if len(handles) < 2*figuresPerBatch {
		t.Fatalf("there are only %d entities", len(handles))
	}
	for i, match := range handles {
		if handle, _ := strconv.ParseInt(match[1], 16, 0); int(handle) != lastFixedHandle+1+i {
			t.Fatalf("entity %d has the handle %s", i, match[1])
		}
	}
}

func BenchmarkExport(b *testing.B) {
	v := viewtest.OpenText(b, viewtest.Blocks(10_000))
	for _, format := range ViewFormats() {
		if format.Name == "png" || format.Name == "plans" {
			continue
		}

		b.Run(format.Name, func(b *testing.B) {
			for b.Loop() {
				t := &task{ctx: b.Context(), view: v, models: v.Models(), path: b.TempDir() + "/out" + format.Suffix}
				viewtest.Must(b, format.writeView(t, io.Discard))
				t.files.Discard()
			}
		})
	}
}
