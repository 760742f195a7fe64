package export

import (
	"context"
	"iter"
	"slices"

	"lintel/geom"
	"lintel/geom/csg"
	"lintel/geom/finish"
	"lintel/geom/poly"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/view"
)

// cutter applies a view's sections to instances.
type cutter struct {
	cuts     []geom.Plane
	kernel   csg.Kernel
	finisher finish.Finisher
}

// cutShown is [view.View.Shown] with the sections applied and closed solids capped.
func cutShown(ctx context.Context, v *view.View) iter.Seq2[view.Ref, []scene.Instance] {
	cuts := v.Cuts()
	if len(cuts) == 0 {
		return v.Shown()
	}

	newWork := func() func([]view.ShownElement) []view.ShownElement {
		c := cutter{cuts: cuts}
		return func(batch []view.ShownElement) []view.ShownElement {
			for i := 0; i < len(batch) && ctx.Err() == nil; i++ {
				batch[i].Instances = c.cutElement(batch[i])
			}
			return batch
		}
	}

	return func(yield func(view.Ref, []scene.Instance) bool) {
		for batch := range parallel.Ordered(v.ShownBatches(), newWork) {
			for _, e := range batch {
				if ctx.Err() != nil || len(e.Instances) > 0 && !yield(e.Ref, e.Instances) {
					return
				}
			}
		}
	}
}

// cutElement returns what remains of an element.
func (c *cutter) cutElement(e view.ShownElement) (kept []scene.Instance) {
	for rest := e.Instances; len(rest) > 0; {
		n := solidLength(rest)
		if e.Document.IsDrawing(rest[0].Representation) {
			kept = append(kept, rest[:n]...)
		} else {
			kept = append(kept, c.cut(rest[:n])...)
		}
		rest = rest[n:]
	}
	return kept
}

// solidLength counts the first instances that are one solid's pieces in several colours.
func solidLength(instances []scene.Instance) (n int) {
	first := instances[0]
	for n = 1; n < len(instances) && first.Mesh.HasInside(); n++ {
		if in := instances[n]; !in.Mesh.HasInside() || in.Mesh.Closed != first.Mesh.Closed || in.Transform != first.Transform || in.Representation != first.Representation {
			break
		}
	}
	return n
}

// cut returns what remains of one solid. What a plane goes through loses its texture.
func (c *cutter) cut(pieces []scene.Instance) (kept []scene.Instance) {
	at, box := pieces[0].Transform, geom.EmptyBox()
	for _, in := range pieces {
		box = box.Union(in.Mesh.Bounds.Transform(at))
	}

	var crossing []geom.Plane // about the solid's origin
	for _, cut := range c.cuts {
		if least, greatest := cut.Reach(box); least > 0 {
			return nil
		} else if greatest > 0 {
			crossing = append(crossing, geom.Plane{Normal: cut.Normal, Offset: -cut.Dist(at.Origin)})
		}
	}

	if len(crossing) == 0 {
		return pieces
	}

	origin := at.Origin
	at.Origin = geom.Vec3{}
	add := func(like scene.Instance, mesh *geom.Display, centre geom.Vec3) {
		like.Mesh, like.Transform = mesh, geom.Translation(origin.Add(centre))
		kept = append(kept, like)
	}
	if mesh := c.cutFaces(pieces, at, crossing); len(mesh.Tris) > 0 {
		for _, piece := range c.finisher.Surface(mesh) {
			add(pieces[piece.Tag], piece.Mesh, geom.Vec3{})
		}
	}

	if mesh, centre := c.cutWires(pieces[0].Mesh, at, crossing); mesh != nil {
		add(pieces[0], mesh, centre)
	}
	return kept
}

// cutFaces returns one mesh whose tags are indices into pieces.
func (c *cutter) cutFaces(pieces []scene.Instance, at geom.Affine, cuts []geom.Plane) *geom.Mesh {
	weld := func(cuts []geom.Plane) *geom.Mesh {
		mesh, welder := new(geom.Mesh), new(geom.Welder)
		welder.Start(mesh, len(pieces[0].Mesh.Vertices))
		for tag, in := range pieces {
			for t := range in.Mesh.CutTriangles(at, cuts) {
				mesh.Tris = append(mesh.Tris, geom.Tri{V: [3]uint32{welder.Add(t[0]), welder.Add(t[1]), welder.Add(t[2])}, Tag: uint32(tag)})
			}
		}
		return mesh
	}
	if pieces[0].Mesh.Closed {
		mesh := weld(nil)
		if !slices.ContainsFunc(cuts, func(cut geom.Plane) bool { return c.kernel.Clip(mesh, cut) != nil }) {
			return mesh
		}
	}

	mesh := weld(cuts)
	if pieces[0].Mesh.HasInside() {
		addCaps(mesh, pieces, at, cuts)
	}
	return mesh
}

// addCaps fills the cuts through a solid that the kernel cannot clip, such as one with a hole in its skin.
func addCaps(mesh *geom.Mesh, pieces []scene.Instance, at geom.Affine, cuts []geom.Plane) {
	pieces = slices.Clone(pieces)
	for i := range pieces {
		pieces[i].Transform = at
	}

	var triangulator poly.Triangulator
	for _, cut := range cuts {
		frame := geom.Frame(cut.Normal.Scale(cut.Offset), cut.Normal, geom.Vec3{})
		for _, region := range view.SliceOf(pieces, frame).Within(cuts, frame).Regions {
			mesh.Tris = triangulator.Region(mesh.Tris, region, uint32(len(mesh.Points)))
			for _, p := range slices.Concat(region...) {
				mesh.AddPoint(frame.Point(p.At(0)))
			}
		}
	}
}

func (c *cutter) cutWires(mesh *geom.Display, at geom.Affine, cuts []geom.Plane) (*geom.Display, geom.Vec3) {
	var lines [][]geom.Vec3
	var dots []geom.Vec3
	for a, b := range mesh.CutSegments(mesh.Lines, at, cuts) {
		lines = append(lines, []geom.Vec3{a, b})
	}

	for _, index := range mesh.Dots {
		p := at.Point(mesh.Vertices[index].Point())
		if _, _, ok := geom.CutSegment(p, p, cuts); ok {
			dots = append(dots, p)
		}
	}
	return c.finisher.Wire(lines, dots, 1)
}
