package view

import (
	"path/filepath"
	"slices"
)

// File is a model's file as a saved view or a project remembers it.
type File struct {
	Name string // of the model
	Path string // where it was last seen; "" if that is not known, or it was not on disk
}

// File returns the document's name, and its path made absolute.
func (d *Document) File() File {
	file := File{d.Model.Name, d.Model.Path}
	if absolute, err := filepath.Abs(file.Path); err == nil && file.Path != "" {
		file.Path = absolute
	}

	return file
}

// match returns, for each model of a saved view, the document that it is now, or nil. The path and
// the file's name come before the project's GlobalId, which the models of several trades may share.
func (s Saved) match(documents []*Document) []*Document {
	matched := make([]*Document, len(s.Models))
	for _, same := range []func(savedModel, *Document) bool{
		func(m savedModel, d *Document) bool { return m.Path != "" && m.Path == d.File().Path },
		func(m savedModel, d *Document) bool { return m.File == d.Model.Name },
		func(m savedModel, d *Document) bool { return m.Project == d.Identity() },
	} {
		for i, m := range s.Models {
			k := slices.IndexFunc(documents, func(d *Document) bool { return same(m, d) && !slices.Contains(matched, d) })
			if matched[i] == nil && k >= 0 {
				matched[i] = documents[k]
			}
		}
	}

	return matched
}

// Lacks returns the models that a saved view shows and that are not open.
func (v *View) Lacks(s Saved) (files []File) {
	for i, d := range s.match(v.Documents) {
		if m := s.Models[i]; d == nil && !m.Off {
			files = append(files, File{m.File, m.Path})
		}
	}

	return files
}

// WithPaths returns a copy of a saved view in which each known path of a model has been changed.
func (s Saved) WithPaths(change func(path string) string) Saved {
	s.Models = slices.Clone(s.Models)
	for i, m := range s.Models {
		if m.Path != "" {
			s.Models[i].Path = change(m.Path)
		}
	}

	return s
}

// WithModelsOf returns a copy of a saved view that also holds what an earlier one says of some files.
// A plan that could not be shown without them is kept too, while the camera has not moved.
func (s Saved) WithModelsOf(earlier Saved, files []File) Saved {
	if len(files) > 0 && s.Plan.Storey == "" && s.Camera == earlier.Camera {
		s.Plan = earlier.Plan
	}

	s.Models = slices.Clone(s.Models)
	for _, m := range earlier.Models {
		if slices.Contains(files, File{m.File, m.Path}) {
			s.Models = append(s.Models, m)
		}
	}

	return s
}
