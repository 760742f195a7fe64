package selection

import (
	"cmp"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
	"lintel/model/view"
)

// Same returns the elements of all documents that are like any of some others, in the order of the
// files. It returns none if those have nothing to compare. The respect is one of these:
//
//   - "class", where a wall and its standard case are one;
//   - "type": the name of the type object, or else the ObjectType;
//   - "layer" or "system", of which the elements need to share only one;
//   - any other field of the search, such as "material", whose whole value must be equal.
func Same(v *view.View, like []view.Ref, respect string) []view.Ref {
	if strings.EqualFold(respect, "system") {
		return sameSystem(v, like)
	}

	readers := map[*view.Document]keyReader{}
	for _, d := range v.Documents {
		readers[d] = readerOf(d, respect)
	}

	wanted := map[string]bool{}
	for _, r := range like {
		for _, key := range readers[r.Document](r.Element) {
			wanted[key] = key != ""
		}
	}

	return gather(v, func(r view.Ref) bool {
		return slices.ContainsFunc(readers[r.Document](r.Element), func(key string) bool { return wanted[key] })
	})
}

// Respects returns those of the usual respects for [Same] in which some elements have anything to
// compare, or all of them for no elements. Of many elements it looks only at the last.
func Respects(like []view.Ref) []string {
	const mostTried = 200
	like = like[max(len(like)-mostTried, 0):]

	return slices.DeleteFunc([]string{"type", "class", "layer", "material", "system"}, func(respect string) bool {
		return len(like) > 0 && !slices.ContainsFunc(like, func(r view.Ref) bool {
			if respect == "system" {
				return len(systemsOf(r)) > 0
			}
			return cmp.Or(readerOf(r.Document, respect)(r.Element)...) != ""
		})
	})
}

// keyReader returns the texts by which an element is compared. An empty one matches nothing.
type keyReader func(model.ElementID) []string

func readerOf(d *view.Document, respect string) keyReader {
	column := d.Index().Column(respect)

	switch strings.ToLower(respect) {
	case "class":
		return func(id model.ElementID) []string { return []string{model.PlainClassName(column.Value(id).Text)} }

	case "type":
		untyped := d.Index().Column("ObjectType")
		return func(id model.ElementID) []string {
			return []string{cmp.Or(column.Value(id).String(), untyped.Value(id).String())}
		}

	case "layer":
		return func(id model.ElementID) (names []string) {
			for _, layer := range d.Model.LayersOf(id) {
				names = append(names, d.Model.Layers[layer].Name)
			}
			return names
		}
	}

	return func(id model.ElementID) []string { return []string{column.Value(id).Key()} }
}

// sameSystem goes by the systems' records, since their names need not differ. Subsystems count too.
func sameSystem(v *view.View, like []view.Ref) []view.Ref {
	members, seen := map[view.Ref]bool{}, map[step.Entity]bool{}

	for _, r := range like {
		m, groups := r.Document.Model, systemsOf(r)

		for i := 0; i < len(groups); i++ {
			if seen[groups[i]] {
				continue
			}
			seen[groups[i]] = true

			for _, member := range m.MembersOf(groups[i]) {
				if member.Is(schema.IfcGroup) {
					groups = append(groups, member)
				} else if !member.Is(schema.IfcPort) {
					members[view.Ref{Document: r.Document, Element: m.ElementOf(member)}] = true
				}
			}
		}
	}

	return gather(v, func(r view.Ref) bool { return members[r] })
}

// systemsOf leaves out zones, which IFC 4 counts among systems.
func systemsOf(r view.Ref) []step.Entity {
	return slices.DeleteFunc(r.Document.Model.GroupsOf(r.Entity()), func(e step.Entity) bool { return !e.Is(schema.IfcSystem) || e.Is(schema.IfcZone) })
}

func gather(v *view.View, wanted func(view.Ref) bool) (found []view.Ref) {
	for _, d := range v.Documents {
		for id := range model.ElementID(len(d.Model.Elements)) {
			if r := (view.Ref{Document: d, Element: id}); wanted(r) {
				found = append(found, r)
			}
		}
	}
	return found
}
