package view

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"lintel/model"
	"lintel/model/source"
	"lintel/model/step"
)

// Input is a model to open: a file, or text in memory.
type Input struct {
	Path string // or the name to show for Text
	Text []byte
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
	name   string
	cancel context.CancelFunc
	done   chan struct{} // closed when model or err is set
	model  *model.Model
	stamp  stamp
	err    error
	accept func(*model.Model) *Document
}

// Add starts to open a model beside those that are open. A failure comes as a message.
func (v *View) Add(in Input) { v.read(in, v.AddModel) }

// Open starts to open models in place of those that are open, which stay until one has been read.
func (v *View) Open(inputs ...Input) {
	v.cancelLoads()
	replaced := false
	for _, in := range inputs {
		v.read(in, func(m *model.Model) *Document {
			if !replaced {
				replaced = true
				v.clear()
			}
			return v.AddModel(m)
		})
	}
}

func (v *View) read(in Input, accept func(*model.Model) *Document) {
	ctx, cancel := context.WithCancel(context.Background())
	l := &load{name: filepath.Base(in.Path), cancel: cancel, done: make(chan struct{}), accept: accept}
	v.loads = append(v.loads, l)
	go func(options Options) {
		defer options.Wake()
		defer close(l.done)
		defer func() {
			if cause := recover(); cause != nil { // must not cost the user the models that are open
				l.err = model.OpenError(in.Path, fmt.Errorf("internal error: %v", cause))
			}
		}()
		l.stamp = stampOf(in.Path)
		l.model, l.err = in.Read(ctx, options.Encoding)
	}(v.options)
}

// AddModel adds a model that has been read. Its geometry follows through [View.Poll].
func (v *View) AddModel(m *model.Model) *Document {
	if len(v.Documents) == 0 && m.MainRole() == model.Space {
		v.spaces = true
	}
	d := v.newDocument(m)
	v.Documents = append(v.Documents, d)
	d.Placement = v.Documents[0].Placement
	v.documentsChanged()
	return d
}

// documentsChanged brings up to date all that spans the documents.
func (v *View) documentsChanged() {
	v.hovered, v.clicks, v.search = Ref{}, nil, search{text: v.search.text}
	v.align()
	v.recolour()
	v.planDrawings()
	v.forgetHistory()
	v.rebuilt()
}

func (v *View) rebuilt() {
	v.touch()
	v.builtAt = v.version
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

// CloseAll removes all documents, and gives up those that are being read.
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
		Camera: camera, framed: camera, Preferences: v.Preferences,
		options: v.options, stop: v.stop, loads: v.loads, messages: v.messages, version: v.version,
		state: state{noEdges: v.noEdges, noOcclusion: v.noOcclusion},
	}
	v.forgetHistory()
}

// Cancel stops reading and tessellating. What has arrived stays, and a reload brings the rest.
func (v *View) Cancel() {
	v.cancelLoads()
	for _, d := range v.Documents {
		if d.pending > 0 {
			v.say(step.Warning, "%s is incomplete: loading was cancelled with %d shapes to go; Reload brings them", d.Model.Name, d.pending)
		}
		d.stop()
	}
	v.touch()
}

func (v *View) cancelLoads() {
	for _, l := range v.loads {
		l.cancel()
	}
	v.loads = nil
}

// Busy reports whether a file is being read or geometry is being built, as of the last [View.Poll].
func (v *View) Busy() bool {
	return len(v.loads) > 0 || slices.ContainsFunc(v.Documents, func(d *Document) bool { return len(d.streams) > 0 })
}

// Progress says what a busy view is waiting for. The fraction is negative while it is unknown.
func (v *View) Progress() (doing string, fraction float64) {
	if len(v.loads) > 0 {
		return "Reading " + v.loads[0].name, -1
	}
	arrived, pending := 0, 0
	for _, d := range v.Documents {
		arrived, pending = arrived+d.arrived, pending+d.pending
	}
	return "Building shapes", float64(arrived) / float64(max(arrived+pending, 1))
}

// Poll takes in what the background has finished, and starts to build what has been switched on.
// It never waits. It reports whether anything came.
func (v *View) Poll() bool {
	before := v.version
	for len(v.loads) > 0 && v.loads[0].finished() { // in order, so that the first file sets the world
		l := v.loads[0]
		v.loads = slices.Delete(v.loads, 0, 1)
		l.cancel()
		if l.err != nil {
			v.say(step.Error, "%v", l.err)
			v.touch()
		} else {
			l.accept(l.model).stamp = l.stamp
		}
	}
	for _, d := range v.Documents {
		d.stream(d.missing())
		d.drain()
	}
	v.settle(v.version != before)
	return v.version != before
}

func (l *load) finished() bool {
	select {
	case <-l.done:
		return true
	default:
		return false
	}
}

// Wait returns when all files are read and all that is visible is built, or when it is interrupted.
func (v *View) Wait() {
	for v.Poll(); v.Busy() && !v.Interrupted(); v.Poll() {
		if len(v.loads) > 0 {
			select {
			case <-v.loads[0].done:
			case <-v.stop:
			}
		}
		for _, d := range v.Documents {
			for _, stream := range d.streams {
				d.receiveAll(stream)
			}
		}
	}
}
