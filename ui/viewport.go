package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/pointer"
	"lintel/model/view"
	"lintel/render"
	"lintel/ui/kit"
)

// picture shows what the renderer draws.
type picture struct {
	texture   uint32
	ref       *imgui.TextureRef
	hasShapes bool
}

func (p *picture) draw(u *UI, v *view.View, r kit.Rect, moving bool, radius float32) {
	frame, err := u.host.Draw(v, render.Options{Width: int(r.W), Height: int(r.H), PixelScale: float64(u.Scale), Dark: u.Dark, Moving: moving})
	if err != nil {
		u.EmptyState(icon.Error, "The picture cannot be drawn", kit.Sentence(err.Error()))
		return
	}

	p.hasShapes = frame.Stats.Instances > 0
	if !frame.Final && !moving {
		u.WakeAt(u.Now)
	}
	if p.ref == nil || p.texture != frame.Texture {
		p.texture, p.ref = frame.Texture, imgui.NewEmptyTextureRef()
		p.ref.SetTexID(imgui.TextureID(frame.Texture))
	}
	u.Canvas().AddImageRounded(*p.ref, r.Min(), r.Max(), kit.At(0, 1), kit.At(1, 0), kit.Rgb(0xffffff), u.Px(radius))
}

// viewport is the picture of the models, and all that lies over it.
type viewport struct {
	area      kit.Rect
	picture   picture
	navigator navigator
	glide     glide
	cover     cover
	pointed   pointed
	emptiness emptiness
	pins      pins
	handle    int // the section whose handle is under the pointer or held, or −1
	dragging  bool
	positions [view.MaxSections]kit.Field // of the sections, on their card
	moving    bool
	folded    map[string]bool // the cards, by id
	unframed  bool            // the view has framed its first model without knowing the size of the picture
}

// pointed is what the pointer is on, and the circumstances in which that was found.
type pointed struct {
	snap    view.Snap
	pixel   geom.Vec2
	camera  view.Camera
	version uint64
}

func pixelOf(p kit.Point) geom.Vec2 { return geom.V2(float64(p.X), float64(p.Y)) }

// onScreen turns a pixel of the picture into one of the window.
func (v *viewport) onScreen(pixel geom.Vec2) kit.Point {
	return v.area.Min().Add(kit.At(float32(pixel.X), float32(pixel.Y)))
}

func (v *viewport) mouse() geom.Vec2 { return pixelOf(imgui.MousePos().Sub(v.area.Min())) }

func (v *viewport) draw(u *UI, area kit.Rect) {
	if area.W < 1 || area.H < 1 || len(u.documents) == 0 { // the last may have been closed in this very frame
		return
	}
	v.area, u.view.Camera.Viewport = area, pixelOf(area.Size())
	u.Announce(centreTitle, area)
	v.leaveRoom(u)
	if v.unframed && !u.view.Busy() && !u.view.CameraChosen() { // a busy view frames it again by itself
		u.view.FitAll()
	}
	v.unframed = false
	v.glide.follow(u)

	side := kit.Whole(min(max(min(area.W, area.H)/3, u.Px(cubeSize*0.75)), u.Px(cubeSize))) // less in a small picture
	cubeArea := kit.Rect{X: area.Max().X - side - u.Px(4), Y: area.Y + u.Px(2), W: side, H: side}
	lit := v.senseCube(u, cubeArea)
	v.senseHandles(u)
	v.pins.sense(u, v)
	hovered := v.navigator.steer(u, v)
	moving := v.navigator.moving(u) || v.dragging
	if moving {
		v.glide.stop(u.view.Camera)
	}
	chosen := u.view.Camera
	u.view.Camera = v.glide.camera(u, chosen)
	moving = moving || u.view.Camera != chosen
	v.moving = moving
	v.point(u, hovered && !moving)

	v.picture.draw(u, u.view, area, moving, 0)
	v.drawSymbols(u)
	v.navigator.box.draw(u, v)
	v.drawSections(u)
	v.drawMeasurements(u)
	v.pins.draw(u, v)
	north, _ := u.documents[0].north.peek()
	u.drawCube(v.cube(u, cubeArea), north, lit)
	u.view.Camera = chosen

	v.drawFurniture(u)
	u.Menu("selection", 240, u.drawSelectionMenu)
}

// point finds what is under the pointer: an element to highlight, or a place to measure from.
func (v *viewport) point(u *UI, pointing bool) {
	if !pointing || u.view.Busy() {
		v.pointed = pointed{}
		u.view.Hover(view.Ref{})
		return
	}

	if pointer.Current(u.view) != nil {
		imgui.SetMouseCursor(imgui.MouseCursorResizeAll) // which the window shows as a cross
	}

	now := pointed{v.pointed.snap, v.mouse(), u.view.Camera, u.view.Version()}
	if now == v.pointed {
		return
	}
	if pointer.Current(u.view) == nil {
		now.snap = view.Snap{}
		u.view.HoverAt(now.pixel)
	} else {
		now.snap = pointer.Current(u.view).Snap(u.view, now.pixel)
		u.view.Hover(view.Ref{})
	}
	v.pointed = now
}

func (v *viewport) cube(u *UI, area kit.Rect) cube {
	across, up, forward := u.view.Camera.Axes()
	return cube{area.Centre(), area.W / 5.2, across, up, forward.Neg()}
}

// senseCube turns the camera to the side of the view cube that is clicked, and returns the one under the pointer.
func (v *viewport) senseCube(u *UI, area kit.Rect) (lit geom.Vec3) {
	side, over := v.cube(u, area).pick(imgui.MousePos())
	if !over {
		return lit
	}

	t := u.Sense("cube", area)
	if t.Clicked {
		u.edit("Turn the view", func() {
			u.view.LeavePlan()
			u.view.LookFrom(side)
		})
	}

	if t.Hovered {
		return side
	}
	return lit
}

// drawFurniture draws the cards, bars and messages that float over the picture.
func (v *viewport) drawFurniture(u *UI) {
	free := v.area.Inset(u.Px(kit.Margin), u.Px(kit.Margin))
	free.CutBottom(u.Px(4))
	u.drawToolbar(free.CutBottom(u.Px(46)))
	free.CutBottom(u.Px(10))
	stack := free
	u.drawPrompt(&stack)
	u.drawStaleFiles(&stack)
	u.drawIncomplete(&stack)
	u.drawMissingModels(&stack)
	u.drawJobs(&stack)
	u.toasts.draw(&u.Kit, stack)

	column := free.CutLeft(min(u.Px(248), free.W/2))
	u.drawViewpointCard(&column)
	u.drawPlanCard(&column)
	u.drawSectionsCard(&column)
	u.drawMeasurementsCard(&column)
	u.drawComparisonCard(&column)
	u.drawLegend(&column)

	v.cover.cards = kit.Point{}
	if column.Y > free.Y {
		v.cover.cards = kit.At(column.Max().X+u.Px(8), column.Y).Sub(v.area.Min())
	}
	_, v.cover.plan = u.view.Plan()

	v.emptiness.draw(u, v)
}
