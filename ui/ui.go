// Package ui is what the window shows: bars, docked panels, and the picture with its tools. Each
// part is a small state struct and a draw function; what the user chooses is kept by package view.
//
// A UI belongs to the thread that has the ImGui context. It calls no OpenGL itself.
package ui

import (
	"image"
	"path/filepath"
	"slices"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/job"
	"lintel/model/project"
	"lintel/model/report"
	"lintel/model/revisions"
	"lintel/model/settings"
	"lintel/model/topics"
	"lintel/model/view"
	"lintel/render"
	"lintel/ui/kit"
	"lintel/ui/picker"
)

// Host is what the window gives its interface.
type Host struct {
	View     *view.View
	Findings *findings.Board // the one that the commands use
	Topics   *topics.Desk    // likewise
	Commands *action.Table   // New adds those that only a window has
	Store    *settings.Store
	Settings *settings.Settings
	Version  string

	Draw     func(*view.View, render.Options) (render.Frame, error)
	Textures Textures
	Wake     func() // asks for a frame, from any goroutine
	Quit     func()
	// AskForFiles shows the system's file dialogue. If it is nil, the window's own is used.
	AskForFiles picker.AskFunc
	// Facts, if not nil, describes the system and the run for Help > About.
	Facts func() []Fact
	// LogBug is told of each panic that a job has recovered from.
	LogBug func(*job.PanicError)
	// LetterAt returns the capital letter of the key that has the given one on an American keyboard.
	LetterAt func(american rune) rune
	// Reader, if not nil, is told of each text and each named control as it is drawn.
	Reader func(text string, place image.Rectangle)
}

// UI is the whole content of the window.
type UI struct {
	kit.Kit
	host     Host
	view     *view.View
	commands *action.Table
	board    *findings.Board
	desk     *topics.Desk
	jobs     jobs

	preferences preferences
	themeName   string
	zoom        float64 // on top of the screen's own scale

	pending   []func() // changes that wait until no panel is in the middle of reading the view
	documents []*document
	dock      dock

	search    searchBox
	views     viewsPanel
	inspector inspector
	problems  problemsPanel
	viewport  viewport
	welcome   welcome
	palette   palette
	help      helpPage
	about     aboutBox
	crash     crashBox
	exporter  exporter
	browser   browser
	fields    fieldPicker
	toasts    toasts
	keeper    projectKeeper
	question  question

	topics      topicsPanel
	editor      topicEditor
	snapshots   snapshots
	topicKeeper topicKeeper
}

// New sets up the current ImGui context.
func New(host Host) *UI {
	io := imgui.CurrentIO()
	io.SetIniFilename("") // the layout is kept in the settings
	io.SetConfigFlags(imgui.ConfigFlagsDockingEnable)
	io.SetConfigInputTextCursorBlink(false) // an idle window draws no frames
	io.SetConfigWindowsMoveFromTitleBarOnly(true)
	imgui.CurrentContext().SetConfigNavWindowingKeyNext(0)

	u := &UI{host: host, view: host.View, commands: host.Commands, board: host.Findings, desk: host.Topics}
	u.jobs.asked.Wake, u.jobs.quiet.Wake = host.Wake, host.Wake
	u.Kit = kit.New(host.Reader)
	u.dock = newDock(u)
	u.followPreferences()
	u.keeper.setUp(host)
	u.topicKeeper.setUp(host)
	u.addCommands()
	return u
}

