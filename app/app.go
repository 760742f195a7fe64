// Package app is the program: it joins the command line to the window and the renderer.
package app

import (
	"image"
	"os"
	"runtime"

	"lintel/app/cli"
	"lintel/model/view"
	"lintel/render"
)

// macOS serves windows and OpenGL only on the thread on which the program started.
func init() { runtime.LockOSThread() }

// Main carries out the arguments that follow the program's name, and returns the exit code.
// It must be called from the main goroutine.
func Main(args []string) int {
	attachConsole()
	failed := false
	code := cli.Run(args, os.Stdout, os.Stderr, cli.Hooks{
		Window: func(launch cli.Launch) error {
			if err := newWindow(launch).run(); err != nil {
				alert(err.Error())
				failed = true
			}
			return nil
		},
		Picture: func(v *view.View, width, height int) (image.Image, error) {
			return render.Offscreen(v, render.Options{Width: width, Height: height})
		},
	})
	if failed {
		return 1
	}
	return code
}
