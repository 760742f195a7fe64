package model

import (
	"cmp"
	"math"
	"strings"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// MapConversion places a model on a map.
type MapConversion struct {
	// ToMap takes the model's world coordinates to easting, northing and height, both in metres.
	ToMap  geom.Affine
	Origin geom.Vec3   // the easting, northing and height that the file states, in metres
	Unit   float64     // metres in the map's own unit
	CRS    string      // the name of the map's coordinate system, such as EPSG:25832, or ""
	Record step.Entity // the coordinate operation, or the property set that stands for it
}

// mapTerms are the numbers of a map conversion as a file states them.
type mapTerms struct {
	record  step.Entity
	number  func(attr.Key) (float64, bool)
	origin  geom.Vec3
	crs     string
	mapUnit float64 // metres in one of the map's units, or 0 if not stated
}

// MapConversion returns the model's conversion to a projected map, if it has one. Before IFC4 that is
// by convention a property set called ePSet_MapConversion.
func (m *Model) MapConversion() (MapConversion, bool) {
	terms, ok := m.operationTerms()
	if !ok {
		terms, ok = m.propertyTerms()
	}
	if !ok {
		return MapConversion{}, false
	}

	context := terms.record.Link(attr.SourceCRS)
	if !context.Is(schema.IfcRepresentationContext) {
		context = m.mainContext()
	}

	stated, unit := terms.transform(m.Units.Length)
	conversion := MapConversion{
		ToMap:  m.throughWorldSystem(stated, context),
		Origin: stated.Origin,
		Unit:   unit,
		CRS:    terms.crs,
		Record: terms.record,
	}

	return conversion, conversion.ToMap.Finite() && conversion.ToMap.Det() > 0
}

// operationTerms prefers the operation of a three-dimensional context to that of a plan.
func (m *Model) operationTerms() (mapTerms, bool) {
	var best step.Entity
	inSpace := func(e step.Entity) bool {
		dimension, _ := e.Link(attr.SourceCRS).Get(attr.CoordinateSpaceDimension).AsInt()
		return dimension == 3
	}
	for _, e := range m.File.All(schema.IfcCoordinateOperation) {
		inAngles := e.Get(attr.FirstCoordinate).IsType("IfcPlaneAngleMeasure")
		if !inAngles && (!best.Valid() || inSpace(e) && !inSpace(best)) {
			best = e
		}
	}
	t := mapTerms{record: best, crs: NameOf(best.Link(attr.TargetCRS))}
	t.number = func(key attr.Key) (float64, bool) { return best.Get(key).AsFloat() }
	t.origin = geom.Vec3{
		X: t.first(attr.Eastings, attr.FirstCoordinate),
		Y: t.first(attr.Northings, attr.SecondCoordinate),
		Z: t.first(attr.OrthogonalHeight, attr.Height),
	}
	t.mapUnit, _ = UnitFactor(best.Link(attr.TargetCRS).Link(attr.MapUnit))
	return t, best.Valid()
}

func (m *Model) propertyTerms() (mapTerms, bool) {
	var conversion, crs PropertySet
	for _, e := range m.File.All(schema.IfcProject, schema.IfcSite) {
		for set := range m.SetRecords(e) {
			if name := SetName(set); strings.EqualFold(name, "ePSet_MapConversion") && !conversion.Record.Valid() {
				conversion = m.ReadSet(set)
			} else if strings.EqualFold(name, "ePSet_ProjectedCRS") && !crs.Record.Valid() {
				crs = m.ReadSet(set)
			}
		}
	}
	t := mapTerms{record: conversion.Record, crs: cmp.Or(crs.value("Name").Text, conversion.value("TargetCRS").Text)}
	t.number = func(key attr.Key) (float64, bool) {
		v := conversion.value(key.String())
		return v.Number, v.Kind == NumberValue
	}
	t.origin = geom.Vec3{X: t.first(attr.Eastings), Y: t.first(attr.Northings), Z: t.first(attr.OrthogonalHeight)}
	t.mapUnit = map[string]float64{"m": 1, "ft": 0.3048}[symbolOfName(crs.value("MapUnit").Text)]
	return t, conversion.Record.Valid()
}

func (s PropertySet) value(name string) Value {
	for _, p := range s.Properties {
		if strings.EqualFold(p.Name, name) {
			return p.Value
		}
	}
	return Value{}
}

// first returns the first of the numbers that is stated, or 0.
func (t mapTerms) first(keys ...attr.Key) float64 {
	for _, key := range keys {
		if number, ok := t.number(key); ok {
			return number
		}
	}
	return 0
}

// transform works in metres on both sides. By the standard Scale converts the model's unit to the
// map's, but as many writers leave the units out of it or invert them. A projection stretches by far
// less than a tenth, so the reading that comes that near to 1 is the one that was meant.
func (t mapTerms) transform(modelUnit float64) (toMap geom.Affine, mapUnit float64) {
	nearOne := func(x float64) bool { return math.Abs(x-1) < 0.1 }
	stated := cmp.Or(t.first(attr.Scale), 1)

	mapUnit = cmp.Or(t.mapUnit, modelUnit)
	if t.mapUnit == 0 && nearOne(stated/modelUnit) {
		mapUnit = 1
	}

	scale := stated * mapUnit / modelUnit
	for _, reading := range [...]float64{stated, stated * modelUnit / mapUnit} {
		if !nearOne(scale) && nearOne(reading) {
			scale = reading
		}
	}

	sin, cos := math.Sincos(math.Atan2(t.first(attr.XAxisOrdinate), t.first(attr.XAxisAbscissa)))
	return geom.Affine{
		X:      geom.Vec3{X: cos, Y: sin}.Scale(scale * cmp.Or(t.first(attr.FactorX), 1)),
		Y:      geom.Vec3{X: -sin, Y: cos}.Scale(scale * cmp.Or(t.first(attr.FactorY), 1)),
		Z:      geom.Vec3{Z: scale * cmp.Or(t.first(attr.FactorZ), 1)},
		Origin: t.origin.Scale(mapUnit),
	}, mapUnit
}

// TrueNorth returns the unit direction of north in the model's world coordinates. A map conversion
// decides, then a context's TrueNorth, then the site's. If none is stated, north is along y.
func (m *Model) TrueNorth() (north geom.Vec2, stated bool) {
	conversion, converted := m.MapConversion()
	if x, y := conversion.ToMap.X, conversion.ToMap.Y; converted && (x.Y != 0 || x.X < 0) {
		return geom.Vec2{X: x.Y / x.Len(), Y: y.Y / y.Len()}, true
	}
	for _, e := range m.File.All(schema.IfcGeometricRepresentationContext, schema.IfcSite) {
		direction := looseVector(e.Link(attr.TrueNorth).Get(attr.DirectionRatios))
		if direction.X == 2 && math.Abs(math.Hypot(direction.Y, direction.Z)-1) < 1e-6 {
			direction = geom.V3(direction.Y, direction.Z, 0) // Revit has written the count of the ratios before them
		}
		if length := math.Hypot(direction.X, direction.Y); length > 0 {
			return geom.Vec2{X: direction.X / length, Y: direction.Y / length}, true
		}
	}
	return geom.Vec2{Y: 1}, converted
}

// looseVector reads coordinates, with zero for whatever is missing.
func looseVector(list step.Value) geom.Vec3 {
	x, _ := list.Item(0).AsFloat()
	y, _ := list.Item(1).AsFloat()
	z, _ := list.Item(2).AsFloat()
	return geom.Vec3{X: x, Y: y, Z: z}
}

// leastMapOffset is the distance in metres beyond which coordinates are taken for a map's.
const leastMapOffset = 10_000

// onMap reports whether a point, in metres, lies so far out that its coordinates are a map's.
func onMap(p geom.Vec3) bool { return p.XY().Len() > leastMapOffset }

// georeferencingProblems tells of a shifted world coordinate system, and of a model that is georeferenced twice.
func (m *Model) georeferencingProblems() []step.Problem {
	problems := m.worldSystemProblems()

	if p, twice := m.GeoreferencedTwice(); twice {
		conversion, _ := m.MapConversion()
		offset := conversion.ToMap.Origin
		problems = append(problems, conversion.Record.Problem(step.Warning,
			"the model is georeferenced twice: it already lies at %.0f, %.0f m, and is moved by another %.0f, %.0f m on the map",
			p.X, p.Y, offset.X, offset.Y))
	}

	return problems
}

// GeoreferencedTwice reports whether the model's own coordinates already are those to which its map
// conversion would move it, and returns a point that shows it. It looks at a sample of points first,
// so it costs little.
func (m *Model) GeoreferencedTwice() (example geom.Vec3, twice bool) {
	far := m.farPoints()
	if len(far) == 0 {
		return geom.Vec3{}, false
	}

	conversion, ok := m.MapConversion()
	offset := conversion.ToMap.Origin.XY()
	for _, p := range far {
		if ok && p.XY().Dist(offset) < offset.Len()/4 {
			return p, true
		}
	}

	return geom.Vec3{}, false
}

// farPoints samples the elements' origins and their shapes' vertices, in metres, and keeps those far out.
func (m *Model) farPoints() (far []geom.Vec3) {
	const samples = 32
	inMetres := func(coordinates step.Value) geom.Vec3 { return looseVector(coordinates).Scale(m.Units.Length) }

	for i := 0; i < len(m.Elements); i += 1 + len(m.Elements)/samples {
		placement := placementOf(m.Elements[i].Entity)
		for range maxAssemblyDepth {
			if p := inMetres(placement.Link(attr.RelativePlacement).Link(attr.Location).Get(attr.Coordinates)); onMap(p) {
				far = append(far, p)
			}
			placement = placement.Link(attr.PlacementRelTo)
		}
	}

	system := m.WorldSystem().Origin
	if m.File.Count(schema.IfcMapConversion) == 0 && !onMap(system) {
		return far
	}

	for _, class := range [...]schema.Class{schema.IfcCartesianPoint, schema.IfcCartesianPointList3D} {
		points := m.File.Indices(class)
		for i := 0; i < len(points); i += 1 + len(points)/samples {
			coordinates := m.File.At(points[i]).Get(attr.Coordinates)
			if coordinates.Null() {
				coordinates = m.File.At(points[i]).Get(attr.CoordList).Item(0)
			}

			// The world coordinate system's own point is no part of a shape.
			if p := inMetres(coordinates); onMap(p) && p.XY() != system.XY() {
				far = append(far, p)
			}
		}
	}

	return far
}
