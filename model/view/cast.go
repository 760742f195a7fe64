package view

import (
	"math"

	"lintel/geom"
	"lintel/model"
)

// FirstMatter returns the first face of a visible physical element along a ray, and whether the ray
// leaves a closed solid there. Sections and blocked layers make no difference: the element is there all the same.
func (v *View) FirstMatter(ray geom.Ray) (first Hit, inside bool) {
	p := &probe{ray: ray, blockedToo: true}
	p.search(v)

	first.distance = math.Inf(1)
	for i := range p.targets {
		t := &p.targets[i]
		if t.entry > first.distance {
			break
		}
		if t.flags&Drawing != 0 || t.Mesh.Unlit || t.document.Model.Elements[t.ref().Element].Role != model.Physical {
			continue
		}

		if hit, leaving := t.cast(ray, 0); hit.Valid() && hit.distance < first.distance {
			first, inside = hit, leaving
		}
	}
	return first, inside
}
