package render

import (
	"testing"

	"github.com/go-gl/gl/v4.1-core/gl"
)

func TestEveryPassCompiles(t *testing.T) {
	r := newRenderer(t)
	for p := range passCount {
		if recipes[p].stages == (stages{}) {
			continue
		}
		for _, s := range []shot{{pixelScale: 1}, {pixelScale: 2, sections: sections{count: maxSections}}} {
			r.apply(p, &s, false)
			r.apply(p, &s, p.textured())
		}
	}
	if err := r.failure(); err != nil {
		t.Fatal(err)
	}
}

// Before OpenGL 4.2, a normalised signed byte is never 0.0. Mesa follows the later rule at any version.
func TestNormalsReachTheShaderAsWholeNumbers(t *testing.T) {
	r := newRenderer(t)
	var s store
	defer s.release()
	s.flushGrowing(1)

	gl.BindVertexArray(r.meshArray)
	s.bind(gl.TRIANGLES)

	var kind, normalised int32
	gl.GetVertexAttribiv(normalAttribute, gl.VERTEX_ATTRIB_ARRAY_TYPE, &kind)
	gl.GetVertexAttribiv(normalAttribute, gl.VERTEX_ATTRIB_ARRAY_NORMALIZED, &normalised)
	if kind != gl.BYTE || normalised != gl.FALSE {
		t.Errorf("the type is %#x, and normalised is %d", kind, normalised)
	}
}
