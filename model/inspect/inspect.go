// Package inspect lays out all that is known of a record as sections of rows, ready for a panel to
// draw. It hides the differences between releases.
package inspect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Kind says what a section is about.
type Kind uint8

// The kinds, in the order in which their sections come.
const (
	Attributes Kind = iota
	Location
	Materials
	Properties
	Quantities
	Classifications
	Documents
	Relationships
	Shape
	Aspects
	File

	// Only [Describe] and [Shared] give these, and put them first.
	Overview
	Connections
)

// Section is a titled list of rows. It is never empty.
type Section struct {
	Kind  Kind
	Title string
	Rows  []Row

	Folded bool // at first, as few people need it
}

// Row is a name and a value. Either may be empty.
type Row struct {
	Name  string
	Value model.Value // its String is the text to show and to copy
	Note  string      // a remark, such as "from type"
	Depth int         // a row belongs to the last one before it that is less deep
	// Link is the record that the row leads to, or zero. It can be selected if Model.ElementOf knows
	// it, and given to [Record] in any case.
	Link step.Entity
	// Source is the record that states the row, such as a relationship or a property, or zero.
	Source step.Entity
	// Drawn is what can be highlighted for the row alone: a shape aspect, a space boundary or the
	// geometry of a connection. It is mostly empty.
	Drawn []model.RepresentationID
	// Field is the name under which a search, a colouring or a take-off finds what the row shows, or ""
	// if there is none. It serves only if the record that is described is an element.
	Field string
	// FieldValue is the row's value for that field. It differs from Value for a layer, which shows its thickness.
	FieldValue model.Value
	// Varies is set if the row is about several elements that differ in it. It then has no FieldValue.
	Varies bool
}

const fromType = "from type"

// Record describes any record: an element, a group, a type, a material or a mere point.
func Record(m *model.Model, e step.Entity) []Section {
	if !e.Valid() {
		return nil
	}
	s := &sheet{model: m}
	s.attributes(e)
	s.location(e)
	s.materials(e)
	s.properties(e)
	s.classifications(e)
	s.documents(e)
	s.relationships(e)
	s.shape(e)
	if e == m.Project {
		s.file()
	}
	return s.finished()
}

// Model describes a file as a whole: its header, units and place on the map.
func Model(m *model.Model) []Section {
	s := &sheet{model: m}
	s.file()
	return s.finished()
}

// sheet collects sections.
type sheet struct {
	model    *model.Model
	sections []Section
}

func (s *sheet) begin(kind Kind, title string) {
	s.sections = append(s.sections, Section{Kind: kind, Title: title})
}

func (s *sheet) finished() []Section {
	return slices.DeleteFunc(s.sections, func(section Section) bool { return len(section.Rows) == 0 })
}

// add appends a row to the last section. A row whose value is a record leads there.
func (s *sheet) add(row Row) {
	row.Link = cmp.Or(row.Link, row.Value.Record)
	rows := &s.sections[len(s.sections)-1].Rows
	*rows = append(*rows, row)
}

// maxInlineItems is the length up to which a list of plain values shares one row.
const maxInlineItems = 16

// maxListRows is the number of members of one list that are shown. Meshes have millions.
const maxListRows = 5000

// value adds a row unless there is no value. A list of records, or a long one, gets a row for each member.
func (s *sheet) value(name string, value model.Value, depth int) {
	nested := func(v model.Value) bool { return v.Kind == model.RecordValue || v.Kind == model.ListValue }
	switch items := value.Items; {
	case value.Kind == model.NoValue:
	case len(items) == 1:
		s.add(Row{Name: name, Value: items[0], Depth: depth})
	case len(items) <= maxInlineItems && !slices.ContainsFunc(items, nested):
		s.add(Row{Name: name, Value: value, Depth: depth})
	default:
		s.add(Row{Name: name, Note: strconv.Itoa(len(items)) + " items", Depth: depth})
		for i, item := range items[:min(len(items), maxListRows)] {
			s.add(Row{Name: strconv.Itoa(i + 1), Value: item, Depth: depth + 1})
		}
		s.more(len(items)-maxListRows, depth+1)
	}
}

