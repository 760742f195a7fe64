package ui

import (
	"cmp"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/job"
	"lintel/model/topics"
	"lintel/ui/kit"
)

// topicEditor is the dialogue in which the user draws on the chosen viewpoint's snapshot, and fills in
// a new topic. The topic exists from the start, so nothing here waits to be accepted.
type topicEditor struct {
	open      bool
	reason    topics.Arrival
	form      topicForm
	author    kit.Field
	confirmed bool // it was closed by Done, and not dismissed

	tool    int // among markShapes
	drawing bool
	from    geom.Vec2
	words   kit.Field // of the last mark, while that is a text that is being typed
	typing  bool
}

var markShapes = [...]bcf.Shape{bcf.Arrow, bcf.Box, bcf.Text}

func (e *topicEditor) start(reason topics.Arrival) {
	*e = topicEditor{open: true, reason: reason}
	e.form.fields[bcf.Title].Focus = reason == topics.NewTopic
}

func (e *topicEditor) draw(u *UI) {
	t, wasOpen := u.desk.Chosen(), e.open
	e.open = e.open && t != nil && len(t.Viewpoints) > 0 && !u.question.open

	discarded := false
	u.Dialogue("topic", &e.open, 1040, 620, func() {
		if e.open {
			discarded = e.drawContent(u, t)
		}
	})

	if wasOpen && !e.open && t != nil {
		u.later(func() { e.finish(u, discarded) })
	}
}

func (e *topicEditor) finish(u *UI, discarded bool) {
	switch {
	case e.reason == topics.NewTopic && !e.confirmed && u.desk.DropIfBlank(): // its key was a slip
	case discarded && e.reason == topics.NewTopic:
		u.run("delete-topic")
	case discarded:
		u.run("delete-viewpoint")
	default:
		u.topics.atTopic = e.reason != topics.NewTopic
		u.showTopics()
	}
}

func (e *topicEditor) drawContent(u *UI, t *bcf.Topic) (discarded bool) {
	u.DialogueTitle(map[topics.Arrival]string{topics.NewTopic: "New topic", topics.NewViewpoint: "New viewpoint", topics.ChosenTopic: "Snapshot"}[e.reason], &e.open)

	r := u.Remaining()
	buttons := r.CutBottom(u.Px(56)).Inset(u.Px(16), 0)
	e.confirmed = u.ButtonRight(&buttons, kit.Button{Title: "Done", Primary: true})
	discarded = e.reason != topics.ChosenTopic && u.ButtonRight(&buttons, kit.Button{Title: "Discard"})

	if e.reason == topics.NewTopic {
		column := r.CutRight(min(u.Px(320), r.W/2))
		imgui.SetCursorScreenPos(column.Min())
		if imgui.BeginChildStrV("form", column.Size().Sub(kit.At(u.Px(4), 0)), 0, 0) {
			e.confirmed = e.form.draw(u, t) || e.confirmed
			e.drawAuthor(u)
		}
		imgui.EndChild()
	} else {
		r.CutRight(u.Px(16))
	}

	r.CutLeft(u.Px(16))
	shown := t.Viewpoints[u.desk.Viewpoint()]
	e.drawTools(u, r.CutTop(u.Px(kit.ControlHeight)), shown.Marks)
	r.CutTop(u.Px(10))
	e.drawSnapshot(u, r, shown)

	e.open = e.open && !e.confirmed && !discarded
	return discarded
}

func (e *topicEditor) drawAuthor(u *UI) {
	u.Text(u.Row(20), "Your name or e-mail address", kit.Label, u.Faint)
	if !e.author.Active {
		e.author.Text = u.desk.Signature()
	}

	if u.Field(u.Row(kit.ControlHeight), &e.author, icon.None, "Your name").Changed {
		name := e.author.Text
		u.later(func() { u.desk.SignAs(name) })
	}
}

func (u *UI) setMarks(marks []bcf.Mark) {
	u.later(func() { u.tellOutcome("", u.desk.SetMarks(marks)) })
}

