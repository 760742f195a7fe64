package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

// task is work that needs the view for longer than a frame, such as an export. A view belongs to
// one goroutine at a time, so no frame is laid out while a task runs: the last one stays on the
// screen, and only the bar of its notice moves. The user can interrupt it.
type task struct {
	doing string
	work  func() // runs on another goroutine
	done  func(cancelled bool)
}

// begun is a task from the moment that it is asked for.
type begun struct {
	task
	stop chan struct{} // closed to cancel it
}

// tasks wait for one frame, which shows the notice of the first.
type tasks struct {
	waiting     []begun // the first may be running
	bar, button rect    // of the notice
}

func (u *UI) start(t task) {
	u.tasks.waiting = append(u.tasks.waiting, begun{t, make(chan struct{})})
	u.wakeAt(u.now)
}

// drawNotice cuts a card that says what is being done off the foot of a stack.
func (s *tasks) drawNotice(k *kit, stack *rect) {
	if s.bar, s.button = (rect{}), (rect{}); len(s.waiting) == 0 {
		return
	}
	doing := s.waiting[0].doing
	r := stack.cutBottom(k.px(52)).centred(min(max(k.textWidth(doing, body)+k.px(112), k.px(300)), stack.w), k.px(52))
	stack.cutBottom(k.px(8))
	k.card(r, cardRadius)
	r = r.inset(k.px(16), k.px(8))
	s.button = r.cutRight(k.px(60))
	k.textAligned(s.button, "Cancel", label, k.accent, right)
	r.cutRight(k.px(gap))
	k.text(r.cutTop(k.px(24)), doing, body, k.ink)
	s.bar = r
	k.busyBar(s.bar)
}

// runTask runs the task whose notice the last frame has shown. It must be called between frames.
func (u *UI) runTask() {
	if len(u.tasks.waiting) == 0 {
		return
	}
	t := u.tasks.waiting[0]
	layer := imgui.NewDrawList(imgui.CurrentDrawListSharedData())
	defer layer.Destroy()
	u.tasks.drawBar(&u.kit, layer)
	imgui.CurrentDrawData().AddDrawList(layer)
	u.host.Await(func() { u.view.Interruptibly(t.stop, t.work) }, func() { u.tasks.drawBar(&u.kit, layer) })
	u.tasks.waiting, u.pending = u.tasks.waiting[1:], append(u.pending, func() { t.done(t.cancelled()) })
}

func (t begun) cancelled() bool {
	select {
	case <-t.stop:
		return true
	default:
		return false
	}
}

// CancelTask interrupts the task whose notice shows, and reports whether there is one. It is for
// input that comes between frames, or during [Host.Await].
func (u *UI) CancelTask() bool {
	if len(u.tasks.waiting) == 0 {
		return false
	}
	if t := u.tasks.waiting[0]; !t.cancelled() {
		close(t.stop)
	}
	return true
}

// CancelTaskAt is CancelTask for a click on a pixel, which must be on the notice's Cancel.
func (u *UI) CancelTaskAt(pixel imgui.Vec2) bool {
	return u.tasks.button.contains(pixel) && u.CancelTask()
}

// drawBar makes the notice's bar as it stands now the only content of a layer over the last frame.
func (s *tasks) drawBar(k *kit, layer *imgui.DrawList) {
	layer.ResetForNewFrame()
	layer.PushTexture(k.atlas.texture.TexRef())
	layer.PushClipRectFullScreen()
	k.now, k.overlay = time.Now(), layer
	k.fill(s.bar, k.raised, 0)
	k.busyBar(s.bar)
	k.overlay = nil
}
