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
}

// steer reports whether the pointer is over the bare picture.
func (n *navigator) steer(u *UI, v *viewport) (hovered bool) {
	t := u.SenseWith("picture", v.area, imgui.ButtonFlagsMouseButtonLeft|imgui.ButtonFlagsMouseButtonRight|imgui.ButtonFlagsMouseButtonMiddle)
	mouse := v.mouse()
	if imgui.IsItemActivated() {
		n.button = imgui.MouseButton(imgui.CurrentContext().ActiveIdMouseButton())
		n.pressed, n.last, n.twice = mouse, mouse, imgui.IsMouseDoubleClicked(imgui.MouseButtonLeft)
	}

	switch {
	case t.Held:
		n.drag(u, mouse)
	case t.Clicked && !n.dragging:
		n.click(u, mouse)
	default:
		n.dragging = false
	}

	if wheel := float64(imgui.CurrentIO().MouseWheel()); t.Hovered && wheel != 0 {
		n.scroll(u, mouse, wheel)
	}
	if u.view.Camera.Walking && !imgui.CurrentIO().WantTextInput() && !imgui.CurrentIO().KeyCtrl() {
		n.walk(u)
	}
	return t.Hovered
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
		u.view.Walk(notches*wheelStride, 0, 0)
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
	u.view.Walk(move.X, move.Y, move.Z)
	n.movingTill = u.Now.Add(restDelay)
	u.WakeAt(u.Now)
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
	return goal
}
