package drawing

import (
	"context"
	"slices"

	"lintel/geom"
	"lintel/geom/hiddenline"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/plansymbol"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/view"
)

// projection is the models as a viewpoint sees them.
type projection struct {
	viewpoint
	beyond, layers, cut, annotation []Figure
	outline                         Figure // around all the structure that is cut

	edges  [][][2]geom.Vec3 // of each figure in beyond; they become its strokes where they are not hidden
	screen hiddenline.Screen
	solids []cutElement
}

// project draws all that is shown, but for the elements that symbols replace. It stops early if ctx is cancelled.
func project(ctx context.Context, p viewpoint, symbols []plansymbol.Symbol) *projection {
	replaced := map[view.Ref]bool{}
	for _, s := range symbols {
		replaced[s.Ref] = s.Replaces
	}

	b := &projection{viewpoint: p}
	for ref, instances := range p.view.Shown() {
		if ctx.Err() != nil {
			return b
		}

		// From the side a grid is one line. Its axes are drawn with the notes.
		if edgeOn := p.upright() && ref.Entity().Is(schema.IfcGrid); !replaced[ref] && !edgeOn {
			b.add(ref, instances)
		}
	}
	b.drawCuts(ctx)

	b.screen.Seal()
	parallel.Each(len(b.beyond), func(i int) {
		f := &b.beyond[i]
		for _, edge := range b.edges[i] {
			if ctx.Err() != nil {
				return
			}
			f.Strokes = b.screen.AppendVisible(f.Strokes, edge[0], edge[1])
		}
	})

	if p.inPlan || p.upright() {
		b.cropTerrain()
	}
	return b
}

func (b *projection) add(ref view.Ref, instances []scene.Instance) {
	var bodies []scene.Instance
	for _, in := range instances {
		in.Transform = b.toSheet.Mul(in.Transform)
		cuts := b.cuts
		if ref.Document.IsDrawing(in.Representation) {
			cuts = nil
		}

		box := in.Mesh.Bounds.Transform(in.Transform)
		switch {
		case slices.ContainsFunc(cuts, func(cut geom.Plane) bool { least, _ := cut.Reach(box); return least > 0 }):
		case in.Mesh.Unlit:
			b.annotation = append(b.annotation, Figure{Ref: ref, Regions: silhouette(in, cuts), Fill: fillOf(in.Style.Surface)})
		case ref.Document.IsDrawing(in.Representation) || ref.Document.ShowsThrough(in.Representation):
			f := Figure{Ref: ref, Pen: penOf(in.Style.Curve)}
			for from, to := range in.Mesh.CutSegments(slices.Concat(in.Mesh.Lines, in.Mesh.Edges), in.Transform, cuts) {
				f.polyline(from.XY(), to.XY())
			}
			b.annotation = append(b.annotation, f)
		default:
			bodies = append(bodies, in)
			b.addBeyond(ref, in)
		}
	}

	if len(b.cuts) == 0 || len(bodies) == 0 {
		return
	}

	tinted := ref.Document.Looks().Of[bodies[0].Representation].Flags&view.Tinted != 0
	b.solids = append(b.solids, cutElement{Ref: ref, bodies: bodies, tinted: tinted})

	// Where the other planes cut there are edges too. On terrain, the bottom of a plan would draw a false contour.
	if b.inPlan && view.IsTerrain(ref.Entity()) {
		return
	}
	for i, cut := range b.cuts {
		if cut.Normal.Z < 1-1e-9 {
			b.addEdges(ref, finePen, view.CutOutline(bodies, b.cuts, i))
		}
	}
}

func isMatter(ref view.Ref) bool {
	return ref.Document.Model.Elements[ref.Element].Role == model.Physical
}

// addBeyond adds an instance's edges, and its faces as what hides the edges of others.
func (b *projection) addBeyond(ref view.Ref, in scene.Instance) {
	pen := finePen
	if len(in.Mesh.Lines) > 0 {
		pen = penOf(in.Style.Curve)
	}

	var edges [][2]geom.Vec3
	for from, to := range in.Mesh.CutSegments(slices.Concat(in.Mesh.Lines, in.Mesh.Edges, contours(in)), in.Transform, b.cuts) {
		edges = append(edges, [2]geom.Vec3{from, to})
	}
	b.addEdges(ref, pen, edges)

	if isMatter(ref) {
		for t := range in.Mesh.CutTriangles(in.Transform, b.cuts) {
			b.screen.Add(t[0], t[1], t[2])
		}
	}
}

