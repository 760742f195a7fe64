package project

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"lintel/assets"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/savedview"
	"lintel/model/step"
	"lintel/model/view"
)

// state is what a view knows of its project. It is replaced and never changed.
type state struct {
	path   string   // of the project's file, or "" while it has none
	opened *Project // as it was read, or nil

	halfOpen   bool  // some of its models have been read, and nothing else has been restored yet
	absent     []int // the positions of the opened project's models that could not be read
	remainders map[string]remainder
}

// name returns what to call the project in a sentence.
func (s state) name() string {
	if s.path == "" {
		return "the last session"
	}

	return filepath.Base(s.path)
}

var current = view.Slot[state]{Lifetime: view.Lasting}

// Path returns the file that a view's project was opened from or last saved to, or "".
func Path(v *view.View) string { return current.Get(v).path }

// SetPath notes that a view has been saved as a project.
func SetPath(v *view.View, path string) {
	s := current.Get(v)
	s.path = realPath(path)
	current.Set(v, s)
}

// ErrSeveral is the cause of refusing two projects at once.
var ErrSeveral = errors.New("only one project can be open at a time")

// Open starts to open models, a project, or a project and further models, in place of what is open.
// Failures come as messages of the view.
func Open(v *view.View, inputs ...view.Input) {
	isProject := func(in view.Input) bool { return in.Text == nil && Is(in.Path) }

	i := slices.IndexFunc(inputs, isProject)
	if i < 0 {
		v.Open(inputs...)
		return
	}

	path, further := inputs[i].Path, slices.Delete(slices.Clone(inputs), i, i+1)
	start(v, path, further, func() (*Project, string, error) {
		if slices.ContainsFunc(further, isProject) {
			return nil, "", ErrSeveral
		}

		p, err := Read(path)
		return p, realPath(path), err
	})
}

// start opens the project that get returns with its path. get is called in the background, since the
// disk may be slow. name is what to call the wait.
func start(v *view.View, name string, further []view.Input, get func() (*Project, string, error)) {
	var opening state
	var present []bool

	v.Open() // gives up what is being read
	v.AfterReading(name, func(context.Context) (err error) {
		opening.opened, opening.path, err = get()
		if err != nil {
			return err
		}

		for _, m := range opening.opened.Models {
			present = append(present, m.Path == "" || !isGone(m.Path))
		}
		return nil
	}, func() { opening.openModels(v, name, present, further) })
}

// isGone leaves other failures, such as a lack of permission, for reading the model to explain.
func isGone(path string) bool {
	_, err := os.Stat(path)
	return errors.Is(err, fs.ErrNotExist)
}

func (s state) openModels(v *view.View, name string, present []bool, further []view.Input) {
	arrived := make([]bool, len(s.opened.Models))

	var inputs []view.Input
	for i, m := range s.opened.Models {
		if present[i] {
			inputs = append(inputs, m.input(func() {
				arrived[i] = true
				current.Set(v, state{halfOpen: true})
			}))
		}
	}

	v.Open(append(inputs, further...)...)
	v.AfterReading(name, nil, func() {
		for i := range arrived {
			if !arrived[i] {
				s.absent = append(s.absent, i)
			}
		}

		// With none of its models, the project waits beside whatever was open before.
		if len(s.absent) < len(arrived) {
			s.restore(v)
		}
		s.askForAbsent(v)
	})
}

// input returns the model as a view takes it, with its place. opened is called once it has been read.
func (m Model) input(opened func()) view.Input {
	in := view.Input{Path: m.Path}
	if m.Path == "" {
		in = view.Input{Path: assets.SampleName, Text: assets.Sample}
	}

	in.Opened = func(d *view.Document, first bool) {
		if first {
			d.SetAlignment(m.alignment())
		}
		d.SetOffset(m.Offset)
		opened()
	}

	return in
}

// restore gives a view, whose models have been read, all else that the project holds.
func (s state) restore(v *view.View) {
	p, name := s.opened, s.name()
	if p.View.Models != nil {
		gone, err := savedview.Restore(v, p.View)
		if err != nil {
			v.Tell(step.Warning, fmt.Sprintf("the view of %s was not restored: %v", name, err))
		} else if gone > 0 {
			v.Tell(step.Note, fmt.Sprintf("the models no longer have %s that %s had hidden, shown or painted", report.Counted(gone, "element"), name))
		}
	}

	s.remainders = map[string]remainder{}
	for _, part := range parts {
		stored, found := p.Tools[part.name]
		if !found {
			continue
		}

		if err := part.restore(v, stored); err != nil {
			v.Tell(step.Warning, fmt.Sprintf("%q in %s was not restored in full: %v", part.name, name, err))
			restored, _ := part.store(v) // saving tells of a failure
			s.remainders[part.name] = remainder{stored, restored}
		}
	}

	views.Set(v, p.Views)
	findings.RestoreRuleFiles(v, p.Rules)
	current.Set(v, s)
}

// Models returns files with each project among them replaced by its models, for a tool that needs
// nothing else of it. It fails if a model is missing, since the result would pass for the whole.
func Models(files []view.Input) (models []view.Input, err error) {
	for _, in := range files {
		if in.Text != nil || !Is(in.Path) {
			models = append(models, in)
			continue
		}

		p, err := Read(in.Path)
		if err != nil {
			return nil, err
		}

		for _, m := range p.Models {
			if m.Path != "" && isGone(m.Path) {
				return nil, Missing{m.file(), filepath.Base(in.Path)}
			}
			models = append(models, m.input(func() {}))
		}
	}

	return models, nil
}
