package model

import (
	"slices"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// ElementID is an index into Model.Elements.
type ElementID int32

// NoElement stands where there is no element.
const NoElement ElementID = -1

// Role says whether an element is matter, or a volume that is hidden until asked for.
type Role uint8

// The roles.
const (
	Physical Role = iota
	Space         // rooms, zones and virtual boundaries
	Opening
)

// Element is something that can stand in the tree and be selected: the project, a product, or a
// modelling aid. In a product library the types are elements too.
type Element struct {
	Entity     step.Entity
	first, end RepresentationID
	Role       Role
}

// elementClasses are the supertypes of all elements. Before IFC 2x, proxies and aids were no products.
var elementClasses = []schema.Class{
	schema.IfcProject, schema.IfcProduct, schema.IfcProxy,
	schema.IfcDesignGrid, schema.IfcReferenceGeometryAid,
}

func (m *Model) readElements() {
	f := m.File
	m.elementRecords = f.Indices(elementClasses...)
	if m.isLibrary() {
		m.elementRecords = f.Indices(append([]schema.Class{schema.IfcTypeProduct}, elementClasses...)...)
	}
	m.Elements = parallel.Map(len(m.elementRecords), func(i int) Element {
		e := f.At(m.elementRecords[i])
		return Element{Entity: e, Role: roleOf(e)}
	})
}

// isLibrary reports whether the file has shapes for types, but none for products.
func (m *Model) isLibrary() bool {
	return m.File.Count(schema.IfcRepresentationMap) > 0 &&
		!slices.ContainsFunc(m.elementRecords, func(i uint32) bool { return m.File.At(i).Has(attr.Representation) })
}

func roleOf(e step.Entity) Role {
	switch {
	case e.Is(schema.IfcFeatureElementSubtraction), e.Is(schema.IfcOpeningElement):
		return Opening
	case e.Is(schema.IfcSpace), e.Is(schema.IfcSpatialZone), e.Is(schema.IfcExternalSpatialElement),
		e.Is(schema.IfcVirtualElement), e.Is(schema.IfcSpaceBoundary):
		return Space
	}
	return Physical
}

// ElementOf returns the element that a record is, or NoElement.
func (m *Model) ElementOf(e step.Entity) ElementID {
	if i, found := slices.BinarySearch(m.elementRecords, e.Index()); found && e.Valid() {
		return ElementID(i)
	}
	return NoElement
}
