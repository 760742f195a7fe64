package ui

import (
	"context"
	"image"
	"slices"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/pointer"
	"lintel/model/topics"
	"lintel/model/view"
	"lintel/model/viewpoint"
	"lintel/ui/kit"
)

// pins mark the listed topics in the picture.
type pins struct {
	places  map[bcf.GUID]geom.Vec3 // of the first viewpoints
	finding future[map[bcf.GUID]geom.Vec3]

	// The places are being found, or have been, for these.
	topics     []*bcf.Topic
	viewpoints []bcf.GUID
	geometry   uint64

	hovered *bcf.Topic
}

// pin is a topic's place on the screen in this frame.
type pin struct {
	topic  *bcf.Topic
	number int
	point  kit.Point
	head   kit.Rect
}

// follow has the places found again when the models or the viewpoints have changed.
func (p *pins) follow(u *UI) {
	if places, ready := p.finding.peek(); ready {
		p.places = places
	}

	all, moved := u.desk.Set().Topics, p.geometry != u.view.GeometryVersion()
	if u.view.Busy() || same(all, p.topics) && !moved {
		return
	}

	var firsts []bcf.Viewpoint
	var guids []bcf.GUID
	for _, t := range all {
		if len(t.Viewpoints) > 0 {
			firsts, guids = append(firsts, t.Viewpoints[0]), append(guids, t.Viewpoints[0].GUID)
		}
	}

	p.topics = all
	if slices.Equal(guids, p.viewpoints) && !moved {
		return
	}

	p.viewpoints, p.geometry = guids, u.view.GeometryVersion()
	p.finding.startOnSnapshot(u, func(ctx context.Context, v *view.View) (map[bcf.GUID]geom.Vec3, error) {
		viewpoint.Leave(v)
		places, pinner := map[bcf.GUID]geom.Vec3{}, viewpoint.NewPinner(v)

		for i := 0; i < len(firsts) && ctx.Err() == nil; i++ {
			if place, found := pinner.Pin(&firsts[i].Scene); found {
				places[firsts[i].GUID] = place
			}
		}
		return places, ctx.Err()
	})
}

// inSight returns the pins to draw, in the order of the list. Beside an open topic, the others' would only be in the way.
func (p *pins) inSight(u *UI, v *viewport) (seen []pin) {
	if u.desk.NoPins || !u.dock.panel(topicsTitle).showing() || pointer.Current(u.view) != nil {
		return nil
	}
	p.follow(u)

	listed, alone := u.desk.Listed(), u.topics.atTopic && u.desk.Chosen() != nil && viewpoint.Marked(u.view)
	crowds := map[image.Point]int{}

	for i, t := range u.desk.Set().Topics {
		if len(listed) == 0 || listed[0] != t {
			continue
		}
		listed = listed[1:]
		if len(t.Viewpoints) == 0 || alone && t != u.desk.Chosen() {
			continue
		}

		place, known := p.places[t.Viewpoints[0].GUID]
		if point, inFront := v.project(u, place); known && inFront && v.area.Contains(point) {
			cell := image.Pt(int(point.X/u.Px(pinSize)), int(point.Y/u.Px(pinSize)))
			seen = append(seen, pin{t, i + 1, point, headOfPin(u, point, crowds[cell])})
			crowds[cell]++
		}
	}
	return seen
}

// pinSize is the width of a pin's head, in points.
const pinSize = 22

// headOfPin fans out the pins that stand in one place, so that the first few can each be seen and clicked.
func headOfPin(u *UI, point kit.Point, earlier int) kit.Rect {
	fan := [...]kit.Point{{Y: -1}, {X: 1, Y: -0.6}, {X: -1, Y: -0.6}, {X: 0.6, Y: -1.9}, {X: -0.6, Y: -1.9}}
	size := u.Px(pinSize)

	return kit.RectAt(point.Add(fan[earlier%len(fan)].Mul(size)), kit.Point{}).Inset(-size/2, -size/2)
}

// sense must come before the picture itself takes the pointer.
func (p *pins) sense(u *UI, v *viewport) {
	p.hovered = nil

	for _, each := range slices.Backward(p.inSight(u, v)) {
		if !each.head.Contains(imgui.MousePos()) {
			continue
		}

		touch := u.Sense("pin", each.head)
		if touch.Hovered {
			p.hovered = each.topic
			imgui.SetMouseCursor(imgui.MouseCursorHand)
			u.OfferTip(each.head, kit.Tip{Title: topics.TitleOf(each.topic), Detail: each.topic.Status})
		}
		if touch.Clicked {
			u.showTopic(each.topic, 0)
		}
		return
	}
}

func (p *pins) draw(u *UI, v *viewport) {
	for _, each := range p.inSight(u, v) {
		ink, middle, radius := u.inkOfTopic(each.topic), each.head.Centre(), each.head.W/2
		if each.topic == p.hovered {
			ink = u.Accent
		}

		u.Segment(each.point, middle, white, 4)
		u.Canvas().AddCircleFilled(middle, radius+1.5*u.Scale, white)
		u.Segment(each.point, middle, ink, 2)
		u.Canvas().AddCircleFilled(middle, radius, ink)

		u.TextAligned(each.head.Inset(-radius, 0), strconv.Itoa(each.number), kit.Label, white, kit.Centre)
		u.AnnounceNamed("Pin of ", topics.TitleOf(each.topic), each.head)
	}
}

// drawViewpointCard says that a viewpoint has hidden or coloured things, for as long as it has, and leads back.
func (u *UI) drawViewpointCard(column *kit.Rect) {
	if !viewpoint.Marked(u.view) || column.H < u.Px(36) {
		return
	}

	r := column.CutTop(u.Px(36))
	column.CutTop(u.Px(8))
	u.Floating("viewpoint", r, func() {
		r = r.Inset(u.Px(kit.Gap), 0)
		if u.SmallButton(&r, icon.Close, u.command("leave-viewpoint").Title) {
			u.run("leave-viewpoint")
		}

		u.Icon(r.CutLeft(u.Px(28)), icon.Topic, u.Muted)
		u.Text(r, "A topic's viewpoint", kit.Strong, u.Ink)
	})
}