// addEdges adds to the last figure, if that has the element and the pen.
func (b *projection) addEdges(ref view.Ref, pen Pen, edges [][2]geom.Vec3) {
	last := len(b.beyond) - 1
	if last < 0 || b.beyond[last].Ref != ref || !b.beyond[last].Pen.Equal(pen) {
		b.beyond, b.edges = append(b.beyond, Figure{Ref: ref, Pen: pen}), append(b.edges, nil)
		last++
	}
	b.edges[last] = append(b.edges[last], edges...)
}

// penOf keeps the file's own colour, width and dashes for a curve, whose style may be nil.
func penOf(curve *model.CurveStyle) Pen {
	pen := finePen
	if curve == nil {
		return pen
	}

	// White is what programs with a dark screen write for their ink.
	if colour := colourOf(curve.Colour); curve.HasColour && colour != White {
		pen.Colour = colour
	}
	if curve.Width > 0 {
		pen.Width = curve.Width * 1000
	}
	pen.Dashes = curve.Dashes
	return pen
}

// fillOf keeps the file's own colour for lettering and fills.
func fillOf(surface *model.SurfaceStyle) Fill {
	if surface.Ink {
		return solid(Ink)
	}
	return solid(colourOf(surface.Colour))
}

// cropTerrain trims the ground to a margin around all else, so that the building fills the sheet.
func (b *projection) cropTerrain() {
	const margin = 15 // millimetres

	all, rest := [...][]Figure{b.beyond, b.cut, b.annotation}, geom.EmptyBox()
	for _, f := range slices.Concat(all[:]...) {
		if !view.IsTerrain(f.Ref.Entity()) {
			rest = rest.Union(f.Box())
		}
	}
	if rest.Empty() {
		return
	}

	rest = rest.Grow(margin * b.mm)
	sides := []geom.Plane{
		{Normal: geom.V3(1, 0, 0), Offset: rest.Max.X}, {Normal: geom.V3(-1, 0, 0), Offset: -rest.Min.X},
		{Normal: geom.V3(0, -1, 0), Offset: -rest.Min.Y},
	}
	if b.inPlan {
		sides = append(sides, geom.Plane{Normal: geom.V3(0, 1, 0), Offset: rest.Max.Y})
	}

	for _, figures := range all {
		for i, f := range figures {
			if view.IsTerrain(f.Ref.Entity()) {
				kept := view.Slice{Regions: f.Regions, Strokes: f.Strokes}.Within(sides, geom.Identity())
				figures[i].Regions, figures[i].Strokes = kept.Regions, kept.Strokes
			}
		}
	}
}

// contours returns the sides, as pairs of indices, along which smooth surfaces turn away from the viewer.
func contours(in scene.Instance) (sides []uint32) {
	const edgeOn = 1e-6

	facing := map[[2]uint32]bool{}
	for i := range len(in.Mesh.Triangles) / 3 {
		t := in.Mesh.Triangles[3*i : 3*i+3]
		if _, smooth := in.Mesh.Vertices[t[0]].Smooth(); !smooth {
			continue
		}

		a, b, c := in.Mesh.Corners(i)
		front := in.Transform.Normal(b.Sub(a).Cross(c.Sub(a))).Z > edgeOn
		for k, from := range t {
			to := t[(k+1)%3]
			if other, met := facing[[2]uint32{to, from}]; met && other != front {
				sides = append(sides, from, to)
			}
			facing[[2]uint32{from, to}] = front
		}
	}

	return sides
}

// silhouette returns the part of the sheet that lettering or a fill covers.
func silhouette(in scene.Instance, cuts []geom.Plane) []geom.Region {
	const tolerance = 1e-6
	var triangles []geom.Region
	for t := range in.Mesh.CutTriangles(in.Transform, cuts) {
		loop := geom.Loop{t[0].XY(), t[1].XY(), t[2].XY()}
		if loop.Area() < 0 {
			slices.Reverse(loop)
		}
		triangles = append(triangles, geom.Region{loop})
	}

	if merged, err := poly.Union(triangles, nil, tolerance); err == nil {
		return merged
	}
	return triangles
}
