package takeoff

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
)

// Report returns the table as the writers take it. A group's total follows its rows. Unless it is
// grouped or withTotals is set, a table has no totals, so that it can be pure data.
func (t *Table) Report(models []*model.Model, withTotals bool) *report.Report {
	var table report.Table
	switch {
	case t.Layout.Summary:
		table = t.summary()
	case withTotals || len(t.Levels) > 0:
		table = t.withTotals()
	default:
		table = t.emptyTable(t.Columns)
		for _, row := range t.Rows {
			table.Rows = append(table.Rows, report.Row{Cells: row.Cells[:len(t.Columns)]})
		}
	}

	notes := slices.Concat(t.Caveats, report.DamageNotes(models))
	for _, c := range t.Columns {
		if c.measured {
			notes = append(notes, c.Heading+" is measured from the shape. "+c.Meaning)
		}
	}

	return &report.Report{
		Title: "Take-off", Summary: fmt.Sprintf("%s: %s.", report.Counted(t.Count(), "element"), t.Covers),
		Notes: notes, Models: models, Tables: []report.Table{table},
	}
}

func (t *Table) emptyTable(columns []Column) report.Table {
	table := report.Table{Name: "Take-off"}
	for _, c := range columns {
		table.Headings = append(table.Headings, c.Heading)
		if t.plain {
			table.Decimals = append(table.Decimals, c.Decimals)
		}
	}
	return table
}

// withTotals lists the rows and the totals. A field that groups them and is no column becomes one, so
// that a row still says where it belongs when it is sorted or filtered.
func (t *Table) withTotals() report.Table {
	columns, places := slices.Clone(t.Columns), []int(nil)
	for i, level := range t.Levels {
		if !slices.ContainsFunc(columns, func(c Column) bool { return c.is(level.Field) }) {
			columns, places = append(columns, level), append(places, len(t.Columns)+i)
		}
	}

	table := t.emptyTable(columns)
	t.eachGroup(func(g *Group, section *Group, path []*Group) {
		for _, row := range g.Rows {
			if len(g.Groups) > 0 {
				break
			}

			cells := slices.Clip(row.Cells[:len(t.Columns)])
			for _, place := range places {
				cells = append(cells, row.Cells[place])
			}
			table.Rows = append(table.Rows, report.Row{Cells: cells})
		}

		// The label goes in the first cell that has no sum.
		cells := append(slices.Clone(g.Sums), make([]model.Value, len(places))...)
		if i := slices.IndexFunc(cells, func(cell model.Value) bool { return cell.Kind == model.NoValue }); i >= 0 {
			cells[i] = model.Text(t.totalLabel(g, section, path))
		}
		table.Rows = append(table.Rows, report.Row{Cells: cells, Total: true})
	})
	return table
}

// eachGroup visits every group after those within it. The path leads from below the section to the group.
func (t *Table) eachGroup(visit func(g, section *Group, path []*Group)) {
	var walk func(g, section *Group, path []*Group)
	walk = func(g, section *Group, path []*Group) {
		for i := range g.Groups {
			walk(&g.Groups[i], section, append(slices.Clip(path), &g.Groups[i]))
		}
		visit(g, section, path)
	}

	for i := range t.Sections {
		walk(&t.Sections[i], &t.Sections[i], nil)
	}
	if len(t.Sections) == 0 {
		nothing := &Group{Sums: make([]model.Value, len(t.Columns))}
		visit(nothing, nothing, nil)
	}
}

// totalLabel names a total, with its kind if the table has several, and says what it lacks.
func (t *Table) totalLabel(g, section *Group, path []*Group) string {
	var names []string
	if len(t.Sections) > 1 {
		names = append(names, strings.ToLower(section.Name))
	}
	for _, step := range path {
		names = append(names, step.Name)
	}

	label := "Total"
	if len(names) > 0 {
		label += " of " + strings.Join(names, " / ")
	}
	return fmt.Sprintf("%s (%s)", label, strings.Join(append([]string{fmt.Sprint(g.Count)}, t.Lacks(g)...), "; "))
}

// Lacks words for each of a group's sums how many elements are missing from it, as in "2 without volume".
func (t *Table) Lacks(g *Group) (lacks []string) {
	for c, count := range g.Missing {
		if count > 0 {
			lacks = append(lacks, fmt.Sprintf("%d without %s", count, t.Columns[c].noun()))
		}
	}
	return lacks
}

// summary has a row for each group: its kind, its values, its count and its sums.
func (t *Table) summary() report.Table {
	heading := func(field string) Column {
		if t.plain {
			field = TitleOf(field)
		}
		return Column{Heading: field, Decimals: AnyDecimals}
	}

	columns := slices.Concat([]Column{heading("kind")}, t.Levels, []Column{heading("count")})
	columns = append(columns, slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return !c.Adds })...)
	partial := slices.ContainsFunc(t.Sections, func(g Group) bool { return len(t.Lacks(&g)) > 0 })
	if partial {
		columns = append(columns, heading("missing"))
	}

	table := t.emptyTable(columns)
	t.eachGroup(func(g, section *Group, path []*Group) {
		cells := make([]model.Value, 1+len(t.Levels), len(columns))
		cells[0] = model.Text(section.Name)
		for i, step := range path {
			cells[1+i] = step.Value
			if step.Value.Kind == model.NoValue {
				cells[1+i] = model.Text(NoValue)
			}
		}

		subtotal := len(path) < len(t.Levels)
		if subtotal {
			cells[1+len(path)] = model.Text("Total")
		}

		cells = append(cells, model.Number(float64(g.Count), nil))
		for c, sum := range g.Sums {
			if t.Columns[c].Adds {
				cells = append(cells, sum)
			}
		}
		if partial {
			cells = append(cells, model.Text(strings.Join(t.Lacks(g), "; ")))
		}
		table.Rows = append(table.Rows, report.Row{Cells: cells, Total: subtotal})
	})
	return table
}
