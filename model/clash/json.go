package clash

import (
	"cmp"

	"lintel/model/report"
	"lintel/model/unit"
)

// The form of a result for scripts. docs/clash.md describes each field.
type (
	jsonResult struct {
		Summary string      `json:"summary"`
		Notes   []string    `json:"notes"`
		Test    Test        `json:"test"`
		Models  []string    `json:"models"`
		Tested  int         `json:"tested"`
		Matrix  [][]int     `json:"matrix"`
		Classes []ClassPair `json:"classes"`
		Clashes []jsonClash `json:"clashes"`
	}
	jsonClash struct {
		Kind   Kind           `json:"kind"`
		A      report.Element `json:"a"`
		B      report.Element `json:"b"`
		Depth  *float64       `json:"depth,omitempty"`
		Gap    *float64       `json:"gap,omitempty"`
		Volume *float64       `json:"volume"`
		Point  [3]float64     `json:"point"`
		Sure   bool           `json:"sure"`
		Group  string         `json:"group"`
		Status Status         `json:"status"`
		Note   string         `json:"note,omitempty"`
	}
)

// MarshalJSON writes the result as lintel clash --json gives it.
func (r *Result) MarshalJSON() ([]byte, error) { return report.JSON(r.forScripts).MarshalJSON() }

func (r *Result) forScripts() jsonResult {
	form := jsonResult{r.summary(), r.notes(unit.Metric), r.Test, []string{}, r.Tested, r.Matrix(), r.ClassPairs(), []jsonClash{}}
	for _, m := range r.Models {
		form.Models = append(form.Models, m.Name)
	}

	for _, g := range r.Groups {
		for _, c := range g.Clashes {
			depth, gap, volume := c.figures()
			form.Clashes = append(form.Clashes, jsonClash{c.Kind, c.A, c.B, depth, gap, volume, c.roundedPoint(), c.Sure, g.Name, cmp.Or(c.Status, New), c.Note})
		}
	}
	return form
}
