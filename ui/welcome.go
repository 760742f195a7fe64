package ui

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/assets"
	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/project"
	"lintel/model/view"
	"lintel/ui/kit"
)

// welcome fills the window while no model is open.
type welcome struct {
	sample  *view.View // for its picture
	picture picture
	last    future[*project.Summary] // nil if there is no last session
}

const (
	maxRecentShown    = 5
	lastSessionHeight = 76 // points, with the room above it
)

func (w *welcome) draw(u *UI, window kit.Rect) {
	if u.view.Busy() {
		w.drawReading(u, window)
	} else {
		w.drawPage(u, window)
	}

	stack := window.Inset(0, u.Px(52))
	u.drawMissingModels(&stack)
	u.drawJobs(&stack)
	u.toasts.draw(&u.Kit, stack)
}

func (w *welcome) drawPage(u *UI, window kit.Rect) {
	page := window.Centred(min(u.Px(1000), window.W-u.Px(64)), min(u.Px(500), window.H-u.Px(48)))
	if page.W > u.Px(720) {
		w.drawSample(u, page.CutRight(page.W-u.Px(420)))
		page.CutRight(u.Px(56))
	}

	last, known := w.last.get(u, func() *project.Summary {
		if summary, ok := u.keeper.session.Last(); ok {
			return &summary
		}
		return nil
	})

	shown, height := maxRecentShown, u.Px(232)
	if known && last != nil {
		shown, height = maxRecentShown-2, height+u.Px(lastSessionHeight)
	}

	recent := u.host.Settings.Recent[:min(len(u.host.Settings.Recent), shown)]
	if len(recent) > 0 {
		height += u.Px(48 + 44*float32(len(recent)))
	}

	page = page.Centred(page.W, min(height, page.H))
	w.drawGreeting(u, &page)
	if known && last != nil {
		drawLastSession(u, page.CutTop(u.Px(lastSessionHeight)), last)
	}
	w.drawRecent(u, page, recent)

	foot := window
	u.TextAligned(foot.CutBottom(u.Px(44)), "Lintel "+u.host.Version+"   ·   IFC 1.5.1 to 4.3   ·   Your files are never changed", kit.Caption, u.Faint, kit.Centre)
}

func (w *welcome) drawGreeting(u *UI, page *kit.Rect) {
	title := page.CutTop(u.Px(56))
	u.Logo(title.CutLeft(u.Px(52)), 56)
	title.CutLeft(u.Px(16))
	u.Text(title, "Lintel", kit.Headline, u.Ink)
	page.CutTop(u.Px(20))
	u.Lines(page, u.Wrap("Look into any IFC building model: inspect it, cut it, measure it and take off its quantities.", kit.Lead, page.W), kit.Lead, u.Muted, kit.Left)
	page.CutTop(u.Px(28))
	buttons := page.CutTop(u.Px(38))
	if u.Button(buttons.CutLeft(u.Px(160)), kit.Button{Title: "Open a model…", Icon: icon.Open, Primary: true}) {
		u.invoke(u.command("open"))
	}

	buttons.CutLeft(u.Px(10))
	if u.Button(buttons.CutLeft(u.Px(160)), kit.Button{Title: "Try the sample", Icon: icon.Home}) {
		u.run("sample")
	}

	page.CutTop(u.Px(8))
	u.Text(page.CutTop(u.Px(28)), "You can also drop files on this window.", kit.Caption, u.Faint)
}

func drawLastSession(u *UI, r kit.Rect, last *project.Summary) {
	r = r.CutBottom(u.Px(58))
	t := u.Sense("last session", r)
	u.Card(r, kit.CardRadius)
	u.Feedback(r, t)
	if t.Clicked {
		u.run("last-session")
	}

	u.Icon(r.CutLeft(u.Px(48)), icon.Undo, u.Accent)
	r = r.Inset(0, u.Px(10))
	r.CutRight(u.Px(14))

	top := r.CutTop(u.Px(20))
	u.TextRight(&top, last.Ended.Format("2 Jan, 15:04"), kit.Caption, u.Faint)
	u.Text(top, "Carry on where you left off", kit.Strong, u.Ink)
	u.Text(r, cmp.Or(last.Project, strings.Join(last.Models, ", ")), kit.Caption, u.Muted)
}

func (w *welcome) drawRecent(u *UI, page kit.Rect, recent []string) {
	page.CutTop(u.Px(24))
	if len(recent) > 0 {
		u.Text(page.CutTop(u.Px(28)), "Recent", kit.Label, u.Muted)
	}

	for i, path := range recent {
		r := page.CutTop(u.Px(44)).Inset(-u.Px(8), 0)
		imgui.PushIDInt(int32(i))
		t := u.Sense("recent", r)
		imgui.PopID()
		u.Feedback(r, t)
		if t.Clicked {
			u.Open(path)
		}

		sign := icon.File
		if project.Is(path) {
			sign = icon.Project
		} else if bcf.Is(path) {
			sign = icon.Topic
		}

		u.Icon(r.CutLeft(u.Px(34)), sign, u.Muted)
		r = r.Inset(u.Px(4), u.Px(5))
		u.Text(r.CutTop(u.Px(18)), filepath.Base(path), kit.Strong, u.Ink)
		u.Text(r, filepath.Dir(path), kit.Caption, u.Faint)
	}
}

// drawSample shows the sample house as the renderer draws it. A click opens it.
func (w *welcome) drawSample(u *UI, r kit.Rect) {
	if w.sample == nil {
		w.sample = view.New(view.Options{})
		w.sample.Open(view.Input{Path: assets.SampleName, Text: assets.Sample})
		w.sample.Wait()
	}

	if size := pixelOf(r.Size()); size != w.sample.Camera.Viewport {
		w.sample.Camera.Viewport = size
		w.sample.FitAll()
	}

	t := u.Sense("sample", r)
	u.Card(r, 14)
	w.picture.draw(u, w.sample, r, false, 14)
	edge := u.Border
	if t.Hovered {
		edge = u.Accent
		imgui.SetMouseCursor(imgui.MouseCursorHand)
	}

	u.Outline(r, edge, 14)
	if t.Clicked {
		u.run("sample")
	}
	u.Text(r.CutBottom(u.Px(44)).Inset(u.Px(20), 0), "The sample house", kit.Label, u.Muted)
}

func (w *welcome) drawReading(u *UI, window kit.Rect) {
	doing, _ := u.view.Progress()
	r := window.Centred(min(u.Px(480), window.W), u.Px(180))
	u.Logo(r.CutTop(u.Px(56)), 48)
	u.TextAligned(r.CutTop(u.Px(44)), doing, kit.Heading, u.Ink, kit.Centre)
	u.BusyBar(r.CutTop(u.Px(24)).Centred(u.Px(240), u.Px(24)))
	if u.Button(r.Centred(u.Px(88), u.Px(kit.ControlHeight)), kit.Button{Title: "Cancel"}) {
		u.later(u.cancelLoading)
	}
	u.WakeAt(u.Now.Add(progressInterval))
}
