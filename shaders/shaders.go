// Package shaders holds the renderer's GLSL 4.1 sources.
package shaders

import (
	"embed"
	"path"
	"strings"
)

//go:embed *.glsl *.vert *.frag
var files embed.FS

// Source returns a shader ready to compile: the version, a #define for each switch, frame.glsl, and
// then the named file. A vertex shader also gets VERTEX and instance.glsl, and one for lines line.glsl.
func Source(name string, switches ...string) (string, error) {
	var text strings.Builder
	text.WriteString("#version 410 core\n")
	for _, s := range switches {
		text.WriteString("#define " + s + "\n")
	}

	parts := []string{"frame.glsl"}
	if path.Ext(name) == ".vert" {
		text.WriteString("#define VERTEX\n")
		parts = append(parts, "instance.glsl")
	}
	if name == "hairline.vert" || name == "ribbon.vert" {
		parts = append(parts, "line.glsl")
	}

	for _, part := range append(parts, name) {
		source, err := files.ReadFile(part)
		if err != nil {
			return "", err
		}
		text.WriteString("#line 1\n")
		text.Write(source)
	}

	return text.String(), nil
}
