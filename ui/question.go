package ui

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/ui/kit"
)

// question asks the user to choose before something goes on. Escape or Cancel chooses nothing.
type question struct {
	open        bool
	title, text string
	answers     []answer // the first is the usual one, which Enter gives
}

type answer struct {
	title string
	then  func()
}

func (u *UI) ask(title, text string, answers ...answer) {
	u.question = question{true, title, text, answers}
	u.WakeAt(u.Now)
}

func (q *question) draw(u *UI) {
	u.Dialogue("question", &q.open, 460, 164, func() {
		u.DialogueTitle(q.title, &q.open)
		r := u.Remaining().Inset(u.Px(16), 0)
		buttons := r.CutBottom(u.Px(56))
		u.Lines(&r, u.WrapWithin(q.text, kit.Body, r.W, 4), kit.Body, u.Muted, kit.Left)

		for i, a := range q.answers {
			entered := i == 0 && imgui.IsKeyPressedBool(imgui.KeyEnter) && !imgui.IsWindowAppearing()
			if u.ButtonRight(&buttons, kit.Button{Title: a.title, Primary: i == 0}) || entered {
				q.open = false
				u.later(a.then)
			}
		}

		if u.ButtonRight(&buttons, kit.Button{Title: "Cancel"}) {
			q.open = false
		}
	})
}
