package render

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
	"lintel/model/view"
)

// town returns office blocks with at least so many elements: slabs, walls, columns, windows,
// and furniture of 400 kinds.
func town(elements int) (props []prop) {
	const storeys, bays, bay, storey, pitch = 5, 8, 4.0, 3.0, 50.0
	const perBlock = storeys * (1 + bays*bays*5)
	stone, glass := painted(color.NRGBA{220, 215, 205, 255}), painted(color.NRGBA{150, 200, 230, 100})
	kinds := make([]*geom.Display, 400)
	for i := range kinds {
		kinds[i] = drum(uint32(12 + i%40))
	}
	blocks := (elements + perBlock - 1) / perBlock
	across := int(math.Ceil(math.Sqrt(float64(blocks))))
	for floor := range blocks * storeys {
		corner := geom.V3(pitch*float64(floor/storeys%across), pitch*float64(floor/storeys/across), storey*float64(floor%storeys))
		props = append(props, prop{{Transform: stretched(corner.Add(geom.V3(bays*bay/2, bays*bay/2, storey)), geom.V3(bays*bay, bays*bay, 0.2)), Style: stone}})
		for room := range bays * bays {
			at := func(x, y, z float64, size geom.Vec3) geom.Affine {
				return stretched(corner.Add(geom.V3(bay*float64(room%bays)+x, bay*float64(room/bays)+y, z)), size)
			}
			props = append(props,
				prop{{Transform: at(0, bay/2, storey/2, geom.V3(0.2, bay, storey)), Style: stone}},
				prop{{Transform: at(bay/2, 0, 0.5, geom.V3(bay, 0.2, 1)), Style: stone}},
				prop{{Transform: at(bay/2, 0, 2, geom.V3(bay, 0.02, 2)), Style: glass}},
				prop{{Transform: at(0, 0, storey/2, geom.V3(0.4, 0.4, storey)), Mesh: kinds[4], Style: stone}},
				prop{{Transform: at(2, 2, 0.5, geom.V3(0.6, 0.6, 0.8)), Mesh: kinds[len(props)/5%len(kinds)], Style: stone}})
		}
	}
	return props
}

var window = Options{Width: 1280, Height: 800}

// largeView returns the model at a path, or if that is empty a town of 100,000 elements,
// uploaded and framed in the window.
func largeView(t testing.TB, r *Renderer, path string) *view.View {
	t.Helper()
	v := view.New(view.Options{})
	v.Camera.Viewport = geom.V2(float64(window.Width), float64(window.Height))
	if path == "" {
		addProps(t, v, town(100_000)...)
		v.Camera.Target, v.Camera.Distance = v.Bounds().Centre(), 1.2*v.Bounds().Size().Len()
	} else {
		v.Open(view.Input{Path: path})
		if v.Wait(); len(v.Documents) == 0 {
			t.Fatal(v.TakeMessages())
		}
		v.FitAll()
	}
	if _, err := r.load(v, never); err != nil {
		t.Fatal(err)
	}
	return v
}

func windowShot(r *Renderer, v *view.View) shot {
	size := image.Pt(window.Width, window.Height)
	return r.shoot(v, window, size, image.Rectangle{Max: size})
}

// turn draws the next frame of an orbit.
func turn(t testing.TB, r *Renderer, v *view.View) Stats {
	t.Helper()
	v.Camera.Orbit(v.Camera.Target, 0.02, 0)
	moving := window
	moving.Moving = true
	frame, err := r.Draw(v, moving)
	if err != nil {
		t.Fatal(err)
	}
	return frame.Stats
}

func TestLargeModel(t *testing.T) {
	r := newRenderer(t)
	v := largeView(t, r, "")
	c := r.mirror.models
	if c.instanced == 0 || c.instanced > maxInstancedMeshes {
		t.Errorf("%d meshes are instanced", c.instanced)
	}

	budget := r.pace.budget
	draft := turn(t, r, v)
	if drawn := draft.Triangles + draft.Lines; drawn < budget*9/10 || drawn > budget*11/10 || draft.DrawCalls > 1000 {
		t.Errorf("a draft with a budget of %d is %+v", budget, draft)
	}
	if allocations := testing.AllocsPerRun(5, func() { turn(t, r, v) }); allocations > 20 {
		t.Errorf("a frame of an orbit makes %v allocations", allocations)
	}

	// The most passes at once: half is selected, the rest are ghosts, and a plane cuts.
	var half []view.Ref
	for ref := range v.Shown() {
		if ref.Element%2 == 0 {
			half = append(half, ref)
		}
	}
	uploaded := c.uploaded
	v.Select(half...)
	v.SetXRay(true)
	if err := v.AddSection(view.Section{Point: geom.V3(0, 0, 12.5), Normal: geom.V3(0, 0, 1)}); err != nil {
		t.Fatal(err)
	}
	turn(t, r, v)
	r.prepare(&r.full, windowShot(r, v), 0, unlimited, never)
	if calls := len(r.full.plan.commands); calls > 1000 || r.full.stats.Instances < 90_000 {
		t.Errorf("the full picture has %d instances in %d draw calls", r.full.stats.Instances, calls)
	}
	if c.uploaded != uploaded {
		t.Errorf("changing looks uploaded %d bytes of geometry", c.uploaded-uploaded)
	}
}

