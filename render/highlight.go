package render

import (
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// outlineReach is how far a highlight may lie outside its geometry, in logical pixels: half the
// widest pen, a marker, and the outline.
const outlineReach = 16

// highlight returns a finished painting with the selection and some hovered looks laid over it.
// A change of those looks redraws only them.
func (r *Renderer) highlight(p *painting, hovered lookRange) *surface {
	if r.unpainted || !p.hasSelection() && hovered == (lookRange{}) {
		return &p.picture
	}
	if p.highlightOK && p.hovered == hovered {
		return &p.highlighted
	}
	r.begin(&p.shot)
	r.maskHovered(p, hovered)
	p.highlighted.bind(p.size, colourFormat)
	blit(p.picture.framebuffer, p.size, gl.COLOR_BUFFER_BIT)
	bindTexture(maskUnit, gl.TEXTURE_2D, p.mask.texture)
	area := p.models.masked.Union(r.hover.masked).Inset(-int(outlineReach * p.shot.pixelScale))
	r.cover(area.Intersect(image.Rectangle{Max: p.size}), highlightStages, p.picture.texture)
	bindTexture(maskUnit, gl.TEXTURE_2D, 0)
	r.end()
	p.hovered, p.highlightOK = hovered, true
	return &p.highlighted
}

// maskHovered redraws the mask's green channel.
func (r *Renderer) maskHovered(p *painting, hovered lookRange) {
	r.hover.sortMask(r.mirror.models, &p.shot, hovered)
	r.hoverPlan.reset()
	r.hoverPlan.addPass(maskFacePass, &r.hover, nil)
	r.hoverPlan.addPass(maskCurvePass, &r.hover, nil)
	r.hoverPlan.slots.flush()

	p.mask.bind(p.size, colourFormat)
	all := !p.hasSelection()
	gl.ColorMask(all, true, all, all)
	clearTo([4]float32{})
	gl.ColorMask(false, true, false, false)
	for i := range r.hoverPlan.commands {
		r.draw(&r.hoverPlan.commands[i], nil, &r.hoverPlan, &p.shot)
	}
	plainState()
}
