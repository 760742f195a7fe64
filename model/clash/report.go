package clash

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/unit"
)

// Report returns the result as findings, in the order of its groups and clashes. Its Details are the result itself.
func (r *Result) Report(units unit.System) *report.Report {
	out := &report.Report{Title: r.title(), Subject: report.Clash, Summary: r.summary(), Notes: r.notes(units), Models: r.Models, Details: r}

	for _, g := range r.Groups {
		group := report.Group{Name: g.Name, Findings: make([]report.Finding, len(g.Clashes))}
		for i, c := range g.Clashes {
			frame := c.frame()
			group.Findings[i] = report.Finding{
				Severity: c.severity(), Message: c.Describe(units), Elements: []report.Element{c.A, c.B}, Place: report.Place{Box: &frame},
				Accepted: c.Status == Approved,
			}
			out.Failed = out.Failed || c.Status != Approved
		}
		group.Details = []string{g.tally()}
		out.Groups = append(out.Groups, group)
	}

	out.Tables = []report.Table{r.clashTable(), r.matrixTable(), r.classTable()}
	return out
}

// tally counts a group's clashes by their status.
func (g *Group) tally() string {
	counts := map[Status]int{}
	for _, c := range g.Clashes {
		counts[cmp.Or(c.Status, New)]++
	}

	var parts []string
	for _, status := range Statuses() {
		if counts[status] > 0 {
			parts = append(parts, report.Grouped(counts[status])+" "+string(status))
		}
	}
	return report.Counted(len(g.Clashes), "clash") + " in this group: " + strings.Join(parts, ", ") + "."
}

func (r *Result) title() string {
	if r.Test.Name == "" {
		return "Clashes"
	}
	return "Clashes: " + r.Test.Name
}

// frame returns what to look at: the clash, and enough around it to tell where it is.
func (c *Clash) frame() geom.Box {
	const leastMargin, greatestMargin = 0.08, 0.3
	return c.Box.Grow(min(max(c.Box.Size().Len()/2, leastMargin), greatestMargin))
}

func (c *Clash) severity() step.Severity {
	switch {
	case c.Status == Approved:
		return step.Note
	case c.Sure && c.Kind != Clearance:
		return step.Error
	}
	return step.Warning
}

// Describe says in one line what is wrong, how sure that is, and what has been decided.
func (c *Clash) Describe(units unit.System) string {
	var text string
	switch {
	case c.Kind == Undecided:
		text = "undecided: the shapes are too intricate to test, so look at them"
	case c.Kind == Duplicate:
		text = "duplicate: they fill the same space"
	case c.Kind == Hard:
		text = "hard clash, " + smallLength(c.Depth, units) + " deep"
	case c.Gap == 0:
		text = "no clearance: they touch"
	default:
		text = "clearance of only " + smallLength(c.Gap, units)
	}

	if c.Volume > 0 {
		text += ", " + smallVolume(c.Volume, units)
	}
	if !c.Sure && c.Kind != Undecided {
		text += " (less sure: a mesh is open or was patched)"
	}

	text += " · " + string(cmp.Or(c.Status, New))
	if c.Status == Resolved {
		text += ", but still there"
	}
	if c.Note != "" {
		text += ": " + c.Note
	}
	return text
}

// smallLength writes millimetres where metres would show little but zeros.
func smallLength(metres float64, units unit.System) string {
	if units == unit.Imperial {
		return strconv.FormatFloat(rounded(metres/0.0254, 2), 'f', -1, 64) + " in"
	}
	return strconv.FormatFloat(rounded(metres*1000, 1), 'f', -1, 64) + " mm"
}

func smallVolume(cubicMetres float64, units unit.System) string {
	const readable, cubicInch = 0.01, 0.0254 * 0.0254 * 0.0254

	switch {
	case cubicMetres >= readable:
		return units.Volume(cubicMetres)
	case units == unit.Imperial:
		return strconv.FormatFloat(significant(cubicMetres/cubicInch, 3), 'f', -1, 64) + " in³"
	}
	return strconv.FormatFloat(significant(cubicMetres*1e6, 3), 'f', -1, 64) + " cm³"
}

func rounded(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale) / scale
}

func significant(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // it has just been written
	return x
}

func (r *Result) summary() string {
	counts, total, approved := map[Kind]int{}, 0, 0
	for _, g := range r.Groups {
		for _, c := range g.Clashes {
			counts[c.Kind]++
			total++
			if c.Status == Approved {
				approved++
			}
		}
	}

	among := " among " + report.Counted(r.Tested, "element")
	if total == 0 {
		return "No clashes" + among + "."
	}

	var parts []string
	for _, kind := range [...]Kind{Hard, Duplicate, Clearance, Undecided} {
		if counts[kind] > 0 {
			parts = append(parts, report.Grouped(counts[kind])+" "+string(kind))
		}
	}

	text := report.Counted(total, "clash") + among + ": " + strings.Join(parts, ", ") + "."
	if approved > 0 {
		text += " Approved: " + report.Grouped(approved) + "."
	}
	return text
}

