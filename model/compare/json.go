package compare

import (
	"slices"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/unit"
)

// docs/compare.md describes each field.
type (
	jsonResult struct {
		Old        string        `json:"old"`
		New        string        `json:"new"`
		Summary    string        `json:"summary"`
		Notes      []string      `json:"notes"`
		Unchanged  int           `json:"unchanged"`
		Shift      *jsonShift    `json:"shift"`
		Changes    []jsonChange  `json:"changes"`
		Rematched  []jsonPair    `json:"rematched"`
		Quantities []jsonBalance `json:"quantities"`
	}
	jsonShift struct {
		Offset  [3]float64 `json:"offset"`
		Degrees float64    `json:"degrees"`
	}
	jsonPair struct {
		Old *report.Element `json:"old"`
		New *report.Element `json:"new"`
	}
	jsonChange struct {
		Kind string `json:"kind"`
		jsonPair
		What      []string    `json:"what"`
		Fields    []jsonField `json:"fields"`
		Distance  *float64    `json:"distance,omitempty"`
		Degrees   float64     `json:"degrees,omitempty"`
		WithModel bool        `json:"withModel,omitempty"`
	}
	jsonField struct {
		Field   string      `json:"field"`
		Old     model.Value `json:"old"`
		New     model.Value `json:"new"`
		OldUnit string      `json:"oldUnit,omitempty"`
		NewUnit string      `json:"newUnit,omitempty"`
	}
	jsonBalance struct {
		Kind       string  `json:"kind"`
		Storey     string  `json:"storey"`
		Class      string  `json:"class"`
		Count      int     `json:"count"`
		Volume     float64 `json:"volume"`
		Unmeasured int     `json:"unmeasured"`
	}
)

// jsonForm has empty lists, never null.
func (r *Result) jsonForm(units unit.System) jsonResult {
	form := jsonResult{r.Old.Name, r.New.Name, r.summary(), r.notes(units), r.Unchanged, nil, []jsonChange{}, []jsonPair{}, []jsonBalance{}}
	if s := r.Shift; s != nil {
		form.Shift = &jsonShift{[3]float64{rounded(s.Offset.X, 5), rounded(s.Offset.Y, 5), rounded(s.Offset.Z, 5)}, rounded(s.Degrees, 6)}
	}

	for i := range r.Changes {
		form.Changes = append(form.Changes, r.jsonChange(&r.Changes[i]))
	}
	for _, p := range r.Rematched {
		form.Rematched = append(form.Rematched, r.jsonPair(p))
	}
	for _, b := range r.Balances {
		form.Quantities = append(form.Quantities, jsonBalance{b.Kind.String(), b.Storey, b.Class, b.Count, b.Volume, b.Unmeasured})
	}
	return form
}

func (r *Result) jsonChange(c *Change) jsonChange {
	form := jsonChange{Kind: kindOf(c), jsonPair: r.jsonPair(c.Pair), What: []string{}, Fields: []jsonField{}}
	for _, d := range c.Differences {
		form.What = append(form.What, d.Aspect.String())
		form.Fields = append(form.Fields, jsonField{d.Field, d.Old, d.New, d.Old.Unit.StatedSymbol(), d.New.Unit.StatedSymbol()})
	}
	form.What = slices.Compact(form.What)

	if c.Has(Moved) {
		form.Distance, form.Degrees, form.WithModel = new(rounded(c.Distance, 5)), rounded(c.Degrees, 2), c.WithModel
	}
	return form
}

func (r *Result) jsonPair(p Pair) (form jsonPair) {
	if p.Old != model.NoElement {
		form.Old = &report.Element{Model: r.Old, ID: p.Old}
	}
	if p.New != model.NoElement {
		form.New = &report.Element{Model: r.New, ID: p.New}
	}
	return form
}

func kindOf(c *Change) string {
	switch {
	case c.Old == model.NoElement:
		return "added"
	case c.New == model.NoElement:
		return "removed"
	}
	return "changed"
}
