package render

import "github.com/go-gl/gl/v4.1-core/gl"

// pass is one stage of a picture. The passes run in this order.
type pass uint8

const (
	clearPass pass = iota
	solidCapPass
	solidPass
	sheetPass
	depthPass     // copies the depth for ambient occlusion
	occlusionPass // estimates that
	shadePass     // and darkens the picture by it
	fillPass
	edgePass
	curvePass
	glassPass
	glassCapPass
	capOutlinePass
	ghostPass
	ghostEdgePass
	ghostCurvePass
	throughFillPass
	throughEdgePass
	throughCurvePass
	drawingFillPass
	drawingCurvePass
	resolvePass // averages the samples
	clearMaskPass
	maskFacePass // draws the selection's silhouette
	maskCurvePass
	resolveMaskPass
	passCount
)

// recipe says how a pass draws geometry.
type recipe struct {
	stages
	variant                   variant
	mode                      uint32
	cull, blend, writes, over bool // back faces; by alpha; depth; without testing depth
	// setBack moves faces away by this many line widths of their own slope, so that lines on them show.
	setBack float32
}

var recipes = [passCount]recipe{
	solidCapPass:     {stages: surfaceStages, variant: asCap, mode: gl.TRIANGLES, writes: true, setBack: 1},
	solidPass:        {stages: surfaceStages, mode: gl.TRIANGLES, cull: true, writes: true, setBack: 0.8},
	sheetPass:        {stages: surfaceStages, mode: gl.TRIANGLES, writes: true, setBack: 0.8},
	fillPass:         {stages: surfaceStages, variant: asUnlit, mode: gl.TRIANGLES, blend: true, writes: true, setBack: 0.5},
	edgePass:         {stages: ribbonStages, mode: gl.LINES, blend: true},
	curvePass:        {stages: ribbonStages, variant: asCurve, mode: gl.LINES, blend: true, writes: true},
	glassPass:        {stages: surfaceStages, mode: gl.TRIANGLES, blend: true, setBack: 1},
	glassCapPass:     {stages: surfaceStages, variant: asCap, mode: gl.TRIANGLES, blend: true, setBack: 1.2},
	capOutlinePass:   {stages: ribbonStages, variant: asCap, mode: gl.LINES},
	ghostPass:        {stages: surfaceStages, variant: asGhost, mode: gl.TRIANGLES, blend: true, setBack: 1},
	ghostEdgePass:    {stages: ribbonStages, variant: asGhost, mode: gl.LINES, blend: true},
	ghostCurvePass:   {stages: ribbonStages, variant: asGhost | asCurve, mode: gl.LINES, blend: true},
	throughFillPass:  {stages: surfaceStages, variant: asUnlit, mode: gl.TRIANGLES, blend: true, over: true},
	throughEdgePass:  {stages: ribbonStages, mode: gl.LINES, blend: true, over: true},
	throughCurvePass: {stages: ribbonStages, variant: asCurve, mode: gl.LINES, blend: true, over: true},
	drawingFillPass:  {stages: surfaceStages, variant: asUnlit, mode: gl.TRIANGLES, blend: true, over: true},
	drawingCurvePass: {stages: ribbonStages, variant: asCurve, mode: gl.LINES, blend: true, over: true},
	maskFacePass:     {stages: surfaceStages, variant: asMask, mode: gl.TRIANGLES, over: true},
	maskCurvePass:    {stages: ribbonStages, variant: asMask | asCurve, mode: gl.LINES, over: true},
}

// passOf gives the pass that draws an instance of each kind when it has no special look.
var passOf = [...]pass{solidKind: solidPass, sheetKind: sheetPass, glassKind: glassPass, fillKind: fillPass, curveKind: curvePass}

// cut reports whether sections cut what the pass draws.
func (p pass) cut() bool { return p != drawingFillPass && p != drawingCurvePass }

// apply sets the pass's state and program.
func (r *Renderer) apply(p pass, s *shot, textured bool) {
	rec := recipes[p]
	enable(gl.CULL_FACE, rec.cull)
	enable(gl.BLEND, rec.blend)
	gl.BlendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE)
	enable(gl.DEPTH_TEST, !rec.over)
	gl.DepthMask(rec.writes)
	enable(gl.POLYGON_OFFSET_FILL, rec.setBack > 0)
	const leastSteps = 8 // of the depth buffer, for faces that are seen square on
	gl.PolygonOffset(-rec.setBack*float32(s.pixelScale), -rec.setBack*leastSteps)

	if s.sections.count > 0 && p.cut() {
		rec.variant |= withSections
		if s.sections.count > clipPlanes {
			rec.variant |= withMoreSections
		}
		clipBy(s.sections.count)
	} else {
		clipBy(0)
	}
	if textured {
		rec.variant |= withTexture
	}
	r.programs.use(p.stages(s), rec.variant)
}

// stages returns the shaders that the pass uses in a shot.
func (p pass) stages(s *shot) stages {
	if (p == edgePass || p == ghostEdgePass || p == throughEdgePass) && s.pixelScale <= 1 {
		return hairlineStages
	}

	return recipes[p].stages
}

// clipPlanes is how many sections OpenGL cuts by. The fragment shaders see to the rest.
const clipPlanes = 6

// clipBy switches on the first count section planes.
func clipBy(count int) {
	for i := range clipPlanes {
		enable(gl.CLIP_DISTANCE0+uint32(i), i < count)
	}
}

// textured reports whether the pass shows images.
func (p pass) textured() bool {
	return p == sheetPass || p == glassPass || p == fillPass || p == throughFillPass || p == drawingFillPass
}

// corners returns the indices in each of the pass's primitives.
func (p pass) corners() int {
	if recipes[p].mode == gl.LINES {
		return 2
	}
	return 3
}

// runOf picks the indices that the pass draws.
func (p pass) runOf(triangles, lines span) span {
	if recipes[p].mode == gl.LINES {
		return lines
	}
	return triangles
}
