package ui

import (
	"errors"
	"strings"

	"lintel/geom/icon"
	"lintel/model"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/search"
	"lintel/ui/kit"
)

// searchBox is the field in the top bar, and the list of what it finds.
type searchBox struct {
	box         kit.Field
	mistake     *query.Error
	suggestions suggestions
}

const searchAdvice = "Type part of a name, a class, a GlobalId or a # number, or conditions such as\n" +
	"class=IfcWall IsExternal=true\nstorey=\"Level 1\" -class=IfcSlab\nWidth>0.2"

func (s *searchBox) searching() bool { return strings.TrimSpace(s.box.Text) != "" }

func (s *searchBox) draw(u *UI, r kit.Rect) {
	if search.Text(u.view) != s.box.Text { // a command has searched, or another model has been opened
		s.box.Text, s.mistake = search.Text(u.view), nil
	}

	c := u.command("search")
	if u.Hovering(r) && !s.searching() {
		u.OfferTip(r, kit.Tip{Title: "Search", Key: keyOf(c), Detail: searchAdvice})
	}

	e := s.drawField(u, r)
	if corner := r.Inset(u.Px(kit.Gap), 0); s.box.Text == "" && !s.box.Active && r.W > u.Px(220) {
		u.KeyCap(&corner, keyOf(c))
	}
	if e.Changed {
		s.mistake = nil
		errors.As(search.Set(u.view, s.box.Text), &s.mistake)
		u.dock.panel("Model").open = true
	}

	if e.Entered && len(search.Found(u.view)) > 0 {
		u.run("select-found")
	}
}

// drawField draws the box with its suggestions. An Enter that takes one of those is reported only as a change.
func (s *searchBox) drawField(u *UI, r kit.Rect) kit.FieldEvent {
	list := &s.suggestions
	s.box.Complete = func(text string, caret int) (string, int) {
		list.update(u, text, caret)
		return list.completed()
	}

	e := u.Field(r, &s.box, icon.Search, "Search the model")
	if s.box.Active || e.Changed {
		list.update(u, s.box.Text, s.box.Caret)
		list.step(e.Rows)
	}

	clicked := list.draw(u, r, s.box.Active)
	if clicked || e.Entered && list.marked > 0 {
		s.box.Resume(list.completed())
		u.WakeAt(u.Now)
		return kit.FieldEvent{Changed: true}
	}

	if !s.box.Active && !list.visible {
		*list = suggestions{} // the models may change before the next search
	}
	return e
}

func (s *searchBox) drawResults(u *UI) {
	found := search.Found(u.view)
	switch {
	case s.mistake != nil:
		s.drawMistake(u)
		return
	case len(found) == 0 && search.Postponed(u.view, search.FieldsOf(s.box.Text)...):
		u.EmptyState(icon.Ruler, "Not measured yet", "The results come once all elements have been measured.")
		return
	case len(found) == 0:
		u.EmptyState(icon.Search, "Nothing found", searchAdvice)
		return
	}

	r := u.Strip(u.Px(44)).Inset(u.Px(kit.Gap), u.Px(8))
	for _, name := range [...]string{"take-off-panel", "paint-found", "hide-found", "isolate-found", "select-found"} {
		u.commandButton(r.CutRight(r.H), name)
	}

	u.Text(r.Inset(u.Px(kit.Gap), 0), report.Grouped(len(found))+" found", kit.Strong, u.Ink)
	u.Scrolling("found", 0, func() {
		u.List(len(found), 40, func(i int, r kit.Rect) {
			ref := found[i]
			if u.Sense("row", r).Clicked {
				u.choose(ref)
			}

			r = u.RowBackground(r, u.view.IsSelected(ref)).Inset(0, u.Px(3))
			u.Icon(r.CutLeft(u.Px(26)), iconOf(ref.Entity()), u.Muted)
			r.CutLeft(u.Px(4))
			u.Text(r.CutTop(u.Px(18)), model.TitleOf(ref.Entity()), kit.Listed, u.Ink)
			place, m := model.PlainClassName(ref.Entity().ClassName()), ref.Document.Model
			if storey := m.StoreyOf(ref.Element); storey != model.NoElement {
				place += "  ·  " + model.TitleOf(m.Elements[storey].Entity)
			}
			u.Text(r, place, kit.Caption, u.Faint)
		})
	})
}

// drawMistake repeats the query with the place of its mistake marked.
func (s *searchBox) drawMistake(u *UI) {
	m := s.mistake
	before, wrong, after := []rune(m.Query[:m.Offset]), m.Query[m.Offset:m.Offset+m.Length], m.Query[m.Offset+m.Length:]
	u.Space(kit.Margin)
	r := u.Row(36)
	u.Fill(r, u.Sunken, kit.CornerRadius)
	r = r.Inset(u.Px(10), u.Px(7))
	const mostLetters = 80
	for kept := min(len(before), mostLetters); kept > 0 && u.TextWidth(string(before), kit.Body) > r.W*0.7; kept-- {
		before = append([]rune("…"), before[len(before)-kept+1:]...)
	}

	r.CutLeft(u.Text(r, string(before), kit.Body, u.Muted))
	mark := r.CutLeft(max(u.Text(r, wrong, kit.Strong, u.Bad), u.Px(8)))
	u.Fill(mark.CutBottom(u.Px(2)), u.Bad, 1)
	u.Text(r, after, kit.Body, u.Muted)
	u.Space(8)
	u.Paragraph(kit.Sentence(m.Message), kit.Body, u.Bad)
	u.Space(kit.Margin)
	u.Paragraph(searchAdvice, kit.Caption, u.Faint)
}
