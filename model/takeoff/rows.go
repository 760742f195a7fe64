package takeoff

import (
	"context"
	"math"
	"slices"

	"lintel/model"
	"lintel/model/job"
	"lintel/model/quantity"
	"lintel/model/query"
	"lintel/model/report"
	"lintel/model/schema"
)

func makeRows(ctx context.Context, request Request, columns []Column) ([]*Row, error) {
	rows := make([]*Row, len(request.Elements))
	for i, e := range request.Elements {
		rows[i] = &Row{Element: e, Kind: KindOf(e.Model.Elements[e.ID])}
	}

	// The volume is always measured with the rest, since it tells which parts repeat their whole.
	need, measured := quantity.NeedVolume, request.Layout.ByMaterial
	if measured {
		need |= quantity.NeedMaterials
	}
	for _, c := range columns {
		if c.measured {
			need, measured = need|c.measure.Need(), true
		}
	}

	if measured {
		all, err := MeasureEach(ctx, request.Elements, request.Indexes, request.Scenes, need)
		if err != nil {
			return nil, err
		}

		repeated := repeatedIn(request.Elements, all)
		for i, row := range rows {
			row.quantities, row.Repeated = all[i], repeated[i]
		}
	}

	if request.Layout.ByMaterial {
		rows = splitByMaterial(rows, request)
	}

	fill(rows, request.Indexes, columns)
	return rows, ctx.Err()
}

// MeasureEach returns the quantities of elements of any models. It fails only if it is cancelled.
func MeasureEach(ctx context.Context, elements []report.Element, indexes Indexes, scenes Scenes, need quantity.Need) ([]*quantity.Quantities, error) {
	places := map[*model.Model][]int{}
	for i, e := range elements {
		places[e.Model] = append(places[e.Model], i)
	}

	all, before := make([]*quantity.Quantities, len(elements)), 0
	for m, own := range places {
		ids := make([]model.ElementID, len(own))
		for k, i := range own {
			ids[k] = elements[i].ID
		}

		progress := func(done int) { job.SetProgress(ctx, before+done, len(elements)) }
		measured, err := indexes[m].Meter().MeasureWith(ctx, scenes[m], ids, need, progress)
		if err != nil {
			return nil, err
		}

		for k, i := range own {
			all[i] = measured[k]
		}
		before += len(own)
	}
	return all, nil
}

// repeatedIn returns for each element whether it is a whole whose parts are among the elements and
// fill it. Some exporters give a wall a body, and each of its layers another.
func repeatedIn(elements []report.Element, all []*quantity.Quantities) []bool {
	const sameShare = 0.02

	ofParts := map[report.Element]float64{}
	for i, e := range elements {
		if volume, known := all[i].Get(quantity.Volume); known && isPart(e) {
			ofParts[report.Element{Model: e.Model, ID: e.Model.ParentOf(e.ID)}] += volume
		}
	}

	repeated := make([]bool, len(elements))
	for i, e := range elements {
		volume, known := all[i].Get(quantity.Volume)
		repeated[i] = known && math.Abs(ofParts[e]-volume) < sameShare*volume
	}
	return repeated
}

// isPart reports whether an element is matter that lies under another built element.
func isPart(e report.Element) bool {
	parent := e.Model.ParentOf(e.ID)
	if parent == model.NoElement || e.Entity().Is(schema.IfcReinforcingElement) {
		return false
	}
	return KindOf(e.Model.Elements[e.ID]) == Built && KindOf(e.Model.Elements[parent]) == Built
}

// splitByMaterial gives each portion of an element a row. Where the queries ask for some of an
// element's materials, the others are left out.
func splitByMaterial(rows []*Row, request Request) (split []*Row) {
	asked := askedMaterials{request: request, matches: map[materialOf][]bool{}}
	for _, row := range rows {
		portions := row.quantities.Portions
		if len(portions) == 0 {
			split = append(split, row)
			continue
		}

		// The queries may have found the element by something else, such as the name of its set of layers.
		some := slices.ContainsFunc(portions, func(p quantity.Portion) bool { return asked.includes(row.Element, &p) })
		for i := range portions {
			if !some || asked.includes(row.Element, &portions[i]) {
				part := *row
				part.portion = &portions[i]
				split = append(split, &part)
			}
		}
	}
	return split
}

// askedMaterials tells which portions the queries of a request ask for.
type askedMaterials struct {
	request Request
	matches map[materialOf][]bool // for each element, whether it would be found if it were of that material
}

type materialOf struct {
	model *model.Model
	query *query.Query
	name  string
}

func (a askedMaterials) includes(e report.Element, p *quantity.Portion) bool {
	names := p.Among
	if len(names) == 0 {
		names = []string{p.Material}
	}

	for _, q := range a.request.Queries {
		matches := func(name string) bool {
			key := materialOf{e.Model, q, name}
			if a.matches[key] == nil {
				a.matches[key] = a.request.Indexes[e.Model].MatchAsMaterial(q, name)
			}
			return a.matches[key][e.ID]
		}

		if q.AsksForMaterial() && !slices.ContainsFunc(names, matches) {
			return false
		}
	}
	return true
}

// fill gives each row its cells.
func fill(rows []*Row, indexes Indexes, columns []Column) {
	cells := make([]model.Value, len(rows)*len(columns))
	for i, row := range rows {
		row.Cells = cells[i*len(columns):][:len(columns):len(columns)]
	}

	for c := range columns {
		column, read := &columns[c], map[*model.Model]*query.Column{}
		for _, row := range rows {
			switch {
			case column.Field == "":
			case column.ofPortion && row.portion != nil:
				row.Cells[c] = column.portionValue(row.portion)
			case column.measured:
				row.Cells[c] = row.quantities.Value(column.measure)
			default:
				if read[row.Model] == nil {
					read[row.Model] = indexes[row.Model].Column(column.Field)
				}
				row.Cells[c] = read[row.Model].Value(row.ID)
			}
		}
	}
}
