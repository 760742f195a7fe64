//go:build !linux

package render

import (
	"fmt"

	"github.com/go-gl/gl/v4.1-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// openContext makes an OpenGL 4.1 context current, in a window that is never shown.
// On macOS it must be called on the main thread.
func openContext() (closeContext func(), err error) {
	glfw.InitHint(glfw.CocoaMenubar, glfw.False)
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False)
	if err := glfw.Init(); err != nil {
		return nil, err
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 4)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	glfw.WindowHint(glfw.OpenGLForwardCompatible, glfw.True)
	window, err := glfw.CreateWindow(1, 1, "Lintel", nil, nil)
	if err == nil {
		window.MakeContextCurrent()
		err = gl.Init()
	}
	if err != nil {
		glfw.Terminate()
		return nil, fmt.Errorf("no graphics driver offers OpenGL 4.1: %w", err)
	}
	return glfw.Terminate, nil
}
