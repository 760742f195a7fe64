package ui

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model"
	"lintel/model/inspect"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/ui/icon"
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
	tab    int
	folded map[string]bool // by the section's title, so that it holds from one element to the next

	selection []view.Ref // as last seen
	subject   subject
	trail     []subject // whence links have led here
	sections  []inspect.Section
	sheet     sheet
	rewind    bool // scroll to the top

	shaped     []view.Ref // the selection's elements with a body
	quantities *view.Quantities
}

// The inspector's tabs, and the kinds of section that each shows. The first shows all.
var (
	inspectorTabs = []string{"All", "Properties", "Quantities", "Links"}
	tabKinds      = [][]inspect.Kind{
		1: {inspect.Materials, inspect.Properties, inspect.Classifications},
		2: {inspect.Quantities},
		3: {inspect.Relationships, inspect.Documents, inspect.Aspects, inspect.Shape},
	}
)

// maxMeasuredAtOnce is the number of elements above which a selection is measured only when asked.
const maxMeasuredAtOnce = 1000

// follow turns to the selection if that has changed.
func (p *inspector) follow(u *UI) {
	selection := u.view.Selection()
	if same(selection, p.selection) && p.subject.document != nil {
		return
	}
	p.selection, p.trail, p.shaped, p.quantities = selection, nil, u.view.Expand(selection), nil
	if len(selection) == 0 {
		p.turnTo(subject{document: u.documents[0].Document})
	} else {
		last := selection[len(selection)-1]
		p.turnTo(subject{last.Document, last.Entity()})
	}
}

func (p *inspector) turnTo(s subject) {
	p.subject, p.sections, p.sheet, p.rewind = s, nil, sheet{}, true
	if s.record.Valid() {
		p.sections = inspect.Record(s.document.Model, s.record)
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
	p.drawTitle(u)
	tab := 0
	if p.subject.record.Valid() {
		if u.segments(u.row(controlHeight), &p.tab, inspectorTabs...) {
			p.sheet, p.rewind = sheet{}, true
		}
		u.space(8)
		tab = p.tab
	} else if p.sections == nil {
		if p.sections = u.summaryOf(p.subject.document); p.sections == nil {
			return
		}
	}
	if p.rewind {
		imgui.SetNextWindowScroll(point{})
		p.rewind = false
	}
	u.scrolling("sheet", 0, func() {
		measured := p.subject.record.Valid() && len(p.shaped) > 0 && (tab == 0 || tab == 2) && p.isAboutSelection(u)
		if measured {
			p.drawQuantities(u)
		}
		p.sheet.layOut(u, p, tabKinds[tab])
		if len(p.sheet.lines) == 0 && !measured {
			u.emptyState(icon.Info, "Nothing here", "The file states nothing of this kind for this record.")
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
	if len(p.selection) > 1 && p.subject.ref().Valid() {
		remark += "  ·  and " + grouped(len(p.selection)-1) + " more"
	}
	lines := u.wrapWithin(title, heading, u.remaining().w-u.px(2*margin+46+28), 2)
	u.space(margin)
	r := u.strip(float32(len(lines))*u.leading(heading)+u.leading(caption)).inset(u.px(margin), 0)
	u.space(margin)
	badge := r.cutLeft(u.px(46))
	badge.w, badge.h = u.px(36), u.px(36)
	if n := len(p.trail); n == 0 {
		u.fill(badge, u.sunken, 8)
		u.iconSized(badge, sign, u.muted, 20)
	} else if u.outline(badge, u.border, cornerRadius); u.iconButton(badge, icon.ArrowLeft, tip{title: "Back"}, state{}) {
		p.jump(u, p.trail[n-1], p.trail[:n-1])
	}
	corner := r
	if corner = corner.cutTop(u.px(24)); u.smallButton(&corner, icon.Copy, "Copy all") {
		u.copyText(title + "\n" + tabulate(p.sections...))
	}
	name := rect{r.x, r.y, corner.w, r.h}
	r.cutTop(float32(len(lines)) * u.leading(heading))
	u.lines(&name, lines, heading, u.ink, left)
	u.text(r, remark, caption, u.muted)
}

// measure works out the quantities of a small selection, and offers to for a large one.
func (p *inspector) measure(u *UI) {
	work := func() { p.quantities = new(u.view.QuantitiesOf(p.selection...)) }
	if len(p.shaped) <= maxMeasuredAtOnce {
		if !u.view.Busy() {
			work()
		}
		return
	}
	title := "Measure " + counted(len(p.shaped), "element")
	if u.button(u.row(controlHeight), button{title: title, icon: icon.Ruler}) && !u.view.Busy() {
		u.start(task{"Measuring the selection", work, func(cancelled bool) {
			if cancelled {
				p.quantities = nil
			}
		}})
	}
	u.space(8)
}

// drawQuantities shows what is computed from the selection's shapes.
func (p *inspector) drawQuantities(u *UI) {
	if p.quantities == nil {
		if p.measure(u); p.quantities == nil {
			return
		}
	}
	q, units := *p.quantities, u.view.Units
	if q.Elements == 0 {
		return
	}
	volume := "Not closed"
	if q.HasVolume() {
		volume = units.Volume(q.Volume)
	}
	about := "Computed from the shape"
	if q.Elements > 1 {
		about = "Computed from " + counted(q.Elements, "shape")
	}
	u.drawFigures(about, []figure{{"Volume", volume}, {"Surface area", units.Area(q.Area)}},
		[]figure{{"Length", units.Length(q.Size.X)}, {"Width", units.Length(q.Size.Y)}, {"Height", units.Length(q.Size.Z)}})
	u.space(gap)
}

type figure struct{ name, value string }

// drawFigures adds a box of figures in as many columns as leave each whole. Each group starts a row.
func (u *UI) drawFigures(remark string, groups ...[]figure) {
	const mostColumns, figureHeight = 3, 42
	var widest float32
	for _, f := range slices.Concat(groups...) {
		widest = max(widest, u.textWidth(f.value, strong)+u.px(12), u.textWidth(f.name, caption)+u.px(12))
	}
	columns := min(max(int((u.remaining().w-2*u.px(margin+4))/widest), 1), mostColumns)
	var rows [][]figure
	for _, group := range groups {
		rows = slices.AppendSeq(rows, slices.Chunk(group, columns))
	}
	r := u.row(figureHeight*float32(len(rows)) + 28)
	u.fill(r, u.sunken, 8)
	r = r.inset(u.px(4), u.px(4))
	u.text(r.cutBottom(u.px(20)).inset(u.px(8), 0), remark, caption, u.faint)
	for _, row := range rows {
		line := r.cutTop(u.px(figureHeight))
		for _, f := range row {
			u.drawFigure(line.cutLeft(r.w/float32(columns)), f)
		}
	}
}

// drawFigure draws a value under its name. A click copies it.
func (u *UI) drawFigure(r rect, f figure) {
	t := u.sense(f.name, r)
	if u.feedback(r, t); t.clicked {
		u.copyText(f.value)
	}
	r = r.inset(0, u.px(4))
	r.cutLeft(u.px(8))
	u.text(r.cutTop(u.px(15)), f.name, caption, u.muted)
	u.text(r, f.value, strong, u.ink)
}
