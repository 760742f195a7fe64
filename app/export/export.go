// Package export writes files: what a view shows, and the reports of tools.
package export

import (
	"context"
	"fmt"
	"image"
	"io"
	"os"

	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/report"
	"lintel/model/safefile"
	"lintel/model/topics"
	"lintel/model/view"
)

// Painter draws pictures of one view, which may change between them.
type Painter interface {
	// Paint draws a view at the size of its camera's viewport.
	Paint(ctx context.Context, v *view.View) (image.Image, error)
	Close()
}

// Options are what the program around an export supplies.
type Options struct {
	NewPainter  func() (Painter, error) // nil if pictures cannot be drawn
	Generator   string                  // the program's name and version
	DecimalSign rune                    // of a CSV file for Excel, or 0 for that of the user's system

	// Note, if not nil, is told in a sentence of what a file holds or lacks, where the file itself cannot say.
	Note func(string)

	// These are for BCF.
	BCFVersion bcf.Version // or "" for that of the file that is there, or else the usual one
	Grain      topics.Grain
	Author     string
}

// task is one export.
type task struct {
	Options
	ctx    context.Context
	view   *view.View // may be nil for a report
	models []*model.Model
	path   string
	files  safefile.Set
}

// Write exports a view, once all that is visible has been built. If it fails or is cancelled, a file
// that was there stays as it was. It never writes over an open model.
func Write(ctx context.Context, v *view.View, format Format, path string, options Options) error {
	if err := v.Complete(ctx); err != nil {
		return err
	}

	t := &task{Options: options, ctx: ctx, view: v, models: v.Models(), path: path}
	return t.run(func(w io.Writer) error { return format.writeView(t, w) })
}

// WriteReport saves a report, as safely as [Write] does. A format that has pictures takes them from
// v, which it does not change; with nil it has none. BCF needs v, and adds to the file that is there.
func WriteReport(ctx context.Context, r *report.Report, v *view.View, format Format, path string, options Options) error {
	t := &task{Options: options, ctx: ctx, view: v, models: r.Models, path: path}
	if v != nil {
		t.models = append(v.Models(), r.Models...)
	}

	if format.Suffix == bcf.Suffix {
		return t.updateTopics(r)
	}
	return t.run(func(w io.Writer) error { return format.writeReport(t, r, w) })
}

func (o Options) note(sentences ...string) {
	for _, sentence := range sentences {
		if o.Note != nil {
			o.Note(sentence)
		}
	}
}

func (t *task) run(write func(io.Writer) error) error {
	defer t.files.Discard()

	err := t.stage(t.path, write)
	if t.ctx.Err() != nil {
		return t.ctx.Err() // a writer that was cut short may not have failed
	}
	if err != nil {
		return err
	}
	return t.files.Commit()
}

// stage writes a file that takes its name once the whole export has succeeded.
func (t *task) stage(path string, write func(io.Writer) error) error {
	if target, err := os.Stat(path); err == nil {
		for _, m := range t.models {
			if source, err := os.Stat(m.Path); err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%w %s: it is the model itself", safefile.ErrCannotWrite, path)
			}
		}
	}

	return t.files.Stage(path, func(w io.Writer) error { return write(cancellable{t.ctx, w}) })
}

// cancellable fails once its context is cancelled, which ends whatever encodes to it.
type cancellable struct {
	ctx context.Context
	to  io.Writer
}

func (w cancellable) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(data)
}
