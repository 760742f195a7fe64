package ui

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/ui/kit"
)

type side int

const (
	upperLeft side = iota
	lowerLeft
	rightSide
	below
)

// panel is a window that can be docked, moved and closed.
type panel struct {
	title    string
	icon     icon.Icon // of its command, if a button runs that
	about    string
	home     side
	content  content
	onDemand bool // it is closed at first, as all those below the picture are

	open    bool
	inFront bool // its tab was the chosen one in the last frame
	raise   bool
}

// dock holds the panels around the picture.
type dock struct {
	panels []*panel
	centre *imgui.WindowClass
	reset  bool
	width  float32 // in the last frame
}

const (
	centreTitle = "Picture"
	sideShare   = 0.27 // the most of the window's width that a side takes unless the user widens it
)

func newDock(u *UI) dock {
	d := dock{centre: imgui.NewWindowClass(), panels: u.panels()}
	d.centre.SetDockNodeFlagsOverrideSet(imgui.DockNodeFlags(imgui.DockNodeFlagsNoTabBar | imgui.DockNodeFlagsNoDockingOverMe))
	for _, p := range d.panels {
		open, known := u.host.Settings.Panels[p.title]
		p.open = open || !known && p.openAtFirst()
	}
	if layout := u.host.Settings.Layout; strings.Contains(layout, "[Docking]") {
		imgui.LoadIniSettingsFromMemory(withNewPanels(layout, d.panels))
	}
	return d
}

// panel returns the panel with a title.
func (d *dock) panel(title string) *panel {
	for _, p := range d.panels {
		if p.title == title {
			return p
		}
	}
	panic("there is no panel " + title)
}

func (p *panel) openAtFirst() bool { return p.home != below && !p.onDemand }

func (p *panel) show() { p.open, p.raise = true, true }

func (p *panel) showing() bool { return p.open && p.inFront }

func (d *dock) draw(u *UI, area kit.Rect) {
	imgui.PushFont(u.Font(kit.Strong), u.FontSize(kit.Strong)) // for the tabs
	imgui.SetNextWindowBgAlpha(0)                              // the panels cover it
	u.bar("dock", area, func(kit.Rect) {
		id := imgui.IDStr("space")
		if d.reset || imgui.InternalDockBuilderGetNode(id).CData == nil {
			d.arrange(u, id, area)
		}
		if area.W < d.width {
			narrowSides(imgui.InternalDockBuilderGetCentralNode(id), area.W*sideShare)
		}
		d.width = area.W
		imgui.DockSpaceV(id, kit.Point{}, imgui.DockNodeFlagsNoDockingOverCentralNode, &imgui.WindowClass{})
	})

	imgui.PopFont()
	for _, p := range d.panels {
		if p.open {
			d.drawPanel(u, p)
		}
	}
}

// narrowSides limits the width of what stands beside a node. Left to itself, ImGui would take all
// that a window loses from the picture.
func narrowSides(node *imgui.DockNode, limit float32) {
	for ; node.CData != nil && node.ParentNode().CData != nil; node = node.ParentNode() {
		for _, sibling := range node.ParentNode().ChildNodes() {
			if node.ParentNode().SplitAxis() == imgui.AxisX && sibling.CData != node.CData && sibling.Size().X > limit {
				imgui.InternalDockBuilderSetNodeSize(sibling.ID(), kit.At(kit.Whole(limit), max(sibling.Size().Y, 1)))
			}
		}
	}
}

// arrange puts every panel in its home.
func (d *dock) arrange(u *UI, id imgui.ID, area kit.Rect) {
	imgui.InternalDockBuilderRemoveNode(id)
	imgui.InternalDockBuilderAddNodeV(id, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(id, area.Size())
	var homes [4]imgui.ID
	middle, leftWidth, rightWidth := id, min(u.Px(310), area.W*sideShare), min(u.Px(340), area.W*sideShare)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, leftWidth/area.W, &homes[upperLeft], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, rightWidth/(area.W-leftWidth), &homes[rightSide], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.36, &homes[below], &middle)
	imgui.InternalDockBuilderSplitNode(homes[upperLeft], imgui.DirDown, 0.38, &homes[lowerLeft], &homes[upperLeft])
	imgui.InternalDockBuilderDockWindow(centreTitle, middle)
	for _, p := range d.panels {
		imgui.InternalDockBuilderDockWindow(p.title, homes[p.home])
		if d.reset {
			p.open = p.openAtFirst()
		}
	}

	imgui.InternalDockBuilderFinish(id)
	d.reset = false
}

func (d *dock) drawPanel(u *UI, p *panel) {
	if p.raise {
		imgui.SetNextWindowFocus()
		p.raise = false
	}
	ink := u.Faint
	if p.inFront {
		ink = u.Ink
	}
	imgui.PushStyleColorU32(imgui.ColText, ink) // a tab takes the colours in force when its window begins
	const flags = imgui.WindowFlagsNoCollapse | imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoFocusOnAppearing
	inFront := imgui.BeginV(p.title, &p.open, flags)
	imgui.PopStyleColor()

	if inFront != p.inFront {
		p.inFront = inFront
		u.WakeAt(u.Now)
	}
	tab := kit.RectAt(imgui.ItemRectMin(), imgui.ItemRectSize())
	u.AnnounceAnywhere(p.title, tab)
	if inFront {
		d.decorate(u, p, tab)
		p.content.draw(u)
	}

	// This is not deferred: after a panic it would fail one of ImGui's assertions, and hide the cause.
	imgui.End()
}

// decorate underlines a docked panel's tab, or outlines a floating panel.
func (d *dock) decorate(u *UI, p *panel, tab kit.Rect) {
	u.Rule(u.Strip(u.Hairline()))
	u.Canvas().PushClipRectFullScreen()
	if imgui.IsWindowDocked() {
		width := min(u.TextWidth(p.title, kit.Strong), tab.W-u.Px(kit.Margin/2))
		u.Fill(kit.Rect{X: tab.X + u.Px(kit.Margin/2), Y: tab.Max().Y - u.Hairline(), W: width, H: 2 * u.Hairline()}, u.Accent, 0)
	} else {
		u.Outline(kit.RectAt(imgui.WindowPos(), imgui.WindowSize()), u.Faint, 0)
	}
	u.Canvas().PopClipRect()
}

func (d *dock) drawCentre(draw func(kit.Rect)) {
	imgui.SetNextWindowClass(d.centre)
	const flags = imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoBackground | imgui.WindowFlagsNoFocusOnAppearing
	if imgui.BeginV(centreTitle, nil, flags) {
		draw(kit.RectAt(imgui.WindowPos(), imgui.WindowSize()))
	}
	imgui.End()
}
