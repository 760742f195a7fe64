package scene

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"sync/atomic"
	"testing"

	"lintel/assets"
	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
)

func build(t testing.TB, m *model.Model, ids []model.RepresentationID) *Scene {
	t.Helper()
	s := New(m)
	if err := NewPipeline(m, shape.Normal).Build(t.Context(), ids, s); err != nil {
		t.Fatal(err)
	}
	return s
}

func everything(m *model.Model) []model.RepresentationID {
	ids := make([]model.RepresentationID, len(m.Representations))
	for i := range ids {
		ids[i] = model.RepresentationID(i)
	}
	return ids
}

func TestStreamingOnManyThreadsGivesWhatOneThreadBuilds(t *testing.T) {
	m := modeltest.OpenText(t, assets.Sample)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := build(t, m, everything(m))
	runtime.GOMAXPROCS(8)
	got := New(m)
	var wakes atomic.Int32
	batches, _ := NewPipeline(m, shape.Normal).Stream(t.Context(), everything(m), func() { wakes.Add(1) })
	for batch := range batches {
		got.Add(batch)
	}
	for _, id := range everything(m) {
		if !got.Has(id) || !reflect.DeepEqual(got.Of(id), want.Of(id)) {
			t.Errorf("%v differs", m.Representations[id].Entity)
		}
	}
	if got.Triangles == 0 || got.Triangles != want.Triangles || got.Bounds != want.Bounds || int(wakes.Load()) < len(got.Batches) {
		t.Errorf("%d triangles in %v after %d wakes, want %d in %v", got.Triangles, got.Bounds, wakes.Load(), want.Triangles, want.Bounds)
	}
}

func TestCancellingBuildsNothingByHalves(t *testing.T) {
	m := modeltest.OpenText(t, assets.Sample)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s, p := New(m), NewPipeline(m, shape.Normal)
	if err := p.Build(ctx, everything(m), s); !errors.Is(err, context.Canceled) || len(s.Batches) > 0 {
		t.Fatalf("error %v with %d batches", err, len(s.Batches))
	}
	batches, _ := p.Stream(ctx, everything(m), nil)
	for range batches {
		t.Fatal("a batch came after cancelling")
	}
	if err := p.Build(t.Context(), everything(m), s); err != nil || s.Triangles != build(t, m, everything(m)).Triangles {
		t.Errorf("afterwards the pipeline gives %d triangles and %v", s.Triangles, err)
	}
}

func TestEqualShapesShareAMeshAndABadOneCostsOnlyItself(t *testing.T) {
	m := modeltest.Open(t, "IFC4", `
		#1=IFCWALL('a',$,$,$,$,$,#2,$,$);#2=IFCPRODUCTDEFINITIONSHAPE($,$,(#3));#3=IFCSHAPEREPRESENTATION($,'Body',$,(#4));
		#4=IFCBOUNDINGBOX(#5,1.,2.,3.);#5=IFCCARTESIANPOINT((0.,0.,0.));
		#11=IFCWALL('b',$,$,$,$,$,#12,$,$);#12=IFCPRODUCTDEFINITIONSHAPE($,$,(#13));#13=IFCSHAPEREPRESENTATION($,'Body',$,(#14));
		#14=IFCBOUNDINGBOX(#5,1.,'wide',3.);
		#21=IFCWALL('c',$,$,$,$,$,#22,$,$);#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#23));#23=IFCSHAPEREPRESENTATION($,'Body',$,(#24));
		#24=IFCBOUNDINGBOX(#25,1.,2.,3.);#25=IFCCARTESIANPOINT((7.,0.,0.));`)
	s := build(t, m, m.Bodies(model.Physical))
	if s.Of(0)[0].Mesh != s.Of(2)[0].Mesh || s.Triangles != 24 || s.Bounds != (geom.Box{Max: geom.V3(8, 2, 3)}) {
		t.Errorf("%d triangles in %v; shared: %v", s.Triangles, s.Bounds, s.Of(0)[0].Mesh == s.Of(2)[0].Mesh)
	}
	if p := s.Problems; len(p) != 1 || p[0].ID != 14 || p[0].Line != 12 || p[0].Element != modeltest.Element(t, m, 11) {
		t.Errorf("problems = %+v", p)
	}
}

func BenchmarkOpenSample(b *testing.B) {
	b.SetBytes(int64(len(assets.Sample)))
	for b.Loop() {
		m := modeltest.OpenText(b, assets.Sample)
		build(b, m, m.Bodies(model.Physical))
	}
}
