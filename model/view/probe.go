package view

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/geom/bvh"
	"lintel/model"
	"lintel/model/job"
	"lintel/model/scene"
)

// probe is the visible instances that a thin cone may touch. Any ray within the cone can be cast
// at them alone.
type probe struct {
	ray            geom.Ray // the axis; its direction has length 1
	radius, spread float64  // the cone's radius at t is radius + spread·t
	cuts           []geom.Plane
	blockedToo     bool     // it takes in what lies on layers that cannot be picked
	targets        []target // those nearest to the apex first
}

// target is an instance, placed in the shared world.
type target struct {
	scene.Instance
	document *Document
	flags    Flags
	entry    float64 // no ray of the cone meets it sooner
}

func (t *target) ref() Ref {
	return Ref{t.document, t.document.Model.Representations[t.Representation].Element}
}

// probeAt looks within some pixels of a pixel.
func (v *View) probeAt(pixel geom.Vec2, pixels float64) *probe {
	c := &v.Camera
	width := pixels * c.PixelSize(c.Target)
	if c.Orthographic {
		return v.probe(v.sightLine(pixel), width, 0)
	}
	return v.probe(v.sightLine(pixel), 0, width/c.Distance)
}

// sightLine returns the ray through a pixel. An orthographic one starts before all geometry.
func (v *View) sightLine(pixel geom.Vec2) geom.Ray {
	ray := v.Camera.Ray(pixel)
	if bounds := v.Bounds(); v.Camera.Orthographic && !bounds.Empty() {
		nearest, _ := geom.PlaneThrough(ray.Origin, ray.Dir).Reach(bounds)
		ray.Origin = ray.At(nearest - 1)
	}
	return ray
}

func (v *View) probe(ray geom.Ray, radius, spread float64) *probe {
	p := &probe{ray: ray, radius: radius, spread: spread, cuts: v.Cuts()}
	p.search(v)
	return p
}

// search goes through three levels of boxes that loading has left behind anyway: those of batches, which
// hold neighbours, of representations and of instances. So nothing has to be built or kept up to date.
func (p *probe) search(v *View) {
	for _, d := range v.Documents {
		looks, local := d.Looks(), bvh.NewRay(transformRay(p.ray, d.Placement.Inverse()))
		for _, batch := range d.Scene.Batches {
			width := p.radius + p.spread*(batch.Bounds.Centre().Dist(local.Origin)+batch.Bounds.Size().Len()/2) + sliceTolerance
			if _, met := local.Box(batch.Bounds.Grow(width), 0, math.Inf(1)); !met {
				continue
			}

			for _, id := range batch.Built {
				if looks.Of[id].Flags&Visible == 0 {
					continue
				}
				if _, met := local.Box(d.boxes[id].Grow(width), 0, math.Inf(1)); met {
					p.gather(d, id, &local, width)
				}
			}
		}
	}

	slices.SortStableFunc(p.targets, func(a, b target) int { return cmp.Compare(a.entry, b.entry) })
}

func (p *probe) gather(d *Document, id model.RepresentationID, local *bvh.Ray, width float64) {
	for _, in := range d.Scene.Of(id) {
		if !d.looks.Shows(&in) || !p.blockedToo && in.Layer != model.NoLayer && d.Model.Layers[in.Layer].Blocked {
			continue
		}
		if entry, met := local.Box(in.Mesh.Bounds.Transform(in.Transform).Grow(width), 0, math.Inf(1)); met {
			in.Transform = d.Placement.Mul(in.Transform)
			p.targets = append(p.targets, target{in, d, d.looks.Of[id].Flags, entry})
		}
	}
}

func transformRay(r geom.Ray, by geom.Affine) geom.Ray {
	return geom.Ray{Origin: by.Point(r.Origin), Dir: by.Dir(r.Dir)}
}

// span returns the stretch of a ray that the cuts leave, and the cut at which it starts, or −1.
func (p *probe) span(ray geom.Ray) (near, far float64, entered int) {
	near, far, entered = 0, math.Inf(1), -1
	for i, cut := range p.cuts {
		height, rate := cut.Dist(ray.Origin), cut.Normal.Dot(ray.Dir)
		switch t := -height / rate; {
		case rate < 0 && t > near:
			near, entered = t, i
		case rate > 0:
			far = min(far, t)
		case rate == 0 && height > 0:
			far = -1
		}
	}

	return near, far, entered
}

// cast returns the first face along a ray, passing through whatever has one of the flags.
func (p *probe) cast(ray geom.Ray, through Flags) (best Hit) {
	near, far, entered := p.span(ray)
	best.distance = far
	for i := range p.targets {
		t := &p.targets[i]
		if t.entry > best.distance || near > far {
			break
		}
		if t.flags&through != 0 || len(t.Mesh.Triangles) == 0 {
			continue
		}

		hit, inside := t.cast(ray, near)
		if inside && entered >= 0 && p.encloses(t, ray, near, hit.distance) {
			hit = Hit{Ref: hit.Ref, Point: ray.At(near), Normal: p.cuts[entered].Normal, target: t, triangle: -1, distance: near}
		}
		if hit.Valid() && hit.before(best) {
			best = hit
		}
	}

	return best
}

