package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// nameKeys are where the releases keep a record's name. Before IFC 2x each class had its own way.
var nameKeys = [...]attr.Key{
	attr.Name, attr.BuildingName, attr.BuildingStoreyName, attr.SpaceName, attr.Label,
	attr.BuildingReference, attr.BuildingStoreyReference, attr.SpaceReference, attr.ReferenceName,
	attr.MaterialName, attr.LayerSetName, attr.ProfileName, attr.FinishName, attr.DocumentName, attr.TypeDefName,
	attr.Descriptor, attr.GridLevelName, attr.AxisTag, attr.GridPurpose, attr.GroupPurpose, attr.ApplicationFullName,
}

// NameOf returns the name that the file gives a record, or "".
func NameOf(e step.Entity) string {
	for _, key := range nameKeys {
		if name := e.Text(key); name != "" {
			return name
		}
	}
	return ""
}

// TitleOf returns a short text by which a person can tell a record. It is "" only for the zero Entity.
func TitleOf(e step.Entity) string {
	if !e.Valid() {
		return ""
	}
	if title := strings.TrimSpace(cmp.Or(composedTitle(e), NameOf(e))); title != "" {
		return title
	}
	return fmt.Sprintf("%s #%d", e.ClassName(), e.ID())
}

// composedTitle words the records whose name alone says too little, or is spread over several attributes.
func composedTitle(e step.Entity) string {
	switch e.Class() {
	case schema.IfcSpace, schema.IfcZone, schema.IfcSpatialZone: // the name is mostly a number
		name, long := NameOf(e), e.Text(attr.LongName)
		if strings.Contains(" "+name+" ", " "+long+" ") { // as in "1 - Hall" and "Hall"
			long = ""
		}
		return joinDistinct(" ", e.Text(attr.SpaceReference), name, long)
	case schema.IfcProject, schema.IfcSite, schema.IfcBuilding, schema.IfcBuildingStorey:
		return cmp.Or(NameOf(e), e.Text(attr.LongName))
	case schema.IfcPerson:
		return personName(e)
	case schema.IfcPersonAndOrganization:
		return joinDistinct(", ", personName(e.Link(attr.ThePerson)), NameOf(e.Link(attr.TheOrganization)))
	case schema.IfcPostalAddress, schema.IfcAddress:
		return joinDistinct(", ", e.Get(attr.AddressLines).Item(0).Text(), e.Text(attr.Town), e.Text(attr.Country))
	case schema.IfcCalendarDate:
		return calendarDate(e)
	case schema.IfcLocalTime:
		return localTime(e)
	case schema.IfcDateAndTime:
		return joinDistinct(" ", calendarDate(e.Link(attr.DateComponent)), localTime(e.Link(attr.TimeComponent)))
	case schema.IfcShapeRepresentation, schema.IfcTopologyRepresentation, schema.IfcStyledRepresentation:
		kind := e.Get(attr.RepresentationType)
		return joinDistinct(", ", e.Text(attr.RepresentationIdentifier), kind.Text()+titleCase(kind.Enum()))
	case schema.IfcRepresentationContext, schema.IfcGeometricRepresentationContext, schema.IfcGeometricRepresentationSubContext:
		return readContext(e).Name
	}
	return ""
}

func personName(e step.Entity) string {
	return joinDistinct(" ", e.Text(attr.GivenName), e.Text(attr.FamilyName))
}

func calendarDate(e step.Entity) string {
	year, ok := e.Get(attr.YearComponent).AsInt()
	if !ok {
		return ""
	}
	month, _ := e.Get(attr.MonthComponent).AsInt()
	day, _ := e.Get(attr.DayComponent).AsInt()
	return fmt.Sprintf("%04d-%02d-%02d", year, month, day)
}

func localTime(e step.Entity) string {
	hour, ok := e.Get(attr.HourComponent).AsInt()
	if !ok {
		return ""
	}
	minute, _ := e.Get(attr.MinuteComponent).AsInt()
	return fmt.Sprintf("%02d:%02d", hour, minute)
}

// joinDistinct joins the parts that are neither blank nor repeated.
func joinDistinct(separator string, parts ...string) string {
	kept := parts[:0]
	for _, part := range parts {
		if part = strings.TrimSpace(part); part != "" && !slices.Contains(kept, part) {
			kept = append(kept, part)
		}
	}
	return strings.Join(kept, separator)
}

// Titles returns the [TitleOf] each element. The caller must not change the slice.
func (m *Model) Titles() []string {
	return m.meaning.titles.get(func() []string {
		return parallel.Map(len(m.Elements), func(i int) string { return TitleOf(m.Elements[i].Entity) })
	})
}

// GlobalIDOf returns a record's GlobalId, which IFC 1.5.1 calls ProjectId, or "".
func GlobalIDOf(e step.Entity) string {
	return cmp.Or(e.Text(attr.GlobalId), e.Text(attr.ProjectId))
}

// ByGlobalID returns the first element with this GlobalId, or NoElement.
func (m *Model) ByGlobalID(globalID string) ElementID {
	index := m.meaning.byGlobalID.get(func() map[string]ElementID {
		index := make(map[string]ElementID, len(m.Elements))
		for i, e := range slices.Backward(m.Elements) {
			index[GlobalIDOf(e.Entity)] = ElementID(i)
		}
		return index
	})
	if id, found := index[globalID]; found && globalID != "" {
		return id
	}
	return NoElement
}

// CompareNames orders texts as people do: without regard to the case of ASCII letters, and with
// "Level 2" before "Level 10".
func CompareNames(a, b string) int {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		if isDigit(a[i]) && isDigit(b[j]) {
			var x, y string
			x, i = digitsAt(a, i)
			y, j = digitsAt(b, j)
			if order := cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y)); order != 0 {
				return order
			}
			continue
		}
		if a[i] != b[j] && lower(a[i]) != lower(b[j]) {
			return cmp.Compare(lower(a[i]), lower(b[j]))
		}
		i, j = i+1, j+1
	}
	return cmp.Compare(len(a)-i, len(b)-j)
}

// digitsAt returns the digits that start at i, without leading zeros, and where they end.
func digitsAt(s string, i int) (digits string, end int) {
	for i < len(s) && s[i] == '0' {
		i++
	}
	for end = i; end < len(s) && isDigit(s[end]); {
		end++
	}
	return s[i:end], end
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c - 'A' + 'a'
	}
	return c
}
