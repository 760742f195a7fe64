package app

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"
	"github.com/AllenDang/cimgui-go/impl/opengl3"
	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/app/cli"
	"lintel/app/command"
	"lintel/app/export"
	"lintel/model/crash"
	"lintel/model/findings"
	"lintel/model/job"
	"lintel/model/project"
	"lintel/model/settings"
	"lintel/model/step"
	"lintel/model/topics"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/render"
	"lintel/ui"
)

// window runs the interface in a window of the system's. It draws only when there is a reason to.
type window struct {
	launch   cli.Launch
	store    settings.Store
	settings settings.Settings
	notices  []string // from the store, until the interface has them
	view     *view.View
	desk     *topics.Desk

	calmFrames        int // since the last command of --do
	timings           timings
	drewShapes        bool
	sawShapes, sawAll bool // have been told to --timings

	native    *glfw.Window
	renderer  *render.Renderer
	presenter presenter
	ui        *ui.UI
	title     string
	cursor    imgui.MouseCursor
	cursors   [imgui.MouseCursorCOUNT]*glfw.Cursor

	pressed   map[glfw.Key]imgui.Key // what each key meant when it last went down
	waiting   bool                   // for events, between frames
	drawnSize image.Point            // of the framebuffer at the last refresh

	input           eventQueue
	pendingFrames   int       // frames to draw because of input
	due             time.Time // of the frame that the interface has asked for, or zero
	lastFrame       time.Time
	news            atomic.Bool  // the background has something to show
	awake           sync.RWMutex // guards waking against GLFW's start and end
	wakeable        bool
	mainThreadCalls chan func() // from jobs that need OpenGL

	// Tests read the screen through these. Either may be nil.
	reader func(text string, place image.Rectangle)
	drawn  func()
}

// newWindow starts to read the files at once, while the window is still being made.
func newWindow(launch cli.Launch) *window {
	w := &window{launch: launch, mainThreadCalls: make(chan func(), 16)}
	w.store = settings.Store{Folder: settings.UserFolder(), Notify: func(message string) { w.notices = append(w.notices, message) }}
	w.settings = w.store.Load()
	quality, _ := view.ParseQuality(w.settings.Quality) // an unknown name gives the usual quality
	if launch.Quality != nil {
		quality = *launch.Quality
	}
	w.view = view.New(view.Options{Quality: quality, Encoding: launch.Encoding, Wake: w.wake})
	w.view.SetEdges(w.settings.Edges)
	w.view.SetOcclusion(w.settings.Occlusion)
	w.view.Interactive = true
	switch {
	case w.settings.Imperial:
		w.view.Units = unit.Imperial
	case w.settings.Millimetres:
		w.view.Units = unit.Millimetres
	}

	w.desk = topics.NewDesk(w.view)
	if w.store.Folder != "" {
		w.desk.Journal.Folder = filepath.Join(w.store.Folder, "journals")
	}

	project.Open(w.view, launch.Inputs...)
	w.timings.started = time.Now()
	w.timings.noteBusy(w.view.Busy())
	return w
}

// run returns when the window has been closed, or with the reason why it cannot be opened.
func (w *window) run() (err error) {
	defer w.desk.Journal.Close() // after a panic too

	opened := watchOpenEvents()
	if err := startGLFW(); err != nil {
		return err
	}
	defer glfw.Terminate()
	if w.native, err = openNative(w.settings.Window); err != nil {
		return err
	}
	if w.renderer, err = render.New(); err != nil {
		return noOpenGL(err)
	}
	defer w.renderer.Close()
	imgui.CreateContext()
	defer imgui.DestroyContext()
	if !opengl3.InitV("#version 410 core") {
		return noOpenGL(errors.New("the interface's shaders were refused"))
	}
	defer opengl3.Shutdown()

	w.makeInterface()
	w.offerCrashReport()
	w.recoverTopics()
	w.listen()
	w.setWakeable(true)
	defer w.setWakeable(false)
	if w.native.Show(); w.settings.Window.Maximised {
		w.native.Maximize()
	}
	w.launch.Lap("window")
	w.timings.toWindow = time.Since(w.timings.started)
	for w.requestFrames(); !w.closing(); w.waitForReason(opened) {
		w.frame()
	}
	w.saveSettings()
	w.ui.KeepSession()
	w.endJobs()
	return nil
}

