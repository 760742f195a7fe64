package app

import (
	"fmt"
	"runtime/debug"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// await runs work on another goroutine, and meanwhile keeps the window alive: it answers the system,
// and shows the last frame as animate alters it. Input is acted on afterwards, unless it cancels the work.
func (w *window) await(work, animate func()) {
	ended := make(chan string, 1) // with the text of a panic, if there was one
	go func() {
		var fault string
		defer func() {
			if cause := recover(); cause != nil {
				debug.PrintStack()
				fault = fmt.Sprint(cause)
			}
			ended <- fault
		}()
		work()
	}()
	keepAlive := func() {
		glfw.PollEvents()
		animate()
		w.show()
	}
	for {
		select {
		case run := <-w.errands:
			run(keepAlive)
		case <-time.After(newsInterval):
			keepAlive()
		case fault := <-ended:
			if fault != "" {
				panic(fault) // here, where it becomes a message to the user
			}
			return
		}
	}
}

// errand is run on the window's thread. A long one calls keepAlive now and then.
type errand func(keepAlive func())

// onOwnThread lets the work that is being awaited use OpenGL.
func (w *window) onOwnThread(run errand) {
	done := make(chan struct{})
	w.errands <- func(keepAlive func()) {
		run(keepAlive)
		close(done)
	}
	<-done
}
