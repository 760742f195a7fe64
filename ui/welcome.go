package ui

import (
	"path/filepath"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/assets"
	"lintel/model/view"
	"lintel/ui/icon"
)

// welcome fills the window while no model is open.
type welcome struct {
	sample  *view.View // for its picture
	picture picture
}

const maxRecentShown = 5

func (w *welcome) draw(u *UI, window rect) {
	defer u.toasts.draw(&u.kit, window.inset(0, u.px(52)))
	if u.view.Busy() {
		w.drawReading(u, window)
		return
	}
	page := window.centred(min(u.px(1000), window.w-u.px(64)), min(u.px(500), window.h-u.px(48)))
	if page.w > u.px(720) {
		w.drawSample(u, page.cutRight(page.w-u.px(420)))
		page.cutRight(u.px(56))
	}
	recent := u.host.Settings.Recent[:min(len(u.host.Settings.Recent), maxRecentShown)]
	height := u.px(232)
	if len(recent) > 0 {
		height += u.px(48 + 44*float32(len(recent)))
	}
	page = page.centred(page.w, min(height, page.h))
	w.drawGreeting(u, &page)
	w.drawRecent(u, page, recent)
	foot := window
	u.textAligned(foot.cutBottom(u.px(44)), "Lintel "+u.host.Version+"   ·   IFC 1.5.1 to 4.3   ·   Your files are never changed", caption, u.faint, centre)
}

func (w *welcome) drawGreeting(u *UI, page *rect) {
	title := page.cutTop(u.px(56))
	u.logo(title.cutLeft(u.px(52)), 56)
	title.cutLeft(u.px(16))
	u.text(title, "Lintel", headline, u.ink)
	page.cutTop(u.px(20))
	u.lines(page, u.wrap("Look into any IFC building model: inspect it, cut it, measure it and take off its quantities.", lead, page.w), lead, u.muted, left)
	page.cutTop(u.px(28))
	buttons := page.cutTop(u.px(38))
	if u.button(buttons.cutLeft(u.px(160)), button{title: "Open a model…", icon: icon.Open, primary: true}) {
		u.invoke(u.command("open"))
	}
	buttons.cutLeft(u.px(10))
	if u.button(buttons.cutLeft(u.px(160)), button{title: "Try the sample", icon: icon.Home}) {
		u.run("sample")
	}
	page.cutTop(u.px(8))
	u.text(page.cutTop(u.px(28)), "You can also drop files on this window.", caption, u.faint)
}

func (w *welcome) drawRecent(u *UI, page rect, recent []string) {
	page.cutTop(u.px(24))
	if len(recent) > 0 {
		u.text(page.cutTop(u.px(28)), "Recent", label, u.muted)
	}
	for i, path := range recent {
		r := page.cutTop(u.px(44)).inset(-u.px(8), 0)
		imgui.PushIDInt(int32(i))
		t := u.sense("recent", r)
		imgui.PopID()
		if u.feedback(r, t); t.clicked {
			u.Open(path)
		}
		u.icon(r.cutLeft(u.px(34)), icon.File, u.muted)
		r = r.inset(u.px(4), u.px(5))
		u.text(r.cutTop(u.px(18)), filepath.Base(path), strong, u.ink)
		u.text(r, filepath.Dir(path), caption, u.faint)
	}
}

// drawSample shows the sample house as the renderer draws it. A click opens it.
func (w *welcome) drawSample(u *UI, r rect) {
	if w.sample == nil {
		w.sample = view.New(view.Options{})
		w.sample.Open(view.Input{Path: assets.SampleName, Text: assets.Sample})
		w.sample.Wait()
	}
	if size := pixelOf(r.size()); size != w.sample.Camera.Viewport {
		w.sample.Camera.Viewport = size
		w.sample.FitAll()
	}
	t := u.sense("sample", r)
	u.card(r, 14)
	w.picture.draw(u, w.sample, r, false, 14)
	edge := u.border
	if t.hovered {
		edge = u.accent
		imgui.SetMouseCursor(imgui.MouseCursorHand)
	}
	if u.outline(r, edge, 14); t.clicked {
		u.run("sample")
	}
	u.text(r.cutBottom(u.px(44)).inset(u.px(20), 0), "The sample house", label, u.muted)
}

func (w *welcome) drawReading(u *UI, window rect) {
	doing, _ := u.view.Progress()
	r := window.centred(min(u.px(480), window.w), u.px(180))
	u.logo(r.cutTop(u.px(56)), 48)
	u.textAligned(r.cutTop(u.px(44)), doing, heading, u.ink, centre)
	u.busyBar(r.cutTop(u.px(24)).centred(u.px(240), u.px(24)))
	if u.button(r.centred(u.px(88), u.px(controlHeight)), button{title: "Cancel"}) {
		u.later(u.view.Cancel)
	}
	u.wakeAt(u.now.Add(progressInterval))
}