func (s *sheet) more(leftOut, depth int) {
	if leftOut > 0 {
		s.add(Row{Note: "and " + strconv.Itoa(leftOut) + " more", Depth: depth})
	}
}

func (s *sheet) text(name, text string) { s.value(name, model.Text(text), 0) }

// searchable gives the last row its field, whose value is the one shown.
func (s *sheet) searchable(field string) {
	rows := s.sections[len(s.sections)-1].Rows
	last := &rows[len(rows)-1]
	last.Field, last.FieldValue = field, last.Value
}

func (s *sheet) attributes(e step.Entity) {
	s.begin(Attributes, "Attributes")
	s.add(Row{Name: "Class", Value: model.Text(e.ClassName())})
	s.searchable("class")
	s.add(Row{Name: "Record", Value: model.Text("#" + strconv.FormatInt(e.ID(), 10)), Note: "line " + strconv.Itoa(e.Line())})
	for _, typ := range s.model.TypeObjectsOf(e) {
		s.add(Row{Name: "Type", Value: model.Record(typ)})
		s.searchable("type")
	}

	inherited := s.model.InheritedPredefinedType(e)
	for _, a := range s.model.File.Schema.Attributes(e.Class()) {
		if a.Key == attr.OwnerHistory || a.Key == attr.PredefinedType && inherited != "" {
			continue
		}

		value := s.model.Attribute(e, a)
		s.value(a.Name, value, 0)
		if value.Kind != model.NoValue && value.Kind != model.RecordValue && value.Kind != model.ListValue {
			s.searchable(a.Name)
		}
	}
	if inherited != "" {
		s.add(Row{Name: "PredefinedType", Value: model.Text(inherited), Note: fromType})
		s.searchable("PredefinedType")
	}
	s.value("OwnerHistory", model.Record(e.Link(attr.OwnerHistory)), 0)
}

// attributesBut adds the attributes that have a value, except for those named.
func (s *sheet) attributesBut(e step.Entity, depth int, except ...attr.Key) {
	if !e.Valid() {
		return
	}
	for _, a := range s.model.File.Schema.Attributes(e.Class()) {
		if !slices.Contains(except, a.Key) {
			s.value(a.Name, s.model.Attribute(e, a), depth)
		}
	}
}

func (s *sheet) properties(e step.Entity) {
	sets := s.model.PropertySets(e)
	if e.Is(schema.IfcPropertySet) || e.Is(schema.IfcElementQuantity) {
		sets = append(sets, s.model.ReadSet(e))
	}

	for _, kind := range [...]Kind{Properties, Quantities} {
		for _, set := range sets {
			if set.Quantities == (kind == Quantities) {
				s.begin(kind, set.Title())
				s.propertyRows(set.Name, set.Properties, 0)
			}
		}
	}
}

// propertyRows adds the members of a set or of a complex property, whose field is given.
func (s *sheet) propertyRows(whole string, properties []model.Property, depth int) {
	counts := make(map[string]int, len(properties))
	for _, p := range properties {
		counts[p.Name]++
	}

	seen := map[string]int{}
	for _, p := range properties {
		var notes []string
		if count := counts[p.Name]; count > 1 {
			seen[p.Name]++
			notes = append(notes, fmt.Sprintf("%d of %d", seen[p.Name], count))
		}
		if p.FromType {
			notes = append(notes, fromType)
		}

		field := whole + "." + p.Name
		s.add(Row{Name: p.Name, Value: p.Value, Note: strings.Join(notes, ", "), Depth: depth, Source: p.Record})
		if len(p.Parts) == 0 {
			s.searchable(field)
		}
		s.propertyRows(field, p.Parts, depth+1)
	}
}

func noteIf(condition bool, note string) string {
	if condition {
		return note
	}
	return ""
}

