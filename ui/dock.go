package ui

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/icon"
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
	title string
	icon  icon.Icon
	about string
	home  side
	draw  func(*UI)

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
	d := dock{centre: imgui.NewWindowClass(), panels: []*panel{
		{title: "Model", icon: icon.Tree, about: "the model's trees and what a search finds", home: upperLeft, draw: u.tree.draw},
		{title: "Layers", icon: icon.Layers, about: "the presentation layers", home: lowerLeft, draw: u.layers.draw},
		{title: "Contexts", icon: icon.Cube, about: "the representation contexts", home: lowerLeft, draw: u.contexts.draw},
		{title: "Views", icon: icon.Bookmark, about: "the saved views", home: lowerLeft, draw: u.views.draw},
		{title: "Inspector", icon: icon.Info, about: "all that is known of the selection", home: rightSide, draw: u.inspector.draw},
		{title: "Problems", icon: icon.Warning, about: "what is wrong with the files", home: below, draw: u.problems.draw},
		{title: "Take-off", icon: icon.Table, about: "the table of quantities", home: below, draw: u.takeoff.draw},
	}}
	d.centre.SetDockNodeFlagsOverrideSet(imgui.DockNodeFlags(imgui.DockNodeFlagsNoTabBar | imgui.DockNodeFlagsNoDockingOverMe))
	for _, p := range d.panels {
		open, known := u.host.Settings.Panels[p.title]
		p.open = open || !known && p.home != below
	}
	if layout := u.host.Settings.Layout; strings.Contains(layout, "[Docking]") {
		imgui.LoadIniSettingsFromMemory(layout)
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

func (p *panel) show() { p.open, p.raise = true, true }

func (p *panel) showing() bool { return p.open && p.inFront }

func (d *dock) draw(u *UI, area rect) {
	imgui.PushFont(u.atlas.fonts[medium], u.fontSize(strong)) // for the tabs
	imgui.SetNextWindowBgAlpha(0)                             // the panels cover it
	u.bar("dock", area, func(rect) {
		id := imgui.IDStr("space")
		if d.reset || imgui.InternalDockBuilderGetNode(id).CData == nil {
			d.arrange(u, id, area)
		}
		if area.w < d.width {
			narrowSides(imgui.InternalDockBuilderGetCentralNode(id), area.w*sideShare)
		}
		d.width = area.w
		imgui.DockSpaceV(id, point{}, imgui.DockNodeFlagsNoDockingOverCentralNode, &imgui.WindowClass{})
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
				imgui.InternalDockBuilderSetNodeSize(sibling.ID(), at(whole(limit), max(sibling.Size().Y, 1)))
			}
		}
	}
}

// arrange puts every panel in its home.
func (d *dock) arrange(u *UI, id imgui.ID, area rect) {
	imgui.InternalDockBuilderRemoveNode(id)
	imgui.InternalDockBuilderAddNodeV(id, imgui.DockNodeFlags(imgui.DockNodeFlagsDockSpace))
	imgui.InternalDockBuilderSetNodeSize(id, area.size())
	var homes [4]imgui.ID
	middle, leftWidth, rightWidth := id, min(u.px(310), area.w*sideShare), min(u.px(340), area.w*sideShare)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirLeft, leftWidth/area.w, &homes[upperLeft], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirRight, rightWidth/(area.w-leftWidth), &homes[rightSide], &middle)
	imgui.InternalDockBuilderSplitNode(middle, imgui.DirDown, 0.36, &homes[below], &middle)
	imgui.InternalDockBuilderSplitNode(homes[upperLeft], imgui.DirDown, 0.38, &homes[lowerLeft], &homes[upperLeft])
	imgui.InternalDockBuilderDockWindow(centreTitle, middle)
	for _, p := range d.panels {
		imgui.InternalDockBuilderDockWindow(p.title, homes[p.home])
		if d.reset {
			p.open = p.home != below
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
	ink := u.faint
	if p.inFront {
		ink = u.ink
	}
	imgui.PushStyleColorU32(imgui.ColText, ink) // a tab takes the colours in force when its window begins
	const flags = imgui.WindowFlagsNoCollapse | imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoFocusOnAppearing
	inFront := imgui.BeginV(p.title, &p.open, flags)
	imgui.PopStyleColor()
	defer imgui.End()
	if inFront != p.inFront {
		p.inFront = inFront
		u.wakeAt(u.now)
	}
	tab := rectAt(imgui.ItemRectMin(), imgui.ItemRectSize())
	u.announceAnywhere(p.title, tab)
	if inFront {
		d.decorate(u, p, tab)
		p.draw(u)
	}
}

// decorate underlines a docked panel's tab, or outlines a floating panel.
func (d *dock) decorate(u *UI, p *panel, tab rect) {
	u.rule(u.strip(u.hairline()))
	u.canvas().PushClipRectFullScreen()
	if imgui.IsWindowDocked() {
		width := min(u.textWidth(p.title, strong), tab.w-u.px(margin/2))
		u.fill(rect{tab.x + u.px(margin/2), tab.max().Y - u.hairline(), width, 2 * u.hairline()}, u.accent, 0)
	} else {
		u.outline(rectAt(imgui.WindowPos(), imgui.WindowSize()), u.faint, 0)
	}
	u.canvas().PopClipRect()
}

func (d *dock) drawCentre(draw func(rect)) {
	imgui.SetNextWindowClass(d.centre)
	const flags = imgui.WindowFlagsNoScrollbar | imgui.WindowFlagsNoScrollWithMouse | imgui.WindowFlagsNoBackground | imgui.WindowFlagsNoFocusOnAppearing
	if imgui.BeginV(centreTitle, nil, flags) {
		draw(rectAt(imgui.WindowPos(), imgui.WindowSize()))
	}
	imgui.End()
}
