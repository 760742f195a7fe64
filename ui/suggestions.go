package ui

import (
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/model/query"
	"lintel/model/report"
	"lintel/ui/kit"
)

const maxSuggestions = 8

// suggestions are the fields and values with which the word at the search box's caret can go on.
type suggestions struct {
	query.Completions

	// The completions are for this text and caret, if they are known at all.
	text  string
	caret int
	known bool

	marked  int  // the row that the arrow keys have reached, counted from 1; 0 for none
	visible bool // in the last frame; a press on a row takes the keyboard from the box, but must still count
}

// update proposes nothing until the models' fields have been read in the background.
func (s *suggestions) update(u *UI, text string, caret int) {
	if s.known && s.text == text && s.caret == caret {
		return
	}
	*s = suggestions{text: text, caret: caret}

	var indexes []*query.Index
	for _, d := range u.documents {
		if _, ready := d.fields.get(u, d.Index().Fields); ready {
			indexes = append(indexes, d.Index())
		}
	}

	s.known = len(indexes) == len(u.documents)
	if !s.known || text == "" {
		return
	}

	s.Completions = query.Complete(text, caret, maxSuggestions, indexes...)
	if len(s.Items) == 1 && strings.EqualFold(s.Items[0].Text, text[s.Start:s.End]) {
		s.Items = nil // the word is whole
	}
}

// step moves the mark by some rows. Beyond either end, no row is marked.
func (s *suggestions) step(rows int) {
	places := len(s.Items) + 1
	s.marked = ((s.marked+rows)%places + places) % places
}

// completed returns the text with the marked suggestion, or else the first, and the caret behind that.
func (s *suggestions) completed() (text string, caret int) {
	if len(s.Items) == 0 {
		return s.text, s.caret
	}
	return s.Apply(s.text, s.Items[max(s.marked-1, 0)])
}

// draw hangs the list under the box, and reports a click on a row, which it marks. The list is no
// popup, since the box must keep the keyboard.
func (s *suggestions) draw(u *UI, box kit.Rect, typing bool) (clicked bool) {
	if len(s.Items) == 0 || !typing && !s.visible {
		s.visible = false
		return false
	}
	s.visible = typing

	rows := len(s.Items)
	if s.More > 0 {
		rows++
	}
	r := kit.Rect{X: box.X, Y: box.Max().Y + u.Px(4), W: box.W, H: float32(rows)*u.Px(kit.RowHeight) + 2*u.Px(kit.Gap)}

	u.Hanging("suggestions", r, func() {
		r.CutTop(u.Px(kit.Gap))
		for i := range s.Items {
			imgui.PushIDInt(int32(i))
			t := s.drawRow(u, i, r.CutTop(u.Px(kit.RowHeight)))
			imgui.PopID()

			s.visible = s.visible || t.Held
			if t.Clicked {
				s.marked, clicked = i+1, true
			}
		}

		if s.More > 0 {
			u.Text(r.CutTop(u.Px(kit.RowHeight)).Inset(u.Px(kit.Margin+2), 0), "and "+report.Grouped(s.More)+" more", kit.Caption, u.Faint)
		}
	})
	return clicked
}

func (s *suggestions) drawRow(u *UI, i int, r kit.Rect) kit.Touch {
	item, t := s.Items[i], u.Sense("row", r)

	r = u.RowBackground(r, i == s.marked-1).Inset(u.Px(4), 0)
	u.TextRight(&r, report.Grouped(item.Count), kit.Caption, u.Faint)
	if i == max(s.marked-1, 0) {
		u.KeyCap(&r, "Tab")
	}
	u.Text(r, item.Label, kit.Listed, u.Ink)

	return t
}
