package project

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"lintel/model/savedview"
	"lintel/model/step"
	"lintel/model/view"
)

// Missing is a model that a project or a saved view needs, and that is not open.
type Missing struct {
	view.File
	NeededBy string // such as "house.lintel" or "the view Roof"
}

func (m Missing) Error() string {
	if m.Path == "" {
		return fmt.Sprintf("%s needs %s, which is not open", m.NeededBy, m.Name)
	}

	return fmt.Sprintf("%s needs %s, which was last at %s", m.NeededBy, m.Name, m.Path)
}

// request is the models that the user is asked for, and what they are for: a project or a saved view.
type request struct {
	missing []Missing
	project state          // has no opened project if the request is for a view
	view    savedview.View // to restore once a model has been found
}

var asked = view.Slot[request]{Lifetime: view.Lasting}

// Wanted returns the models that the project, or else the saved view last restored, still needs.
func Wanted(v *view.View) []Missing {
	r := asked.Get(v)
	if r.project.opened != nil || len(r.missing) == 0 {
		return r.missing
	}

	// The user may have added one by other means.
	lacking := v.Lacks(r.view.Saved)
	return slices.DeleteFunc(slices.Clone(r.missing), func(m Missing) bool { return !slices.Contains(lacking, m.File) })
}

// Incomplete reports whether the models that are wanted are those of a project.
func Incomplete(v *view.View) bool {
	r := asked.Get(v)
	return r.project.opened != nil && len(r.missing) > 0
}

func (s state) askForAbsent(v *view.View) {
	r := request{project: s}
	for _, i := range s.absent {
		r.missing = append(r.missing, Missing{s.opened.Models[i].file(), s.name()})
	}

	asked.Set(v, r)
}

// RestoreView returns to a saved view, as [savedview.Restore] does, and notes the models that it
// lacks. It returns those too.
func RestoreView(v *view.View, saved savedview.View) (gone int, lacking []Missing, err error) {
	gone, err = savedview.Restore(v, saved)
	if err != nil {
		return 0, nil, err
	}

	for _, file := range v.Lacks(saved.Saved) {
		lacking = append(lacking, Missing{file, "the view " + saved.Name})
	}

	if !Incomplete(v) { // the project's own needs come first
		asked.Set(v, request{missing: lacking, view: saved})
	}

	return gone, lacking, nil
}

// ErrNoneMissing is the cause of refusing to find or to drop a model.
var ErrNoneMissing = errors.New("no model is missing")

// Find starts to open a file as the missing model that has its name, or else as the first that is
// missing. Other missing models of a project are looked for in the same folder.
func Find(v *view.View, path string) error {
	wanted, r := Wanted(v), asked.Get(v)
	if len(wanted) == 0 {
		return ErrNoneMissing
	}

	meant := wanted[max(slices.IndexFunc(wanted, func(m Missing) bool { return m.Name == filepath.Base(path) }), 0)]
	if r.project.opened == nil {
		findForView(v, r.view, meant, path)
		return nil
	}

	// A project that is open keeps what has been done in it since.
	p := r.project.opened
	if current.Get(v).opened == p {
		captured, err := Capture(v)
		if err != nil {
			return err
		}
		p, r.project.path = captured, Path(v)
	}

	start(v, path, nil, func() (*Project, string, error) {
		if isGone(path) {
			return nil, "", fmt.Errorf("cannot open %s: %w", path, noSuchFile{})
		}
		return p.withFound(meant.Path, path), r.project.path, nil
	})
	return nil
}

// withFound returns a copy in which a lost model has been found, with any that have moved along with it.
func (p *Project) withFound(lost, found string) *Project {
	if absolute, err := filepath.Abs(found); err == nil {
		found = absolute
	}

	return p.withPaths(func(path string) string {
		if path == lost {
			return found
		}
		if !isGone(path) {
			return path
		}

		relative, _ := filepath.Rel(filepath.Dir(lost), path) // "" on another drive
		for _, name := range []string{relative, filepath.Base(path)} {
			if beside := filepath.Join(filepath.Dir(found), name); name != "" && beside != found && !isGone(beside) {
				return beside
			}
		}
		return path
	})
}

func findForView(v *view.View, saved savedview.View, meant Missing, path string) {
	v.Add(view.Input{Path: path, Opened: func(d *view.Document, _ bool) {
		saved.Saved = saved.WithPaths(func(known string) string {
			if known == meant.Path {
				return d.File().Path
			}
			return known
		})
	}})

	v.AfterReading(path, nil, func() {
		if _, _, err := RestoreView(v, saved); err != nil {
			v.Tell(step.Warning, err.Error())
		}
	})
}

// GoOn stops asking for the missing models. A project loses them when it is next saved.
func GoOn(v *view.View) error {
	if len(Wanted(v)) == 0 {
		return ErrNoneMissing
	}

	if s := current.Get(v); s.opened != nil && s.opened == asked.Get(v).project.opened {
		s.absent = nil
		current.Set(v, s)
	}

	asked.Set(v, request{})
	return nil
}
