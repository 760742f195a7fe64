package render

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"runtime"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/scene"
	"lintel/model/view"
)

// newRenderer returns a renderer whose context is current until the test ends.
func newRenderer(t testing.TB) *Renderer {
	t.Helper()
	if runtime.GOOS == "darwin" {
		t.Skip("macOS makes contexts only on the main thread")
	}
	runtime.LockOSThread()
	t.Cleanup(runtime.UnlockOSThread)
	closeContext, err := openContext()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(closeContext)
	r, err := New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return r
}

// project has the context #3, in metres, and a cube of 1 m about the origin as the item #10.
const project = `
#1=IFCPROJECT('0',$,'Project',$,$,$,$,(#3),#2);
#2=IFCUNITASSIGNMENT((#4));
#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-6,#6,$);
#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCCARTESIANPOINT((0.,0.,0.));
#6=IFCAXIS2PLACEMENT3D(#5,$,$);
#7=IFCDIRECTION((0.,0.,1.));
#8=IFCCARTESIANPOINT((0.,0.,-0.5));
#9=IFCAXIS2PLACEMENT3D(#8,$,$);
#10=IFCEXTRUDEDAREASOLID(#11,#9,#7,1.);
#11=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);
`

// prop is an element of a test scene, as the instances that it is drawn with. A nil mesh is the cube.
type prop []scene.Instance

// addProps opens a model with an element for each prop.
func addProps(t testing.TB, v *view.View, props ...prop) (refs []view.Ref) {
	t.Helper()
	var text strings.Builder
	text.WriteString(project)
	for i, p := range props {
		id := 100 + 3*i
		fmt.Fprintf(&text, "#%d=IFCBUILDINGELEMENTPROXY('%d',$,$,$,$,$,#%d,$,$);#%[3]d=IFCPRODUCTDEFINITIONSHAPE($,$,(#%d));"+
			"#%[4]d=IFCSHAPEREPRESENTATION(#3,'Body','SweptSolid',(#10%s));\n", id, i, id+1, id+2, strings.Repeat(",#10", len(p)-1))
	}
	d := v.AddModel(modeltest.Open(t, "IFC4", text.String()))
	v.Wait()
	d.Scene.Bounds = geom.EmptyBox()
	for i, p := range props {
		refs = append(refs, view.Ref{Document: d, Element: modeltest.Element(t, d.Model, int64(100+3*i))})
		body, _ := d.Model.BodyOf(refs[i].Element)
		for j, wanted := range p {
			in := &d.Scene.Of(body)[j]
			if in.Transform, in.Style = wanted.Transform, wanted.Style; wanted.Mesh != nil {
				in.Mesh = wanted.Mesh
			}
			d.Scene.Bounds = d.Scene.Bounds.Union(in.Mesh.Bounds.Transform(in.Transform))
		}
	}
	return refs
}

// stage is a small scene seen from above, in parallel projection, at 20 pixels to the metre.
type stage struct {
	*view.View
	t        *testing.T
	renderer *Renderer
	options  Options
	refs     []view.Ref
}

const stageSize, stageScale = 160, 20

func newStage(t *testing.T, props ...prop) *stage {
	t.Helper()
	s := &stage{View: view.New(view.Options{}), t: t, renderer: newRenderer(t), options: Options{Width: stageSize, Height: stageSize}}
	s.refs = addProps(t, s.View, props...)
	s.SetOcclusion(false)
	s.Camera = view.Camera{Pitch: -math.Pi / 2, Orthographic: true, Viewport: geom.V2(stageSize, stageSize)}
	s.Camera.Distance = stageSize / stageScale / 2 / s.Camera.Slope()
	return s
}

// photo is a picture of a stage.
type photo struct {
	*image.NRGBA
	t      *testing.T
	camera view.Camera
}

func (s *stage) photo() photo {
	s.t.Helper()
	picture, err := s.renderer.Picture(context.Background(), s.View, s.options, onThisThread)
	if err != nil {
		s.t.Fatal(err)
	}
	return photo{picture, s.t, s.Camera}
}

// frame calls Draw once.
func (s *stage) frame() Frame {
	s.t.Helper()
	frame, err := s.renderer.Draw(s.View, s.options)
	if err != nil {
		s.t.Fatal(err)
	}
	return frame
}

// settle calls Draw until the frame is final, and returns what the window would show.
func (s *stage) settle() photo {
	s.t.Helper()
	for !s.frame().Final {
		s.Poll()
	}
	r, picture := s.renderer, image.NewNRGBA(image.Rect(0, 0, s.options.Width, s.options.Height))
	r.highlight(r.shown, r.mirror.looksOf(s.Hovered())).read(picture, picture.Rect, picture.Rect)
	return photo{picture, s.t, s.Camera}
}

func (p photo) pixel(at geom.Vec3) image.Point {
	pixel, _ := p.camera.Project(at)
	return image.Pt(int(pixel.X), int(pixel.Y))
}

func (p photo) at(point geom.Vec3) color.NRGBA {
	pixel := p.pixel(point)
	return p.NRGBAAt(pixel.X, pixel.Y)
}

