package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/model/view"
	"lintel/render"
	"lintel/ui/icon"
)

// picture shows what the renderer draws.
type picture struct {
	texture uint32
	ref     *imgui.TextureRef
}

func (p *picture) draw(u *UI, v *view.View, r rect, moving bool, radius float32) {
	frame, err := u.host.Draw(v, render.Options{Width: int(r.w), Height: int(r.h), PixelScale: float64(u.scale), Dark: u.dark, Moving: moving})
	if err != nil {
		u.emptyState(icon.Error, "The picture cannot be drawn", sentence(err.Error()))
		return
	}
	if !frame.Final && !moving {
		u.wakeAt(u.now)
	}
	if p.ref == nil || p.texture != frame.Texture {
		p.texture, p.ref = frame.Texture, imgui.NewEmptyTextureRef()
		p.ref.SetTexID(imgui.TextureID(frame.Texture))
	}
	u.canvas().AddImageRounded(*p.ref, r.min(), r.max(), at(0, 1), at(1, 0), rgb(0xffffff), u.px(radius))
}

// viewport is the picture of the models, and all that lies over it.
type viewport struct {
	area      rect
	picture   picture
	navigator navigator
	glide     glide
	pointer   pointer
	handle    int // the section whose handle is under the pointer or held, or −1
	dragging  bool
	moving    bool
	folded    map[string]bool // the cards, by id
	unframed  bool            // the view has framed its first model without knowing the size of the picture
}

// pointer is what the pointer is on, and the circumstances in which that was found.
type pointer struct {
	snap    view.Snap
	pixel   geom.Vec2
	camera  view.Camera
	version uint64
}

func pixelOf(p point) geom.Vec2 { return geom.V2(float64(p.X), float64(p.Y)) }

// onScreen turns a pixel of the picture into one of the window.
func (v *viewport) onScreen(pixel geom.Vec2) point {
	return v.area.min().Add(at(float32(pixel.X), float32(pixel.Y)))
}

func (v *viewport) mouse() geom.Vec2 { return pixelOf(imgui.MousePos().Sub(v.area.min())) }

func (v *viewport) draw(u *UI, area rect) {
	if area.w < 1 || area.h < 1 {
		return
	}
	v.area, u.view.Camera.Viewport = area, pixelOf(area.size())
	u.announce(centreTitle, area)
	if v.unframed && !u.view.Busy() { // a busy view frames it again by itself
		u.view.FitAll()
	}
	v.unframed = false
	v.glide.follow(u)

	side := whole(min(max(min(area.w, area.h)/3, u.px(cubeSize*0.75)), u.px(cubeSize))) // less in a small picture
	cubeArea := rect{area.max().X - side - u.px(4), area.y + u.px(2), side, side}
	lit := v.senseCube(u, cubeArea)
	v.senseHandles(u)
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
	v.drawSections(u)
	v.drawMeasurements(u)
	north, _ := u.documents[0].north.peek()
	u.drawCube(v.cube(u, cubeArea), north, lit)
	u.view.Camera = chosen

	v.drawFurniture(u)
	u.menu("selection", 240, u.drawSelectionMenu)
}

// point finds what is under the pointer: an element to highlight, or a place to measure from.
func (v *viewport) point(u *UI, pointing bool) {
	if !pointing || u.view.Busy() {
		v.pointer = pointer{}
		u.view.Hover(view.Ref{})
		return
	}
	if u.view.Tool() != view.SelectTool {
		imgui.SetMouseCursor(imgui.MouseCursorResizeAll) // which the window shows as a cross
	}
	now := pointer{v.pointer.snap, v.mouse(), u.view.Camera, u.view.Version()}
	if now == v.pointer {
		return
	}
	if u.view.Tool() == view.SelectTool {
		now.snap = view.Snap{}
		u.view.HoverAt(now.pixel)
	} else {
		now.snap = u.view.Snap(now.pixel)
		u.view.Hover(view.Ref{})
	}
	v.pointer = now
}

func (v *viewport) cube(u *UI, area rect) cube {
	across, up, forward := u.view.Camera.Axes()
	return cube{area.centre(), area.w / 5.2, across, up, forward.Neg()}
}

// senseCube turns the camera to the side of the view cube that is clicked, and returns the one under the pointer.
func (v *viewport) senseCube(u *UI, area rect) (lit geom.Vec3) {
	side, over := v.cube(u, area).pick(imgui.MousePos())
	if !over {
		return lit
	}
	t := u.sense("cube", area)
	if t.clicked {
		u.edit("Turn the view", func() {
			u.view.LeavePlan()
			u.view.LookFrom(side)
		})
	}
	if t.hovered {
		return side
	}
	return lit
}

// drawFurniture draws the cards, bars and messages that float over the picture.
func (v *viewport) drawFurniture(u *UI) {
	free := v.area.inset(u.px(margin), u.px(margin))
	free.cutBottom(u.px(4))
	u.drawToolbar(free.cutBottom(u.px(46)))
	free.cutBottom(u.px(10))
	stack := free
	u.drawPrompt(&stack)
	u.drawStaleFiles(&stack)
	u.tasks.drawNotice(&u.kit, &stack)
	u.toasts.draw(&u.kit, stack)

	column := free.cutLeft(min(u.px(248), free.w/2))
	u.drawPlanCard(&column)
	u.drawSectionsCard(&column)
	u.drawMeasurementsCard(&column)
	u.drawLegend(&column)
	if u.view.Bounds().Empty() && !u.view.Busy() {
		imgui.SetCursorScreenPos(v.area.min())
		u.emptyState(icon.Cube, "Nothing to draw", "This model shows no geometry. Its data is in the tree, and the Contexts panel may have more to switch on.")
	}
}
