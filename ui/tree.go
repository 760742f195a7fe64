package ui

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/schema"
	"lintel/model/view"
	"lintel/ui/kit"
	"lintel/ui/outline"
)

// The kinds of tree.
const (
	spatialTree = iota
	classTree
	groupTree
	treeKinds
)

// maxIndent is the deepest level that is indented further. A file may chain its elements to any depth.
const maxIndent = 10

// treePanel shows the models' trees or, while there is a search, what that finds.
type treePanel struct {
	kind     int
	outlines [treeKinds]outline.Outline

	cursor    outline.Row // the row last chosen
	hasCursor bool
	selection []view.Ref // as the tree last saw or made it
	scroll    bool       // to the cursor
}

// reset drops the trees of documents that have been closed.
func (p *treePanel) reset(u *UI) {
	for kind := range p.outlines {
		trees := make([]*model.Tree, len(u.documents))
		for i, d := range u.documents {
			trees[i], _ = d.trees[kind].peek()
		}
		p.outlines[kind].Show(trees)
	}
	p.hasCursor, p.selection = false, nil
}

// grow asks for the trees of the chosen kind, and reports whether all are there.
func (p *treePanel) grow(u *UI) (complete bool) {
	trees, complete := make([]*model.Tree, len(u.documents)), true
	for i, d := range u.documents {
		grow := [...]func() *model.Tree{d.Model.SpatialTree, d.Model.ClassTree, d.Model.GroupTree}[p.kind]
		trees[i], _ = d.trees[p.kind].getAfterShapes(u, grow)
		complete = complete && trees[i] != nil
	}
	p.outlines[p.kind].Show(trees)
	return complete
}

func (p *treePanel) draw(u *UI) {
	if u.search.searching() {
		u.search.drawResults(u)
		return
	}

	u.Space(10)
	if u.Segments(u.Row(kit.ControlHeight), &p.kind, "Structure", "Classes", "Groups") {
		p.hasCursor, p.selection = false, nil
	}

	u.Space(kit.Gap)
	complete, o := p.grow(u), &p.outlines[p.kind]
	switch {
	case len(o.Rows()) > 0:
	case !complete:
		u.EmptyState(icon.Tree, "Arranging the elements…", "")
		return
	case p.kind == groupTree:
		u.EmptyState(icon.Group, "No groups", "This model has no systems, zones or other groups.")
		return
	}

	if complete && !same(p.selection, u.view.Selection()) {
		p.reveal(u, o)
	}

	imgui.PushIDInt(int32(p.kind)) // each tree keeps its own scroll position
	u.Scrolling("rows", 0, func() {
		p.obeyKeys(u, o)
		if index, found := o.Index(p.cursor); p.scroll && found {
			u.ScrollTo(index, kit.RowHeight)
		}
		p.scroll = false
		rows := o.Rows()
		u.List(len(rows), kit.RowHeight, func(i int, r kit.Rect) { p.drawRow(u, o, rows[i], r) })
	})
	imgui.PopID()
}

// reveal opens the way to the element last selected, and scrolls to it.
func (p *treePanel) reveal(u *UI, o *outline.Outline) {
	p.selection, p.hasCursor = u.view.Selection(), false
	if len(p.selection) == 0 {
		return
	}

	last := p.selection[len(p.selection)-1]
	for i, d := range u.documents {
		if row := (outline.Row{Tree: int32(i)}); d.Document == last.Document {
			row.Node = o.Tree(row).NodeOf(last.Element)
			if row.Node != model.NoNode {
				o.Reveal(row)
				p.cursor, p.hasCursor, p.scroll = row, true, true
			}
		}
	}
}

// nodeOf returns a row's node, and makes one up for the heading of a model.
func nodeOf(u *UI, o *outline.Outline, row outline.Row) model.Node {
	if row.Node == model.NoNode {
		return model.Node{Title: u.documents[row.Tree].Model.Name, Element: model.NoElement}
	}

	// An element with no name is called after its class and its number.
	node := o.Tree(row).Nodes[row.Node]
	if class, number, _ := strings.Cut(node.Title, " #"); node.Entity.Valid() && number != "" && class == node.Entity.ClassName() {
		node.Title = model.PlainClassName(class) + " #" + number
	}
	return node
}

