// Package app is the program: it joins the command line to the window and the renderer.
package app

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"lintel/app/cli"
	"lintel/model/crash"
	"lintel/model/settings"
)

// macOS serves windows and OpenGL only on the thread on which the program started.
func init() { runtime.LockOSThread() }

// Main carries out the arguments that follow the program's name, and returns the exit code.
// It must be called from the main goroutine.
func Main(args []string) int {
	attachConsole()
	if folder := crashFolder(); folder != "" {
		_ = crash.Start(folder) // with nowhere to write, a crash still goes to standard error
	}

	failed := false
	code := cli.Run(args, os.Stdout, os.Stderr, cli.Hooks{
		Window: func(launch cli.Launch) error {
			if err := runWindow(launch); err != nil {
				alert(err.Error())
				failed = true
			}
			return nil
		},
		NewPainter: newOffscreenPainter,
	})
	if failed {
		return 1
	}
	return code
}

// crashFolder returns where crash logs are kept, or "" if the user has no folder for settings.
func crashFolder() string {
	folder := settings.UserFolder()
	if folder == "" {
		return ""
	}

	return filepath.Join(folder, "crashes")
}

// runWindow turns a panic into an error, since someone with no terminal would only see the window vanish.
func runWindow(launch cli.Launch) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			debug.PrintStack()
			crash.Record("running the window", cause, debug.Stack())
			err = fmt.Errorf("the window had to close, because of a fault in Lintel: %v", cause)
		}
	}()
	return newWindow(launch).run()
}
