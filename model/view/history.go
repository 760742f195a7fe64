package view

import "slices"

// maxUndo is the number of steps that can be undone.
const maxUndo = 200

// history is what can be undone and redone. It is forgotten when the set of documents changes.
type history struct {
	undo, redo []edit
	alteredAt  uint64 // the view's version
}

// edit is the view as it was on the other side of one step.
type edit struct {
	title string
	state
	choices []choices
	camera  Camera
	moves   bool // the step moved the camera; otherwise undoing it leaves the camera where it is
}

func (v *View) snapshot(title string) edit {
	e := edit{title: title, state: v.state, camera: v.Camera}
	for _, d := range v.Documents {
		e.choices = append(e.choices, d.choices)
	}
	return e
}

// Edit makes whatever change does to the view one step that can be undone, unless it does nothing.
// Changes outside an Edit, such as those of the camera by the mouse, make no step.
func (v *View) Edit(title string, change func()) {
	before, version := v.snapshot(title), v.version
	change()
	before.moves = v.Camera != before.camera
	if v.history.alteredAt <= version && (before.moves || v.revision != before.revision) {
		v.record(before)
	}
}

// Checkpoint starts a step whose changes follow, as those of a drag do.
func (v *View) Checkpoint(title string) { v.record(v.snapshot(title)) }

func (v *View) record(e edit) {
	undo := v.history.undo
	if len(undo) == maxUndo {
		undo = slices.Delete(undo, 0, 1)
	}
	v.touch()
	v.history = history{undo: append(undo, e), alteredAt: v.version}
}

func (v *View) forgetHistory() {
	v.changed()
	v.history = history{alteredAt: v.version}
}

// Undoable returns the title of the step that Undo would take back, or "".
func (v *View) Undoable() string { return lastTitle(v.history.undo) }

// Redoable returns the title of the step that Redo would take again, or "".
func (v *View) Redoable() string { return lastTitle(v.history.redo) }

func lastTitle(edits []edit) string {
	if len(edits) == 0 {
		return ""
	}
	return edits[len(edits)-1].title
}

// Undo takes back the last step, if there is one.
func (v *View) Undo() { v.travel(&v.history.undo, &v.history.redo) }

// Redo takes the last undone step again, if there is one.
func (v *View) Redo() { v.travel(&v.history.redo, &v.history.undo) }

func (v *View) travel(from, to *[]edit) {
	if len(*from) == 0 {
		return
	}

	there := (*from)[len(*from)-1]
	here := v.snapshot(there.title)
	here.moves = there.moves
	*from, *to = (*from)[:len(*from)-1], append(*to, here)
	v.state = there.state
	for i, d := range v.Documents {
		d.choices = there.choices[i]
		d.place()
	}

	if there.moves {
		v.setCamera(there.camera)
	}

	v.touch()
	v.history.alteredAt = v.version
}

// setCamera keeps the viewport, which belongs to the window.
func (v *View) setCamera(c Camera) {
	c.Viewport = v.Camera.Viewport
	v.Camera = c
}
