package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/project"
	"lintel/model/schedule"
	"lintel/model/view"
)

// reopening has the commands of projects that make sense with no model open.
func (c commands) reopening() []*row {
	anyMissing := func() bool { return len(project.Wanted(c.View)) > 0 }

	return []*row{{
		Name: "last-session", Title: "Carry on with the last session",
		Help: "Opens the models that the window last showed, with their view, measurements and take-off.",
		Run:  simply(func() { project.OpenSession(c.View, c.store.Folder) }),
	}, {
		Name: "find-model", Title: "Find a missing model", Args: args{{Name: "FILE", Kind: action.OpenFile}}, Enabled: anyMissing,
		Help: "Opens a file as a model that the project or a saved view lacks. A project's other missing models are looked for beside it.",
		Run:  quietly(func(words []string) error { return project.Find(c.View, words[0]) }),
	}, {
		Name: "drop-missing", Title: "Go on without the missing models", Enabled: anyMissing,
		Help: "Stops asking for missing models. The project loses them when it is next saved.",
		Run:  quietly(func([]string) error { return project.GoOn(c.View) }),
	}}
}

func (c commands) projects() []*row {
	return []*row{{
		Name: "save-project", Title: "Save the project", Icon: icon.Project, Menu: "File", Keys: keys{"Ctrl+Shift+S"},
		Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: project.Suffix}}, Long: c.saveProject,
		Help: "Writes a .lintel file with the models' paths and offsets, the view, saved views, measurements and take-off.",
	}, {
		Name: "move-model", Title: "Move a model", Run: c.moveModel,
		Args: args{{Name: "X,Y,Z"}, {Name: "DEGREES", Optional: true}, {Name: "MODEL", Kind: action.Text, Optional: true}},
		Help: "Shifts a model in metres from where its file puts it, after turning it anticlockwise about its middle. " +
			"0,0,0 puts it back. With no name, it is the model of the selection, or else the last.",
		Menu: "File",
	}}
}

// saveProject adds a missing suffix, unless that would replace a file which the user has not named.
func (c commands) saveProject(words []string) (action.Task, error) {
	path := words[0]
	if !project.Is(path) {
		path += project.Suffix
	}

	// The project takes all the views and templates that the user sees listed.
	views, viewsError := c.allViews()
	templates, templatesError := c.ownTemplates()
	unreadable := cmp.Or(viewsError, templatesError)

	choices := c.WithoutShapes()
	project.SetViews(choices, views)
	schedule.SetTemplates(choices, templates)
	first := c.Documents[0]

	return action.Task{
		Title: "Writing " + filepath.Base(path),
		Work: func(context.Context) error {
			if _, err := os.Lstat(path); path != words[0] && err == nil {
				return fmt.Errorf("%s exists; give that name in full to replace it", path)
			}

			p, err := project.Capture(choices)
			if err != nil {
				return err
			}
			return p.Write(path)
		},
		Finish: func() string {
			if c.hasModel() && c.Documents[0] == first { // and nothing else has been opened meanwhile
				project.SetPath(c.View, path)
			}

			if unreadable != nil {
				return fmt.Sprintf("Wrote %s, without some of your views or templates: %v", path, unreadable)
			}
			return "Wrote " + path
		},
	}, nil
}

func (c commands) moveModel(words []string) (string, error) {
	shift, err := parsePoint(words[0])
	if err != nil {
		return "", err
	}

	degrees := 0.0
	if len(words) > 1 {
		degrees, err = parseNumber(words[1])
		if err != nil {
			return "", errors.New("write the degrees, or 0, before the model's name")
		}
	}

	d, err := c.modelMeant(optional(words, 2))
	if err != nil {
		return "", err
	}

	d.Move(shift, degrees)
	if shift == (geom.Vec3{}) && d.Offset().Degrees == 0 {
		return d.Model.Name + " is where its file puts it", nil
	}

	return "Moved " + d.Model.Name, nil
}

// modelMeant returns the model with a name, or for "" that of the selection, or else the last.
func (c commands) modelMeant(name string) (*view.Document, error) {
	if name != "" {
		i, err := choose("model", name, c.modelNames())
		return c.Documents[i], err
	}

	if selection := c.Selection(); len(selection) > 0 {
		return selection[0].Document, nil
	}

	return c.Documents[len(c.Documents)-1], nil
}