// Frame lays out one frame, ready for ImGui's renderer. scale is the screen's pixels in a point.
// It returns when the next frame is due if there is no input: the zero time for never.
func (u *UI) Frame(scale float32) time.Time {
	u.BeginFrame()
	scale *= float32(u.zoom)
	if dark := u.themeName == "dark"; scale != u.Scale || dark != u.Dark {
		u.Restyle(scale, dark)
	}
	imgui.NewFrame()
	u.obeyKeys()
	u.catchUp()

	window := kit.RectAt(kit.Point{}, imgui.CurrentIO().DisplaySize())
	u.bar("top", window.CutTop(u.Px(44)), u.drawTopBar)
	switch {
	case len(u.documents) == 0 && u.desk.InUse() && !u.view.Busy():
		u.bar("welcome", window, func(r kit.Rect) { u.topics.drawAlone(u, r) })
	case len(u.documents) == 0:
		u.bar("welcome", window, func(r kit.Rect) { u.welcome.draw(u, r) })
	default:
		u.bar("status", window.CutBottom(u.Px(kit.ControlHeight)), u.drawStatusBar)
		u.dock.draw(u, window)
		u.catchUp()
		u.dock.drawCentre(func(r kit.Rect) { u.viewport.draw(u, r) })
	}
	u.palette.draw(u)
	u.help.draw(u)
	u.about.draw(u)
	u.crash.draw(u)
	u.exporter.draw(u)
	u.editor.draw(u)
	u.question.draw(u)
	u.browser.draw(&u.Kit)
	u.keeper.follow(u)
	u.snapshots.endFrame(u)
	u.DrawTip()
	imgui.Render()
	return u.NextFrame()
}

// bar draws a fixed part of the window.
func (u *UI) bar(id string, r kit.Rect, draw func(kit.Rect)) {
	imgui.SetNextWindowPos(r.Min())
	imgui.SetNextWindowSize(r.Size())
	imgui.BeginV(id, nil, kit.FixedWindow|imgui.WindowFlagsNoBringToFrontOnFocus)
	draw(r)
	imgui.End()
}

// later makes a change between the drawing of two parts.
func (u *UI) later(change func()) {
	u.pending = append(u.pending, change)
	u.WakeAt(u.Now)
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
	if revisions.Follow(u.view) {
		u.runLine(revisions.Command)
	}
	for _, message := range u.view.TakeMessages() {
		u.logIfBug(message.Cause)
		u.Tell(message.Severity, message.Text)
	}
	if !slices.EqualFunc(u.documents, u.view.Documents, (*document).isEdition) {
		u.followDocuments()
	}

	u.pollJobs()
	u.jobs.measuring.follow(u)
	for _, outdated := range u.board.Follow() {
		u.runLine(outdated)
	}
	if u.board.TakeArrival() {
		u.showArrival()
	}
	u.topicKeeper.follow(u)

	if !u.view.Busy() {
		u.warmUp()
	}
}

// Open opens models in place of those that are open. Other files, such as an IDS, then go to their commands.
func (u *UI) Open(paths ...string) {
	var inputs []view.Input
	for _, path := range paths {
		if action.OpenerOf(path) == "" {
			inputs = append(inputs, view.Input{Path: path})
		}
	}

	if len(inputs) > 0 {
		u.later(func() {
			u.toasts = toasts{}
			project.Open(u.view, inputs...)
		})
	}

	var issues []string
	for _, path := range paths {
		if bcf.Is(path) {
			issues = append(issues, path)
		} else if opener := action.OpenerOf(path); opener != "" {
			u.run(opener, path)
		}
	}

	if issues != nil {
		u.openTopics(issues)
	}
}

// Working reports whether anything is being loaded, worked out or asked of the system in the background.
func (u *UI) Working() bool {
	return u.Occupied() || u.jobs.busy() || u.browser.waiting()
}

// Moving reports whether the camera is on its way, so that the picture is not the final one.
func (u *UI) Moving() bool { return u.viewport.moving }

// Title returns the window's title.
func (u *UI) Title() string {
	if path := project.Path(u.view); path != "" {
		return kit.Printable(filepath.Base(path), false) + " – Lintel"
	}

	switch len(u.documents) {
	case 0:
		if u.desk.InUse() {
			return kit.Printable(u.desk.Name(), false) + " – Lintel"
		}
		return "Lintel"
	case 1:
		return kit.Printable(u.documents[0].Model.Name, false) + " – Lintel"
	}
	return kit.Printable(u.documents[0].Model.Name, false) + " and " + report.Grouped(len(u.documents)-1) + " more – Lintel"
}

// same reports whether two slices are one. The view replaces its slices and never changes them.
func same[T any](a, b []T) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
