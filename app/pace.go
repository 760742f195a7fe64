package app

import (
	"image"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

const (
	// settlingFrames follow each event: ImGui sizes a new menu in one frame and shows it in the next.
	settlingFrames = 3
	// frameInterval caps the frame rate where the driver does not.
	frameInterval = time.Second / 240
	// newsInterval spaces the frames that only show what the background has done, so that drawing does not slow a load.
	newsInterval = 50 * time.Millisecond
	// watchInterval is how often the open files are compared with the disk.
	watchInterval = 2 * time.Second
)

// wake asks for a frame from any goroutine.
func (w *window) wake() {
	w.awake.RLock()
	defer w.awake.RUnlock()
	if !w.news.Swap(true) && w.wakeable {
		glfw.PostEmptyEvent()
	}
}

func (w *window) setWakeable(wakeable bool) {
	w.awake.Lock()
	defer w.awake.Unlock()
	w.wakeable = wakeable
}

// requestFrames asks for the frames that follow an event.
func (w *window) requestFrames() { w.pendingFrames = settlingFrames }

// repaint notes that the system has lost what the window showed.
func (w *window) repaint() {
	w.presenter.shown = 0
	w.requestFrames()
}

// refresh draws at once if the window has changed size. While the user drags its border, Windows and
// macOS stay in an event loop of their own, and this callback is the only chance to draw.
func (w *window) refresh() {
	w.repaint()

	size := image.Pt(w.native.GetFramebufferSize())
	if !w.waiting || size == w.drawnSize {
		return
	}

	w.drawnSize, w.waiting = size, false
	w.frame()
	w.waiting = true
}

// nextFrame returns when a frame is due, or the zero time if none is.
func (w *window) nextFrame() time.Time {
	soonest, due := w.lastFrame.Add(frameInterval), w.due
	if news := w.lastFrame.Add(newsInterval); w.news.Load() && (due.IsZero() || news.Before(due)) {
		due = news
	}
	if w.pendingFrames > 0 || !due.IsZero() && due.Before(soonest) {
		return soonest
	}
	return due
}

// waitForReason handles events until a frame is due or the window is to close.
func (w *window) waitForReason(opened <-chan string) {
	w.waiting = true
	defer func() { w.waiting = false }()

	watch := time.Now().Add(watchInterval)
	for glfw.PollEvents(); !w.native.ShouldClose(); {
		w.openFromDesktop(opened)
		now, due := time.Now(), w.nextFrame()
		if now.After(watch) {
			watch = now.Add(watchInterval)
			w.ui.WatchFiles()
		}
		if due.IsZero() || due.After(watch) {
			due = watch
		} else if !due.After(now) {
			return
		}
		glfw.WaitEventsTimeout(max(due.Sub(now), time.Millisecond).Seconds())
	}
}

// openFromDesktop opens together the files that Finder has sent.
func (w *window) openFromDesktop(opened <-chan string) {
	var paths []string
	for len(opened) > 0 {
		paths = append(paths, <-opened)
	}
	if paths != nil {
		w.ui.Open(paths...)
		w.requestFrames()
	}
}
