// Package render draws a view with OpenGL 4.1: into a texture for the window, or into an image.
//
// A Renderer belongs to the thread on which its context is current. docs/rendering.md gives the design.
package render

import (
	"fmt"
	"image"
	"math"
	"time"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/geom"
	"lintel/model/view"
)

// Options say how a view is drawn.
type Options struct {
	Width, Height int     // in device pixels
	PixelScale    float64 // device pixels in a logical one, which widens lines; 0 for a default
	Dark          bool
	Moving        bool // the user is dragging or zooming, so speed matters more than detail

	// Unpainted has all done but the rasterising and the surfaces for it, so that a benchmark can measure the rest.
	Unpainted bool
}

// Frame is a picture on the GPU. It is valid until the renderer is next called.
type Frame struct {
	// Texture is opaque and has its bottom row first. While the camera moves it may have fewer
	// pixels than were asked for.
	Texture uint32
	// Final is false while geometry is being uploaded or the picture refined: call Draw again soon.
	// A busy view is only drafted, and its next result is the time to call again.
	Final bool
	Stats Stats
}

// Stats say what a picture took.
type Stats struct {
	DrawCalls        int
	Runs             int // of indices, in all the draw calls
	Triangles, Lines int
	Instances        int           // left after culling
	GPUBytes         int           // held for models and pictures
	Planning         time.Duration // culling, sorting and capping
	Time             time.Duration // with rasterising
}

func (s *Stats) count(c *command) {
	s.DrawCalls++
	s.Runs += len(c.counts)
	if recipes[c.pass].mode == gl.LINES {
		s.Lines += c.primitives
	} else {
		s.Triangles += c.primitives
	}
}

// How long one call of Draw may work.
const (
	refineTime = 12 * time.Millisecond
	// With what else a frame has to do, either of these fits in one at 60 Hz.
	uploadTime, draftPlanTime = 5 * time.Millisecond, 10 * time.Millisecond
	// instantTime is the longest that a full picture may take and still be drawn without a draft first.
	instantTime = 150 * time.Millisecond
)

// Renderer draws views.
type Renderer struct {
	device                device
	programs              programs
	meshArray, emptyArray uint32
	uniforms              buffer[frameUniforms]
	mirror                mirror
	caps                  capper
	pace                  pace
	stopwatch             stopwatch
	ribbons               ribbons

	// A change is first shown as a draft, while the full picture is painted behind it.
	draft, full painting
	shown       *painting
	wanted      shot
	unpainted   bool
	undrafted   time.Duration // spent on uploading since the last draft
	fullTime    time.Duration // that the last full picture took, or 0
	hover       sorter
	hoverPlan   plan
}

