package inspect

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

func (s *sheet) location(e step.Entity) {
	s.begin(Location, "Location")
	m := s.model
	id := m.ElementOf(e)
	if id == model.NoElement {
		return
	}
	if storey := m.StoreyOf(id); storey == id {
		s.value("Elevation", s.length(m.Elevation(id)/m.Units.Length), 0)
	} else if storey != model.NoElement {
		s.value("Storey", model.Record(m.Elements[storey].Entity), 0)
		s.searchable("storey")
	}
	if e.Is(schema.IfcSite) {
		s.site(e)
	}
	s.gridPlacement(e.Link(attr.ObjectPlacement))
	for constraint := range e.Link(attr.LocalPlacement).Links(attr.PathEndPointsConstraint) {
		s.add(Row{Name: "Constrained to", Value: aid(constraint.Link(attr.RefPointAt)), Source: constraint, Drawn: s.drawn(e, constraint)})
		s.offsets(constraint.Get(attr.OffsetFromCurves), constraint.Get(attr.OffsetDistances))
	}
}

func (s *sheet) gridPlacement(placement step.Entity) {
	for _, part := range [...]struct {
		name string
		key  attr.Key
	}{{"On the grid at", attr.PlacementLocation}, {"Turned towards", attr.PlacementRefDirection}} {
		if at := placement.Link(part.key); at.Valid() {
			s.value(part.name, aid(at), 0)
			s.offsets(at.Get(attr.IntersectingAxes), at.Get(attr.OffsetDistances))
		}
	}
}

// aid returns a link to a modelling aid, which for an intersection is called after its axes.
func aid(e step.Entity) model.Value {
	value := model.Record(e)
	var tags []string
	for _, key := range [...]attr.Key{attr.IntersectingAxes, attr.AlignedWithAxes} {
		for axis := range e.Links(key) {
			tags = append(tags, model.TitleOf(axis))
		}
	}
	if len(tags) > 0 {
		value.Text = strings.Join(tags, " / ")
	}
	return value
}

// offsets adds each distance that is not zero, with the curve that it is from. One beyond the curves is a height.
func (s *sheet) offsets(curves, distances step.Value) {
	const most = 3
	for i := range most {
		if distance, _ := distances.Item(i).AsFloat(); distance != 0 {
			row := Row{Name: "Height", Value: s.length(distance), Depth: 1, Link: curves.Item(i).AsEntity()}
			if row.Link.Valid() {
				row.Name = "Offset from " + model.TitleOf(row.Link)
			}
			s.add(row)
		}
	}
}

func (s *sheet) site(e step.Entity) {
	for _, a := range s.model.File.Schema.Attributes(e.Class()) {
		switch a.Key {
		case attr.RefLatitude:
			s.bearing("Latitude", s.model.Attribute(e, a), " N", " S")
		case attr.RefLongitude:
			s.bearing("Longitude", s.model.Attribute(e, a), " E", " W")
		case attr.RefElevation:
			s.value("Elevation", s.model.Attribute(e, a), 0)
		}
	}
}

func (s *sheet) bearing(name string, angle model.Value, positive, negative string) {
	if angle.Kind != model.NumberValue || angle.Text == "" {
		return
	}
	if angle.Number > 180 { // before 2x2's addendum no angle could be negative
		angle = model.Degrees(angle.Number - 360)
	}
	if angle.Number < 0 {
		angle.Text = angle.Text[len("-"):] + negative
	} else {
		angle.Text += positive
	}
	s.add(Row{Name: name, Value: angle, Note: strconv.FormatFloat(angle.Number, 'f', 6, 64) + "°"})
}

