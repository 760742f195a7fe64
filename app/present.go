package app

import (
	"hash/maphash"
	"unsafe"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/model/view"
	"lintel/render"
)

// presenter puts frames on the screen, but not one that looks like the last. Most of those that
// follow an event do, and with a software rasteriser, filling the window costs more than all else.
type presenter struct {
	content maphash.Hash // of the frame in the making
	shown   uint64       // 0 if the screen must be drawn in any case
}

// drawPicture has the renderer draw a view, and notes what decides how that looks.
func (w *window) drawPicture(v *view.View, options render.Options) (render.Frame, error) {
	frame, err := w.renderer.Draw(v, options)
	if v == w.view && frame.Stats.Triangles+frame.Stats.Lines > 0 {
		w.drewShapes = true
		w.timings.noteFrame(frame, v.Busy())
	}
	maphash.WriteComparable(&w.presenter.content, struct {
		render.Frame
		render.Options
		camera  view.Camera
		hovered view.Ref
		version uint64
	}{frame, options, v.Camera, v.Hovered(), v.Version()})
	return frame, err
}

// show puts the last frame that the interface has laid out on the screen.
func (w *window) show() {
	if w.presenter.present(w.native.GetFramebufferSize()) {
		w.native.SwapBuffers()
	}
}

// present draws ImGui's frame, and reports whether there was any need to.
func (p *presenter) present(width, height int) bool {
	data := imgui.CurrentDrawData()
	for _, list := range data.CommandLists() {
		vertices, size := list.GetVertexBuffer()
		_, _ = p.content.Write(unsafe.Slice((*byte)(vertices), size)) // it never fails
	}
	content := p.content.Sum64()
	if p.content.Reset(); content == p.shown {
		return false
	}
	p.shown = content
	gl.Viewport(0, 0, int32(width), int32(height))
	gl.Clear(gl.COLOR_BUFFER_BIT)
	opengl3.RenderDrawData(data)
	return true
}
