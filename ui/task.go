package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
)

// task is work that needs the view for longer than a frame, such as an export. A view belongs to
// one goroutine at a time, so no frame is laid out while a task runs: the last one stays on the
// screen, and only the bar of its notice moves.
type task struct {
	doing string
	work  func() // runs on another goroutine
	done  func()
}

// tasks wait for one frame, which shows the notice of the first.
type tasks struct {
	waiting []task
	bar     rect
}

func (u *UI) start(t task) {
	u.tasks.waiting = append(u.tasks.waiting, t)
	u.wakeAt(u.now)
}

// drawNotice cuts a card that says what is being done off the foot of a stack.
func (s *tasks) drawNotice(k *kit, stack *rect) {
	if s.bar = (rect{}); len(s.waiting) == 0 {
		return
	}
	doing := s.waiting[0].doing
	r := stack.cutBottom(k.px(52)).centred(min(max(k.textWidth(doing, body)+k.px(40), k.px(240)), stack.w), k.px(52))
	stack.cutBottom(k.px(8))
	k.card(r, cardRadius)
	r = r.inset(k.px(16), k.px(8))
	k.textAligned(r.cutTop(k.px(24)), doing, body, k.ink, centre)
	s.bar = r
	k.busyBar(s.bar)
}

// runTask runs the task whose notice the last frame has shown. It must be called between frames.
func (u *UI) runTask() {
	if len(u.tasks.waiting) == 0 {
		return
	}
	t := u.tasks.waiting[0]
	u.tasks.waiting = u.tasks.waiting[1:]
	layer := imgui.NewDrawList(imgui.CurrentDrawListSharedData())
	defer layer.Destroy()
	u.tasks.drawBar(&u.kit, layer)
	imgui.CurrentDrawData().AddDrawList(layer)
	u.host.Await(t.work, func() { u.tasks.drawBar(&u.kit, layer) })
	u.pending = append(u.pending, t.done)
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
