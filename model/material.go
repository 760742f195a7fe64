package model

import (
	"cmp"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Makeup is what an object is made of.
type Makeup struct {
	Usage    step.Entity // how a set of layers or profiles is laid out, or zero
	Set      step.Entity // the set or list, or zero for a single material
	Parts    []Ingredient
	FromType bool
}

// Ingredient is a material, with the layer, profile or constituent that it makes up.
type Ingredient struct {
	Part     step.Entity // zero for a plain material
	Material step.Entity // zero for a gap
}

// MakeupOf returns the materials of an object, or else those of its type.
func (m *Model) MakeupOf(e step.Entity) Makeup {
	var makeup Makeup
	top := cmp.Or(e.Link(attr.LayerInformation), m.MaterialOf(e))
	if !top.Valid() {
		top = m.MaterialOf(m.TypeOf(e))
		makeup.FromType = top.Valid()
	}
	if set := cmp.Or(top.Link(attr.ForLayerSet), top.Link(attr.ForProfileSet)); set.Valid() {
		makeup.Usage, top = top, set
	}
	var parts []step.Entity
	for _, key := range [...]attr.Key{attr.MaterialLayers, attr.HasMaterialLayers, attr.MaterialProfiles, attr.MaterialConstituents, attr.Materials} {
		parts = slices.AppendSeq(parts, top.Links(key))
	}
	if len(parts) > 0 {
		makeup.Set = top
	} else if top.Valid() {
		parts = append(parts, top)
	}
	for _, part := range parts {
		if part.Is(schema.IfcMaterial) {
			makeup.Parts = append(makeup.Parts, Ingredient{Material: part})
		} else {
			makeup.Parts = append(makeup.Parts, Ingredient{part, part.Link(attr.Material)})
		}
	}
	return makeup
}

// TypeObjectOf is [Model.TypeOf] for every release: it also finds an IFC 1.5.1 type definition and an
// IFC 2.0 assignment of typed properties.
func (m *Model) TypeObjectOf(e step.Entity) step.Entity {
	if m.Version() == schema.IFC20 {
		for assignment := range m.Referrers(e, schema.IfcRelAssignsTypedProperties, attr.RelatedObjects) {
			return assignment
		}
	}
	return cmp.Or(m.TypeOf(e), e.Get(attr.TypeDefinitions).Item(0).AsEntity())
}