func difference(a, b color.NRGBA) int {
	apart := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B), apart(a.A, b.A))
}

func (p photo) want(what string, point geom.Vec3, want color.NRGBA) {
	p.t.Helper()
	if got := p.at(point); difference(got, want) > 3 {
		p.t.Errorf("%s at %v is %v, want %v", what, point, got, want)
	}
}

// count returns the pixels in the rectangle between two points that are within a difference of a colour.
func (p photo) count(from, to geom.Vec3, colour color.NRGBA, within int) (n int) {
	area := image.Rectangle{p.pixel(from), p.pixel(to)}.Canon()
	for y := area.Min.Y; y <= area.Max.Y; y++ {
		for x := area.Min.X; x <= area.Max.X; x++ {
			if difference(p.NRGBAAt(x, y), colour) <= within {
				n++
			}
		}
	}
	return n
}

// differing counts the pixels that are visibly unlike in two pictures.
func (p photo) differing(other photo) (n int) {
	for y := range p.Rect.Dy() {
		for x := range p.Rect.Dx() {
			if difference(p.NRGBAAt(x, y), other.NRGBAAt(x, y)) > 12 {
				n++
			}
		}
	}
	return n
}

var (
	red, green, blue = color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 255}, color.NRGBA{0, 0, 255, 255}
	white, black     = color.NRGBA{255, 255, 255, 255}, color.NRGBA{0, 0, 0, 255}
	paper            = Background(false)
)

func colourOf(c color.NRGBA) model.Colour {
	unit := unitColour(c)
	return model.Colour{R: unit[0], G: unit[1], B: unit[2], A: unit[3]}
}

func painted(c color.NRGBA) model.Style {
	return model.Style{Surface: &model.SurfaceStyle{Colour: colourOf(c)}}
}

func textured(c color.NRGBA) model.Style {
	style := painted(white)
	style.Surface.Texture = &model.Texture{Image: &image.NRGBA{Pix: []uint8{c.R, c.G, c.B, c.A}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}}
	return style
}

func xy(x, y float64) geom.Vec3 { return geom.V3(x, y, 0) }

func stretched(centre, size geom.Vec3) geom.Affine {
	return geom.Affine{X: geom.Vec3{X: size.X}, Y: geom.Vec3{Y: size.Y}, Z: geom.Vec3{Z: size.Z}, Origin: centre}
}

func box(centre, size geom.Vec3, c color.NRGBA) prop {
	return prop{{Transform: stretched(centre, size), Style: painted(c)}}
}

func cube(centre geom.Vec3, side float64, c color.NRGBA) prop {
	return box(centre, geom.V3(side, side, side), c)
}

func meshOf(points ...geom.Vec3) *geom.Display {
	mesh := &geom.Display{Bounds: geom.BoxOf(points)}
	for _, p := range points {
		mesh.Vertices = append(mesh.Vertices, geom.Vertex{Pos: float32s(p)})
	}
	return mesh
}

// sheet is an open level square that faces up.
func sheet(centre geom.Vec3, side float64, style model.Style) prop {
	mesh := meshOf(xy(-0.5, -0.5), xy(0.5, -0.5), xy(0.5, 0.5), xy(-0.5, 0.5))
	mesh.Triangles, mesh.UV = []uint32{0, 1, 2, 0, 2, 3}, [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	return prop{{Transform: stretched(centre, geom.V3(side, side, side)), Mesh: mesh, Style: style}}
}

func polyline(style *model.CurveStyle, points ...geom.Vec3) prop {
	mesh := meshOf(points...)
	for i := range uint32(len(points) - 1) {
		mesh.Lines = append(mesh.Lines, i, i+1)
	}
	return prop{{Transform: geom.Identity(), Mesh: mesh, Style: model.Style{Surface: &model.SurfaceStyle{}, Curve: style}}}
}

// drum is a closed upright prism of radius 0.5 and height 1, with smooth sides.
func drum(sides uint32) *geom.Display {
	mesh := &geom.Display{Closed: true, Bounds: geom.Box{Min: geom.V3(-0.5, -0.5, -0.5), Max: geom.V3(0.5, 0.5, 0.5)}}
	for i := range sides {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(sides))
		low, high := float32s(geom.V3(cos/2, sin/2, -0.5)), float32s(geom.V3(cos/2, sin/2, 0.5))
		normal := [4]int8{int8(127 * cos), int8(127 * sin)}
		mesh.Vertices = append(mesh.Vertices, geom.Vertex{Pos: low, Normal: normal}, geom.Vertex{Pos: high, Normal: normal},
			geom.Vertex{Pos: low}, geom.Vertex{Pos: high})
		this, next := 4*i, 4*((i+1)%sides)
		mesh.Triangles = append(mesh.Triangles, this, next, next+1, this, next+1, this+1)
		if i > 0 && i < sides-1 {
			mesh.Triangles = append(mesh.Triangles, 2, next+2, this+2, 3, this+3, next+3)
		}
		mesh.Edges = append(mesh.Edges, this, next, this+1, next+1)
	}
	return mesh
}