func (p *treePanel) drawRow(u *UI, o *outline.Outline, row outline.Row, whole kit.Rect) {
	d, node := u.documents[row.Tree], nodeOf(u, o, row)
	chosen := u.view.IsSelected(d.ref(node.Element)) || node.Element == model.NoElement && p.hasCursor && p.cursor == row
	r := u.RowBackground(whole, chosen)
	r.CutLeft(u.Px(12*float32(min(o.Depth(row), maxIndent)) - 4))
	if arrow := r.CutLeft(u.Px(18)); o.HasChildren(row) {
		p.drawArrow(u, o, row, arrow, node.Title)
	}

	shown, ink := p.showing(u, o, row), u.Ink
	if u.CheckBox(&r, shown, node.Title) {
		p.setShown(u, o, row, shown != kit.Ticked)
	}
	if shown == kit.Unticked {
		ink = u.Faint
	}

	sign, lettering := iconOf(node.Entity), kit.Listed
	switch {
	case row.Node == model.NoNode:
		sign, lettering = icon.File, kit.Strong
		if u.SmallButton(&r, icon.Close, "Close this model") {
			u.later(func() { u.view.Close(d.Document) })
		}
	case node.Entity.Is(schema.IfcBuildingStorey):
		p.drawPlanButton(u, &r, d.ref(node.Element), node.Title)
	case !node.Entity.Valid():
		sign = iconOf(o.Tree(row).Nodes[min(row.Node+1, node.End-1)].Entity)
		u.TextRight(&r, report.Grouped(d.childCount(o.Tree(row), row.Node)), kit.Caption, u.Faint)
	}

	u.Icon(r.CutLeft(u.Px(22)), sign, u.InkFor(kit.State{On: chosen}, kit.Blend(ink, u.Panel, 0.35)))
	r.CutLeft(u.Px(3))
	u.Text(r, node.Title, lettering, ink)
	p.senseRow(u, o, row, whole, chosen)
}

func (p *treePanel) drawArrow(u *UI, o *outline.Outline, row outline.Row, r kit.Rect, title string) {
	t, ink := u.Sense("arrow", r), u.Muted
	if t.Clicked {
		u.later(func() { o.SetOpen(row, !o.IsOpen(row)) })
	}
	if t.Hovered {
		ink = u.Accent
	}
	u.Icon(r, kit.FoldIcon(o.IsOpen(row)), ink)
	u.AnnounceNamed("Expand ", title, r)
}

func (p *treePanel) drawPlanButton(u *UI, r *kit.Rect, storey view.Ref, title string) {
	plan, _ := u.view.Plan()
	place := r.CutRight(u.Px(24)).Centred(u.Px(24), u.Px(24))
	u.AnnounceNamed("Floor plan of ", title, place)
	switch {
	case !u.IconButton(place, icon.Plan, kit.Tip{Title: "Floor plan"}, kit.State{On: plan.Storey == storey}):
	case plan.Storey == storey:
		u.run("leave-plan")
	default:
		u.showPlan(storey)
	}
}

func (p *treePanel) senseRow(u *UI, o *outline.Outline, row outline.Row, r kit.Rect, chosen bool) {
	t := u.Sense("row", r)
	if t.Clicked {
		p.choose(u, o, row)
	}
	if t.Hovered && imgui.IsMouseReleased(imgui.MouseButtonRight) {
		if !chosen {
			p.choose(u, o, row)
		}
		imgui.OpenPopupStr("menu")
	}
	u.Menu("menu", 240, u.drawSelectionMenu)
}

func (p *treePanel) showing(u *UI, o *outline.Outline, row outline.Row) kit.Tick {
	d := u.documents[row.Tree]
	if row.Node == model.NoNode || !d.On() {
		return kit.TickIf(d.On() && !allHidden(d))
	}
	return [...]kit.Tick{view.Shapeless: kit.NothingToTick, view.AllShown: kit.Ticked, view.AllHidden: kit.Unticked, view.Mixed: kit.PartlyTicked}[d.Showing(o.Tree(row))[row.Node]]
}

