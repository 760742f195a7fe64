package view

import (
	"context"
	"path/filepath"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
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
		l.stamp = stampOf(in.Path)
		l.model, l.err = in.Read(ctx, options.Encoding)
		close(l.done)
		options.Wake()
	}(v.options)
}

// AddModel adds a model that has been read. Its geometry follows through [View.Poll].
func (v *View) AddModel(m *model.Model) *Document {
	d := v.newDocument(m)
	v.Documents = append(v.Documents, d)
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
		options: v.options, loads: v.loads, messages: v.messages, version: v.version,
		state: state{noEdges: v.noEdges, noOcclusion: v.noOcclusion},
	}
	v.forgetHistory()
}

// Cancel stops reading and tessellating. What has arrived stays, and a reload brings the rest.
func (v *View) Cancel() {
	v.cancelLoads()
	for _, d := range v.Documents {
		if d.pending > 0 {
			v.say(step.Warning, "%s is incomplete: loading was cancelled with %d shapes to go", d.Model.Name, d.pending)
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

func (d *Document) stop() {
	for _, cancel := range d.cancel {
		cancel()
	}
	d.streams, d.cancel, d.pending, d.arrived = nil, nil, 0, 0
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

// Wait returns when all files are read and all that is visible is built.
func (v *View) Wait() {
	for v.Poll(); v.Busy(); v.Poll() {
		if len(v.loads) > 0 {
			<-v.loads[0].done
		}
		for _, d := range v.Documents {
			for _, stream := range d.streams {
				for batch := range stream {
					d.receive(batch)
				}
			}
		}
	}
}

// missing returns the representations that are now needed: the visible ones, the bodies of the
// selection, which are measured, and those of the plan's rooms, which are labelled.
func (d *Document) missing() (ids []model.RepresentationID) {
	if d.demandAt == d.view.revision {
		return nil
	}
	d.demandAt = d.view.revision
	for id, look := range d.Looks().Of {
		if d.requested.has(id) {
			continue
		}
		if look.Flags&Visible != 0 || look.Flags&Selected != 0 && d.Model.Channels[d.Model.Representations[id].Channel].Primary {
			ids = append(ids, model.RepresentationID(id))
		}
	}
	return append(ids, d.rooms...)
}

// stream starts to build those of the representations that were never asked for. It takes over ids.
func (d *Document) stream(ids []model.RepresentationID) {
	ids = slices.DeleteFunc(ids, func(id model.RepresentationID) bool {
		defer d.requested.set(int(id), true)
		return d.requested.has(int(id))
	})
	if len(ids) == 0 {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	d.streams, d.cancel = append(d.streams, d.pipeline.Stream(ctx, ids, d.view.options.Wake)), append(d.cancel, cancel)
	d.pending += len(ids)
}

func (d *Document) drain() {
	if len(d.streams) == 0 {
		return
	}
	d.streams = slices.DeleteFunc(d.streams, func(stream <-chan *scene.Batch) bool {
		for {
			select {
			case batch, open := <-stream:
				if !open {
					return true
				}
				d.receive(batch)
			default:
				return false
			}
		}
	})
	if len(d.streams) == 0 {
		d.stop()
		d.view.rebuilt()
	}
}

func (d *Document) receive(batch *scene.Batch) {
	d.Scene.Add(batch)
	d.pending, d.arrived = d.pending-len(batch.Built), d.arrived+len(batch.Built)
	d.measure(batch.Built)
	d.view.touch()
}

// measure notes the boxes of representations that have been built.
func (d *Document) measure(ids []model.RepresentationID) {
	for _, id := range ids {
		box := geom.EmptyBox()
		for _, in := range d.Scene.Of(id) {
			box = box.Union(in.Mesh.Bounds.Transform(in.Transform))
		}
		d.boxes[id] = box
	}
}

// settle keeps new models in the frame until they are complete or the user takes the camera.
func (v *View) settle(grown bool) {
	unsettled := slices.DeleteFunc(slices.Clone(v.Documents), func(d *Document) bool { return d.settled })
	if len(unsettled) == 0 {
		return
	}
	if !v.Busy() {
		for _, d := range unsettled {
			d.settled = true
		}
		v.align()
		v.warnIfApart(unsettled)
		v.touch()
	} else if !grown {
		return
	}
	if v.framed.Viewport = v.Camera.Viewport; v.Camera == v.framed {
		v.FitAll()
		v.framed = v.Camera
	}
}