func (r *Result) notes(units unit.System) []string {
	notes := report.DamageNotes(r.Models)
	add := func(applies bool, format string, args ...any) {
		if applies {
			notes = append(notes, fmt.Sprintf(format, args...))
		}
	}

	for i, row := range r.Matrix() {
		for j := i; j < len(row); j++ {
			add(len(row) > 1 && row[j] > 0, "%s against %s: %s.", r.Models[i].Name, r.Models[j].Name, report.Counted(row[j], "clash"))
		}
	}

	add(r.across, "Each model was tested against the others, and not against itself.")
	add(r.Test.OnlyDuplicates, "Only duplicates were looked for.")
	add(!r.Test.OnlyDuplicates, "An overlap of up to %s is no hard clash.", smallLength(r.Test.Tolerance, units))
	add(!r.Test.NoExclusions && !r.across, "The parts of one assembly, and a door or window and its wall, were not tested against each other.")
	add(r.Open > 0, "Open meshes, which are tested by their surfaces and have no volume: %s.", report.Counted(r.Open, "element"))
	add(r.Shapeless > 0, "Not tested for lack of faces: %s.", report.Counted(r.Shapeless, "element"))
	add(r.Outdated > 0, "No longer found, and so resolved: %s with a status or a note.", report.Counted(r.Outdated, "clash"))

	for _, pair := range r.ClassPairs() {
		add(pair.Ignored, "Ignored: %s of %s with %s.", report.Counted(pair.Count, "clash"), pair.Classes[0], pair.Classes[1])
	}
	return notes
}

// OverlapOf returns the overlap of one of the report's findings and the point that it is measured
// from. Where there is none, or it is not known, a small cube marks the place.
func (r *Result) OverlapOf(group, finding int) (mesh *geom.Mesh, origin geom.Vec3) {
	const markSize = 0.03

	c := r.Groups[group].Clashes[finding]
	if c.overlap != nil {
		return c.overlap, c.origin
	}

	mesh = new(geom.Mesh)
	mesh.AddBox(geom.Box{}.Grow(markSize / 2))
	return mesh, c.Point
}

// figures returns the depth, the gap and the volume, each nil where it does not apply or is not known.
func (c *Clash) figures() (depth, gap, volume *float64) {
	switch c.Kind {
	case Hard, Duplicate:
		depth = new(rounded(c.Depth, 6))
	case Clearance:
		gap = new(rounded(c.Gap, 6))
	case Undecided:
	}

	if c.Volume > 0 {
		volume = new(significant(c.Volume, 6))
	}
	return depth, gap, volume
}

func (c *Clash) roundedPoint() [3]float64 {
	return [3]float64{rounded(c.Point.X, 4), rounded(c.Point.Y, 4), rounded(c.Point.Z, 4)}
}

func (r *Result) clashTable() report.Table {
	t := report.Table{Name: "Clashes", Headings: strings.Fields(
		"group kind status note sure depth_m gap_m volume_m3 x y z model_a globalId_a class_a name_a model_b globalId_b class_b name_b")}

	for _, g := range r.Groups {
		for _, c := range g.Clashes {
			cells := make([]model.Value, 0, len(t.Headings))
			cells = appendTexts(cells, g.Name, string(c.Kind), string(cmp.Or(c.Status, New)), c.Note, strconv.FormatBool(c.Sure))

			depth, gap, volume := c.figures()
			point := c.roundedPoint()
			for _, figure := range [...]*float64{depth, gap, volume, &point[0], &point[1], &point[2]} {
				cells = append(cells, model.Value{})
				if figure != nil {
					cells[len(cells)-1] = model.Number(*figure, nil)
				}
			}

			for i, e := range [...]report.Element{c.A, c.B} {
				cells = appendTexts(cells, e.Model.Name, c.sides[i].GlobalID, c.sides[i].Class, model.NameOf(e.Entity()))
			}
			t.Rows = append(t.Rows, report.Row{Cells: cells})
		}
	}
	return t
}

func appendTexts(cells []model.Value, texts ...string) []model.Value {
	for _, text := range texts {
		cells = append(cells, model.Text(text))
	}
	return cells
}

func (r *Result) matrixTable() report.Table {
	t := report.Table{Name: "Matrix", Headings: []string{"model"}}
	for i, counts := range r.Matrix() {
		cells := slices.Concat(appendTexts(nil, r.Models[i].Name), make([]model.Value, len(counts)))
		for j, count := range counts {
			if r.Covers(i, j) {
				cells[1+j] = model.Number(float64(count), nil)
			}
		}
		t.Headings, t.Rows = append(t.Headings, r.Models[i].Name), append(t.Rows, report.Row{Cells: cells})
	}
	return t
}

func (r *Result) classTable() report.Table {
	t := report.Table{Name: "Classes", Headings: []string{"class_a", "class_b", "ignored", "count"}}
	for _, pair := range r.ClassPairs() {
		cells := appendTexts(nil, pair.Classes[0], pair.Classes[1], strconv.FormatBool(pair.Ignored))
		t.Rows = append(t.Rows, report.Row{Cells: append(cells, model.Number(float64(pair.Count), nil))})
	}
	return t
}
