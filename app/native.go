package app

import (
	"fmt"
	"image"
	"io"
	"log"

	"github.com/go-gl/gl/v4.1-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"

	"lintel/assets"
	"lintel/model/settings"
)

// The window's first and least size, in points.
const (
	firstWidth, firstHeight = 1440, 900
	leastWidth, leastHeight = 720, 480
)

// startGLFW connects to the display.
func startGLFW() (err error) {
	// The bindings only log that there is no display, and panic at the next call.
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil || err != nil {
			err = errNoDisplay
		}
	}()
	glfw.InitHint(glfw.CocoaChdirResources, glfw.False)
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.DefaultWindowHints()
	return nil
}

type startError string

func (e startError) Error() string { return string(e) }

const errNoDisplay startError = "cannot open a window, because there is no display. " +
	"The subcommands info, check and export need none: see lintel --help."

func noOpenGL(cause error) error {
	return fmt.Errorf("cannot start, because the graphics driver does not offer OpenGL 4.1. "+
		"Update the driver; in a virtual machine or a remote desktop, switch 3D graphics on. (%w)", cause)
}

// openNative makes the system's window, still hidden, and makes its OpenGL context the current one.
func openNative(size settings.Window) (*glfw.Window, error) {
	for hint, value := range map[glfw.Hint]int{
		glfw.ContextVersionMajor: 4, glfw.ContextVersionMinor: 1,
		glfw.OpenGLProfile: glfw.OpenGLCoreProfile, glfw.OpenGLForwardCompatible: glfw.True,
		glfw.DepthBits: 0, glfw.StencilBits: 0, glfw.Visible: glfw.False, glfw.ScaleToMonitor: glfw.True,
		glfw.CocoaGraphicsSwitching: glfw.False, // a Mac with two GPUs uses the fast one
	} {
		glfw.WindowHint(hint, value)
	}
	glfw.WindowHintString(glfw.X11ClassName, "lintel")
	glfw.WindowHintString(glfw.X11InstanceName, "lintel")
	native, err := glfw.CreateWindow(firstWidth, firstHeight, "Lintel", nil, nil)
	if err == nil && native == nil {
		err = startError("the system gave no window")
	}
	if err != nil {
		return nil, noOpenGL(err)
	}
	native.MakeContextCurrent()
	if err := gl.Init(); err != nil {
		return nil, noOpenGL(err)
	}
	glfw.SwapInterval(1)
	native.SetIcon([]image.Image{assets.Icon(16), assets.Icon(32), assets.Icon(48), assets.Icon(128)})
	place(native, size)
	return native, nil
}

// place gives the window its last size, as far as the screen allows, in the middle of the screen.
func place(native *glfw.Window, size settings.Window) {
	width, height := native.GetSize()
	native.SetSizeLimits(leastWidth*width/firstWidth, leastHeight*height/firstHeight, glfw.DontCare, glfw.DontCare)
	if size.Width >= leastWidth && size.Height >= leastHeight {
		width, height = size.Width, size.Height
	}

	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		x, y, roomX, roomY := monitor.GetWorkarea()
		_, titleBar, _, _ := native.GetFrameSize()
		roomY -= titleBar
		if roomX > 0 && roomY > 0 {
			width, height = min(width, roomX), min(height, roomY)
			native.SetPos(x+(roomX-width)/2, y+titleBar+(roomY-height)/2)
		}
	}

	native.SetSize(width, height)
}

// windowState is the part of a [glfw.Window] that sizeOf needs.
type windowState interface {
	GetAttrib(glfw.Hint) int
	GetSize() (width, height int)
}

// sizeOf returns the size to remember. A maximised window keeps the one that it had before. So does a
// minimised one, which Windows reports as 0 × 0 and not maximised.
func sizeOf(native windowState, before settings.Window) settings.Window {
	width, height := native.GetSize()
	if native.GetAttrib(glfw.Iconified) == glfw.True || width == 0 || height == 0 {
		return before
	}

	now := before
	now.Maximised = native.GetAttrib(glfw.Maximized) == glfw.True
	if !now.Maximised {
		now.Width, now.Height = width, height
	}

	return now
}
