package view

import (
	"lintel/geom"
	"lintel/model"
)

// Cast returns the first face of a visible element along a ray, within what some cuts leave. It
// passes through an instance if accept refuses its first face. Unlike a pick, it also meets ghosts
// and blocked layers, since those elements are there all the same.
func (v *View) Cast(ray geom.Ray, cuts []geom.Plane, accept func(Hit) bool) (first Hit) {
	p := &probe{ray: ray, cuts: cuts, blockedToo: true}
	p.search(v)

	near, far, _ := p.span(ray)
	for i := 0; i < len(p.targets) && p.targets[i].entry < far; i++ {
		t := &p.targets[i]
		if t.flags&Drawing != 0 || t.Mesh.Unlit {
			continue
		}

		hit, inside := t.cast(ray, near)
		hit.FromInside = inside
		if hit.Valid() && hit.distance < far && accept(hit) {
			first, far = hit, hit.distance
		}
	}
	return first
}

// IsPhysical reports whether an element is matter, and not a space or an opening.
func (r Ref) IsPhysical() bool { return r.Document.Model.Elements[r.Element].Role == model.Physical }
