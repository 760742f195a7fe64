package render

import (
	"image"
	"math"
	"time"
	"unsafe"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// bandPixels is how much of a pass over the whole picture is done between looks at the clock.
const bandPixels = 200_000

// painting is a picture, finished or on its way.
type painting struct {
	canvas
	shot            shot
	models, overlay sorter
	plan            plan
	sorting         bool // the plan has been begun, and is not complete
	next            int  // of the plan's commands
	stats           Stats

	hovered     lookRange // what the mask's green channel shows; the red one has the selection
	highlightOK bool      // highlighted is up to date
}

func (p *painting) finished() bool { return p.next == len(p.plan.commands) }

func (p *painting) hasSelection() bool { return !p.models.masked.Empty() }

func (p *painting) release() {
	p.canvas.release()
	p.plan.slots.release()
	*p = painting{}
}

// prepare plans a painting of a shot in one go, with at most budget triangles and lines. It leaves out
// the caps that cannot be made by the deadline.
func (r *Renderer) prepare(p *painting, s shot, samples, budget int, deadline time.Time) {
	r.caps.use(s.sections, deadline)
	r.beginPlan(p, s, samples, budget)
	r.continuePlan(p, never)
}

// prepareInSteps plans a painting with all that a shot shows, going on from where the last call left
// off. It stops at the deadline, and reports whether the plan is complete.
func (r *Renderer) prepareInSteps(p *painting, s shot, samples int, deadline time.Time) bool {
	resumable := p.sorting && p.shot == s && r.caps.sections == s.sections
	r.caps.use(s.sections, never)
	if !resumable {
		r.beginPlan(p, s, samples, unlimited)
	}
	return r.continuePlan(p, deadline)
}

// beginPlan finds what a shot shows.
func (r *Renderer) beginPlan(p *painting, s shot, samples, budget int) {
	defer p.countPlanning(time.Now())

	if r.unpainted {
		p.size = s.size
	} else {
		p.resize(s.size, samples)
	}

	p.shot, p.sorting, p.next, p.stats, p.hovered, p.highlightOK = s, true, 0, Stats{}, lookRange{}, false
	p.models.beginPicture(r.mirror.models, &p.shot, budget)
	p.overlay.beginPicture(r.mirror.overlay, &p.shot, budget)
}

// continuePlan deals what was found to the passes until the deadline, and reports whether that was all.
func (r *Renderer) continuePlan(p *painting, deadline time.Time) bool {
	defer p.countPlanning(time.Now())

	if !p.models.sortPicture(&p.shot, &r.caps, deadline) {
		return false
	}
	p.overlay.sortPicture(&p.shot, nil, never)
	r.caps.store.flushGrowing(usualGrowth)

	p.plan.reset()
	for stage := range passCount {
		for band := range p.bands(stage) {
			p.plan.commands = append(p.plan.commands, command{pass: stage, band: band})
		}
		p.plan.addPass(stage, &p.models, &r.caps.store)
		p.plan.addPass(stage, &p.overlay, nil)
	}
	p.plan.slots.flush()

	p.sorting, p.stats.Instances = false, p.models.instances
	return true
}

func (p *painting) countPlanning(since time.Time) {
	elapsed := time.Since(since)
	p.stats.Planning += elapsed
	p.stats.Time += elapsed
}

// bands returns the number of commands in a pass that draws no geometry.
func (p *painting) bands(stage pass) int {
	shaded := p.shot.shadeRadius > 0 && p.models.instances > 0
	switch {
	case stage == clearPass, stage == resolvePass, stage == depthPass && shaded:
		return 1
	case (stage == clearMaskPass || stage == resolveMaskPass) && p.hasSelection():
		return 1
	case (stage == occlusionPass || stage == shadePass) && shaded:
		return (p.size.Y + p.bandRows() - 1) / p.bandRows()
	}
	return 0
}

// bandRows is a multiple of the tiles that rasterisers work in.
func (p *painting) bandRows() int {
	const tile = 64
	return (bandPixels/p.size.X/tile + 1) * tile
}

// paint runs a painting's commands until they are done, or have taken the time that is left to the deadline.
func (r *Renderer) paint(p *painting, deadline time.Time) {
	if r.unpainted {
		p.next = len(p.plan.commands)
		return
	}

	slice, allowed := leastSlice, time.Until(deadline)
	if deadline.Equal(never) {
		slice = math.MaxInt
	}

	r.begin(&p.shot)
	defer r.end()

	for spent := time.Duration(0); !p.finished(); {
		r.stopwatch.start()
		r.paintSlice(p, slice)
		took := r.stopwatch.stop()

		p.stats.Time += took
		spent += took
		if spent > allowed {
			return
		}
	}
}

// paintSlice runs a painting's next commands, until they amount to at least so many primitives.
func (r *Renderer) paintSlice(p *painting, primitives int) {
	var previous *command
	for work := 0; work < primitives && !p.finished(); {
		c := &p.plan.commands[p.next]
		p.next++
		if c.cache == nil {
			r.runScreenPass(p, c)
			previous, work = nil, work+leastSlice
		} else {
			gl.BindFramebuffer(gl.FRAMEBUFFER, p.target(c.pass))
			r.draw(c, previous, &p.plan, &p.shot)
			p.stats.count(c)
			previous, work = c, work+c.primitives
		}
	}
}

// never is the deadline of work that is done in one go.
var never = time.Unix(1<<40, 0)

// begin sets the state that all passes share.
func (r *Renderer) begin(s *shot) {
	r.uniforms.rewind()
	r.uniforms.add(s.uniforms(r.device.clipControl))
	r.uniforms.flush()
	gl.BindBufferRange(gl.UNIFORM_BUFFER, 0, r.uniforms.name, 0, sizeOf[frameUniforms](1))
	gl.Viewport(0, 0, int32(s.size.X), int32(s.size.Y))
	gl.Disable(gl.SCISSOR_TEST)
	gl.DepthFunc(gl.GEQUAL)
	gl.BlendEquation(gl.FUNC_ADD)
	if r.device.clipControl {
		gl.ClipControl(gl.LOWER_LEFT, gl.ZERO_TO_ONE)
	}
}

// end puts back OpenGL's defaults.
func (r *Renderer) end() {
	plainState()
	r.ribbons.detach()
	gl.DepthFunc(gl.LESS)
	if r.device.clipControl {
		gl.ClipControl(gl.LOWER_LEFT, gl.NEGATIVE_ONE_TO_ONE)
	}
	gl.UseProgram(0)
	gl.BindVertexArray(0)
	gl.ActiveTexture(gl.TEXTURE0)
	gl.BindFramebuffer(gl.FRAMEBUFFER, 0)
}

func plainState() {
	for _, capability := range [...]uint32{gl.BLEND, gl.CULL_FACE, gl.DEPTH_TEST, gl.POLYGON_OFFSET_FILL} {
		gl.Disable(capability)
	}
	clipBy(0)
	gl.DepthMask(true)
	gl.ColorMask(true, true, true, true)
}

// target returns the framebuffer of a pass. Once the picture is resolved, the mask can use its samples.
func (p *painting) target(stage pass) uint32 {
	if stage > resolvePass && p.samples == 0 {
		return p.mask.framebuffer
	}
	return p.scene
}

func clearTo(colour [4]float32) { gl.ClearBufferfv(gl.COLOR, 0, &colour[0]) }

// draw issues a draw call. It sets only the state that differs from the previous one's, which may be nil.
func (r *Renderer) draw(c, previous *command, from *plan, s *shot) {
	if previous == nil || previous.cache != c.cache {
		c.cache.bind()
	}

	changed := previous == nil || previous.pass != c.pass || previous.store != c.store || previous.texture != c.texture
	if changed {
		r.apply(c.pass, s, c.texture != 0)
		bindTexture(imageUnit, gl.TEXTURE_2D, c.texture)
	}

	if c.pass.stages(s) == ribbonStages {
		gl.BindVertexArray(r.emptyArray)
		r.ribbons.draw(c, &from.slots, r.programs.inUse.firstSlot)

		return
	}

	mode := recipes[c.pass].mode
	if changed {
		gl.BindVertexArray(r.meshArray)
		c.store.bind(mode)
	}

	if c.instances > 0 {
		bindSlots(&from.slots, c.firstSlot, 1)
		gl.DrawElementsInstanced(mode, c.counts[0], gl.UNSIGNED_INT, nil, int32(c.instances))
	} else {
		offsets := (*unsafe.Pointer)(unsafe.Pointer(&c.offsets[0])) // OpenGL takes offsets in the guise of pointers
		bindSlots(&c.store.slots, 0, 0)
		gl.MultiDrawElements(mode, &c.counts[0], gl.UNSIGNED_INT, offsets, int32(len(c.counts)))
	}
}

func (r *Renderer) runScreenPass(p *painting, c *command) {
	plainState()
	switch c.pass {
	case clearPass:
		var farthest float32
		gl.BindFramebuffer(gl.FRAMEBUFFER, p.scene)
		clearTo(unitColour(Background(p.shot.dark)))
		gl.ClearBufferfv(gl.DEPTH, 0, &farthest)
	case depthPass:
		p.resolve(&p.depth, depthFormat, gl.DEPTH_BUFFER_BIT)
	case occlusionPass:
		p.occlusion.bind(p.size, occlusionFormat)
		r.coverBand(p, c.band, occlusionStages, p.depth.texture)
	case shadePass:
		gl.BindFramebuffer(gl.FRAMEBUFFER, p.scene)
		gl.Enable(gl.BLEND)
		gl.BlendFunc(gl.ZERO, gl.SRC_COLOR)
		r.coverBand(p, c.band, shadeStages, p.occlusion.texture)
	case clearMaskPass:
		p.mask.bind(p.size, colourFormat)
		gl.BindFramebuffer(gl.FRAMEBUFFER, p.target(c.pass))
		clearTo([4]float32{})
	case resolveMaskPass:
		if p.samples > 0 {
			p.resolve(&p.mask, colourFormat, gl.COLOR_BUFFER_BIT)
		}
	case resolvePass:
		if p.samples > 0 {
			p.resolve(&p.picture, colourFormat, gl.COLOR_BUFFER_BIT)
		}
	}
}

func (r *Renderer) coverBand(p *painting, band int, s stages, texture uint32) {
	r.cover(image.Rect(0, band*p.bandRows(), p.size.X, (band+1)*p.bandRows()), s, texture)
	p.stats.DrawCalls++
}

// cover runs a fragment shader over some pixels, counted from the bottom left.
func (r *Renderer) cover(area image.Rectangle, s stages, texture uint32) {
	r.programs.use(s, 0)
	bindTexture(imageUnit, gl.TEXTURE_2D, texture)
	gl.BindVertexArray(r.emptyArray)
	gl.Enable(gl.SCISSOR_TEST)
	gl.Scissor(int32(area.Min.X), int32(area.Min.Y), int32(area.Dx()), int32(area.Dy()))
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
	gl.Disable(gl.SCISSOR_TEST)
}