// before reports whether h hides other. Of faces in one place, that of the smaller instance shows,
// since only so can a column within a wall or a tile on a slab be picked at all.
func (h Hit) before(other Hit) bool {
	if !other.Valid() || math.Abs(h.distance-other.distance) > sliceTolerance {
		return h.distance <= other.distance
	}
	return h.target.Mesh.Bounds.Size().Len() < other.target.Mesh.Bounds.Size().Len()
}

// encloses reports whether a ray that leaves a closed target at exit was within it from near on.
// It may have come in through a piece of the same solid in another colour.
func (p *probe) encloses(t *target, ray geom.Ray, near, exit float64) bool {
	for i := range p.targets {
		if other := &p.targets[i]; other != t && other.Representation == t.Representation && other.Transform == t.Transform {
			if hit, inside := other.cast(ray, near); hit.Valid() && !inside && hit.distance < exit {
				return false
			}
		}
	}
	return true
}

// cast returns the target's first face from near on, and whether the ray leaves a closed solid there.
func (t *target) cast(ray geom.Ray, near float64) (hit Hit, inside bool) {
	local := bvh.NewRay(transformRay(ray, t.Transform.Inverse()))
	found := t.document.castMesh(t.Mesh, &local, near)
	if found.Triangle < 0 {
		return Hit{}, false
	}
	hit = t.hit(found.Triangle, ray.At(found.T))
	hit.distance = found.T
	if hit.Normal.Dot(ray.Dir) > 0 {
		hit.Normal, inside = hit.Normal.Neg(), t.Mesh.Closed
	}
	return hit, inside
}

// hit returns a point of a triangle, with its outward normal.
func (t *target) hit(triangle int, at geom.Vec3) Hit {
	a, b, c := t.Mesh.Corners(triangle)
	return Hit{Ref: t.ref(), Point: at, Normal: t.Transform.Normal(b.Sub(a).Cross(c.Sub(a))), target: t, triangle: triangle}
}

// castMesh scans a mesh. For a large one it has a tree built in the background, for later casts.
func (d *Document) castMesh(mesh *geom.Display, ray *bvh.Ray, near float64) bvh.Hit {
	const large = 3 * 2000 // indices; scanning as many takes about 30 µs

	if len(mesh.Triangles) > large {
		if slot := d.trees[mesh]; slot == nil {
			slot = new(atomic.Pointer[bvh.Tree])
			d.trees[mesh] = slot
			job.Start(context.Background(), "Indexing a mesh", nil, func(context.Context) error {
				slot.Store(bvh.New(mesh)) // should that fail, casts go on scanning
				return nil
			})
		} else if tree := slot.Load(); tree != nil {
			return tree.Cast(ray, near)
		}
	}

	return bvh.Scan(mesh, ray, near)
}

// approach returns the point of a segment that is nearest to the axis, and its distance from that
// in radii of the cone.
func (p *probe) approach(a, b geom.Vec3) (nearest geom.Vec3, offset float64) {
	from, along := p.across(a.Sub(p.ray.Origin)), p.across(b.Sub(a))
	nearest = a
	if squared := along.Dot(along); squared > 0 {
		nearest = a.Lerp(b, min(max(-from.Dot(along)/squared, 0), 1))
	}
	return nearest, p.offset(nearest)
}

// offset returns a point's distance from the axis in radii of the cone. Behind the apex it is infinite.
func (p *probe) offset(point geom.Vec3) float64 {
	depth := p.depth(point)
	if depth <= 0 {
		return math.Inf(1)
	}
	return p.across(point.Sub(p.ray.Origin)).Len() / p.width(depth)
}

func (p *probe) across(v geom.Vec3) geom.Vec3  { return v.Sub(p.ray.Dir.Scale(v.Dot(p.ray.Dir))) }
func (p *probe) depth(point geom.Vec3) float64 { return point.Sub(p.ray.Origin).Dot(p.ray.Dir) }
func (p *probe) width(depth float64) float64   { return p.radius + p.spread*depth }

// segments visits what the cuts leave of a target's segments, given as runs of stride indices.
// A stride of 1 gives dots as segments of no length.
func (p *probe) segments(t *target, indices []uint32, stride int, visit func(a, b geom.Vec3)) {
	cuts := p.cuts
	if t.flags&Drawing != 0 {
		cuts = nil
	}
	for ends := range slices.Chunk(indices, stride) {
		a, b := t.Mesh.Vertices[ends[0]].Point(), t.Mesh.Vertices[ends[stride-1]].Point()
		if a, b, ok := geom.CutSegment(t.Transform.Point(a), t.Transform.Point(b), cuts); ok {
			visit(a, b)
		}
	}
}
