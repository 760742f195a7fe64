package ui

import (
	"cmp"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/ui/kit"
)

// topicForm edits the fields of the chosen topic. Each letter goes to the topic at once, and so to the journal.
type topicForm struct {
	fields [bcf.Due + 1]kit.Field
}

// draw reports whether Enter has ended the title.
func (f *topicForm) draw(u *UI, t *bcf.Topic) (entered bool) {
	entered = f.drawText(u, t, bcf.Title, kit.AreaLook{Hint: "Title", Face: kit.Strong, Lines: 1, OneLine: true})
	f.drawText(u, t, bcf.Description, kit.AreaLook{Hint: "Description", Face: kit.Body, Lines: 3})

	fields := []bcf.Field{bcf.Status, bcf.Priority, bcf.Assignee, bcf.Due, bcf.Type, bcf.Labels}
	if t.Stage != "" || len(u.desk.Set().Project.Choices[bcf.Stage]) > 0 || f.fields[bcf.Stage].Active {
		fields = append(fields, bcf.Stage)
	}

	for pair := range slices.Chunk(fields, 2) {
		r := u.Row(50)
		width := kit.Whole((r.W - u.Px(8)) / 2)
		for _, field := range pair {
			f.drawChoice(u, t, field, r.CutLeft(width))
			r.CutLeft(u.Px(8))
		}
	}

	u.Space(kit.Gap)
	return entered
}

// follow shows the topic's value in a field, unless the user is typing there.
func (f *topicForm) follow(t *bcf.Topic, field bcf.Field) *kit.Field {
	if !f.fields[field].Active {
		f.fields[field].Text = t.Get(field)
	}
	return &f.fields[field]
}

func (u *UI) setTopicField(field bcf.Field, value string) {
	u.later(func() { _ = u.desk.SetField(field, value) }) // it fails only for a date that is half typed, which shows as such
}

func (f *topicForm) drawText(u *UI, t *bcf.Topic, field bcf.Field, look kit.AreaLook) (entered bool) {
	defer u.Space(kit.Gap)

	if len(t.Get(field)) > maxShownText && !f.fields[field].Active {
		u.Paragraph(t.Get(field), look.Face, u.Ink)
		return false
	}

	box := f.follow(t, field)
	typed := u.TextArea(box, look)
	if typed.Changed {
		u.setTopicField(field, box.Text)
	}
	return typed.Entered
}

// drawChoice draws a field that takes any text, with a menu of the usual values.
func (f *topicForm) drawChoice(u *UI, t *bcf.Topic, field bcf.Field, r kit.Rect) {
	title := map[bcf.Field]string{bcf.Assignee: "Assigned to", bcf.Labels: "Labels"}[field]
	title = cmp.Or(title, kit.Sentence(field.String()))

	imgui.PushIDStr(title)
	defer imgui.PopID()

	box, ink, hint := f.follow(t, field), u.Faint, ""
	if field == bcf.Due {
		hint = "YYYY-MM-DD"
		if box.Text != "" && bcf.ParseDate(box.Text) == "" {
			title, ink = "Due: write "+hint, u.Bad
		}
	}

	u.Text(r.CutTop(u.Px(20)), title, kit.Label, ink)
	r = r.CutTop(u.Px(kit.ControlHeight))
	u.Fill(r, u.Sunken, kit.CornerRadius)
	if box.Active {
		u.Outline(r, u.Accent, kit.CornerRadius)
	}

	whole := r
	if field != bcf.Due && u.SmallButton(&r, icon.ChevronDown, "Choose the "+field.String()) {
		imgui.OpenPopupStr("choices")
	}
	u.MenuAt("choices", whole, 220, func() { drawFieldChoices(u, t, field) })

	r.CutLeft(u.Px(8))
	u.KeepTyped(box)
	if u.BareField(r, box, kit.Body, hint).Changed {
		u.setTopicField(field, box.Text)
	}
	u.AnnounceNamed("Type the ", field.String(), r)
}

// drawFieldChoices sets a field, or switches one of the labels.
func drawFieldChoices(u *UI, t *bcf.Topic, field bcf.Field) {
	choices := u.desk.Set().Choices(field)
	if len(choices) == 0 {
		u.MenuEntry(kit.Entry{Title: "Type the first one", State: kit.State{Disabled: true}})
	}

	for _, choice := range choices {
		has := slices.Contains(t.Values(field), choice)
		if !u.MenuEntry(kit.Entry{Title: choice, State: kit.State{On: has}}) {
			continue
		}

		values := []string{choice}
		if field == bcf.Labels {
			values = slices.DeleteFunc(append(slices.Clone(t.Labels), choice), func(label string) bool { return has && label == choice })
		}
		u.setTopicField(field, strings.Join(values, ","))
	}
}
