package topics

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/bcf/journal"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/view"
)

// ErrUnsaved is the cause of refusing what would lose work.
var ErrUnsaved = errors.New("there are unsaved topics; first run save-bcf or discard-topics, or merge the file with import-bcf")

// Discard closes the topics, whether or not they are saved.
func (d *Desk) Discard() {
	d.work = work{}
	d.generation++
	d.put(bcf.Set{})
}

// absolute returns one spelling for each file. It uses the disk.
func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(folder, filepath.Base(path))
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return path
}

// opening is a file that has been read, with the edits that a crash has left of it.
type opening struct {
	path     string
	file     bcf.File
	set      bcf.Set
	orphan   *journal.Orphan // or nil
	nearby   []view.Input
	warnings []error
}

// prepare is the rest of the background's work, once the file and the orphan are known.
func (o *opening) prepare(ctx context.Context) error {
	o.set = o.file.Set
	if o.orphan != nil {
		o.set, o.nearby = o.orphan.Changes.Apply(o.set), existing(o.orphan.Models)
	}
	if o.orphan != nil && o.orphan.Damaged > 0 {
		o.warnings = append(o.warnings, errors.New("part of the journal was damaged, so some edits may be missing"))
	}

	if o.nearby == nil {
		o.nearby = findBeside(o.path, o.set)
	}

	if ctx.Err() != nil {
		o.orphan.Release()
	}
	return ctx.Err()
}

// Open returns the task of opening a file in place of the topics, which must be saved. Edits to that
// file which a crash has left come back with it. A window that has no model opens those that lie beside it.
func (d *Desk) Open(path string) (action.Task, error) {
	if d.Unsaved() {
		return action.Task{}, ErrUnsaved
	}

	o := new(opening)
	return action.Task{
		Title: "Reading " + filepath.Base(path),
		Work: func(ctx context.Context) (err error) {
			o.file, err = bcf.Open(ctx, path)
			if err != nil {
				return err
			}

			o.path = absolute(path)
			o.orphan, err = d.Journal.Find(func(path string) bool { return path == o.path })
			o.warnings = append(o.warnings, err)
			return o.prepare(ctx)
		},
		Finish: func() string {
			line := d.takeOpening(o)
			if d.view.Interactive && len(d.view.Documents) == 0 && !d.view.Reading() && d.OpenModels() {
				return line
			}
			return sentences(line, d.missingModelsNote())
		},
	}, nil
}

// Recover returns the task of bringing back the latest topics that a crash has left unsaved. Its line is
// "" if there are none. It opens no model, since that may be what caused the crash.
func (d *Desk) Recover() action.Task {
	o := new(opening)
	return action.Task{
		Title: "Looking for unsaved topics",
		Work: func(ctx context.Context) (err error) {
			o.orphan, err = d.Journal.Find(func(string) bool { return true })
			if o.orphan == nil {
				return err
			}

			o.path = o.orphan.Path
			if o.path != "" {
				o.file, err = bcf.Open(ctx, o.path)
			}

			if errors.Is(err, fs.ErrNotExist) {
				err = fmt.Errorf("%s has gone, so only the topics that you had changed are back", o.path)
			}
			o.warnings = append(o.warnings, err)
			return o.prepare(ctx)
		},
		Finish: func() string {
			if o.orphan == nil {
				return ""
			}
			return d.takeOpening(o)
		},
	}
}

func (d *Desk) takeOpening(o *opening) (line string) {
	for _, warning := range o.warnings {
		if warning != nil {
			d.view.Tell(step.Warning, warning.Error())
		}
	}
	d.tellNotes(o.path, o.file.Notes)

	// The user may have made a topic while the file was read.
	set := o.set
	if d.Unsaved() {
		set, _ = bcf.Merge(bcf.Set{}, set, d.set)
	}

	d.work = work{path: o.path, file: o.file, nearby: o.nearby}
	d.generation++
	d.arrival = Topics
	d.putQuietly(set)

	if o.orphan == nil {
		d.Journal.Note(d.state())
		return fmt.Sprintf("Opened %s from %s.", report.Counted(len(set.Topics), "topic"), d.Name())
	}

	state := d.state()
	if state.Models == nil {
		state.Models = o.orphan.Models
	}
	d.Journal.Adopt(o.orphan, state)
	return fmt.Sprintf("Your unsaved work on %s is back.", report.Counted(len(o.orphan.Changes.Topics), "topic"))
}

