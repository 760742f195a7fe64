package render

import "testing"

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
