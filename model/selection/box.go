// Package selection finds the elements that the user means by a box in the picture, or by their
// likeness to others.
package selection

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/view"
)

// Reach says which elements a box takes.
type Reach uint8

// The reaches.
const (
	Inside   Reach = iota // those that lie wholly within it
	Touching              // those with any part within it
)

// InBox returns the elements in the rectangle between two pixels, in the order of the files. Only what
// is drawn counts, so not what a section has cut away; but an element need not be in front. Blocked
// layers are passed over, as they are by a click.
func InBox(v *view.View, from, to geom.Vec2, reach Reach) (found []view.Ref) {
	const elementsAtOnce = 2048

	sides, cuts := v.Camera.SidesOf(from, to), v.Cuts()
	for _, d := range v.Documents {
		region := region{sides, cuts}.seenFrom(d.Placement, region{})
		looks, taken := d.Looks(), make([]bool, len(d.Model.Elements))
		byLayer := slices.Contains(looks.Layers, false) || slices.ContainsFunc(d.Model.Layers, func(l model.Layer) bool { return l.Blocked })

		parallel.Ranges(len(taken), elementsAtOnce, func(first, end int) {
			s := sieve{document: d, looks: looks, region: region, reach: reach, byLayer: byLayer}
			for id := first; id < end; id++ {
				taken[id] = s.takes(model.ElementID(id))
			}
		})

		found = slices.Grow(found, len(taken))
		for id, in := range taken {
			if in {
				found = append(found, view.Ref{Document: d, Element: model.ElementID(id)})
			}
		}
	}
	return found
}

// region is what lies behind all the sides of a box and all the cuts.
type region struct{ sides, cuts []geom.Plane }

// seenFrom returns the region in the coordinates that frame maps to the region's own, in the memory of
// reused. The planes' normals lose their length, which leaves the side of every point as it was.
func (r region) seenFrom(frame geom.Affine, reused region) region {
	pull := func(dst, planes []geom.Plane) []geom.Plane {
		for _, plane := range planes {
			n := plane.Normal
			dst = append(dst, geom.Plane{Normal: geom.V3(n.Dot(frame.X), n.Dot(frame.Y), n.Dot(frame.Z)), Offset: -plane.Dist(frame.Origin)})
		}
		return dst
	}
	return region{pull(reused.sides[:0], r.sides), pull(reused.cuts[:0], r.cuts)}
}

// parts says where the parts of a shape lie that the cuts leave.
type parts uint8

const (
	someIn parts = 1 << iota
	someOut
)

// partsOfBox returns the parts of whatever fills a bounding box, or false if the box alone does not tell.
func (r region) partsOfBox(box geom.Box) (found parts, sure bool) {
	removed, cut := beyond(r.cuts, box)
	if removed {
		return 0, true
	}

	outside, crossed := beyond(r.sides, box)
	if outside {
		return someOut, !cut
	}
	return someIn, !cut && !crossed
}

// beyond reports whether a box lies wholly in front of one of the planes, and whether any part of it does.
func beyond(planes []geom.Plane, box geom.Box) (wholly, partly bool) {
	centre, half := box.Centre(), box.Size().Scale(0.5)
	for i := range planes {
		n := &planes[i].Normal
		middle := n.X*centre.X + n.Y*centre.Y + n.Z*centre.Z - planes[i].Offset
		radius := math.Abs(n.X)*half.X + math.Abs(n.Y)*half.Y + math.Abs(n.Z)*half.Z

		if middle > radius {
			return true, true
		}
		partly = partly || middle > -radius
	}
	return false, partly
}

// sieve tests the elements of one document, on one goroutine.
type sieve struct {
	document *view.Document
	looks    *view.Looks
	region   region // in the model's world
	reach    Reach
	byLayer  bool // some layer is off or blocked, which costs a look at each instance

	local          region // of the instance in hand
	polygon, spare []geom.Vec3
}

// decides reports whether further parts could no longer change the answer for an element.
func (s *sieve) decides(found parts) bool {
	if s.reach == Touching {
		return found&someIn != 0
	}
	return found&someOut != 0
}

func (s *sieve) takes(id model.ElementID) bool {
	var found parts
	for representation := range s.document.Model.RepresentationsOf(id) {
		if !s.decides(found) {
			found |= s.partsOfRepresentation(representation)
		}
	}
	return found == someIn || s.reach == Touching && found&someIn != 0
}

func (s *sieve) partsOfRepresentation(id model.RepresentationID) (found parts) {
	d, flags, r := s.document, s.looks.Of[id].Flags, s.region
	box := d.OwnBoxOf(id)
	if flags&view.Visible == 0 || !d.Scene.Has(id) || box.Empty() {
		return 0
	}
	if flags&view.Drawing != 0 {
		r.cuts = nil
	}

	whole, sure := r.partsOfBox(box)
	if sure && !s.byLayer {
		return whole
	}

	instances := d.Scene.Of(id)
	for i := 0; i < len(instances) && !s.decides(found); i++ {
		switch in := &instances[i]; {
		case !s.looks.Shows(in), in.Layer != model.NoLayer && d.Model.Layers[in.Layer].Blocked:
		case sure:
			return whole
		default:
			found |= s.partsOfInstance(in, r)
		}
	}
	return found
}

func (s *sieve) partsOfInstance(in *scene.Instance, r region) (found parts) {
	mesh := in.Mesh
	s.local = r.seenFrom(in.Transform, s.local)

	// To a box that takes what it touches, it is all the same whether the cuts leave what lies outside.
	if whole, sure := s.local.partsOfBox(mesh.Bounds); sure || whole == someOut && s.reach == Touching {
		return whole
	}

	for less, indices := range [...][]uint32{mesh.Triangles, mesh.Lines, mesh.Dots} {
		for corners := range slices.Chunk(indices, 3-less) {
			s.polygon = s.polygon[:0]
			for _, corner := range corners {
				s.polygon = append(s.polygon, mesh.Vertices[corner].Point())
			}

			found |= s.partsOfPolygon()
			if s.decides(found) {
				return found
			}
		}
	}
	return found
}

// partsOfPolygon uses up the polygon in hand, which may be a mere segment or point.
func (s *sieve) partsOfPolygon() (found parts) {
	s.clip(s.local.cuts)
	if s.clip(s.local.sides) {
		found |= someOut
	}
	if len(s.polygon) > 0 {
		found |= someIn
	}
	return found
}

// clip removes from the polygon in hand what lies in front of the planes, and reports whether anything did.
func (s *sieve) clip(planes []geom.Plane) (lost bool) {
	for _, plane := range planes {
		if slices.ContainsFunc(s.polygon, func(p geom.Vec3) bool { return plane.Dist(p) > 0 }) {
			s.polygon, s.spare = geom.AppendCutPolygon(s.spare[:0], s.polygon, plane), s.polygon
			lost = true
		}
	}
	return lost
}
