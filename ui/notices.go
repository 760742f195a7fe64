package ui

import (
	"slices"

	"lintel/geom/icon"
	"lintel/model/pointer"
	"lintel/model/revisions"
	"lintel/ui/kit"
)

// drawPrompt says what the tool in hand wants, above the toolbar.
func (u *UI) drawPrompt(stack *kit.Rect) {
	var title, prompt string
	var lock float32 // the width of its control, if the tool has one

	switch tool := pointer.Current(u.view); {
	case tool != nil:
		title, prompt = tool.Name, pointer.Prompt(u.view)
		if tool.Measures != nil && tool.Measures.Locks {
			lock = u.Px(lockWidth + kit.Gap)
		}
	case u.view.Camera.Walking:
		title, prompt = "Walk", u.lettersAt('W', 'A', 'S', 'D')+" to move, "+u.lettersAt('Q', 'E')+" for down and up, Shift to run, Space to pass walls"
	default:
		return
	}

	width := u.TextWidth(title, kit.Strong) + u.TextWidth(prompt, kit.Body) + lock + u.KeyWidth("Esc") + u.Px(52)
	r := stack.CutBottom(u.Px(34)).Centred(min(width, stack.W), u.Px(34))
	stack.CutBottom(u.Px(8))

	u.Floating("prompt", r, func() {
		r = r.Inset(u.Px(kit.Margin), 0)
		u.KeyCap(&r, "Esc")
		if lock > 0 {
			u.drawLock(r.CutRight(lock).Inset(u.Px(kit.Gap/2), u.Px(5)))
		}

		u.TextLeft(&r, title, kit.Strong, u.Accent)
		u.Text(r, prompt, kit.Body, u.Ink)
	})
}

// drawStaleFiles offers to read again the files that have changed on disk.
func (u *UI) drawStaleFiles(stack *kit.Rect) {
	i := slices.IndexFunc(u.documents, func(d *document) bool { return d.stale.Load() })
	if i < 0 || u.view.Busy() {
		return
	}

	d := u.documents[i]

	const reload, showChanges = "Reload", "Show what changed"

	switch u.drawOffers(stack, icon.Reload, d.Model.Name+" has changed on disk", reload, showChanges) {
	case reload:
		u.later(func() { u.view.Reload(d.Document) })
	case showChanges:
		u.later(func() { revisions.ReloadAndCompare(u.view, d.Document) })
	}
}

// drawIncomplete says that shapes are missing for as long as they are, and offers to build them.
func (u *UI) drawIncomplete(stack *kit.Rect) {
	if u.view.Incomplete() && u.drawOffer(stack, icon.Warning, "Loading was stopped, so shapes are missing", "Resume") {
		u.run("resume")
	}
}

// drawOffer cuts a notice with one button off the foot of a stack, and reports a click on that.
func (u *UI) drawOffer(stack *kit.Rect, sign icon.Icon, text, verb string) (taken bool) {
	return u.drawOffers(stack, sign, text, verb) != ""
}

// drawOffers is drawOffer with several buttons, of which the first is the usual one. It returns the verb that was clicked, or "".
func (u *UI) drawOffers(stack *kit.Rect, sign icon.Icon, text string, verbs ...string) (taken string) {
	var answers []kit.Button
	width := u.TextWidth(text, kit.Body) + u.Px(72-kit.Gap)
	for i, verb := range verbs {
		answers = append(answers, kit.Button{Title: verb, Primary: i == 0})
		width += u.ButtonWidth(answers[i]) + u.Px(kit.Gap)
	}

	r := stack.CutBottom(u.Px(44)).Centred(min(width, stack.W), u.Px(44))
	stack.CutBottom(u.Px(8))

	u.Floating(verbs[0], r, func() {
		u.Icon(r.CutLeft(u.Px(40)), sign, u.Accent)
		r.CutRight(u.Px(8))
		for _, answer := range answers {
			if u.ButtonRight(&r, answer) {
				taken = answer.Title
			}
		}
		u.Text(r, text, kit.Body, u.Ink)
	})
	return taken
}
