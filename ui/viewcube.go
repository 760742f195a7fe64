package ui

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/ui/kit"
)

// cube is the view cube as it stands in one frame. Its coordinates run from −1 to 1 along the world's axes.
type cube struct {
	centre            kit.Point
	unit              float32   // pixels
	right, up, toward geom.Vec3 // the camera's axes; the last points at the viewer
}

type cubeFace struct {
	name       string
	normal, up geom.Vec3
}

var cubeFaces = [...]cubeFace{
	{"TOP", geom.Vec3{Z: 1}, geom.Vec3{Y: 1}}, {"BASE", geom.Vec3{Z: -1}, geom.Vec3{Y: -1}},
	{"FRONT", geom.Vec3{Y: -1}, geom.Vec3{Z: 1}}, {"BACK", geom.Vec3{Y: 1}, geom.Vec3{Z: 1}},
	{"RIGHT", geom.Vec3{X: 1}, geom.Vec3{Z: 1}}, {"LEFT", geom.Vec3{X: -1}, geom.Vec3{Z: 1}},
}

const (
	cubeSize      = 136  // the side of the square that holds cube and compass, in points
	cubeMiddle    = 0.58 // beyond this, a face belongs to an edge or a corner
	compassRadius = 2
	edgeOn        = 0.02 // a face that turns less than this to the viewer is not drawn
)

func (f cubeFace) across() geom.Vec3 { return f.up.Cross(f.normal) }

func (f cubeFace) point(x, y float64) geom.Vec3 {
	return f.normal.Add(f.across().Scale(x)).Add(f.up.Scale(y))
}

func (c cube) project(p geom.Vec3) kit.Point {
	return c.centre.Add(kit.At(float32(p.Dot(c.right))*c.unit, -float32(p.Dot(c.up))*c.unit))
}

// pick returns the direction of the face, edge or corner under a pixel, each coordinate −1, 0 or 1.
func (c cube) pick(pixel kit.Point) (side geom.Vec3, ok bool) {
	offset := pixel.Sub(c.centre)
	origin := c.right.Scale(float64(offset.X / c.unit)).Add(c.up.Scale(float64(-offset.Y / c.unit)))
	for _, f := range cubeFaces {
		facing := f.normal.Dot(c.toward)
		if facing < edgeOn {
			continue
		}
		p := origin.Add(c.toward.Scale((1 - origin.Dot(f.normal)) / facing))
		if x, y := p.Dot(f.across()), p.Dot(f.up); math.Abs(x) <= 1 && math.Abs(y) <= 1 {
			return f.point(math.Trunc(x/cubeMiddle), math.Trunc(y/cubeMiddle)), true
		}
	}

	return side, false
}

// drawCube draws the cube on its compass, with one side lit unless that is zero.
func (u *UI) drawCube(c cube, north geom.Vec2, lit geom.Vec3) {
	u.drawCompass(c, north)
	for _, f := range cubeFaces {
		if f.normal.Dot(c.toward) >= edgeOn {
			u.drawCubeFace(c, f, lit)
		}
	}
}

func (u *UI) traceCubePatch(c cube, f cubeFace, x0, y0, x1, y1 float64) {
	for _, corner := range [...]geom.Vec3{f.point(x0, y1), f.point(x1, y1), f.point(x1, y0), f.point(x0, y0)} {
		u.Canvas().PathLineTo(c.project(corner))
	}
}

