package export

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/geom/hiddenline"
	"lintel/geom/poly"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/view"
)

// drawing is a plan, a section or an elevation as flat figures, in metres with y up.
type drawing struct {
	title   string
	toSheet geom.Affine // from the shared world; z comes towards the viewer, and the cut is at z = 0
	cuts    []geom.Plane

	cut, beyond, annotation []figure
	screen                  hiddenline.Screen
}

// figure is part of one element.
type figure struct {
	ref     view.Ref
	style   model.Style
	tinted  bool
	regions []geom.Region
	strokes [][2]geom.Vec2
	edges   [][2]geom.Vec3 // become strokes where they are not hidden
}

// newDrawing draws the floor plan; else the section that most faces the camera; else what the camera faces.
func newDrawing(ctx context.Context, v *view.View) *drawing {
	d, frame := &drawing{title: "View"}, v.Camera.Frame()
	frame.Origin = v.Camera.Target
	if cuts := v.Cuts(); len(cuts) > 0 {
		cut := cuts[0]
		if plan, ok := v.Plan(); ok {
			d.title = model.TitleOf(plan.Storey.Entity())
		} else {
			d.title = "Section"
			cut = slices.MaxFunc(cuts, func(a, b geom.Plane) int { return cmp.Compare(a.Normal.Dot(frame.Z), b.Normal.Dot(frame.Z)) })
		}

		var facing view.Camera
		facing.LookAlong(cut.Normal.Neg())
		if math.Abs(cut.Normal.Z) == 1 && math.Abs(frame.Z.Z) == 1 {
			facing.Yaw = v.Camera.Yaw // a plan keeps the way the user has turned it
		}

		facing.Target = frame.Origin.Sub(cut.Normal.Scale(cut.Dist(frame.Origin)))
		frame = facing.Frame()
	} else if math.Abs(frame.Z.Z) < 1e-9 {
		d.title = "Elevation"
	}

	d.toSheet = frame.Inverse()
	for _, cut := range v.Cuts() {
		d.cuts = append(d.cuts, geom.Plane{Normal: d.toSheet.Dir(cut.Normal), Offset: -cut.Dist(frame.Origin)})
	}

	for ref, instances := range v.Shown() {
		if ctx.Err() != nil {
			break
		}
		d.add(ref, instances)
	}

	if ctx.Err() != nil {
		return &drawing{}
	}

	d.screen.Seal()
	parallel.Each(len(d.beyond), func(i int) {
		f := &d.beyond[i]
		for _, edge := range f.edges {
			if ctx.Err() != nil {
				return
			}
			f.strokes = d.screen.AppendVisible(f.strokes, edge[0], edge[1])
		}
	})
	return d
}

func (d *drawing) add(ref view.Ref, instances []scene.Instance) {
	var bodies []scene.Instance
	for _, in := range instances {
		in.Transform = d.toSheet.Mul(in.Transform)
		cuts := d.cuts
		if ref.Document.IsDrawing(in.Representation) {
			cuts = nil
		}

		box := in.Mesh.Bounds.Transform(in.Transform)
		switch {
		case slices.ContainsFunc(cuts, func(cut geom.Plane) bool { least, _ := cut.Reach(box); return least > 0 }):
		case in.Mesh.Unlit:
			d.annotation = append(d.annotation, figure{ref: ref, style: in.Style, regions: silhouette(in, cuts)})
		case ref.Document.IsDrawing(in.Representation):
			f := figure{ref: ref, style: in.Style}
			for a, b := range cutSegments(in.Mesh, slices.Concat(in.Mesh.Lines, in.Mesh.Edges), in.Transform, nil) {
				f.strokes = append(f.strokes, [2]geom.Vec2{a.XY(), b.XY()})
			}
			d.annotation = append(d.annotation, f)
		default:
			bodies = append(bodies, in)
			d.addBeyond(ref, in)
		}
	}

	if len(d.cuts) == 0 || len(bodies) == 0 {
		return
	}

	d.addCut(ref, bodies)
	rims := figure{ref: ref} // where the other planes cut
	for i, cut := range d.cuts {
		if cut.Normal.Z < 1-1e-9 {
			rims.edges = append(rims.edges, view.CutOutline(bodies, d.cuts, i)...)
		}
	}
	d.beyond = append(d.beyond, rims)
}

func isMatter(ref view.Ref) bool {
	return ref.Document.Model.Elements[ref.Element].Role == model.Physical
}

func (d *drawing) addCut(ref view.Ref, bodies []scene.Instance) {
	slice := view.SliceOf(bodies, geom.Identity()).Within(d.cuts, geom.Identity())
	tinted := ref.Document.Looks().Of[bodies[0].Representation].Flags&view.Tinted != 0
	d.cut = append(d.cut, figure{ref: ref, style: bodies[0].Style, tinted: tinted, regions: slice.Regions, strokes: slice.Strokes})
	if !isMatter(ref) {
		return
	}

	var triangulator poly.Triangulator
	for _, region := range slice.Regions {
		points := slices.Concat(region...)
		for _, t := range triangulator.Region(nil, region, 0) {
			d.screen.Add(points[t.V[0]].At(0), points[t.V[1]].At(0), points[t.V[2]].At(0))
		}
	}
}

// addBeyond adds an instance's edges, and its faces as what hides the edges of others.
func (d *drawing) addBeyond(ref view.Ref, in scene.Instance) {
	if len(in.Mesh.Lines) == 0 {
		in.Style.Curve = nil
	}
	if last := len(d.beyond) - 1; last < 0 || d.beyond[last].ref != ref || d.beyond[last].style.Curve != in.Style.Curve {
		d.beyond = append(d.beyond, figure{ref: ref, style: in.Style})
	}

	f := &d.beyond[len(d.beyond)-1]
	for a, b := range cutSegments(in.Mesh, slices.Concat(in.Mesh.Lines, in.Mesh.Edges, contours(in)), in.Transform, d.cuts) {
		f.edges = append(f.edges, [2]geom.Vec3{a, b})
	}

	if isMatter(ref) {
		for t := range cutTriangles(in.Mesh, in.Transform, d.cuts) {
			d.screen.Add(t[0], t[1], t[2])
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
	for t := range cutTriangles(in.Mesh, in.Transform, cuts) {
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

// bounds returns the box around all figures.
func (d *drawing) bounds() geom.Box {
	box := geom.EmptyBox()
	for _, f := range slices.Concat(d.cut, d.beyond, d.annotation) {
		for _, side := range (view.Slice{Regions: f.regions, Strokes: f.strokes}).Sides() {
			box = box.With(side[0].At(0)).With(side[1].At(0))
		}
	}
	return box
}
