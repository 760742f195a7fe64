package ui

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/inspect"
	"lintel/model/report"
	"lintel/model/schema"
	"lintel/model/step"
	"lintel/model/takeoff"
	"lintel/model/view"
	"lintel/ui/kit"
)

// subject is a record to inspect or, with no record, a file as a whole.
type subject struct {
	document *view.Document
	record   step.Entity
}

func (s subject) ref() view.Ref {
	return view.Ref{Document: s.document, Element: s.document.Model.ElementOf(s.record)}
}

// inspector shows all that is known of the element last selected, or of a record that a link has led to.
type inspector struct {
	tab     int
	flipped map[foldKey]bool // the sections that the user has folded or opened; it holds from one element to the next

	selection []view.Ref // as last seen
	subject   subject
	trail     []subject // whence links have led here
	sections  []inspect.Section
	overview  sheet // stands above the computed quantities, and the sheet below them
	sheet     sheet
	rewind    bool // scroll to the top

	// With many, the sections are what the selected elements share, and not about the subject alone.
	many    bool
	classes string // of those elements
	shared  future[[]inspect.Section]

	shaped     []view.Ref // the selection's elements with a body
	quantities future[takeoff.Together]
}

// The inspector's tabs, and the kinds of section that each shows. The first shows all.
var (
	inspectorTabs = []string{"All", "Properties", "Quantities", "Links"}
	tabKinds      = [][]inspect.Kind{
		1: {inspect.Materials, inspect.Properties, inspect.Classifications},
		2: {inspect.Quantities},
		3: {inspect.Connections, inspect.Relationships, inspect.Documents, inspect.Aspects, inspect.Shape},
	}
)

// maxMeasuredAtOnce is the number of elements above which a selection is measured only when asked.
const maxMeasuredAtOnce = 1000

func (p *inspector) reset(*UI) {
	p.quantities.reset()
	p.shared.reset()
	*p = inspector{tab: p.tab, flipped: p.flipped}
}

// follow turns to the selection if that has changed.
func (p *inspector) follow(u *UI) {
	selection := u.view.Selection()
	if same(selection, p.selection) && p.subject.document != nil {
		return
	}

	p.selection, p.trail, p.shaped = selection, nil, u.view.Expand(selection)
	p.quantities.reset()
	if len(selection) == 0 {
		p.turnTo(subject{document: u.documents[0].Document})
		return
	}

	last := selection[len(selection)-1]
	p.turnTo(subject{last.Document, last.Entity()})
	if len(selection) > 1 {
		p.turnToMany(u)
	}
}

// turnToMany starts to find what the selected elements share.
func (p *inspector) turnToMany(u *UI) {
	elements := make([]inspect.Element, len(p.selection))
	for i, r := range p.selection {
		elements[i] = inspect.Element{Model: r.Document.Model, ID: r.Element}
	}

	p.many, p.classes, p.sections = true, countClasses(p.selection), nil
	p.shared.start(u, func(ctx context.Context) ([]inspect.Section, error) { return inspect.Shared(ctx, elements) })
}

// countClasses lists the classes of some elements with their counts, the commonest first.
func countClasses(refs []view.Ref) string {
	ofClass := make([]int, schema.ClassCount)
	for _, r := range refs {
		ofClass[r.Entity().Class()]++
	}

	counts := map[string]int{}
	for class, count := range ofClass {
		if count > 0 {
			counts[model.PlainClassName(schema.Class(class).String())] += count
		}
	}

	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
	for i, name := range names {
		names[i] = name + " × " + report.Grouped(counts[name])
	}
	return strings.Join(names, ",  ")
}

func (p *inspector) turnTo(s subject) {
	p.subject, p.many, p.rewind = s, false, true
	p.shared.reset()

	p.sections, p.overview, p.sheet = nil, sheet{}, sheet{}
	if s.record.Valid() {
		p.sections = inspect.Describe(s.document.Model, s.record)
	}
}

// visit shows a record until the selection changes.
func (p *inspector) visit(u *UI, s subject) {
	p.follow(u)
	p.turnTo(s)
}

// jump goes to a record by a link, and selects it if it is an element. trail is the way back from there.
func (p *inspector) jump(u *UI, s subject, trail []subject) {
	u.later(func() {
		if s.ref().Valid() {
			u.view.Edit("Select", func() { u.view.Select(s.ref()) })
		}
		p.visit(u, s)
		p.trail = trail
	})
}