func (u *UI) drawCubeFace(c cube, f cubeFace, lit geom.Vec3) {
	light := c.toward.Add(c.up.Scale(0.7)).Sub(c.right.Scale(0.35)).Unit()
	shade, bright := kit.Rgb(0xd3d6db), kit.Rgb(0xffffff)
	if u.Dark {
		shade, bright = kit.Rgb(0x2c2f35), kit.Rgb(0x4d525b)
	}

	u.traceCubePatch(c, f, -1, -1, 1, 1)
	u.Canvas().PathFillConvex(kit.Blend(shade, bright, float32(min(max(1.3*f.normal.Dot(light), 0), 1))))
	if lit.Dot(f.normal) > 0 {
		bounds := [...]float64{-1, -cubeMiddle, cubeMiddle, 1}
		x, y := int(lit.Dot(f.across()))+1, int(lit.Dot(f.up))+1
		u.traceCubePatch(c, f, bounds[x], bounds[y], bounds[x+1], bounds[y+1])
		u.Canvas().PathFillConvex(kit.Faded(u.Accent, 0.45))
	}

	corners := [...]kit.Point{c.project(f.point(-1, -1)), c.project(f.point(1, -1)), c.project(f.point(1, 1)), c.project(f.point(-1, 1))}
	for i, corner := range corners {
		u.Segment(corner, corners[(i+1)%4], u.Faint, 1)
	}
	u.letterCubeFace(c, f)
}

// letterCubeFace lays a face's name on it, from glyphs of twice the size so that they stay sharp when slanted.
func (u *UI) letterCubeFace(c cube, f cubeFace) {
	size := 2 * u.FontSize(kit.Label)
	glyphs, perPixel := u.Font(kit.Strong).FontBaked(size), 0.55/float64(size)
	onFace := func(x, y float32) kit.Point {
		return c.project(f.point(float64(x)*perPixel, float64(size/2-y)*perPixel))
	}

	ink := kit.Faded(u.Ink, float32(min(0.8, 2*f.normal.Dot(c.toward))))
	pen := -u.Font(kit.Strong).CalcTextSizeA(size, math.MaxFloat32, 0, f.name).X / 2
	for _, letter := range f.name {
		g := glyphs.FindGlyph(imgui.Wchar(letter))
		x0, x1 := pen+g.X0(), pen+g.X1()
		u.Canvas().AddImageQuadV(u.Texture(),
			onFace(x0, g.Y0()), onFace(x1, g.Y0()), onFace(x1, g.Y1()), onFace(x0, g.Y1()),
			kit.At(g.U0(), g.V0()), kit.At(g.U1(), g.V0()), kit.At(g.U1(), g.V1()), kit.At(g.U0(), g.V1()), ink)
		pen += g.AdvanceX()
	}
	u.Announce(f.name, kit.RectAt(c.project(f.normal), kit.Point{}))
}

// drawCompass draws a ring around the cube that turns as a map would, with what is ahead at the top.
// It is not foreshortened, so that true north never hides behind the cube.
func (u *UI) drawCompass(c cube, north geom.Vec2) {
	across := c.right.XY()
	needle, radius := geom.V2(north.Dot(across), -north.Dot(across.Perp())), compassRadius*c.unit
	onRing := func(direction geom.Vec2, beyond float32) kit.Point {
		return c.centre.Add(kit.At(float32(direction.X)*(radius+beyond), float32(direction.Y)*(radius+beyond)))
	}

	u.Canvas().AddCircleFilled(c.centre, radius, kit.Faded(u.Panel, 0.55))
	u.Canvas().AddCircleV(c.centre, radius, kit.Faded(u.Faint, 0.7), 0, u.Hairline())
	if north == (geom.Vec2{}) {
		return // it is not known yet
	}

	for _, direction := range [...]geom.Vec2{needle.Perp(), needle.Scale(-1), needle.Perp().Scale(-1)} {
		u.Segment(onRing(direction, -u.Px(3)), onRing(direction, u.Px(3)), u.Faint, 1.25)
	}

	badge := kit.RectAt(onRing(needle, 0), kit.Point{}).Centred(u.Px(16), u.Px(16))
	u.Fill(badge, u.Accent, 8)
	u.TextAligned(badge, "N", kit.Label, u.OnAccent, kit.Centre)
	if u.Hovering(badge) {
		u.OfferTip(badge, kit.Tip{Title: "True north"})
	}
}
