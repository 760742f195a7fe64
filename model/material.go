package model

import (
	"cmp"
	"slices"

	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// Materials is what an object is made of: one entry for each association that the file states.
// Most objects have one, but a pipe may have one for its steel and another for its zinc.
type Materials []MaterialAssociation

// MaterialAssociation is one material, or one list or set of them, that is given to an object.
type MaterialAssociation struct {
	Usage    step.Entity // how a set of layers or profiles is laid out, or zero
	Set      step.Entity // the set or list, or zero for a single material
	Parts    []MaterialPart
	FromType bool
}

// MaterialPart is a material, with the layer, profile or constituent that it makes up.
type MaterialPart struct {
	Part     step.Entity // zero for a plain material
	Material step.Entity // zero for a gap
}

// MaterialsOf returns all materials of an object, or else those of its type.
func (m *Model) MaterialsOf(e step.Entity) Materials {
	if own := m.appendMaterials(nil, e); len(own) > 0 {
		return own
	}

	var inherited Materials
	for typ := range m.TypesOf(e) {
		inherited = m.appendMaterials(inherited, typ)
	}
	for i := range inherited {
		inherited[i].FromType = true
	}
	return inherited
}

// Parts returns the parts of all associations in order. The caller must not change the slice.
func (all Materials) Parts() []MaterialPart {
	if len(all) == 1 {
		return all[0].Parts
	}

	var parts []MaterialPart
	for _, association := range all {
		parts = append(parts, association.Parts...)
	}
	return parts
}

// appendMaterials appends the associations of the record itself, and not those of its type.
func (m *Model) appendMaterials(all Materials, e step.Entity) Materials {
	if m.Version() <= schema.IFC20 {
		if stated := cmp.Or(e.Link(attr.LayerInformation), e.Link(attr.HasMaterial)); stated.Valid() {
			all = append(all, readMaterialAssociation(stated))
		}
		return all
	}

	for _, l := range m.associations.materials.of(e) {
		next := readMaterialAssociation(m.File.At(l.to))

		// Some writers associate both a set and a usage of that set, which is one statement.
		same := slices.IndexFunc(all, func(other MaterialAssociation) bool {
			return next.Set.Valid() && other.Set == next.Set && other.Usage.Valid() != next.Usage.Valid()
		})
		if same < 0 {
			all = append(all, next)
		} else {
			all[same].Usage = cmp.Or(all[same].Usage, next.Usage)
		}
	}
	return all
}

// materialPartKeys are where the sets and lists of materials keep their members.
var materialPartKeys = [...]attr.Key{
	attr.MaterialLayers, attr.HasMaterialLayers, attr.MaterialProfiles, attr.MaterialConstituents, attr.Materials,
}

// readMaterialAssociation reads a material, or a part, list, set or usage of materials.
func readMaterialAssociation(stated step.Entity) MaterialAssociation {
	var association MaterialAssociation
	if set := cmp.Or(stated.Link(attr.ForLayerSet), stated.Link(attr.ForProfileSet)); set.Valid() {
		association.Usage, stated = stated, set
	}

	var parts []step.Entity
	for _, key := range materialPartKeys {
		parts = slices.AppendSeq(parts, stated.Links(key))
	}
	if len(parts) > 0 {
		association.Set = stated
	} else {
		parts = append(parts, stated)
	}

	for _, part := range parts {
		if part.Is(schema.IfcMaterial) {
			association.Parts = append(association.Parts, MaterialPart{Material: part})
		} else {
			association.Parts = append(association.Parts, MaterialPart{part, part.Link(attr.Material)})
		}
	}
	return association
}