func (e *topicEditor) drawTools(u *UI, r kit.Rect, marks []bcf.Mark) {
	u.Segments(r.CutLeft(u.Px(180)), &e.tool, "Arrow", "Box", "Text")
	r.CutLeft(u.Px(kit.Gap))

	undo := imgui.IsKeyChordPressed(chordOf("Ctrl+Z")) && !imgui.CurrentIO().WantTextInput()
	if (u.IconButton(r.CutLeft(r.H), icon.Undo, kit.Tip{Title: "Remove the last mark"}, kit.State{Disabled: len(marks) == 0}) || undo) && len(marks) > 0 {
		e.typing = false
		u.setMarks(marks[:len(marks)-1])
	}
	r.CutLeft(u.Px(kit.Gap))

	if !e.typing || len(marks) == 0 {
		u.Text(r, [...]string{"Drag towards what you mean.", "Drag around what you mean.", "Click where the text belongs."}[e.tool], kit.Caption, u.Faint)
		return
	}

	wasActive, others, last := e.words.Active, slices.Clip(marks[:len(marks)-1]), marks[len(marks)-1]
	u.KeepTyped(&e.words)
	if u.Field(r, &e.words, icon.Text, "The text to show").Changed {
		last.Text = e.words.Text
		u.setMarks(append(others, last))
	}

	if wasActive && !e.words.Active {
		e.typing = false
		if last.Text == "" {
			u.setMarks(others)
		}
	}
}

func (e *topicEditor) drawSnapshot(u *UI, r kit.Rect, shown bcf.Viewpoint) {
	marks := slices.Clip(shown.Marks)
	shown.Marks = nil // they are drawn over it here, so that they follow the pointer

	r, ready := u.snapshots.draw(u, r, shown, bcf.SnapshotSide)
	if !ready {
		if u.Working() {
			r.CutTop(u.Px(56)) // below the icon
			u.drawProgressBar(r.Centred(u.Px(160), r.H), job.Progress{})
		}
		return
	}

	u.Announce("Snapshot to draw on", r)
	touch, offset := u.Sense("canvas", r), imgui.MousePos().Sub(r.Min())
	at := geom.V2(float64(min(max(offset.X/r.W, 0), 1)), float64(min(max(offset.Y/r.H, 0), 1)))
	if touch.Hovered {
		imgui.SetMouseCursor(imgui.MouseCursorResizeAll) // which the window shows as a cross
	}
	if touch.Held && !e.drawing {
		e.from = at
	}

	const shortest = 0.01 // of the picture
	mark, released := bcf.Mark{Shape: markShapes[e.tool], From: e.from, To: at}, e.drawing && !touch.Held
	e.drawing = touch.Held

	switch {
	case mark.Shape == bcf.Text && released:
		e.typing, e.words = true, kit.Field{Focus: true}
		u.setMarks(append(marks, bcf.Mark{Shape: bcf.Text, From: at}))
	case mark.Shape == bcf.Text, at.Dist(e.from) < shortest:
	case released:
		marks = append(marks, mark)
		u.setMarks(marks)
	case touch.Held:
		marks = append(marks, mark)
	}

	for _, m := range marks {
		drawMark(u, r, m)
	}
}

// drawMark draws much as package bcf does on the snapshot itself.
func drawMark(u *UI, picture kit.Rect, m bcf.Mark) {
	size, ink := pixelOf(picture.Size()), kit.ColourOf([3]uint8{bcf.MarkColour.R, bcf.MarkColour.G, bcf.MarkColour.B})
	width, em := bcf.MarkSizes(size)
	onScreen := func(p geom.Vec2) kit.Point { return picture.Min().Add(kit.At(float32(p.X), float32(p.Y))) }

	for _, pen := range [...]struct {
		ink   kit.Colour
		width float64
	}{{white, 1.8 * width}, {ink, width}} {
		for _, s := range m.Segments(size) {
			end := s[1].Sub(s[0]).Unit().Scale(pen.width / 2)
			u.Segment(onScreen(s[0].Sub(end)), onScreen(s[1].Add(end)), pen.ink, float32(pen.width)/u.Scale)
		}
	}

	if m.Shape == bcf.Text {
		face, text := kit.Strong.Sized(float32(em)/u.Scale), cmp.Or(m.Text, "…")
		half := kit.At(min(u.TextWidth(text, face)+u.Px(14), picture.W)/2, u.Leading(face)/2+u.Px(2))

		middle := onScreen(geom.V2(m.From.X*size.X, m.From.Y*size.Y))
		middle.X = min(max(middle.X, picture.X+half.X), picture.Max().X-half.X)
		middle.Y = min(max(middle.Y, picture.Y+half.Y), picture.Max().Y-half.Y)
		u.Badge(middle, text, face, white, ink)
	}
}
