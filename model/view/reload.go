package view

import (
	"os"
	"slices"

	"lintel/model"
	"lintel/model/shape"
	"lintel/model/source"
)

// stamp tells the editions of a file apart. It is zero if there is no file.
type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// Watcher returns a function that reports whether the file has changed since this edition was read.
// Any goroutine may call it. It asks the disk, which can take minutes on a share that is gone.
func (d *Document) Watcher() func() bool {
	path, read := d.Model.Path, d.stamp
	return func() bool {
		now := stampOf(path)
		return now != stamp{} && now != read
	}
}

// Reload starts to read a document's file again. The camera, sections and measurements stay, and
// what was hidden, selected and painted is found again by GlobalId. If the file cannot be read, the
// document stays as it is and a message says why.
func (v *View) Reload(d *Document) {
	if d.Model.Path == "" {
		v.setEdition(d, d.Model, d.stamp)
		return
	}
	v.read(Input{Path: d.Model.Path}, func(m *model.Model, s stamp) { v.setEdition(d, m, s) })
}

// Encoding returns the name of the code page in which text is read, or "" if it is guessed.
func (v *View) Encoding() string { return v.options.Encoding }

// SetEncoding reloads all documents with another code page.
func (v *View) SetEncoding(name string) error {
	if err := source.CheckEncoding(name); err != nil {
		return err
	}

	v.options.Encoding = name
	for _, d := range v.Documents {
		v.Reload(d)
	}
	return nil
}

// Quality returns how finely curves are divided.
func (v *View) Quality() shape.Quality { return v.options.Quality }

// SetQuality tessellates all documents again at another quality.
func (v *View) SetQuality(quality shape.Quality) {
	if quality == v.options.Quality {
		return
	}

	v.options.Quality = quality
	for _, d := range v.Documents {
		v.setEdition(d, d.Model, d.stamp)
	}
}

// setEdition gives a document a model and a new scene, unless it has been closed meanwhile.
func (v *View) setEdition(d *Document, m *model.Model, s stamp) {
	if !slices.Contains(v.Documents, d) {
		return
	}
	if d.settled {
		v.autoCamera = Camera{} // so that the camera stays
	}

	d.stop()
	old := *d
	d.reset(v, m)
	d.Placement, d.aligned, d.offset, d.stamp = old.Placement, old.aligned, old.offset, s
	if m == old.Model {
		d.choices = old.choices
	} else {
		d.restore(old.save())
	}

	// Elements have other numbers now.
	renumbered := func(r Ref) Ref {
		if r.Document == d {
			return d.find(keyOf(Ref{&old, r.Element}))
		}
		return r
	}
	selection := slices.Clone(v.selection)
	for i, r := range selection {
		selection[i] = renumbered(r)
	}
	v.Select(selection...)

	v.plan.Storey = renumbered(v.plan.Storey)
	if !v.plan.Storey.Valid() {
		v.plan = Plan{}
	}
	v.documentsChanged()
}
