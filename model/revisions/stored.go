package revisions

import (
	"fmt"
	"slices"

	"lintel/model"
	"lintel/model/view"
)

// Stored is a comparison as a project keeps it. The result is worked out anew.
type Stored struct {
	Old    StoredModel `json:"old"`
	New    StoredModel `json:"new"`
	Ignore []string    `json:"ignore,omitempty"`
	Side   string      `json:"side,omitempty"`
}

// StoredModel names one of a project's models. Revisions often have one name, in two folders.
type StoredModel struct {
	Name  string `json:"name"`
	After int    `json:"after,omitempty"` // how many models of that name come before it
}

// Store returns the view's comparison. It is the zero value if there is none, or if its old revision is on no disk.
func Store(v *view.View) Stored {
	c := chosen.Get(v)
	if c.models[0] == nil || c.models[0].Superseded || c.models[1].Superseded {
		return Stored{}
	}

	store := func(m *model.Model) StoredModel {
		return StoredModel{m.Name, slices.IndexFunc(named(v, m.Name), func(d *view.Document) bool { return d.Model == m })}
	}
	return Stored{store(c.models[0]), store(c.models[1]), c.ignore, shown.Get(v).Side.String()}
}

// Restore chooses the models of a stored comparison, which is then due.
func Restore(v *view.View, s Stored) error {
	var documents []*view.Document
	for _, m := range [...]StoredModel{s.Old, s.New} {
		candidates := named(v, m.Name)
		if m.After < 0 || m.After >= len(candidates) {
			return fmt.Errorf("the model %q is not open", m.Name)
		}
		documents = append(documents, candidates[m.After])
	}

	for _, field := range s.Ignore {
		SetIgnored(v, field, true)
	}
	if place := slices.Index(SideNames(), s.Side); place >= 0 {
		shown.Set(v, Display{Side: Old + Side(place)})
	}
	return request(v, documents[0], documents[1])
}

func named(v *view.View, name string) []*view.Document {
	return slices.DeleteFunc(slices.Clone(v.Documents), func(d *view.Document) bool { return d.Model.Name != name })
}