// New returns a renderer for the current context, for which gl.Init must have been called.
func New() (*Renderer, error) {
	r := &Renderer{device: queryDevice(), programs: programs{linked: map[programKey]program{}}}
	r.mirror, r.pace = newMirror(r.device.maxTexture), newPace(r.device.software)
	r.stopwatch = newStopwatch(!r.device.software)
	gl.GenVertexArrays(1, &r.emptyArray)
	gl.GenVertexArrays(1, &r.meshArray)
	gl.BindVertexArray(r.meshArray)
	for attribute := range uint32(slotAttribute + 1) {
		gl.EnableVertexAttribArray(attribute)
	}
	r.programs.use(surfaceStages, 0) // a driver that cannot compile is best found at the start
	r.end()
	if err := r.failure(); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Close frees all that the renderer holds on the GPU.
func (r *Renderer) Close() {
	r.forget()
	r.mirror.release()
	r.uniforms.release()
	r.programs.release()
	r.stopwatch.release()
	r.ribbons.release()
	gl.DeleteVertexArrays(1, &r.meshArray)
	gl.DeleteVertexArrays(1, &r.emptyArray)
}

// forget frees all that comes from documents.
func (r *Renderer) forget() {
	r.mirror.clear()
	r.caps.release()
	r.draft.release()
	r.full.release()
	r.hoverPlan.slots.release()
	r.shown, r.fullTime, r.hover, r.hoverPlan = nil, 0, sorter{}, plan{}
}

// Draw brings the picture up to date with the view, as far as one frame's time allows. It is free
// when nothing has changed. It leaves framebuffer 0 bound, and other state at OpenGL's defaults.
func (r *Renderer) Draw(v *view.View, o Options) (Frame, error) {
	size := image.Pt(min(max(o.Width, 1), r.device.maxTexture), min(max(o.Height, 1), r.device.maxTexture))
	r.unpainted = o.Unpainted

	start := time.Now()
	loaded, err := r.load(v, start.Add(uploadTime))
	if err != nil {
		return Frame{Final: true}, err
	}
	r.undrafted += time.Since(start)

	s := r.shoot(v, o, size, image.Rectangle{Max: size})
	resting := loaded && !o.Moving && !v.Busy() // refining would slow down the loading
	switch {
	case !loaded && !o.Moving && r.shown == &r.draft && r.undrafted < r.pace.target:
		// The last draft stays until uploading has had as much time as the next will take.
	case r.shown == nil || s != r.wanted:
		r.wanted, r.shown, r.undrafted = s, nil, 0
		r.full.sorting, r.full.next = false, 0
		if resting && r.fullTime > 0 && r.fullTime < instantTime {
			r.refine(time.Now().Add(instantTime))
		}
		if r.shown == nil {
			r.drawDraft(v, o, size)
		}
	case resting && r.shown != &r.full:
		r.refine(time.Now().Add(refineTime))
	}
	frame := Frame{
		Texture: r.highlight(r.shown, r.mirror.looksOf(v.Hovered())).texture,
		Final:   r.shown == &r.full || loaded && v.Busy(), Stats: r.shown.stats,
	}
	frame.Stats.GPUBytes = r.bytes()
	return frame, r.failure()
}

// load uploads what is new in the view until the deadline, and reports whether that was all.
func (r *Renderer) load(v *view.View, deadline time.Time) (bool, error) {
	_ = driverError() // whatever is pending is not this renderer's
	if r.mirror.stale(v) {
		r.forget()
	}
	if r.mirror.err != nil {
		return false, r.mirror.err
	}
	loaded := r.mirror.update(v, deadline)
	r.mirror.err = driverError()
	if needed := r.mirror.models.texels(); needed > r.device.maxTexels {
		r.mirror.err = fmt.Errorf("the model needs tables of %d entries, and the graphics driver allows %d", needed, r.device.maxTexels)
	}
	return loaded, r.mirror.err
}

// shoot returns the shot for a tile of a picture.
func (r *Renderer) shoot(v *view.View, o Options, picture image.Point, tile image.Rectangle) shot {
	bounds := v.Bounds()
	for i := range r.mirror.overlay.chunks {
		ch := &r.mirror.overlay.chunks[i]
		bounds = bounds.Union(geom.Box{Min: ch.centre, Max: ch.centre}.Grow(ch.radius))
	}
	s := shot{
		lens: newLens(v.Camera, picture, tile, bounds), sections: sectionsOf(v.Cuts()), size: tile.Size(),
		pixelScale: max(o.PixelScale, 1), edges: v.Edges(), dark: o.Dark, content: r.mirror.version, shown: view.Visible,
	}
	if !v.Camera.Walking { // a walk starts within the selected room, whose highlight would cover all
		s.shown |= view.Traced
	}
	if _, s.plan = v.Plan(); v.Occlusion() {
		s.shadeRadius = shadeRadius(picture)
	}
	return s
}

// shadeRadius returns the reach of ambient occlusion in pixels. As a share of the picture, it suits
// a screw as well as a site.
func shadeRadius(picture image.Point) int {
	const share, longest = 18, 240
	return min(min(picture.X, picture.Y)/share+1, longest)
}

func (r *Renderer) drawDraft(v *view.View, o Options, size image.Point) {
	const softwarePixels, hardwareSamples = 1_200_000, 4
	samples := min(r.device.samples, hardwareSamples)
	if r.device.software {
		scale := min(1/max(o.PixelScale, 1), math.Sqrt(softwarePixels/float64(size.X*size.Y)))
		size = image.Pt(max(int(scale*float64(size.X)), 1), max(int(scale*float64(size.Y)), 1))
		samples, o.PixelScale = 0, 1
	}
	s := r.shoot(v, o, size, image.Rectangle{Max: size})
	s.shadeRadius = 0
	r.prepare(&r.draft, s, samples, r.pace.budget, time.Now().Add(draftPlanTime))
	r.paint(&r.draft, never)
	r.pace.observe(r.draft.stats)
	r.shown = &r.draft
}

// refine works on the full picture until the deadline, and shows it when it is done.
func (r *Renderer) refine(deadline time.Time) {
	if r.full.next == 0 && !r.prepareInSteps(&r.full, r.wanted, r.samplesFor(r.wanted.size), deadline) {
		return
	}

	r.paint(&r.full, deadline)
	if r.full.finished() {
		r.shown, r.fullTime = &r.full, r.full.stats.Time
		// What a picture at rest holds must not depend on whether it needed a draft.
		r.draft.mask.release()
		r.draft.highlighted.release()
	}
}

// samplesFor returns the samples in each pixel of a full picture: fewer where the pixels are many and small.
func (r *Renderer) samplesFor(size image.Point) int {
	const manyPixels, fewerSamples = 4_200_000, 4
	if size.X*size.Y > manyPixels {
		return min(r.device.samples, fewerSamples)
	}
	return r.device.samples
}

func (r *Renderer) bytes() int {
	return r.mirror.models.bytes() + r.mirror.overlay.bytes() + r.caps.store.bytes() +
		r.draft.bytes() + r.draft.plan.slots.bytes() + r.full.bytes() + r.full.plan.slots.bytes()
}

func (r *Renderer) failure() error {
	if r.programs.err != nil {
		return r.programs.err
	}
	return driverError()
}
