package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/unit"
)

// Title is that of every comparison's report.
const Title = "Comparison"

const shiftGroup = "The whole model has shifted"

// Report lists the changes by field, so an element may be in several groups. Distances are in the units given.
func (r *Result) Report(units unit.System) *report.Report {
	return &report.Report{
		Title: Title, Subject: report.Change, Summary: r.summary(), Notes: r.notes(units), Failed: len(r.Changes) > 0, Coloured: true,
		Models: []*model.Model{r.Old, r.New}, Groups: r.groups(units),
		Tables: []report.Table{r.balanceTable()}, Details: report.JSON(func() jsonResult { return r.jsonForm(units) }),
	}
}

// FieldOf returns what to ignore so as to be rid of a group of the report. It is "" for what was added or removed.
func FieldOf(g *report.Group) string {
	switch {
	case g.Name == shiftGroup:
		return ShiftField
	case g.Colour == Displaced.Colour():
		return Moved.String()
	case g.Colour == Reshaped.Colour():
		return Shape.String()
	case g.Colour == Edited.Colour():
		return g.Name
	}
	return ""
}

func (r *Result) groups(units unit.System) []report.Group {
	groups := make([]report.Group, Edited) // one for each graver category, and then one for each field
	for category := range Edited {
		groups[category] = report.Group{Name: category.String(), Colour: category.Colour()}
	}

	places := map[string]int{}
	for i := range r.Changes {
		c := &r.Changes[i]
		elements := []report.Element{r.element(c)}
		add := func(group int, message string) {
			place := report.Place{Model: elements[0].Model, Record: elements[0].Entity().ID()}
			groups[group].Findings = append(groups[group].Findings, report.Finding{Severity: step.Note, Message: message, Elements: elements, Place: place})
		}

		if category := c.Category(); category == Added || category == Removed {
			add(int(category), model.PlainClassName(elements[0].Entity().ClassName())+" "+kindOf(c))
		}

		for _, d := range c.Differences {
			switch {
			case d.Aspect == Moved && c.WithModel:
			case d.Aspect == Moved:
				add(int(Displaced), "It has "+movement(units, c.Distance, c.Degrees))
			case d.Aspect == Shape:
				add(int(Reshaped), "From "+cmp.Or(d.Old.Text, "no shape")+" to "+cmp.Or(d.New.Text, "no shape"))
			default:
				if places[d.Field] == 0 {
					places[d.Field] = len(groups)
					groups = append(groups, report.Group{Name: d.Field, Colour: Edited.Colour()})
				}
				add(places[d.Field], transition(d))
			}
		}
	}

	slices.SortFunc(groups[Edited:], func(a, b report.Group) int {
		return cmp.Or(len(b.Findings)-len(a.Findings), cmp.Compare(a.Name, b.Name))
	})
	if r.Shift != nil && !r.ignored.shift {
		finding := report.Finding{Severity: step.Warning, Message: "It has " + r.Shift.words(units), Place: report.Place{Model: r.New}}
		groups = slices.Insert(groups, 0, report.Group{Name: shiftGroup, Colour: Unchanged.Colour(), Findings: []report.Finding{finding}})
	}

	return slices.DeleteFunc(groups, func(g report.Group) bool { return len(g.Findings) == 0 })
}

func transition(d Difference) string {
	before, after := inWords(d.Old), inWords(d.New)
	if before == after && d.Old.Kind == model.NumberValue { // they differ in digits that are not usually shown
		return fmt.Sprintf("From %v to %v", d.Old.Number, d.New.Number)
	}
	return "From " + before + " to " + after
}

func inWords(v model.Value) string {
	switch v.Kind {
	case model.NoValue:
		return "nothing"
	case model.TextValue:
		return "“" + v.Text + "”"
	default:
		return v.String()
	}
}

func movement(units unit.System, distance, degrees float64) string {
	switch turned := "turned by " + model.FormatNumber(rounded(degrees, 2)) + "°"; {
	case rounded(degrees, 2) == 0:
		return "moved by " + units.Length(distance)
	case distance <= tolerance:
		return turned
	default:
		return "moved by " + units.Length(distance) + " and " + turned
	}
}

func (s *Shift) words(units unit.System) string {
	return movement(units, s.Offset.Len(), s.Degrees) + ", which puts its origin at " + units.Coordinates(s.Offset)
}

func (r *Result) summary() string {
	if len(r.Changes) == 0 {
		return fmt.Sprintf("No change in %s from %s to %s.", report.Counted(r.Unchanged, "element"), r.Old.Name, r.New.Name)
	}

	counts := r.Counts()
	rest := "unchanged"
	if counts[Unchanged] > r.Unchanged {
		rest = "unchanged but for the shift of the whole model"
	}
	return fmt.Sprintf("From %s to %s: %s added, %s removed, %s changed and %s %s.", r.Old.Name, r.New.Name,
		report.Grouped(counts[Added]), report.Grouped(counts[Removed]),
		report.Grouped(counts[Reshaped]+counts[Displaced]+counts[Edited]), report.Grouped(counts[Unchanged]), rest)
}

func (r *Result) notes(units unit.System) []string {
	notes := report.DamageNotes([]*model.Model{r.Old, r.New})
	note := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }

	note("Built elements, rooms and terrain are compared, to 1 mm. An opening counts through the shape of its host.")
	if len(r.Rematched) > 0 {
		note("Matched by content and place, since the GlobalId is new: %s.", report.Counted(len(r.Rematched), "element"))
	}
	if r.faceless > 0 {
		note("Compared in data alone, since the shape has no faces or could not be built: %s.", report.Counted(r.faceless, "element"))
	}

	switch {
	case r.Shift != nil && r.ignored.shift:
		note("The whole model has %s. That is left out.", r.Shift.words(units))
	case r.Shift != nil:
		note("The whole model has shifted. Ignore %q to compare without that.", ShiftField)
	}

	before, _ := r.Old.MapConversion()
	if after, _ := r.New.MapConversion(); !sameMap(before, after) {
		note("The place of the model on the map has changed. Elements are compared in each file's own coordinates.")
	}

	for i, word := range r.ignored.words {
		switch {
		case r.ignored.used[i].Load() && strings.EqualFold(word, shapeField):
			note("Changes in shape are ignored, in the quantities too.")
		case r.ignored.used[i].Load():
			note("Changes in %q are ignored.", word)
		case !isShiftField(word) || r.Shift == nil:
			note("%q was to be ignored, but no change goes by that name.", word)
		}
	}
	return notes
}

func sameMap(a, b model.MapConversion) bool {
	const sameDirection = 1e-6

	return a.ToMap.Origin.Dist(b.ToMap.Origin) <= tolerance && a.ToMap.X.Dist(b.ToMap.X) <= sameDirection
}
