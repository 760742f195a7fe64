package command

import (
	"errors"

	"lintel/geom/icon"
)

func (c commands) history() []*row {
	travel := func(title func() string, move func(), verb, done string) runFunc {
		return func([]string) (string, error) {
			step := title()
			if step == "" {
				return "", errors.New("there is nothing to " + verb)
			}
			move()
			return done + ": " + step, nil
		}
	}

	return []*row{{
		Name: "undo", Title: "Undo", Icon: icon.Undo, Menu: "Edit", Keys: keys{"Ctrl+Z"}, Help: "Takes back the last change to the view.",
		Enabled: func() bool { return c.Undoable() != "" }, Run: travel(c.Undoable, c.Undo, "undo", "Undone"),
	}, {
		Name: "redo", Title: "Redo", Icon: icon.Redo, Menu: "Edit", Keys: keys{"Ctrl+Y", "Ctrl+Shift+Z"}, Help: "Makes an undone change again.",
		Enabled: func() bool { return c.Redoable() != "" }, Run: travel(c.Redoable, c.Redo, "redo", "Redone"),
	}}
}
