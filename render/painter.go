package render

import (
	"context"
	"fmt"
	"image"
	"runtime"

	"lintel/model/view"
)

// Painter draws pictures for export with a renderer of its own, which keeps the geometry from one
// picture to the next.
type Painter struct {
	renderer     *Renderer
	onThread     OnThread
	closeContext func() // nil if the context is another's
}

// OnThread makes a call on the thread on which an OpenGL context is current, and waits for it.
type OnThread func(call func())

func onThisThread(call func()) { call() }

// NewPainter returns a painter for any one goroutine. It uses OpenGL only in short calls of onThread,
// between which the context may be used for other things.
func NewPainter(onThread OnThread) (p *Painter, err error) {
	p = &Painter{onThread: onThread}
	onThread(func() { p.renderer, err = New() })
	if err != nil {
		return nil, err
	}
	return p, nil
}

// NewOffscreenPainter returns a painter with a context of its own, which needs no display. It is for
// a program with no window, and on macOS for the main thread. It holds the caller to its thread until it is closed.
func NewOffscreenPainter() (*Painter, error) {
	runtime.LockOSThread()
	closeContext, err := openContext()
	if err != nil {
		runtime.UnlockOSThread()
		return nil, fmt.Errorf("cannot draw a picture: %w", err)
	}
	release := func() {
		closeContext()
		runtime.UnlockOSThread()
	}

	p, err := NewPainter(onThisThread)
	if err != nil {
		release()
		return nil, err
	}
	p.closeContext = release
	return p, nil
}

// Paint draws a view as [Renderer.Picture] does, at the size of its camera's viewport.
func (p *Painter) Paint(ctx context.Context, v *view.View) (image.Image, error) {
	return p.renderer.Picture(ctx, v, Options{Width: int(v.Camera.Viewport.X), Height: int(v.Camera.Viewport.Y)}, p.onThread)
}

// Close frees all that the painter holds.
func (p *Painter) Close() {
	p.onThread(p.renderer.Close)
	if p.closeContext != nil {
		p.closeContext()
	}
}
