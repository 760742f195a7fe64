package topics

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/step"
)

// Grain says what each topic is made of.
type Grain uint8

// The grains.
const (
	EachGroup Grain = iota
	EachFinding
)

// GrainNames are those of the grains, in their order.
func GrainNames() []string { return []string{"groups", "findings"} }

// Source is the findings that topics are to be made of.
type Source struct {
	Report *report.Report
	Rows   []findings.Row
	Grain  Grain

	// Whole says that the rows are all that the report has, so that what they lack is no longer found.
	Whole bool
}

// SourceOf returns the findings of a list that pass its filter.
func SourceOf(l *findings.List, grain Grain) Source {
	s := Source{Report: l.Report, Grain: grain, Whole: l.Count() == l.Report.Count()}
	for row := range l.All() {
		s.Rows = append(s.Rows, row)
	}
	return s
}

func (s Source) finding(row findings.Row) *report.Finding {
	return &s.Report.Groups[row.Group].Findings[row.Finding]
}

// tailLength is how many digits at the end of a GUID say what it was made from. So that knowledge
// survives a trip through any other program, and needs no field of Lintel's own.
const tailLength = 8

// guidOf returns the GUID that stands for a key, and whose tail stands for its origin alone.
func guidOf(origin string, key ...string) bcf.GUID {
	own := bcf.DeriveGUID(append([]string{origin}, key...)...)
	return own[:len(own)-tailLength] + tailOf(origin)
}

func tailOf(origin string) bcf.GUID { return bcf.DeriveGUID(origin)[:tailLength] }

func comesFrom(guid bcf.GUID, origin string) bool {
	return strings.HasSuffix(string(guid), string(tailOf(origin)))
}

// origin names the test and the grain.
func (s Source) origin() string { return s.Report.Title + "\x00" + GrainNames()[s.Grain] }

// draft is the findings of one topic.
type draft struct {
	guid     bcf.GUID
	rows     []findings.Row
	accepted bool // all of them may stay, so they need no topic
}

// drafts sorts the findings into topics. A clash is known by its test and its two GlobalIds, and a group
// of them by the element that they share. Any other finding is known by its group and what it is about.
func (s Source) drafts() (drafts []*draft) {
	groupKeys, byGUID := map[int32][]string{}, map[bcf.GUID]*draft{}

	for _, row := range s.Rows {
		group := &s.Report.Groups[row.Group]
		if groupKeys[row.Group] == nil {
			groupKeys[row.Group] = s.groupKey(group)
		}

		key := groupKeys[row.Group]
		if s.Grain == EachFinding {
			key = s.findingKey(group, s.finding(row))
		}

		guid := guidOf(s.origin(), key...)
		if byGUID[guid] == nil {
			byGUID[guid] = &draft{guid: guid}
			drafts = append(drafts, byGUID[guid])
		}
		byGUID[guid].rows = append(byGUID[guid].rows, row)
	}

	for _, d := range drafts {
		open := slices.DeleteFunc(slices.Clone(d.rows), func(row findings.Row) bool { return s.finding(row).Accepted })
		d.accepted = len(open) == 0
		if !d.accepted {
			d.rows = open
		}
	}
	return drafts
}

func (s Source) groupKey(g *report.Group) []string {
	if s.Report.Subject == report.Clash {
		return []string{identityOf(busiest(g.Findings).Entity())}
	}

	// One rule fails in many projects. Their names outlast a new export, which GlobalIds often do not.
	var projects []string
	for _, m := range s.Report.Models {
		projects = append(projects, model.NameOf(m.Project))
	}
	return []string{g.Name, slices.Min(projects)}
}

// busiest returns the element that is in most of some findings, which must have one.
func busiest(all []report.Finding) (most report.Element) {
	counts := map[report.Element]int{}
	for _, f := range all {
		for _, e := range f.Elements {
			counts[e]++
		}
	}

	for e, count := range counts {
		if count > counts[most] || count == counts[most] && identityOf(e.Entity()) < identityOf(most.Entity()) {
			most = e
		}
	}
	return most
}

func (s Source) findingKey(g *report.Group, f *report.Finding) (key []string) {
	for _, e := range f.Elements {
		key = append(key, identityOf(e.Entity()))
	}
	slices.Sort(key)

	switch {
	case s.Report.Subject == report.Clash:
		return key
	case key != nil:
		return append(key, g.Name)
	case f.Place.Model != nil && f.Place.Model.File.ByID(f.Place.Record).Valid():
		return append(s.groupKey(g), identityOf(f.Place.Model.File.ByID(f.Place.Record)))
	}
	return append(s.groupKey(g), f.Message)
}

// identityOf returns a record's GlobalId, or else the best that it has.
func identityOf(e step.Entity) string {
	if id := model.GlobalIDOf(e); id != "" {
		return id
	}
	if name := model.NameOf(e); name != "" {
		return e.ClassName() + " " + name
	}
	return fmt.Sprint("#", e.ID())
}

// elementsOf returns the different elements of a draft.
func (s Source) elementsOf(d *draft) (elements []report.Element) {
	seen := map[report.Element]bool{}
	for _, row := range d.rows {
		for _, e := range s.finding(row).Elements {
			if !seen[e] {
				seen[e], elements = true, append(elements, e)
			}
		}
	}
	return elements
}

// title has no count and no figure, so that it stays true from run to run.
func (s Source) title(d *draft) string {
	group, first := &s.Report.Groups[d.rows[0].Group], s.finding(d.rows[0])

	var names []string
	for _, e := range first.Elements {
		names = append(names, model.TitleOf(e.Entity()))
	}

	switch subject := s.Report.Subject; {
	case subject == report.Clash && len(d.rows) == 1:
		return "Clash: " + strings.Join(names, " and ")
	case subject == report.Clash:
		return "Clashes: " + group.Name
	case s.Grain == EachGroup && subject == report.Change:
		return "Changes: " + group.Name
	case s.Grain == EachGroup || names == nil:
		return group.Name
	}
	return group.Name + ": " + strings.Join(names, ", ")
}

// description lists the first findings, and says how many there are.
func (s Source) description(d *draft) string {
	const most = 30

	group := &s.Report.Groups[d.rows[0].Group]
	count := len(d.rows)
	if s.Grain == EachGroup && count == len(group.Findings) {
		count = group.Count()
	}

	if count == 1 {
		return strings.TrimSpace(describe(s.finding(d.rows[0])) + "\n" + group.Description)
	}

	lines := []string{fmt.Sprintf("%s: %s.", s.Report.Title, report.Counted(count, "finding"))}
	if group.Description != "" {
		lines = append(lines, group.Description)
	}

	for _, row := range d.rows[:min(len(d.rows), most)] {
		lines = append(lines, "– "+describe(s.finding(row)))
	}
	if listed := min(len(d.rows), most); listed < count {
		lines = append(lines, fmt.Sprintf("These are the first %d.", listed))
	}
	return strings.Join(lines, "\n")
}

// describe gives record and line numbers only for want of an element, since they change with every export.
func describe(f *report.Finding) string {
	var places []string
	for _, e := range f.Elements {
		places = append(places, model.TitleOf(e.Entity()))
	}

	message := strings.TrimSuffix(f.Message, " · new") // a topic has a status of its own
	if where := cmp.Or(strings.Join(places, " and "), f.Where(", ", true)); where != "" {
		message = where + ": " + message
	}
	return sentences(message)
}
