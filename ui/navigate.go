package ui

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/model/pointer"
	"lintel/model/view"
	"lintel/model/walk"
	"lintel/ui/kit"
)

const (
	orbitRate   = 0.007 // radians a point
	lookRate    = 0.004
	zoomRate    = 1.2 // for each notch of the wheel
	walkSpeed   = 2.2 // metres a second
	runFactor   = 3
	wheelStride = 0.6 // metres
	clickSlack  = 4   // the points that the pointer may move in a click
	// restDelay is how long after the wheel's last notch the camera counts as moving.
	restDelay = 150 * time.Millisecond
	glideTime = 280 * time.Millisecond

	// What one press of an arrow key does.
	arrowTurn  = math.Pi / 36
	arrowSlide = 32 // points
)

// navigator turns the mouse and the keys into movements of the camera, and into clicks.
type navigator struct {
	button     imgui.MouseButton
	pressed    geom.Vec2 // where
	last       geom.Vec2
	dragging   bool
	twice      bool      // the press is the second of a double click
	pivot      geom.Vec3 // the point that a drag has grabbed
	movingTill time.Time
	box        selectionBox
	boxing     bool // the press draws a box, and moves no camera
	hovered    bool // the pointer was over the bare picture in the last frame

	// arrowsTaken is set by a list that has the keyboard. It holds for one frame.
	arrowsTaken bool
}

// steer reports whether the pointer is over the bare picture.
func (n *navigator) steer(u *UI, v *viewport) (hovered bool) {
	t := u.SenseWith("picture", v.area, imgui.ButtonFlagsMouseButtonLeft|imgui.ButtonFlagsMouseButtonRight|imgui.ButtonFlagsMouseButtonMiddle)
	mouse := v.mouse()
	if imgui.IsItemActivated() {
		n.button = imgui.MouseButton(imgui.CurrentContext().ActiveIdMouseButton())
		n.pressed, n.last, n.twice = mouse, mouse, imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft)
		n.boxing = n.button == imgui.MouseButtonLeft && imgui.CurrentIO().KeyCtrl() && pointer.Current(u.view) == nil
	}

	switch {
	case t.Held && n.boxing:
		n.box = selectionBox{n.pressed, mouse, n.box.open || mouse.Dist(n.pressed) >= float64(u.Px(clickSlack))}
	case t.Held:
		n.drag(u, mouse)
	case n.box.open:
		n.box.to = mouse
		n.box.finish(u)
	case t.Clicked && !n.dragging:
		n.click(u, mouse)
	default:
		n.dragging = false
	}

	if wheel := float64(imgui.CurrentIO().MouseWheel()); t.Hovered && wheel != 0 {
		n.scroll(u, mouse, wheel)
	}

	switch io := imgui.CurrentIO(); {
	case io.WantTextInput() || io.KeyCtrl() || imgui.IsPopupOpenStrV("", imgui.PopupFlagsAnyPopup):
	case u.view.Camera.Walking:
		n.walk(u)
	case !n.arrowsTaken:
		n.obeyArrows(u)
	}

	n.arrowsTaken, n.hovered = false, t.Hovered
	return t.Hovered && !n.box.open
}

// obeyArrows orbits in steps, which the glide smooths. With Shift, and in a plan, it pans.
func (n *navigator) obeyArrows(u *UI) {
	const repeatCheck = 20 * time.Millisecond // ImGui repeats a key only when there is a frame

	var by geom.Vec2 // to the right and up
	for key, way := range map[imgui.Key]geom.Vec2{imgui.KeyRightArrow: {X: 1}, imgui.KeyLeftArrow: {X: -1}, imgui.KeyUpArrow: {Y: 1}, imgui.KeyDownArrow: {Y: -1}} {
		if imgui.IsKeyDown(key) {
			u.WakeAt(u.Now.Add(repeatCheck))
		}
		if imgui.IsKeyPressedBool(key) {
			by = by.Add(way)
		}
	}
	if by == (geom.Vec2{}) {
		return
	}

	_, plan := u.view.Plan()
	panning := plan || imgui.CurrentIO().KeyShift()

	u.later(func() {
		if camera := &u.view.Camera; panning {
			camera.Pan(camera.Target, geom.V2(-by.X, by.Y).Scale(float64(u.Px(arrowSlide))))
		} else {
			camera.Orbit(camera.Target, by.X*arrowTurn, -by.Y*arrowTurn)
		}
	})
}

// stride walks some metres. While the space bar is held, walls do not stop the walker.
func (n *navigator) stride(u *UI, ahead, right, up float64) {
	if imgui.IsKeyDown(imgui.KeySpace) {
		walk.Step(u.view, ahead, right, up)
	} else {
		walk.Advance(u.view, ahead, right, up)
	}
}

func (n *navigator) moving(u *UI) bool {
	if u.Now.Before(n.movingTill) {
		u.WakeAt(n.movingTill)
		return true
	}
	return n.dragging
}

func (n *navigator) drag(u *UI, mouse geom.Vec2) {
	if !n.dragging {
		if mouse.Dist(n.pressed) < float64(u.Px(clickSlack)) {
			return
		}
		n.dragging, n.pivot = true, u.view.PointAt(n.pressed)
	}

	by, camera := mouse.Sub(n.last), &u.view.Camera
	turn := by.Scale(-1 / float64(u.Scale))
	n.last = mouse
	_, plan := u.view.Plan()
	switch {
	case by == geom.Vec2{}:
	case camera.Walking:
		camera.Orbit(camera.Eye(), turn.X*lookRate, turn.Y*lookRate)
	case n.button != imgui.MouseButtonLeft || plan || imgui.CurrentIO().KeyShift():
		camera.Pan(n.pivot, by)
	default:
		camera.Orbit(n.pivot, turn.X*orbitRate, turn.Y*orbitRate)
	}
}