// closing reports whether the window is to close. Unsaved topics hold it open until the user has been asked.
func (w *window) closing() bool {
	if w.native.ShouldClose() && !w.ui.MayQuit() {
		w.native.SetShouldClose(false)
		w.requestFrames()

		if w.native.GetAttrib(glfw.Iconified) == glfw.True {
			w.native.Restore()
		}
	}
	return w.native.ShouldClose()
}

// recoverTopics brings back what a crash has left, unless the user has come for a BCF file. That one brings back its own.
func (w *window) recoverTopics() {
	if !slices.ContainsFunc(w.launch.Commands, func(line string) bool { return strings.HasPrefix(line, "open-bcf ") }) {
		w.ui.RecoverTopics()
	}
}

func (w *window) makeInterface() {
	board := findings.NewBoard(w.view)
	commands := command.New(command.Host{
		View: w.view, Findings: board, Topics: w.desk, Store: &w.store,
		Export: export.Options{Generator: "Lintel " + cli.Version, NewPainter: w.newPainter},
	})

	w.ui = ui.New(ui.Host{
		View: w.view, Findings: board, Topics: w.desk, Commands: commands, Store: &w.store, Settings: &w.settings, Version: cli.Version,
		Draw: w.drawPicture, Textures: textures{&w.presenter}, Wake: w.wake, LetterAt: letterAt, LogBug: logBug,
		AskForFiles: fileDialogue(w.native), Facts: w.facts,
		Quit: func() { w.native.SetShouldClose(true) }, Reader: w.reader,
	})
}

// logBug keeps the stack of a panic that a job has recovered from.
func logBug(bug *job.PanicError) { crash.Record("working in the background", bug.Cause, bug.Stack) }

func (w *window) saveSettings() {
	w.settings.Window = sizeOf(w.native, w.settings.Window)
	if err := w.ui.SaveSettings(); err != nil {
		fmt.Fprintln(os.Stderr, "lintel:", err)
	}
}

// pixelRatio returns the framebuffer's pixels in one of the units in which the pointer moves.
func (w *window) pixelRatio() float32 {
	pixels, _ := w.native.GetFramebufferSize()
	units, _ := w.native.GetSize()
	return float32(max(pixels, 1)) / float32(max(units, 1))
}

func (w *window) frame() {
	now := time.Now()
	elapsed := min(now.Sub(w.lastFrame), time.Hour)
	w.lastFrame, w.pendingFrames, w.due = now, max(w.pendingFrames-1, 0), time.Time{}
	if w.news.Swap(false) {
		w.pendingFrames = max(w.pendingFrames, 1)
	}
	width, height := w.native.GetFramebufferSize()
	if width == 0 || height == 0 { // minimised
		w.view.Poll()
		w.serveJobs()
		return
	}
	w.passNotices()
	io := imgui.CurrentIO()
	io.SetDisplaySize(imgui.NewVec2(float32(width), float32(height)))
	io.SetDeltaTime(float32(max(elapsed, time.Microsecond).Seconds()))
	scale, _ := w.native.GetContentScale()
	if w.input.deliver() {
		w.pendingFrames = settlingFrames - 1
	}
	opengl3.NewFrame()
	w.due = w.ui.Frame(scale)
	w.show()
	w.serveJobs()
	w.showCursor()
	if title := w.ui.Title(); title != w.title {
		w.title = title
		w.native.SetTitle(title)
	}
	w.feedCommands()
	w.timeLoading()
	if w.drawn != nil {
		w.drawn()
	}
}

// timeLoading tells --timings how far the first load has come.
func (w *window) timeLoading() {
	w.timings.noteBusy(w.view.Busy())
	if !w.sawShapes && w.drewShapes {
		w.sawShapes = true
		w.launch.Lap("first shapes")
	}
	if w.sawShapes && !w.sawAll && !w.view.Busy() {
		w.sawAll = true
		w.launch.Lap("loaded")
	}
}

func (w *window) passNotices() {
	for _, notice := range w.notices {
		w.ui.Tell(step.Error, notice)
	}
	w.notices = nil
}

// feedCommands passes on the next command of --do once the one before has ended and the layout has
// settled, since many of them frame the picture.
func (w *window) feedCommands() {
	if len(w.launch.Commands) == 0 || w.ui.Occupied() {
		w.calmFrames = 0
		return
	}
	if w.calmFrames++; w.calmFrames == settlingFrames {
		w.ui.Do(w.launch.Commands[0])
		w.launch.Commands, w.calmFrames = w.launch.Commands[1:], 0
	}
	w.requestFrames()
}
