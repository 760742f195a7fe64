package command

import (
	"errors"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/project"
	"lintel/model/savedview"
)

func (c commands) savedViews() []*row {
	saved := args{{Name: "NAME", Kind: action.Text, Choices: c.viewNames}}

	return []*row{{
		Name: "save-view", Title: "Save the view", Icon: icon.Bookmark, Menu: "View/Saved views", Keys: keys{"Ctrl+S"}, Args: args{{Name: "NAME", Kind: action.Text}},
		Help: "Stores the camera, sections, visibility and colours under a name, in place of any view with that name.", Run: c.saveView,
	}, {
		Name: "restore-view", Title: "Go to a saved view", Menu: "View/Saved views", Args: saved,
		Help: "Returns to a saved view, also in a later edition of the model.", Run: c.restoreView,
	}, {
		Name: "delete-view", Title: "Delete a saved view", Menu: "View/Saved views", Args: saved,
		Help: "Removes a saved view for good.", Run: c.deleteView,
	}}
}

// viewsOwner returns the identity under which views are stored. A view of several models is kept with the first.
func (c commands) viewsOwner() string { return c.Documents[0].Identity() }

func called(name string) func(savedview.View) bool {
	return func(saved savedview.View) bool { return saved.Name == name }
}

// allViews returns the project's views, and then those stored for the model under other names. If
// the stored ones cannot be read, it returns the project's with the error.
func (c commands) allViews() ([]savedview.View, error) {
	all := slices.Clone(project.Views(c.View))

	stored, err := c.store.Views(c.viewsOwner())
	for _, saved := range stored {
		if !slices.ContainsFunc(all, called(saved.Name)) {
			all = append(all, saved)
		}
	}

	return all, err
}

func (c commands) viewNames() (names []string) {
	if !c.hasModel() {
		return nil
	}

	all, _ := c.allViews() // saving or restoring tells what is wrong
	for _, saved := range all {
		names = append(names, saved.Name)
	}

	return names
}

// saveView stores the view for the model at once, so that it is safe whether or not a project is saved.
func (c commands) saveView(words []string) (string, error) {
	name := words[0]
	if strings.TrimSpace(name) == "" {
		return "", errors.New("a view needs a name")
	}

	saved := savedview.Save(c.View, name)
	if err := c.store.SaveView(c.viewsOwner(), saved); err != nil {
		return "", err
	}

	own := slices.Clone(project.Views(c.View))
	if i := slices.IndexFunc(own, called(name)); i >= 0 {
		own[i] = saved
		project.SetViews(c.View, own)
	}

	return "Saved the view " + name, nil
}

func (c commands) viewCalled(name string) (savedview.View, error) {
	own := project.Views(c.View)
	if i := slices.IndexFunc(own, called(name)); i >= 0 {
		return own[i], nil
	}

	saved, err := c.store.View(c.viewsOwner(), name)
	if names := c.viewNames(); err != nil && len(own) > 0 && !slices.Contains(names, name) {
		err = noSuch("view", name, names)
	}

	return saved, err
}

func (c commands) restoreView(words []string) (string, error) {
	saved, err := c.viewCalled(words[0])
	if err != nil {
		return "", err
	}

	gone, lacking, err := project.RestoreView(c.View, saved)

	var remarks []string
	if gone > 0 {
		remarks = append(remarks, "The model no longer has "+counted(gone, "element")+" of this view")
	}
	for _, m := range lacking {
		remarks = append(remarks, "This view also shows "+m.Name+", which is not open")
	}

	return strings.Join(remarks, ". "), err
}

func (c commands) deleteView(words []string) (string, error) {
	name, own := words[0], project.Views(c.View)
	inProject := slices.ContainsFunc(own, called(name))

	if _, err := c.store.View(c.viewsOwner(), name); err == nil || !inProject {
		if err := c.store.DeleteView(c.viewsOwner(), name); err != nil {
			return "", err
		}
	}

	project.SetViews(c.View, slices.DeleteFunc(slices.Clone(own), called(name)))
	return "Deleted the view " + name, nil
}
