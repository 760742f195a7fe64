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

// projection is the models, or a batch of their elements, as a viewpoint sees them.
type projection struct {
	viewpoint
	beyond, layers, cut, annotation []Figure
	outline                         Figure // around all the structure that is cut

	solids    []cutElement
	structure []geom.Region // that is cut

	// Only a batch has these. Its edges become the strokes of its figures in beyond, where no face in
	// the screen and no lid of a cut hides them.
	edges        [][2]geom.Vec3
	firstEdges   []int // of each of those figures
	screen, lids *hiddenline.Screen

	// Only the whole has this, until it is finished.
	parts []*projection
}

// project draws all that is shown, but for the elements that symbols replace. What lies beyond the cut
// is missing until [projection.finish]. It stops early if ctx is cancelled.
func project(ctx context.Context, p viewpoint, symbols []plansymbol.Symbol) *projection {
	replaced := map[view.Ref]bool{}
	for _, s := range symbols {
		replaced[s.Ref] = s.Replaces
	}

	newWork := func() func([]view.ShownElement) *projection {
		// Each core draws into the same memory again and again, and a batch keeps a copy of just its size.
		contours, scratch, edges := contourCache{}, new(hiddenline.Screen), [][2]geom.Vec3(nil)

		return func(elements []view.ShownElement) *projection {
			part := &projection{viewpoint: p, screen: scratch, edges: edges[:0]}
			for _, e := range elements {
				// From the side a grid is one line. Its axes are drawn with the notes.
				if edgeOn := p.upright() && e.Entity().Is(schema.IfcGrid); !replaced[e.Ref] && !edgeOn && ctx.Err() == nil {
					part.add(e.Ref, e.Instances, contours)
				}
			}
			part.screen = scratch.Take()

			part.drawCuts(ctx, scratch)
			part.lids = scratch.Take()

			edges, part.edges = part.edges, slices.Clone(part.edges)
			return part
		}
	}

	return joined(p, slices.Collect(parallel.Ordered(p.view.ShownBatches(), newWork)))
}

// joined returns the projections of batches as one.
func joined(p viewpoint, parts []*projection) *projection {
	return &projection{
		viewpoint:  p,
		parts:      parts,
		layers:     gathered(parts, func(part *projection) []Figure { return part.layers }),
		cut:        gathered(parts, func(part *projection) []Figure { return part.cut }),
		annotation: gathered(parts, func(part *projection) []Figure { return part.annotation }),
		solids:     gathered(parts, func(part *projection) []cutElement { return part.solids }),
		structure:  gathered(parts, func(part *projection) []geom.Region { return part.structure }),
	}
}

func gathered[T any](parts []*projection, of func(*projection) []T) []T {
	lists := make([][]T, len(parts))
	for i, part := range parts {
		lists[i] = of(part)
	}
	return slices.Concat(lists...)
}

// finish removes the hidden lines, and outlines the structure. It does not use the view, so other work may meanwhile.
func (b *projection) finish(ctx context.Context) {
	parallel.All(b.outlineAll, func() { b.hideLines(ctx) })

	if b.inPlan || b.upright() {
		b.cropTerrain()
	}
}

// hideLines gathers the figures of what lies beyond the cut, and gives them their strokes.
func (b *projection) hideLines(ctx context.Context) {
	const figuresAtOnce = 8

	var screens, lids []*hiddenline.Screen
	var edges [][][2]geom.Vec3 // of each figure
	for _, part := range b.parts {
		screens, lids = append(screens, part.screen), append(lids, part.lids)

		bounds := append(slices.Clip(part.firstEdges), len(part.edges))
		for i := range part.firstEdges {
			edges = append(edges, part.edges[bounds[i]:bounds[i+1]])
		}
	}
	b.beyond, b.parts = gathered(b.parts, func(part *projection) []Figure { return part.beyond }), nil

	var all hiddenline.Screen
	all.Merge(append(screens, lids...)...)
	all.Seal()

	parallel.Ranges(len(b.beyond), figuresAtOnce, func(from, to int) {
		var strokes [][2]geom.Vec2
		for i := from; i < to; i++ {
			strokes = strokes[:0]
			for k := 0; k < len(edges[i]) && ctx.Err() == nil; k++ {
				strokes = all.AppendVisible(strokes, edges[i][k][0], edges[i][k][1])
			}
			b.beyond[i].Strokes = slices.Clone(strokes)
		}
	})
}

// add takes over the instances.
func (b *projection) add(ref view.Ref, instances []scene.Instance, contours contourCache) {
	bodies := instances[:0]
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
			b.addBeyond(ref, in, contours.of(in))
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
			b.startEdges(ref, finePen)
			b.edges = append(b.edges, view.CutOutline(bodies, b.cuts, i)...)
		}
	}
}

func isMatter(ref view.Ref) bool {
	return ref.Document.Model.Elements[ref.Element].Role == model.Physical
}

// addBeyond adds an instance's edges, and its faces as what hides the edges of others.
func (b *projection) addBeyond(ref view.Ref, in scene.Instance, contours []uint32) {
	pen := finePen
	if len(in.Mesh.Lines) > 0 {
		pen = penOf(in.Style.Curve)
	}

	b.startEdges(ref, pen)
	for _, indices := range [...][]uint32{in.Mesh.Lines, in.Mesh.Edges, contours} {
		for from, to := range in.Mesh.CutSegments(indices, in.Transform, b.cuts) {
			b.edges = append(b.edges, [2]geom.Vec3{from, to})
		}
	}

	if isMatter(ref) {
		for t := range in.Mesh.CutTriangles(in.Transform, b.cuts) {
			b.screen.Add(t[0], t[1], t[2])
		}
	}
}

// startEdges begins a figure for the edges that follow, unless the last has the element and the pen.
func (b *projection) startEdges(ref view.Ref, pen Pen) {
	if last := len(b.beyond) - 1; last < 0 || b.beyond[last].Ref != ref || !b.beyond[last].Pen.Equal(pen) {
		b.beyond, b.firstEdges = append(b.beyond, Figure{Ref: ref, Pen: pen}), append(b.firstEdges, len(b.edges))
	}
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
	for _, figures := range all {
		rest = rest.Union(boxAround(figures, func(f *Figure) bool { return !view.IsTerrain(f.Ref.Entity()) }))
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
