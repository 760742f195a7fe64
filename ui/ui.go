// Package ui is what the window shows: bars, docked panels, and the picture with its tools. Each
// part is a small state struct and a draw function; what the user chooses is kept by package view.
//
// A UI belongs to the thread that has the ImGui context. It calls no OpenGL itself.
package ui

import (
	"image"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/action"
	"lintel/model/settings"
	"lintel/model/view"
	"lintel/render"
)

// Host is what the window gives its interface.
type Host struct {
	View     *view.View
	Commands *action.Table // New adds those that only a window has
	Store    *settings.Store
	Settings *settings.Settings
	Version  string

	Draw func(*view.View, render.Options) (render.Frame, error)
	Wake func() // asks for a frame, from any goroutine
	Quit func()
	// Await runs work on another goroutine. Until that ends, it now and then calls animate and shows
	// the last frame again.
	Await func(work, animate func())
	// LetterAt returns the capital letter of the key that has the given one on an American keyboard.
	LetterAt func(american rune) rune
	// Reader, if not nil, is told of each text and each named control as it is drawn.
	Reader func(text string, place image.Rectangle)
}

// UI is the whole content of the window.
type UI struct {
	kit
	host     Host
	view     *view.View
	commands *action.Table
	workers  workers
	tasks    tasks

	preferences preferences
	themeName   string
	zoom        float64 // on top of the screen's own scale

	pending   []func() // changes that wait until no panel is in the middle of reading the view
	documents []*document
	dock      dock

	tree      treePanel
	search    searchBox
	layers    layersPanel
	contexts  contextsPanel
	views     viewsPanel
	inspector inspector
	problems  problemsPanel
	takeoff   takeoffPanel
	viewport  viewport
	welcome   welcome
	palette   palette
	help      helpPage
	exporter  exporter
	browser   browser
	fields    fieldPicker
	toasts    toasts
}

// New sets up the current ImGui context.
func New(host Host) *UI {
	io := imgui.CurrentIO()
	io.SetIniFilename("") // the layout is kept in the settings
	io.SetConfigFlags(imgui.ConfigFlagsDockingEnable)
	io.SetConfigInputTextCursorBlink(false) // an idle window draws no frames
	io.SetConfigWindowsMoveFromTitleBarOnly(true)
	imgui.CurrentContext().SetConfigNavWindowingKeyNext(0)

	u := &UI{host: host, view: host.View, commands: host.Commands, workers: workers{wake: host.Wake}}
	u.atlas, u.reader = newAtlas(), host.Reader
	u.dock = newDock(u)
	u.followPreferences()
	u.addCommands()
	return u
}

// Frame lays out one frame, ready for ImGui's renderer. scale is the screen's pixels in a point.
// It returns when the next frame is due if there is no input: the zero time for never.
func (u *UI) Frame(scale float32) time.Time {
	u.runTask()
	u.now, u.wake, u.workers.seen = time.Now(), time.Time{}, u.workers.finished.Load()
	scale *= float32(u.zoom)
	if dark := u.themeName == "dark"; scale != u.scale || dark != u.dark {
		u.restyle(scale, dark)
	}
	imgui.NewFrame()
	u.obeyKeys()
	u.catchUp()

	window := rectAt(point{}, imgui.CurrentIO().DisplaySize())
	u.bar("top", window.cutTop(u.px(44)), u.drawTopBar)
	if len(u.documents) == 0 {
		u.bar("welcome", window, func(r rect) { u.welcome.draw(u, r) })
	} else {
		u.bar("status", window.cutBottom(u.px(controlHeight)), u.drawStatusBar)
		u.dock.draw(u, window)
		u.catchUp()
		u.dock.drawCentre(func(r rect) { u.viewport.draw(u, r) })
	}
	u.palette.draw(u)
	u.help.draw(u)
	u.exporter.draw(u)
	u.browser.draw(&u.kit)
	u.drawTip()
	imgui.Render()
	return u.wake
}

// bar draws a fixed part of the window.
func (u *UI) bar(id string, r rect, draw func(rect)) {
	imgui.SetNextWindowPos(r.min())
	imgui.SetNextWindowSize(r.size())
	imgui.BeginV(id, nil, fixedWindow|imgui.WindowFlagsNoBringToFrontOnFocus)
	draw(r)
	imgui.End()
}

// later makes a change between the drawing of two parts.
func (u *UI) later(change func()) {
	u.pending = append(u.pending, change)
	u.wakeAt(u.now)
}

// edit is later for a change to the view, which it makes one step that can be undone.
func (u *UI) edit(title string, change func()) { u.later(func() { u.view.Edit(title, change) }) }

// catchUp makes the pending changes, and takes in what the background has finished.
func (u *UI) catchUp() {
	for len(u.pending) > 0 {
		changes := u.pending
		u.pending = nil
		for _, change := range changes {
			change()
		}
	}
	u.view.Poll()
	for _, message := range u.view.TakeMessages() {
		u.Tell(message.Severity, message.Text)
	}
	if !slices.EqualFunc(u.documents, u.view.Documents, func(a *document, b *view.Document) bool { return a.Document == b }) {
		u.followDocuments()
	}
	if !u.view.Busy() {
		u.warmUp()
	}
}

// Provide gets glyphs for text that is about to be typed or pasted.
func (u *UI) Provide(text string) { u.prepare(text, false) }

// Open opens files in place of those that are open.
func (u *UI) Open(paths ...string) {
	var inputs []view.Input
	for _, path := range paths {
		inputs = append(inputs, view.Input{Path: path})
	}
	u.later(func() {
		u.toasts = toasts{}
		u.view.Open(inputs...)
	})
}

// Working reports whether anything is being loaded, worked out or asked of the system in the background.
func (u *UI) Working() bool {
	return u.view.Busy() || u.workers.seen < u.workers.started || u.browser.answers != nil ||
		len(u.pending) > 0 || len(u.tasks.waiting) > 0
}

// Moving reports whether the camera is on its way, so that the picture is not the final one.
func (u *UI) Moving() bool { return u.viewport.moving }

// Title returns the window's title.
func (u *UI) Title() string {
	switch len(u.documents) {
	case 0:
		return "Lintel"
	case 1:
		return printable(u.documents[0].Model.Name, false) + " – Lintel"
	}
	return printable(u.documents[0].Model.Name, false) + " and " + grouped(len(u.documents)-1) + " more – Lintel"
}

// same reports whether two slices are one. The view replaces its slices and never changes them.
func same[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