// tellNotes passes on the first few of what was wrong with a file.
func (d *Desk) tellNotes(path string, notes []string) {
	const most = 3

	if len(notes) > most {
		notes = append(notes[:most:most], fmt.Sprintf("`lintel bcf` lists %d more.", len(notes)-most))
	}
	if len(notes) > 0 {
		d.view.Tell(step.Warning, "In "+filepath.Base(path)+": "+sentences(notes...))
	}
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}

// SameFile reports whether a path leads to the file of [Desk.Path]. It uses the disk.
func SameFile(path, own string) bool { return own != "" && absolute(path) == own }

// Import returns the task of merging another file into the topics.
func (d *Desk) Import(path string) action.Task {
	var theirs bcf.File
	var nearby []view.Input

	return action.Task{
		Title: "Reading " + filepath.Base(path),
		Work: func(ctx context.Context) (err error) {
			theirs, err = bcf.Open(ctx, path)
			nearby = findBeside(path, theirs.Set)
			return err
		},
		Finish: func() string {
			d.tellNotes(path, theirs.Notes)
			merged, outcome := bcf.Merge(bcf.Set{}, d.set, theirs.Set)
			d.put(merged)

			d.nearby, d.arrival = append(d.nearby, nearby...), Topics
			return fmt.Sprintf("Merged %s: %s.", filepath.Base(path), outcome)
		},
	}
}

// Save returns the task of saving the topics: in their file or, unless path is "", in that one from now
// on. Whatever someone else has put in the file is merged with them.
func (d *Desk) Save(path string) (action.Task, error) {
	if path == "" && d.path == "" {
		return action.Task{}, errors.New("the topics have no file yet: name one")
	}

	ours, base, own, version, generation := d.set, d.file, d.path, d.version, d.generation
	if path == "" {
		path = own
	} else if d.file.Version == bcf.V30 {
		version = d.Version()
	}

	var written bcf.File
	var outcome bcf.Outcome
	return action.Task{
		Title: "Writing " + filepath.Base(path),
		Work: func(ctx context.Context) (err error) {
			path = absolute(path)
			written, err = bcf.Update(ctx, path, version, func(onDisk bcf.File) (merged bcf.Set, _ error) {
				switch {
				case onDisk.Version == "" || path == own && onDisk.Sum == base.Sum:
					merged, outcome = ours, bcf.Outcome{}
				case path == own:
					merged, outcome = bcf.Merge(base.Set, ours, onDisk.Set)
				default:
					merged, outcome = bcf.Merge(bcf.Set{}, ours, onDisk.Set)
				}
				return merged, nil
			})
			return err
		},
		Finish: func() string {
			if generation == d.generation {
				d.takeSaved(path, ours, written, outcome)
			}
			return savedLine(path, written, outcome)
		},
	}, nil
}

// takeSaved keeps the edits that were made while saved was being written.
func (d *Desk) takeSaved(path string, saved bcf.Set, written bcf.File, outcome bcf.Outcome) {
	written.Notes = nil // they are of writing, and have been told
	d.path, d.file = path, written
	d.put(bcf.Rebase(saved, d.set, written.Set))

	for _, t := range outcome.Removed {
		d.noteDeletion(deletionOf(t))
	}
}

func savedLine(path string, written bcf.File, outcome bcf.Outcome) string {
	line := fmt.Sprintf("Saved %s in %s, as BCF %s.", report.Counted(len(written.Topics), "topic"), filepath.Base(path), written.Version)
	if outcome.Any() {
		line += fmt.Sprintf(" What the file held was merged in: %s.", outcome)
	}
	return sentences(append([]string{line}, written.Notes...)...)
}
