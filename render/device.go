package render

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// device is what the graphics driver can do.
type device struct {
	software    bool // the CPU rasterises
	clipControl bool // depth can run from 0 to 1, so that a float buffer keeps its precision
	samples     int  // for anti-aliasing
	maxTexture  int  // pixels along a side
	maxTexels   int  // in a texture buffer
}

func queryDevice() device {
	name := strings.ToLower(gl.GoStr(gl.GetString(gl.RENDERER)))
	d := device{
		software: slices.ContainsFunc([]string{"llvmpipe", "softpipe", "software", "swiftshader", "basic render"},
			func(word string) bool { return strings.Contains(name, word) }),
		samples:    min(integer(gl.MAX_SAMPLES), 8),
		maxTexture: integer(gl.MAX_TEXTURE_SIZE),
		maxTexels:  integer(gl.MAX_TEXTURE_BUFFER_SIZE),
	}
	for i := range uint32(integer(gl.NUM_EXTENSIONS)) {
		d.clipControl = d.clipControl || gl.GoStr(gl.GetStringi(gl.EXTENSIONS, i)) == "GL_ARB_clip_control"
	}
	return d
}

// Driver describes the graphics driver in one line, for a report. A context must be current.
func Driver() string {
	text := func(name uint32) string { return gl.GoStr(gl.GetString(name)) }

	return fmt.Sprintf("%s, %s, OpenGL %s", text(gl.VENDOR), text(gl.RENDERER), text(gl.VERSION))
}

func integer(name uint32) int {
	var value int32
	gl.GetIntegerv(name, &value)
	return int(value)
}

var errOutOfMemory = errors.New("the graphics card has too little memory for this model at this size")

// driverError returns the first error that the driver has noted since the last call.
func driverError() error {
	const mostFlags = 16 // a lost context reports an error for ever
	first := gl.GetError()
	for i := 0; first != gl.NO_ERROR && i < mostFlags && gl.GetError() != gl.NO_ERROR; {
		i++
	}
	switch first {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY:
		return errOutOfMemory
	case gl.INVALID_FRAMEBUFFER_OPERATION:
		return errors.New("the graphics driver cannot draw a picture of this size")
	}
	return fmt.Errorf("the graphics driver refused to draw (OpenGL error %#04x)", first)
}

func enable(capability uint32, on bool) {
	if on {
		gl.Enable(capability)
	} else {
		gl.Disable(capability)
	}
}

// The texture units, named as the shaders name their samplers.
const (
	imageUnit = iota
	maskUnit
	recordsUnit
	statesUnit
	extrasUnit
	indicesUnit
	verticesUnit
	slotsUnit
)

var samplerNames = [...]string{
	imageUnit: "image", maskUnit: "mask", recordsUnit: "records", statesUnit: "states", extrasUnit: "extras",
	indicesUnit: "indices", verticesUnit: "vertices", slotsUnit: "slots",
}

func bindTexture(unit, target, texture uint32) {
	gl.ActiveTexture(gl.TEXTURE0 + unit)
	gl.BindTexture(target, texture)
}
