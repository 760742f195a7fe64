package view

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/source"
	"lintel/model/step"
)

// Input is a model to open: a file, or text in memory.
type Input struct {
	Path string // or the name to show for Text
	Text []byte

	// Opened, if not nil, is called when a view has taken the model in, before its shapes are built.
	// first says whether it is the view's only one so far.
	Opened func(d *Document, first bool)
}

// Read opens the model at once. Its error is one sentence that names the file.
func (in Input) Read(ctx context.Context, encoding string) (*model.Model, error) {
	options := source.Options{Encoding: encoding}

	var src *source.Source
	var err error
	if in.Text != nil {
		src, err = options.FromBytes(ctx, in.Path, in.Text)
	} else {
		src, err = options.Read(ctx, in.Path)
	}
	if err != nil {
		return nil, model.OpenError(in.Path, err)
	}

	return model.New(ctx, src)
}

// load is a file that is being read.
type load struct {
	path   string
	job    *job.Job
	accept func() // takes into the view what the job has read
}

// Add starts to open a model beside those that are open. A failure comes as a message.
func (v *View) Add(in Input) {
	v.read(in, func(m *model.Model, s stamp) { v.addInput(in, m, s) })
}

func (v *View) addInput(in Input, m *model.Model, s stamp) {
	d := v.AddModel(m)
	d.stamp = s

	if in.Opened != nil {
		in.Opened(d, len(v.Documents) == 1)
	}
}

// Open starts to open models in place of those that are open, which stay until one has been read.
func (v *View) Open(inputs ...Input) {
	v.cancelLoads()

	replaced := false
	for _, in := range inputs {
		v.read(in, func(m *model.Model, s stamp) {
			if !replaced {
				replaced = true
				v.clear()
			}
			v.addInput(in, m, s)
		})
	}
}

func (v *View) read(in Input, accept func(*model.Model, stamp)) {
	var m *model.Model
	var s stamp

	encoding := v.options.Encoding
	v.AfterReading(in.Path, func(ctx context.Context) (err error) {
		s = stampOf(in.Path)
		m, err = in.Read(ctx, encoding)
		return err
	}, func() { accept(m, s) })
}

// AfterReading runs work, which may be nil, in the background as the reading of a file. Once that and
// all earlier files have been read, [View.Poll] calls then. If work fails, its error comes as a message instead.
func (v *View) AfterReading(path string, work job.Work, then func()) {
	if work == nil {
		work = func(context.Context) error { return nil }
	}

	reading := job.Start(context.Background(), "Reading "+filepath.Base(path), v.options.Wake, work)
	v.loads = append(v.loads, &load{path, reading, then})
}

// Reading reports whether files are still being read.
func (v *View) Reading() bool { return len(v.loads) > 0 }

// Tell adds a message for the user.
func (v *View) Tell(severity step.Severity, text string) {
	v.addMessage(severity, "%s", text)
	v.touch()
}

// AddModel adds a model that has been read. Its geometry follows through [View.Poll].
func (v *View) AddModel(m *model.Model) *Document {
	if len(v.Documents) == 0 && m.MainRole() == model.Space {
		v.spaces = true
	}

	d := new(Document)
	d.reset(v, m)
	v.Documents = append(v.Documents, d)
	d.SetAlignment(v.Documents[0].aligned)

	v.documentsChanged()
	return d
}

// documentsChanged brings up to date all that spans the documents.
func (v *View) documentsChanged() {
	v.hovered, v.cached = Ref{}, nil
	v.align()
	v.elementsChanged()
	v.planDrawings()
	v.forgetHistory()
	v.geometryChanged()
}

// Close removes a document.
func (v *View) Close(d *Document) {
	d.stop()
	v.Documents = slices.DeleteFunc(slices.Clone(v.Documents), func(other *Document) bool { return other == d })
	if len(v.Documents) == 0 {
		v.clear()
		return
	}

	v.Select(slices.DeleteFunc(slices.Clone(v.selection), func(r Ref) bool { return r.Document == d })...)
	if v.plan.Storey.Document == d {
		v.LeavePlan()
	}
	v.documentsChanged()
}

// CloseAll removes all documents, and gives up those that are being read. It ends all background work.
func (v *View) CloseAll() {
	v.cancelLoads()
	v.clear()
}

func (v *View) clear() {
	for _, d := range v.Documents {
		d.stop()
	}

	camera := newCamera()
	camera.Viewport = v.Camera.Viewport
	*v = View{
		Camera: camera, autoCamera: camera, Preferences: v.Preferences, Interactive: v.Interactive,
		options: v.options, loads: v.loads, messages: v.messages, overlays: v.overlays, version: v.version,
		state: state{noEdges: v.noEdges, noOcclusion: v.noOcclusion},
	}
	v.forgetHistory()
}

// Cancel stops reading and building. What has arrived stays, and [View.Resume] brings the rest.
func (v *View) Cancel() {
	if len(v.Documents) > 0 { // which might be taken for all that was asked for
		for _, l := range v.loads {
			v.addMessage(step.Warning, "reading %s was cancelled", filepath.Base(l.path))
		}
	}
	v.cancelLoads()

	for _, d := range v.Documents {
		if d.pending > 0 {
			v.addMessage(step.Warning, "%s is incomplete: loading was cancelled with %d shapes to go", d.Model.Name, d.pending)
		}
		d.stop()
	}
	v.geometryChanged()
}

func (v *View) cancelLoads() {
	for _, l := range v.loads {
		l.job.Cancel()
	}
	v.loads = nil
}

// Busy reports whether a file is being read or geometry is being built, as of the last [View.Poll].
func (v *View) Busy() bool {
	return len(v.loads) > 0 || slices.ContainsFunc(v.Documents, func(d *Document) bool { return len(d.streams) > 0 })
}

// Progress says what a busy view is waiting for, and how far that has come.
func (v *View) Progress() (title string, progress job.Progress) {
	if len(v.loads) > 0 {
		return v.loads[0].job.Title, v.loads[0].job.Progress()
	}

	for _, d := range v.Documents {
		progress.Done += d.arrived
		progress.Total += d.arrived + d.pending
	}
	return "Building shapes", progress
}

// Poll takes in what the background has finished, and starts to build what has been switched on.
// It never waits. It reports whether anything came.
func (v *View) Poll() bool {
	before := v.version

	// Files are taken in the order given, so that the first sets the world.
	for len(v.loads) > 0 && v.loads[0].job.Finished() {
		l := v.loads[0]
		v.loads = slices.Delete(v.loads, 0, 1)
		v.finishLoad(l)
	}

	for _, d := range v.Documents {
		d.build(d.missing())
		d.drain()
	}

	v.settle(v.version != before)
	return v.version != before
}

func (v *View) finishLoad(l *load) {
	err := l.job.Wait()
	if _, panicked := errors.AsType[*job.PanicError](err); panicked {
		err = model.OpenError(l.path, err)
	}

	if err != nil {
		v.addError(err)
	} else {
		l.accept()
	}
}

// Wait returns when the view is no longer busy. What was cancelled stays missing: see [View.Complete].
func (v *View) Wait() { v.wait(context.Background()) }

func (v *View) wait(ctx context.Context) {
	v.Poll()
	for v.Busy() && ctx.Err() == nil {
		if len(v.loads) > 0 {
			select {
			case <-v.loads[0].job.Done():
			case <-ctx.Done():
			}
		}

		for _, d := range v.Documents {
			for _, s := range d.streams {
				d.await(ctx, s)
			}
		}
		v.Poll()
	}
}