func (s *sheet) materials(e step.Entity) {
	s.begin(Materials, "Materials")
	for _, association := range s.model.MaterialsOf(e) {
		s.materialRows(association)
	}
}

func (s *sheet) materialRows(association model.MaterialAssociation) {
	note, depth := noteIf(association.FromType, fromType), 0
	if association.Set.Valid() {
		row := Row{Name: setKind(association.Set), Value: model.Text(model.NameOf(association.Set)), Note: note, Link: association.Set}
		s.add(row)
		note, depth = "", 1
	}

	total := 0.0
	for _, part := range association.Parts {
		row := Row{Name: "Material", Value: model.Record(part.Material), Note: note, Depth: depth, Source: part.Part}
		if name := model.NameOf(part.Material); name != "" {
			row.Field, row.FieldValue = "material", model.Text(name)
		}
		if thickness, ok := part.Part.Get(attr.LayerThickness).AsFloat(); ok {
			total += thickness
			row.Name, row.Value = cmp.Or(model.NameOf(part.Material), "Gap"), s.length(thickness)
			row.Link, row.Note = part.Material, layerNote(part, note)
		} else if part.Part.Valid() {
			row.Name = cmp.Or(model.NameOf(part.Part), part.Part.Text(attr.Category), row.Name)
		}
		s.add(row)
		s.value("Profile", model.Record(part.Part.Link(attr.Profile)), depth+1)
		if fraction, ok := part.Part.Get(attr.Fraction).AsFloat(); ok {
			s.value("Fraction", model.Number(fraction, nil), depth+1)
		}
	}

	if total > 0 && len(association.Parts) > 1 {
		s.value("Total thickness", s.length(total), 0)
	}
	s.attributesBut(association.Usage, 0, attr.ForLayerSet, attr.ForProfileSet)
}

func setKind(set step.Entity) string {
	switch set.Class() {
	case schema.IfcMaterialLayerSet:
		return "Layers"
	case schema.IfcMaterialProfileSet:
		return "Profiles"
	case schema.IfcMaterialConstituentSet:
		return "Constituents"
	}
	return "List"
}

func layerNote(layer model.MaterialPart, otherwise string) string {
	name := model.NameOf(layer.Part)
	return cmp.Or(
		noteIf(layer.Part.Bool(attr.IsVentilated, false), "ventilated"),
		noteIf(name != model.NameOf(layer.Material), name),
		otherwise,
	)
}

// length gives a number the file's length unit.
func (s *sheet) length(x float64) model.Value {
	return model.Number(x, s.model.MeasureUnit("IfcLengthMeasure"))
}

func (s *sheet) classifications(e step.Entity) {
	s.begin(Classifications, "Classifications")
	for _, c := range s.model.ClassificationsOf(e) {
		s.add(Row{Name: cmp.Or(c.System, "Class"), Value: model.Text(c.String()), Note: noteIf(c.FromType, fromType), Link: c.Record})
		s.searchable("classification")

		for _, broader := range s.model.BroaderClassifications(c) {
			if text := broader.String(); text != "" {
				s.add(Row{Name: "Under", Value: model.Text(text), Depth: 1, Link: broader.Record})
				s.searchable("classification")
			}
		}
	}
}

func (s *sheet) documents(e step.Entity) {
	s.begin(Documents, "Documents")
	for _, owner := range slices.AppendSeq([]step.Entity{e}, s.model.TypesOf(e)) {
		documents := slices.Collect(owner.Links(attr.DocumentReferences))
		documents = slices.AppendSeq(documents, s.model.Across(owner, schema.IfcRelAssociatesDocument, attr.RelatedObjects, attr.RelatingDocument))
		for _, document := range documents {
			whole := document.Link(attr.ReferencedDocument)
			name := cmp.Or(model.NameOf(document), model.NameOf(whole), "Document")
			location := cmp.Or(document.Text(attr.Location), whole.Text(attr.Location), document.Text(attr.Description))
			s.add(Row{Name: name, Value: model.Text(location), Note: noteIf(owner != e, fromType), Link: document})
		}
	}
}