// allHidden reports whether every element of a model is hidden, as it is while another model is isolated.
func allHidden(d *document) bool {
	tree, ready := d.trees[spatialTree].peek()
	if !ready {
		return false
	}

	states, all := d.Showing(tree), view.Shapeless
	for root := range tree.Children(model.NoNode) {
		all |= states[root]
	}
	return all == view.AllHidden
}

// rootsOf returns the elements that together stand for a whole model: its project, and whatever is in nothing.
func rootsOf(d *document) (roots []view.Ref) {
	for id := range model.ElementID(len(d.Model.Elements)) {
		if d.Model.ParentOf(id) == model.NoElement {
			roots = append(roots, d.ref(id))
		}
	}
	return roots
}

func (p *treePanel) setShown(u *UI, o *outline.Outline, row outline.Row, shown bool) {
	d, tree := u.documents[row.Tree], o.Tree(row)
	u.edit(showOrHide(shown), func() {
		switch {
		case row.Node != model.NoNode:
			d.SetNodeVisible(tree, row.Node, shown)
		case shown && allHidden(d):
			u.view.SetVisible(rootsOf(d), true)
		default:
			d.SetOn(shown)
		}
	})
}

func showOrHide(shown bool) string {
	if shown {
		return "Show"
	}
	return "Hide"
}

// choose selects a row or, with Shift, all from the cursor to it.
func (p *treePanel) choose(u *UI, o *outline.Outline, row outline.Row) {
	rows := []outline.Row{row}
	if from, found := o.Index(p.cursor); found && p.hasCursor && imgui.CurrentIO().KeyShift() {
		to, _ := o.Index(row)
		rows = o.Rows()[min(from, to) : max(from, to)+1]
	}

	var refs []view.Ref
	for _, row := range rows {
		refs = appendRefs(refs, u.documents[row.Tree], o, row)
	}

	u.choose(refs...)
	d, node := u.documents[row.Tree], nodeOf(u, o, row)
	u.later(func() {
		p.cursor, p.hasCursor, p.selection = row, true, u.view.Selection()
		if row.Node == model.NoNode || node.Element == model.NoElement && node.Entity.Valid() {
			u.inspector.visit(u, subject{d.Document, node.Entity})
		}
	})
}

// appendRefs adds a row's element or, for a model, a heading or a group, the elements that stand under it.
func appendRefs(refs []view.Ref, d *document, o *outline.Outline, row outline.Row) []view.Ref {
	if row.Node == model.NoNode {
		return append(refs, rootsOf(d)...)
	}

	nodes := o.Tree(row).Nodes
	for n := row.Node; n < nodes[row.Node].End; n++ {
		if nodes[n].Element != model.NoElement {
			refs, n = append(refs, d.ref(nodes[n].Element)), nodes[n].End-1
		}
	}
	return refs
}

// obeyKeys moves through the tree with the arrows, and ticks a row with the space bar.
func (p *treePanel) obeyKeys(u *UI, o *outline.Outline) {
	index, found := o.Index(p.cursor)
	if !p.hasCursor || !found || !imgui.IsWindowFocused() || u.view.Camera.Walking {
		return
	}
	u.viewport.navigator.arrowsTaken = true

	moveTo := func(row outline.Row) {
		if _, found := o.Index(row); found {
			p.choose(u, o, row)
			p.cursor, p.scroll = row, true
		}
	}

	switch rows := o.Rows(); {
	case imgui.IsKeyPressedBool(imgui.KeyDownArrow):
		moveTo(rows[min(index+1, len(rows)-1)])
	case imgui.IsKeyPressedBool(imgui.KeyUpArrow):
		moveTo(rows[max(index-1, 0)])
	case imgui.IsKeyPressedBool(imgui.KeyRightArrow):
		o.SetOpen(p.cursor, true)
	case imgui.IsKeyPressedBool(imgui.KeyLeftArrow) && o.HasChildren(p.cursor) && o.IsOpen(p.cursor):
		o.SetOpen(p.cursor, false)
	case imgui.IsKeyPressedBool(imgui.KeyLeftArrow) && p.cursor.Node != model.NoNode:
		moveTo(o.Parent(p.cursor))
	case imgui.IsKeyPressedBoolV(imgui.KeySpace, false):
		p.setShown(u, o, p.cursor, p.showing(u, o, p.cursor) != kit.Ticked)
	}
}
