package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lintel/model"
	"lintel/model/step"
)

// elementEncoder writes one element after another as JSON. docs/cli.md describes each field.
type elementEncoder struct {
	readers map[*model.Model]*model.SetReader

	// Of the element that is being written.
	byName   []*model.PropertySet
	repeats  map[*model.PropertySet]bool
	units    []byte // the object under "units", still open
	namesake []rankedProperty
}

// rankedProperty is one of the properties of the sets of one name. Of those that share their own name
// too, the one of the lowest rank is entered under "properties": the last in the first set that has it.
type rankedProperty struct {
	*model.Property
	set  *model.PropertySet
	rank int
}

func newElementEncoder() *elementEncoder {
	return &elementEncoder{readers: map[*model.Model]*model.SetReader{}, repeats: map[*model.PropertySet]bool{}}
}

// appendFields writes all fields but "computed" into the object that is open at the end of dst.
func (c *elementEncoder) appendFields(dst []byte, m *model.Model, id model.ElementID, modelNumber int) []byte {
	e := m.Elements[id].Entity
	dst = strconv.AppendInt(append(dst, `"id":`...), e.ID(), 10)
	dst = appendJSONString(append(dst, `,"globalId":`...), model.GlobalIDOf(e))
	dst = appendJSONString(append(dst, `,"class":`...), e.ClassName())
	dst = appendJSONString(append(dst, `,"name":`...), model.NameOf(e))
	dst = appendInt(append(dst, `,"model":`...), modelNumber)

	dst = append(dst, `,"parent":`...)
	if parent := m.ParentOf(id); parent != model.NoElement {
		dst = strconv.AppendInt(dst, m.Elements[parent].Entity.ID(), 10)
	} else {
		dst = append(dst, "null"...)
	}

	dst = appendAssociations(dst, m, e)
	dst = appendJSONList(append(dst, `,"layers":`...), m.LayersOf(id), func(dst []byte, layer model.LayerID) []byte {
		return appendJSONString(dst, m.Layers[layer].Name)
	})

	return c.appendSets(dst, once(c.readers, m, m.NewSetReader).PropertySets(e))
}

// appendAssociations writes the types, materials and classifications that an element has.
func appendAssociations(dst []byte, m *model.Model, e step.Entity) []byte {
	appendTitle := func(dst []byte, typ step.Entity) []byte { return appendJSONString(dst, model.TitleOf(typ)) }

	types := m.TypeObjectsOf(e)
	if len(types) > 0 {
		dst = appendTitle(append(dst, `,"type":`...), types[0])
	}
	if len(types) > 1 {
		dst = appendJSONList(append(dst, `,"otherTypes":`...), types[1:], appendTitle)
	}

	if names := materialNames(m.MaterialsOf(e)); len(names) > 0 {
		dst = appendJSONList(append(dst, `,"materials":`...), names, appendJSONString)
	}
	if all := m.ClassificationsOf(e); len(all) > 0 {
		dst = appendJSONList(append(dst, `,"classifications":`...), all, func(dst []byte, c model.Classification) []byte {
			return appendJSONString(dst, c.String())
		})
	}
	return dst
}

// materialNames has a material once for each layer or constituent that it makes up, but not again for
// a further association.
func materialNames(materials model.Materials) (names []string) {
	named := map[step.Entity]int{} // the association, from 1, that first named each material
	for i, association := range materials {
		for _, part := range association.Parts {
			if first := named[part.Material]; part.Material.Valid() && (first == 0 || first == i+1) {
				named[part.Material] = i + 1
				names = append(names, model.NameOf(part.Material))
			}
		}
	}
	return names
}

// appendSets writes "properties" and "units", which have room for one value of a name. So a set in which
// anything repeats is also listed whole under "repeated". It changes the sets.
func (c *elementEncoder) appendSets(dst []byte, sets []model.PropertySet) []byte {
	c.byName, c.units = c.byName[:0], append(c.units[:0], '{')
	clear(c.repeats)
	for i := range sets {
		sets[i].Properties = model.Leaves(sets[i].Properties)
		c.byName = append(c.byName, &sets[i])
	}
	slices.SortStableFunc(c.byName, func(a, b *model.PropertySet) int { return strings.Compare(a.Name, b.Name) })

	dst = append(dst, `,"properties":{`...)
	for rest := c.byName; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].Name == rest[0].Name {
			count++
		}

		dst = c.appendNamesakes(dst, rest[:count])
		rest = rest[count:]
	}
	dst = append(dst, '}')

	if len(c.units) > 1 {
		dst = append(append(append(dst, `,"units":`...), c.units...), '}')
	}

	var repeated []*model.PropertySet
	for i := range sets {
		if sets[i].Ordinal > 0 || c.repeats[&sets[i]] {
			repeated = append(repeated, &sets[i])
		}
	}
	if len(repeated) > 0 {
		dst = appendJSONList(append(dst, `,"repeated":`...), repeated, appendWholeSet)
	}
	return dst
}

// appendNamesakes writes the sets of one name as one member of "properties", and notes their units and repeats.
func (c *elementEncoder) appendNamesakes(dst []byte, sets []*model.PropertySet) []byte {
	all := c.namesake[:0]
	for _, set := range sets {
		for i := len(set.Properties) - 1; i >= 0; i-- {
			all = append(all, rankedProperty{&set.Properties[i], set, len(all)})
		}
	}
	slices.SortFunc(all, func(a, b rankedProperty) int { return cmp.Or(strings.Compare(a.Name, b.Name), a.rank-b.rank) })
	c.namesake = all

	dst = append(appendJSONKey(dst, sets[0].Name), '{')
	hasUnits := false
	for i, p := range all {
		if i > 0 && p.Name == all[i-1].Name {
			c.repeats[p.set] = true
			continue
		}
		dst = appendJSONValue(appendJSONKey(dst, p.Name), &p.Value)

		symbol := unitSymbol(&p.Value)
		if symbol == "" {
			continue
		}
		if !hasUnits {
			c.units, hasUnits = append(appendJSONKey(c.units, sets[0].Name), '{'), true
		}
		c.units = appendJSONString(appendJSONKey(c.units, p.Name), symbol)
	}

	if hasUnits {
		c.units = append(c.units, '}')
	}
	return append(dst, '}')
}

func appendWholeSet(dst []byte, set *model.PropertySet) []byte {
	dst = appendJSONString(append(dst, `{"set":`...), set.Name)

	dst = append(dst, `,"properties":[`...)
	for i := range set.Properties {
		p := &set.Properties[i]
		dst = appendJSONString(append(appendComma(dst), `{"name":`...), p.Name)
		dst = appendJSONValue(append(dst, `,"value":`...), &p.Value)
		if symbol := unitSymbol(&p.Value); symbol != "" {
			dst = appendJSONString(append(dst, `,"unit":`...), symbol)
		}
		dst = append(dst, '}')
	}
	return append(dst, "]}"...)
}

// unitSymbol returns the unit of a number, or the one that all of a list's members have, as the file spells it.
func unitSymbol(v *model.Value) string {
	if v.Kind != model.ListValue {
		return v.Unit.StatedSymbol()
	}

	symbol := unitSymbol(&v.Items[0])
	if slices.ContainsFunc(v.Items[1:], func(item model.Value) bool { return unitSymbol(&item) != symbol }) {
		return ""
	}
	return symbol
}
