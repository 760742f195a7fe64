package view

import (
	"cmp"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/scene"
)

// SnapKind is the feature that a point has snapped to. The stronger kinds are greater.
type SnapKind uint8

// The kinds of snap.
const (
	NoSnap SnapKind = iota
	OnCut           // a point in the plane of a section, on no element
	OnFace
	OnEdge
	OnMidpoint
	OnCorner
)

func (k SnapKind) String() string {
	return [...]string{"", "Section", "Face", "Edge", "Midpoint", "Corner"}[k]
}

// Snap is a point to measure from. Only a snap OnFace or OnCut has a normal.
type Snap struct {
	Hit
	Kind SnapKind
	Edge [2]geom.Vec3 // the ends of the edge, for OnEdge and OnMidpoint
}

// snapPixels is how near to a feature the pointer must come, in pixels of a picture 1000 high.
const snapPixels = 10

// maxSnapTries bounds the search for a feature that no face hides.
const maxSnapTries = 256

// feature is a candidate for a snap.
type feature struct {
	Snap
	offset float64 // from the pointer, in snapping distances
	beyond int     // 0 for a point in a cut that faces the camera, and 1 for any other
}

// Snap returns the strongest visible feature near a pixel, or with facesOnly the face there. The
// outlines of sections count as edges, and win over whatever shows beyond them.
func (v *View) Snap(pixel geom.Vec2, facesOnly bool) Snap {
	p := v.probeAt(pixel, v.reach(snapPixels))
	if !facesOnly {
		features := p.features()
		for _, f := range features[:min(len(features), maxSnapTries)] {
			if f.target.flags&Drawing != 0 || v.inSight(p, f.Point) {
				return f.Snap
			}
		}
	}

	if face := p.cast(p.ray, 0); face.Valid() {
		return Snap{Hit: face, Kind: OnFace}
	}
	return Snap{}
}

// inSight reports whether no face lies more than a pixel's width before a point within the probe.
func (v *View) inSight(p *probe, point geom.Vec3) bool {
	pixel, _ := v.Camera.Project(point)
	ray := v.sightLine(pixel)
	hit := p.cast(ray, Ghost|Drawing)
	return !hit.Valid() || hit.distance >= point.Sub(ray.Origin).Dot(ray.Dir)-v.Camera.PixelSize(point)
}

// features returns the corners, midpoints and edges within the probe, the best first.
func (p *probe) features() (features []feature) {
	limit := p.horizon()
	for i := range p.targets {
		t := &p.targets[i]
		if t.entry > limit && t.flags&Drawing == 0 {
			continue
		}

		add := func(a, b geom.Vec3) { features = p.appendFeatures(features, t, a, b) }
		p.segments(t, t.Mesh.Edges, 2, add)
		p.segments(t, t.Mesh.Lines, 2, add)
		p.segments(t, t.Mesh.Dots, 1, add)
		for cut := range p.cuts {
			for _, side := range CutOutline(t.solid(), p.cuts, cut) {
				add(side[0], side[1])
			}
		}
	}

	// Features in line with the eye differ in offset only by rounding; the nearest should come first.
	step := func(f feature) float64 { return math.Round(f.offset * 2 * snapPixels) }
	slices.SortStableFunc(features, func(a, b feature) int {
		return cmp.Or(a.beyond-b.beyond, cmp.Compare(b.Kind, a.Kind), cmp.Compare(step(a), step(b)), cmp.Compare(a.distance, b.distance))
	})
	return features
}

// horizon returns the depth beyond which the faces around the axis hide everything.
func (p *probe) horizon() (limit float64) {
	const spokes = 8

	side := geom.Frame(geom.Vec3{}, p.ray.Dir, geom.Vec3{})
	for i := range spokes {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / spokes)
		out := side.Dir(geom.V3(cos, sin, 0))
		hit := p.cast(geom.Ray{Origin: p.ray.Origin.Add(out.Scale(p.radius)), Dir: p.ray.Dir.Add(out.Scale(p.spread)).Unit()}, Ghost)
		if !hit.Valid() {
			return math.Inf(1)
		}
		limit = max(limit, hit.distance+p.width(hit.distance))
	}
	return limit
}

func (p *probe) appendFeatures(features []feature, t *target, a, b geom.Vec3) []feature {
	nearest, offset := p.approach(a, b)
	if offset > 1 {
		return features
	}
	for i, point := range [...]geom.Vec3{nearest, a.Lerp(b, 0.5), a, b} {
		if offset := p.offset(point); offset <= 1 {
			hit := Hit{Ref: t.ref(), Point: point, target: t, triangle: -1, distance: p.depth(point)}
			features = append(features, feature{Snap{hit, min(OnEdge+SnapKind(i), OnCorner), [2]geom.Vec3{a, b}}, offset, p.beyondCuts(point)})
		}
	}
	return features
}

// beyondCuts returns a feature's beyond.
func (p *probe) beyondCuts(point geom.Vec3) int {
	for _, cut := range p.cuts {
		if cut.Normal.Dot(p.ray.Dir) < 0 && math.Abs(cut.Dist(point)) < sliceTolerance {
			return 0
		}
	}
	return 1
}

// solid returns the target with the pieces of its solid that have other colours.
func (t *target) solid() []scene.Instance {
	return slices.DeleteFunc(t.document.Placed(t.Representation), func(in scene.Instance) bool { return in.Transform != t.Transform })
}
