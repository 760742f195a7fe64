package project

import (
	"encoding/json"
	"fmt"
	"slices"

	"lintel/geom"
	"lintel/model/findings"
	"lintel/model/savedview"
	"lintel/model/view"
)

// Capture returns a view as a project. It needs no shapes, so it can work on [view.View.WithoutShapes].
// The models that are missing stay in it, with all that was known of them.
func Capture(v *view.View) (*Project, error) {
	s := current.Get(v)
	p := &Project{
		header: header{formatName, formatVersion},
		View:   savedview.Save(v, ""), Views: Views(v), Rules: findings.RuleFiles(v), Tools: map[string]json.RawMessage{},
	}

	p.View.Saved = v.WithWayBack(p.View.Saved)

	for _, d := range v.Documents {
		if d.Model.Superseded { // there is no file to open it from
			p.View.Models = slices.Delete(p.View.Models, len(p.Models), len(p.Models)+1)
		} else {
			p.Models = append(p.Models, modelOf(d))
		}
	}

	if s.opened != nil {
		p.origin = s.opened.origin

		var files []view.File
		for _, i := range s.absent {
			m := s.opened.Models[i]
			p.Models, files = slices.Insert(p.Models, min(i, len(p.Models)), m), append(files, m.file())
		}
		p.View.Saved = p.View.WithModelsOf(s.opened.View.Saved, files)
	}

	for _, part := range parts {
		stored, err := part.store(v)
		if err != nil {
			return nil, fmt.Errorf("%q cannot be saved: %w", part.name, err)
		}

		if rest, partial := s.remainders[part.name]; partial {
			stored = rest.keepIn(part, stored)
		}
		if stored != nil {
			p.Tools[part.name] = stored
		}
	}

	return p, nil
}

func modelOf(d *view.Document) Model {
	file := d.File()
	m := Model{Name: file.Name, Path: file.Path, Offset: d.Offset()}

	if a := d.Alignment(); a != geom.Identity() {
		for i, row := range [...]geom.Vec3{a.X, a.Y, a.Z, a.Origin} {
			m.Alignment[i] = [3]float64{row.X, row.Y, row.Z}
		}
	}

	return m
}

var views = view.Slot[[]savedview.View]{Lifetime: view.Lasting}

// Views returns the saved views that belong to a view's project. The caller must not change the slice.
func Views(v *view.View) []savedview.View { return views.Get(v) }

// SetViews replaces the saved views of a view's project. The caller must not change the slice afterwards.
func SetViews(v *view.View, saved []savedview.View) { views.Set(v, saved) }
