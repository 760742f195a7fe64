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

// Stale reports whether the document's file has changed since it was read. It asks the disk.
func (d *Document) Stale() bool {
	now := stampOf(d.Model.Path)
	return now != stamp{} && now != d.stamp
}

// Reload starts to read a document's file again. The camera, sections and measurements stay, and
// what was hidden, selected and painted is found again by GlobalId. If the file cannot be read, the
// document stays as it is and a message says why.
func (v *View) Reload(d *Document) {
	if d.Model.Path == "" {
		v.replace(d, d.Model)
		return
	}
	v.read(Input{Path: d.Model.Path}, func(m *model.Model) *Document { return v.replace(d, m) })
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
	if quality != v.options.Quality {
		v.options.Quality = quality
		for _, d := range v.Documents {
			v.replace(d, d.Model).stamp = d.stamp
		}
	}
}

// replace puts a model in the place of a document, unless that has been closed meanwhile.
func (v *View) replace(old *Document, m *model.Model) *Document {
	d, i := v.newDocument(m), slices.Index(v.Documents, old)
	if i < 0 {
		return d
	}
	old.stop()
	if d.Placement = old.Placement; old.settled {
		v.framed = Camera{} // so that the camera stays
	}
	d.restore(old.save())
	moved := func(r Ref) Ref {
		if r.Document == old {
			return d.find(keyOf(r))
		}
		return r
	}
	v.Documents = with(v.Documents, i, d)
	selection := slices.Clone(v.selection)
	for i, r := range selection {
		selection[i] = moved(r)
	}
	v.Select(selection...)
	if v.plan.Storey = moved(v.plan.Storey); !v.plan.Storey.Valid() {
		v.plan = Plan{}
	}
	v.documentsChanged()
	return d
}