// baseline draws a scene the plain way: one draw call for each element, and no culling.
// It is spared what could flatter the renderer: it draws no edges, sorts no glass, and changes no
// state between its calls.
type baseline struct {
	store    store
	elements []span
	canvas   canvas
}

func newBaseline(r *Renderer) *baseline {
	b, instances := &baseline{}, r.mirror.models.instances
	slots := make([]uint32, len(instances))
	for i := range slots {
		slots[i] = uint32(i)
	}
	slices.SortFunc(slots, func(x, y uint32) int { return cmp.Compare(instances[x].Representation, instances[y].Representation) })
	for i, slot := range slots {
		in := instances[slot]
		run := b.store.add(in.Mesh, slot, in.Transform.Det() < 0).triangles
		if i > 0 && instances[slots[i-1]].Representation == in.Representation {
			b.elements[len(b.elements)-1].count += run.count
		} else {
			b.elements = append(b.elements, run)
		}
	}
	b.store.flushGrowing(1)
	b.canvas.resize(image.Pt(window.Width, window.Height), 0)
	return b
}

func (b *baseline) draw(r *Renderer, v *view.View) {
	p := painting{canvas: b.canvas, shot: windowShot(r, v)}
	r.begin(&p.shot)
	r.runScreenPass(&p, &command{pass: clearPass})
	gl.BindVertexArray(r.meshArray)
	r.mirror.models.bind()
	r.apply(solidPass, &p.shot, false)
	b.store.bind(gl.TRIANGLES)
	bindSlots(&b.store.slots, 0, 0)
	for _, run := range b.elements {
		gl.DrawElementsWithOffset(gl.TRIANGLES, int32(run.count), gl.UNSIGNED_INT, uintptr(run.first)*indexBytes)
	}
	r.end()
	gl.Finish()
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func report(b *testing.B, s Stats) {
	b.ReportMetric(float64(s.DrawCalls), "calls")
	b.ReportMetric(float64(s.Runs), "runs")
	b.ReportMetric(float64(s.Instances), "instances")
	b.ReportMetric(float64(s.Triangles), "triangles")
	b.ReportMetric(float64(s.Lines), "lines")
	b.ReportMetric(milliseconds(s.Planning), "planning-ms")
}

// BenchmarkOrbit takes turns between the renderer and the baseline, so that both meet the same load.
func BenchmarkOrbit(b *testing.B) {
	const framesPerRound = 10
	r := newRenderer(b)
	v := largeView(b, r, os.Getenv("LINTEL_BENCH_MODEL"))
	plain := newBaseline(r)
	plain.draw(r, v)
	last := turn(b, r, v)
	var ours, theirs time.Duration
	for b.Loop() {
		start := time.Now()
		for range framesPerRound {
			last = turn(b, r, v)
		}
		middle := time.Now()
		plain.draw(r, v)
		ours, theirs = ours+middle.Sub(start)/framesPerRound, theirs+time.Since(middle)
	}
	if err := r.failure(); err != nil {
		b.Fatal(err)
	}
	report(b, last)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(plain.elements)), "elements")
	b.ReportMetric(milliseconds(ours)/float64(b.N), "frame-ms")
	b.ReportMetric(milliseconds(theirs)/float64(b.N), "baseline-ms")
	b.ReportMetric(float64(theirs)/float64(ours), "times-baseline")
}

func BenchmarkFullPicture(b *testing.B) {
	r := newRenderer(b)
	v := largeView(b, r, os.Getenv("LINTEL_BENCH_MODEL"))
	r.wanted = windowShot(r, v)
	r.refine(never)
	for b.Loop() {
		r.full.next = 0
		r.refine(never)
	}
	report(b, r.full.stats)
	b.ReportMetric(float64(r.mirror.models.bytes())/1e6, "model-MB")
}

// BenchmarkToggle hides or shows a tenth of the elements and plans the next draft, without rasterising it.
func BenchmarkToggle(b *testing.B) {
	r := newRenderer(b)
	v := largeView(b, r, os.Getenv("LINTEL_BENCH_MODEL"))
	var tenth []view.Ref
	for ref := range v.Shown() {
		if ref.Element%10 == 0 {
			tenth = append(tenth, ref)
		}
	}
	turn(b, r, v)
	for visible := false; b.Loop(); visible = !visible {
		v.SetVisible(tenth, visible)
		r.mirror.update(v, never)
		r.prepare(&r.draft, windowShot(r, v), 0, r.pace.budget, never)
	}
}

func BenchmarkUpload(b *testing.B) {
	r := newRenderer(b)
	v := largeView(b, r, os.Getenv("LINTEL_BENCH_MODEL"))
	for b.Loop() {
		r.forget()
		r.mirror.update(v, never)
	}
}
