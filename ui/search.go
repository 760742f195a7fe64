package ui

import (
	"errors"
	"strings"

	"lintel/model"
	"lintel/model/query"
	"lintel/ui/icon"
)

// searchBox is the field in the top bar, and the list of what it finds.
type searchBox struct {
	box     field
	mistake *query.Error
}

const searchAdvice = "Type part of a name, a class, a GlobalId or a # number, or conditions such as\n" +
	"class=IfcWall IsExternal=true\nstorey=\"Level 1\" -class=IfcSlab\nWidth>0.2"

func (s *searchBox) searching() bool { return strings.TrimSpace(s.box.text) != "" }

func (s *searchBox) draw(u *UI, r rect) {
	if u.view.Searched() != s.box.text { // a command has searched, or another model has been opened
		s.box.text, s.mistake = u.view.Searched(), nil
	}
	c := u.command("search")
	if u.hovering(r) && !s.searching() {
		u.offerTip(r, tip{"Search", keyOf(c), searchAdvice})
	}
	e := u.field(r, &s.box, icon.Search, "Search the model")
	if corner := r.inset(u.px(gap), 0); s.box.text == "" && !s.box.active && r.w > u.px(220) {
		u.keyCap(&corner, keyOf(c))
	}
	if e.changed {
		s.mistake = nil
		errors.As(u.view.Search(s.box.text), &s.mistake)
		u.dock.panel("Model").open = true
	}
	if e.entered && len(u.view.Found()) > 0 {
		u.run("select-found")
	}
}

func (s *searchBox) drawResults(u *UI) {
	found := u.view.Found()
	switch {
	case s.mistake != nil:
		s.drawMistake(u)
		return
	case len(found) == 0:
		u.emptyState(icon.Search, "Nothing found", searchAdvice)
		return
	}
	r := u.strip(u.px(44)).inset(u.px(gap), u.px(8))
	for _, name := range [...]string{"take-off-panel", "paint-found", "hide-found", "isolate-found", "select-found"} {
		u.commandButton(r.cutRight(r.h), name)
	}
	u.text(r.inset(u.px(gap), 0), grouped(len(found))+" found", strong, u.ink)
	u.scrolling("found", 0, func() {
		u.list(len(found), 40, func(i int, r rect) {
			ref := found[i]
			if u.sense("row", r).clicked {
				u.choose(ref)
			}
			r = u.rowBackground(r, u.view.IsSelected(ref)).inset(0, u.px(3))
			u.icon(r.cutLeft(u.px(26)), iconOf(ref.Entity()), u.muted)
			r.cutLeft(u.px(4))
			u.text(r.cutTop(u.px(18)), model.TitleOf(ref.Entity()), listed, u.ink)
			place, m := ref.Entity().ClassName(), ref.Document.Model
			if storey := m.StoreyOf(ref.Element); storey != model.NoElement {
				place += "  ·  " + model.TitleOf(m.Elements[storey].Entity)
			}
			u.text(r, place, caption, u.faint)
		})
	})
}

// drawMistake repeats the query with the place of its mistake marked.
func (s *searchBox) drawMistake(u *UI) {
	m := s.mistake
	before, wrong, after := []rune(m.Query[:m.Offset]), m.Query[m.Offset:m.Offset+m.Length], m.Query[m.Offset+m.Length:]
	u.space(margin)
	r := u.row(36)
	u.fill(r, u.sunken, cornerRadius)
	r = r.inset(u.px(10), u.px(7))
	const mostLetters = 80
	for kept := min(len(before), mostLetters); kept > 0 && u.textWidth(string(before), body) > r.w*0.7; kept-- {
		before = append([]rune("…"), before[len(before)-kept+1:]...)
	}
	r.cutLeft(u.text(r, string(before), body, u.muted))
	mark := r.cutLeft(max(u.text(r, wrong, strong, u.bad), u.px(8)))
	u.fill(mark.cutBottom(u.px(2)), u.bad, 1)
	u.text(r, after, body, u.muted)
	u.space(8)
	u.paragraph(sentence(m.Message), body, u.bad)
	u.space(margin)
	u.paragraph(searchAdvice, caption, u.faint)
}
