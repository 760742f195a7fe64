package app

import (
	"fmt"
	"runtime/debug"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// await runs work on another goroutine, and meanwhile keeps the window alive: it answers the system,
// and shows the last frame as animate alters it. Input is acted on afterwards.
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
	for {
		select {
		case errand := <-w.errands:
			errand()
		case <-time.After(newsInterval):
			glfw.PollEvents()
			animate()
			w.show()
		case fault := <-ended:
			if fault != "" {
				panic(fault) // here, where it becomes a message to the user
			}
			return
		}
	}
}

// onOwnThread lets the work that is being awaited use OpenGL.
func (w *window) onOwnThread(errand func()) {
	done := make(chan struct{})
	w.errands <- func() {
		errand()
		close(done)
	}
	<-done
}