func (s *sheet) shape(e step.Entity) {
	s.begin(Shape, "Representations")
	m := s.model
	id := m.ElementOf(e)
	if id == model.NoElement {
		return
	}
	for r := range m.RepresentationsOf(id) {
		shape, channel := m.Representations[r].Entity, m.Channels[m.Representations[r].Channel]
		if !shape.Is(schema.IfcRepresentation) && !shape.Is(schema.IfcShapeRepresentation) && !shape.Is(schema.IfcRepresentationMap) {
			continue
		}
		row := Row{Name: channel.Identifier, Value: model.Record(shape)}
		if kind := shape.Text(attr.RepresentationType); kind != "" {
			row.Value.Text = kind
		} else if shape.Is(schema.IfcStyledRepresentation) {
			row.Value.Text = "Styled"
		}
		if channel.Context != model.NoContext {
			row.Note = m.Contexts[channel.Context].Type
		}
		s.add(row)
	}
	for _, layer := range m.LayersOf(id) {
		s.add(Row{Name: "Layer", Value: model.Text(m.Layers[layer].Name), Link: m.Layers[layer].Entity})
	}
	s.begin(Aspects, "Shape aspects")
	for _, aspect := range m.AspectsOf(id) {
		r := aspect.Representation
		s.add(Row{Name: aspect.Name, Value: model.Text(aspect.Description), Link: m.Representations[r].Entity, Drawn: []model.RepresentationID{r}})
	}
}

func (s *sheet) file() {
	m, header := s.model, s.model.File.Header
	s.begin(File, "File")
	s.text("File", m.Name)
	s.add(Row{Name: "Release", Value: model.Text(m.Version().String()), Note: noteIf(header.SchemaName != m.Version().String(), header.SchemaName)})
	s.text("Description", header.Description)
	s.text("Name", header.Name)
	written := header.Time
	if date, clock, found := strings.Cut(written, "T"); found && len(date) == len(time.DateOnly) {
		written = date + " " + clock
	}
	s.text("Written", written)
	s.text("Author", header.Author)
	s.text("Organisation", header.Organisation)
	s.text("Application", header.Application)
	s.text("Preprocessor", header.Preprocessor)
	s.value("Records", model.Number(float64(m.File.Len()), nil), 0)
	s.value("Elements", model.Number(float64(len(m.Elements)), nil), 0)

	s.georeferencing()

	s.begin(File, "Units")
	for e := range m.UnitAssignment().Links(attr.Units) {
		if unit := m.UnitOf(e); unit != nil {
			s.add(Row{Name: cmp.Or(e.Text(attr.UserDefinedType), quantityName(unit.Type)), Value: model.Text(unit.Symbol), Link: e})
		}
	}
}

// oddQuantities are the types of unit whose words no measure's name gives.
var oddQuantities = map[string]string{
	"MONETARY": "Currency", "PH": "pH", "RADIOACTIVITY": "Radioactivity", "THERMODYNAMICTEMPERATURE": "Temperature",
	"THERMALCONDUCTANCE": "Thermal conductivity", "SECTIONAREAINTEGRAL": "Section area integral",
	"MOMENTORINERTIA": "Moment of inertia", "DURATION": "Duration",
}

// quantityName turns PLANEANGLEUNIT into "Plane angle", by the capitals in IfcPlaneAngleMeasure.
func quantityName(unitType string) string {
	stem := strings.TrimSuffix(unitType, "UNIT")
	measure := schema.IFC4X3.Release().Type("Ifc" + stem + "Measure")
	if name := oddQuantities[stem]; name != "" || measure == nil {
		return cmp.Or(name, "Other")
	}
	var words strings.Builder
	for i, r := range measure.Name[len("Ifc"):][:len(stem)] {
		if i > 0 && unicode.IsUpper(r) {
			words.WriteByte(' ')
			r = unicode.ToLower(r)
		}
		words.WriteRune(r)
	}
	return words.String()
}

func (s *sheet) georeferencing() {
	s.begin(File, "Georeferencing")
	if conversion, ok := s.model.MapConversion(); ok {
		metre, toMap := &model.Unit{Symbol: "m", Type: "LENGTHUNIT", Factor: 1}, conversion.ToMap
		s.add(Row{Name: "Map", Value: model.Text(cmp.Or(conversion.CRS, "not named")), Link: conversion.Record})
		s.value("Easting", model.Number(conversion.Origin.X, metre), 0)
		s.value("Northing", model.Number(conversion.Origin.Y, metre), 0)
		s.value("Height", model.Number(conversion.Origin.Z, metre), 0)
		s.value("Scale", model.Number(toMap.X.Len(), nil), 0)
	}
	if north, stated := s.model.TrueNorth(); stated {
		degrees := math.Round(math.Atan2(north.X, north.Y)*180e6/math.Pi) / 1e6
		s.add(Row{Name: "True north", Value: model.Number(degrees, &model.Unit{Symbol: "°"}), Note: "clockwise from y"})
	}
}