func (n *navigator) click(u *UI, mouse geom.Vec2) {
	selecting, io := pointer.Current(u.view) == nil, imgui.CurrentIO()
	extend := io.KeyCtrl() || io.KeyShift()
	switch {
	case n.button == imgui.MouseButtonLeft && n.twice && selecting && !extend:
		if !u.view.Camera.Walking {
			u.run(map[bool]string{true: "fit-selection", false: "fit"}[len(u.view.Selection()) > 0])
		}
	case n.button == imgui.MouseButtonLeft:
		u.tellOutcome("", pointer.Click(u.view, mouse, extend))
	case n.button == imgui.MouseButtonRight && !selecting:
		u.run("escape")
	case n.button == imgui.MouseButtonRight:
		if ref := u.view.SubjectAt(mouse); ref.Valid() && !u.view.IsSelected(ref) {
			u.edit("Select", func() { u.view.Select(ref) })
		}
		imgui.OpenPopupStr("selection")
	}
}

func (n *navigator) scroll(u *UI, mouse geom.Vec2, notches float64) {
	if u.view.Camera.Walking {
		n.stride(u, notches*wheelStride, 0, 0)
	} else {
		u.view.Camera.Zoom(u.view.PointAt(mouse), math.Pow(zoomRate, notches))
	}
	n.movingTill = u.Now.Add(restDelay)
}

// lettersAt returns the letters of the keys in the places that an American keyboard gives to some.
func (u *UI) lettersAt(american ...rune) string {
	letters := make([]string, len(american))
	for i, letter := range american {
		letters[i] = string(u.host.LetterAt(letter))
	}
	return strings.Join(letters, " ")
}

// walksWith reports whether a key of the command table is one that walking needs.
func (u *UI) walksWith(key string) bool {
	key = strings.TrimPrefix(key, "Shift+")
	return len(key) == 1 && strings.Contains(u.lettersAt('W', 'A', 'S', 'D', 'Q', 'E'), key)
}

func (n *navigator) walk(u *UI) {
	held := func(american rune, others ...imgui.Key) float64 {
		if imgui.IsKeyDown(imgui.KeyA+imgui.Key(u.host.LetterAt(american)-'A')) || slices.ContainsFunc(others, imgui.IsKeyDown) {
			return 1
		}
		return 0
	}

	move := geom.V3(held('W', imgui.KeyUpArrow)-held('S', imgui.KeyDownArrow),
		held('D', imgui.KeyRightArrow)-held('A', imgui.KeyLeftArrow), held('E')-held('Q'))
	if move == (geom.Vec3{}) {
		return
	}

	const longestStep = 0.1 // seconds; the first frame after a rest has lasted as long as the rest
	metres := walkSpeed * min(float64(imgui.CurrentIO().DeltaTime()), longestStep)
	if imgui.CurrentIO().KeyShift() {
		metres *= runFactor
	}

	move = move.Unit().Scale(metres)
	n.stride(u, move.X, move.Y, move.Z)
	n.movingTill = u.Now.Add(restDelay)
	u.WakeAt(u.Now)
}

// toolbarRoom is the height in points of the toolbar with its margins.
const toolbarRoom = 72

// cover is what lay over the picture in the last frame.
type cover struct {
	cards kit.Point // how far they reach from the top left corner
	plan  bool      // the card of a floor plan is among them
	told  bool      // the view knows of that card
}

// leaveRoom tells the view what covers its picture. A plan is framed before its card is there, so it
// is framed again.
func (v *viewport) leaveRoom(u *UI) {
	u.view.Cover(view.Covered{Bottom: float64(u.Px(toolbarRoom)), Corner: pixelOf(v.cover.cards)})

	if v.cover.plan && !v.cover.told && u.view.Fitted() {
		u.view.FitAll()
	}
	v.cover.told = v.cover.plan
}

// glide shows a jump of the camera as a short flight, so that the user keeps their bearings. The
// view's own camera is at the goal from the start.
type glide struct {
	from, to view.Camera
	start    time.Time
}

// follow starts a flight if something other than the mouse has moved the camera.
func (g *glide) follow(u *UI) {
	camera := u.view.Camera
	switch {
	case g.to.Viewport != camera.Viewport || u.view.Busy() || g.to.Walking != camera.Walking:
		g.stop(camera)
	case g.to != camera:
		g.from, g.to, g.start = g.camera(u, g.to), camera, u.Now
	}
}

func (g *glide) stop(camera view.Camera) { *g = glide{to: camera} }

// camera returns the camera to show now.
func (g *glide) camera(u *UI, goal view.Camera) view.Camera {
	done := u.Now.Sub(g.start).Seconds() / glideTime.Seconds()
	if done >= 1 {
		return goal
	}
	u.WakeAt(u.Now)
	rest := (1 - done) * (1 - done) * (1 - done)
	goal.Target = goal.Target.Lerp(g.from.Target, rest)
	goal.Distance *= math.Pow(g.from.Distance/goal.Distance, rest)
	goal.Yaw += math.Remainder(g.from.Yaw-goal.Yaw, 2*math.Pi) * rest
	goal.Pitch += (g.from.Pitch - goal.Pitch) * rest
	goal.Roll += math.Remainder(g.from.Roll-goal.Roll, 2*math.Pi) * rest
	if g.from.FieldOfView != goal.FieldOfView {
		goal.FieldOfView = 2 * math.Atan(goal.Slope()+(g.from.Slope()-goal.Slope())*rest)
	}
	return goal
}
