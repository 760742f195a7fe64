package render

import (
	"fmt"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"

	"lintel/shaders"
)

// variant is a set of the switches that shaders are compiled with.
type variant uint16

const (
	withSections variant = 1 << iota
	withTexture
	asUnlit
	asCap
	asGhost
	asCurve
	asMask
	withMoreSections
)

var switchNames = [...]string{"SECTIONS", "TEXTURED", "UNLIT", "CAP", "GHOST", "CURVE", "MASK", "MORE_SECTIONS"}

// stages names the files of a program.
type stages struct{ vertex, fragment string }

var (
	surfaceStages   = stages{"surface.vert", "surface.frag"}
	hairlineStages  = stages{"hairline.vert", "line.frag"}
	ribbonStages    = stages{"ribbon.vert", "line.frag"}
	occlusionStages = stages{"screen.vert", "occlusion.frag"}
	shadeStages     = stages{"screen.vert", "shade.frag"}
	highlightStages = stages{"screen.vert", "highlight.frag"}
)

type programKey struct {
	stages
	variant
}

// programs compiles each program when it is first used.
type programs struct {
	linked map[programKey]program
	inUse  program
	err    error // of the first that failed
}

type program struct {
	name      uint32 // 0 if it failed
	firstSlot int32  // the location of that uniform, which only ribbons have
}

func (p *programs) use(s stages, v variant) {
	key := programKey{s, v}
	if _, found := p.linked[key]; !found {
		linked, err := link(key)
		if err != nil && p.err == nil {
			p.err = fmt.Errorf("the graphics driver cannot compile Lintel's shaders: %w", err)
		}
		p.linked[key] = linked
	}

	p.inUse = p.linked[key]
	gl.UseProgram(p.inUse.name)
}

func (p *programs) release() {
	for _, linked := range p.linked {
		gl.DeleteProgram(linked.name)
	}
	clear(p.linked)
}

func link(key programKey) (program, error) {
	name := gl.CreateProgram()
	if err := build(name, key); err != nil {
		gl.DeleteProgram(name)
		return program{}, err
	}

	// Its one uniform block is at binding 0 by default.
	locate := func(uniform string) int32 { return gl.GetUniformLocation(name, gl.Str(uniform+"\x00")) }
	gl.UseProgram(name)
	for unit, sampler := range samplerNames {
		gl.Uniform1i(locate(sampler), int32(unit))
	}

	return program{name, locate("firstSlot")}, nil
}

func build(program uint32, key programKey) error {
	var switches []string
	for bit, name := range switchNames {
		if key.variant&(1<<bit) != 0 {
			switches = append(switches, name)
		}
	}
	kinds := [...]uint32{gl.VERTEX_SHADER, gl.FRAGMENT_SHADER}
	for i, file := range [...]string{key.vertex, key.fragment} {
		source, err := shaders.Source(file, switches...)
		if err != nil {
			return err
		}
		shader := gl.CreateShader(kinds[i])
		text, free := gl.Strs(source + "\x00")
		gl.ShaderSource(shader, 1, text, nil)
		free()
		gl.CompileShader(shader)
		gl.AttachShader(program, shader)
		gl.DeleteShader(shader) // it lasts as long as the program
		if log, failed := failure(shader, gl.COMPILE_STATUS, gl.GetShaderiv, gl.GetShaderInfoLog); failed {
			return fmt.Errorf("%s: %s", file, log)
		}
	}
	gl.LinkProgram(program)
	if log, failed := failure(program, gl.LINK_STATUS, gl.GetProgramiv, gl.GetProgramInfoLog); failed {
		return fmt.Errorf("%s with %s: %s", key.vertex, key.fragment, log)
	}
	return nil
}

// failure returns the log of a shader or a program whose status is false.
func failure(object, status uint32, get func(uint32, uint32, *int32), getLog func(uint32, int32, *int32, *uint8)) (string, bool) {
	var ok, length int32
	get(object, status, &ok)
	if ok == gl.TRUE {
		return "", false
	}
	log := make([]byte, 1024)
	getLog(object, int32(len(log)), &length, &log[0])
	return strings.TrimSpace(string(log[:length])), true
}
