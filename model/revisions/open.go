package revisions

import (
	"context"
	"slices"

	"lintel/model"
	"lintel/model/view"
)

// AddEarlier starts to open a file as the old revision of a document. Their comparison is then due.
func AddEarlier(v *view.View, newer *view.Document, path string) {
	v.Add(view.Input{Path: path, Opened: func(older *view.Document, _ bool) {
		if slices.Contains(v.Documents, newer) {
			_ = request(v, older, newer) // they are two, as one has just been made
		}
	}})
}

// ReloadAndCompare reloads a document, and keeps what it held until now as another. Their comparison is
// then due. If the file cannot be read, nothing changes.
func ReloadAndCompare(v *view.View, d *view.Document) {
	before := d.Model
	v.Reload(d)

	var kept *model.Model
	v.AfterReading(before.Path, func(context.Context) error {
		kept = before.AsSuperseded()
		return nil
	}, func() {
		if d.Model == before || !slices.Contains(v.Documents, d) {
			return
		}

		closeSuperseded(v)
		older := v.AddModel(kept)
		older.SetOffset(d.Offset())
		_ = request(v, older, d) // they are two, as one has just been made
	})
}

func closeSuperseded(v *view.View) {
	for _, d := range v.Documents { // which Close replaces and does not change
		if d.Model.Superseded {
			v.Close(d)
		}
	}
}