func (p *inspector) followLink(u *UI, record step.Entity) {
	p.jump(u, subject{p.subject.document, record}, append(slices.Clip(p.trail), p.subject))
}

func (p *inspector) draw(u *UI) {
	p.follow(u)
	if shared, ready := p.shared.peek(); ready && p.sections == nil {
		p.sections, p.overview, p.sheet = shared, sheet{}, sheet{}
	}

	p.drawTitle(u)
	tab := 0
	if p.subject.record.Valid() {
		if u.Segments(u.Row(kit.ControlHeight), &p.tab, inspectorTabs...) {
			p.sheet, p.rewind = sheet{}, true
		}
		u.Space(8)
		tab = p.tab
	} else if p.sections == nil {
		p.sections = u.summaryOf(p.subject.document)
		if p.sections == nil {
			return
		}
	}

	if p.rewind {
		imgui.SetNextWindowScroll(kit.Point{})
		p.rewind = false
	}

	u.Scrolling("sheet", 0, func() {
		if tab == 0 {
			imgui.PushIDStr("overview")
			p.overview.layOut(u, p, func(kind inspect.Kind) bool { return kind == inspect.Overview })
			p.overview.draw(u, p)
			imgui.PopID()
		}

		measured := p.subject.record.Valid() && len(p.shaped) > 0 && (tab == 0 || tab == 2) && p.isAboutSelection(u)
		if measured {
			p.drawQuantities(u, tab != 0)
		}

		p.sheet.layOut(u, p, func(kind inspect.Kind) bool {
			return tab == 0 && kind != inspect.Overview || slices.Contains(tabKinds[tab], kind)
		})
		switch {
		case p.shared.running() != nil:
			u.Paragraph("Comparing the elements…", kit.Caption, u.Faint)
		case len(p.sheet.lines) > 0 || measured || tab == 0:
		case p.many:
			u.EmptyState(icon.Info, "Nothing in common", "Select one element to see all that the file states for it.")
		default:
			u.EmptyState(icon.Info, "Nothing here", "The file states nothing of this kind for this record.")
		}
		p.sheet.draw(u, p)
	})
}

// isAboutSelection reports whether the subject is a selected element, or a group whose members are selected.
func (p *inspector) isAboutSelection(u *UI) bool {
	return u.view.IsSelected(p.subject.ref()) || len(p.trail) == 0 && iconOf(p.subject.record) == icon.Group
}

func (p *inspector) drawTitle(u *UI) {
	m, record := p.subject.document.Model, p.subject.record
	title, sign, remark := m.Name, icon.File, "Click an element to inspect it"
	if record.Valid() {
		title, sign, remark = model.TitleOf(record), iconOf(record), fmt.Sprintf("%s  ·  #%d", record.ClassName(), record.ID())
	}
	if p.many {
		title, sign, remark = report.Counted(len(p.selection), "element"), icon.Layers, p.classes
	}

	lines := u.WrapWithin(title, kit.Heading, u.Remaining().W-u.Px(2*kit.Margin+46+28), 2)
	u.Space(kit.Margin)
	r := u.Strip(float32(len(lines))*u.Leading(kit.Heading)+u.Leading(kit.Caption)).Inset(u.Px(kit.Margin), 0)
	u.Space(kit.Margin)
	badge := r.CutLeft(u.Px(46))
	badge.W, badge.H = u.Px(36), u.Px(36)
	if n := len(p.trail); n == 0 {
		u.Fill(badge, u.Sunken, 8)
		u.IconSized(badge, sign, u.Muted, 20)
	} else {
		u.Outline(badge, u.Border, kit.CornerRadius)
		if u.IconButton(badge, icon.ArrowLeft, kit.Tip{Title: "Back"}, kit.State{}) {
			p.jump(u, p.trail[n-1], p.trail[:n-1])
		}
	}

	corner := r
	corner = corner.CutTop(u.Px(24))
	if u.SmallButton(&corner, icon.Copy, "Copy all") {
		u.copyText(title + "\n" + tabulate(p.sections...))
	}

	name := kit.Rect{X: r.X, Y: r.Y, W: corner.W, H: r.H}
	r.CutTop(float32(len(lines)) * u.Leading(kit.Heading))
	u.Lines(&name, lines, kit.Heading, u.Ink, kit.Left)
	u.Text(r, remark, kit.Caption, u.Muted)
}
