package command

import (
	"errors"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/savedview"
)

func (c commands) savedViews() []*row {
	// A view of several models is kept with the first.
	identity := func() string { return c.Documents[0].Identity() }
	saved := args{{Name: "NAME", Kind: action.Text, Choices: func() (names []string) {
		if c.hasModel() {
			views, _ := c.store.Views(identity()) // saving or restoring tells what is wrong
			for _, v := range views {
				names = append(names, v.Name)
			}
		}
		return names
	}}}

	return []*row{{
		Name: "save-view", Title: "Save the view", Icon: icon.Bookmark, Menu: "View/Saved views", Keys: keys{"Ctrl+S"}, Args: args{{Name: "NAME", Kind: action.Text}},
		Help: "Stores the camera, sections, visibility and colours under a name, in place of any view with that name.",
		Run: func(words []string) (string, error) {
			if strings.TrimSpace(words[0]) == "" {
				return "", errors.New("a view needs a name")
			}
			return "Saved the view " + words[0], c.store.SaveView(identity(), savedview.Save(c.View, words[0]))
		},
	}, {
		Name: "restore-view", Title: "Go to a saved view", Menu: "View/Saved views", Args: saved,
		Help: "Returns to a saved view, also in a later edition of the model.",
		Run: func(words []string) (string, error) {
			v, err := c.store.View(identity(), words[0])
			if err != nil {
				return "", err
			}
			missing, err := savedview.Restore(c.View, v)
			if missing > 0 {
				return "The model no longer has " + counted(missing, "element") + " of this view", err
			}
			return "", err
		},
	}, {
		Name: "delete-view", Title: "Delete a saved view", Menu: "View/Saved views", Args: saved, Help: "Removes a saved view for good.",
		Run: func(words []string) (string, error) {
			return "Deleted the view " + words[0], c.store.DeleteView(identity(), words[0])
		},
	}}
}
