package model

import (
	"cmp"
	"slices"
	"sync"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// LayerID is an index into Model.Layers.
type LayerID int32

// NoLayer stands where geometry is on no layer.
const NoLayer LayerID = -1

// Layer is a presentation layer. Assignments with the same name are one layer.
type Layer struct {
	Entity          step.Entity // the first assignment
	Name            string
	On              bool // shown at first, unless frozen
	Frozen, Blocked bool // a blocked layer is shown, but cannot be picked
	Style           Style
}

type layering struct {
	byRecord   recordTable[LayerID] // plus one
	countsOnce sync.Once
	counts     []int
}

func (m *Model) readLayers() {
	assignments := m.File.All(schema.IfcPresentationLayerAssignment)
	if len(assignments) == 0 {
		return
	}
	members := make([][]uint32, len(assignments))
	parallel.Each(len(assignments), func(i int) {
		for item := range assignments[i].Links(attr.AssignedItems) {
			members[i] = append(members[i], item.Index())
		}
	})
	m.layering.byRecord = newRecordTable[LayerID](m.File, members...)
	byName := map[string]LayerID{}
	for i, e := range assignments {
		name := cmp.Or(e.Text(attr.Name), e.Text(attr.Identifier), "Unnamed layer")
		id, known := byName[name]
		if !known {
			id, byName[name] = LayerID(len(m.Layers)), LayerID(len(m.Layers))
			m.Layers = append(m.Layers, m.readLayer(e, name))
		}
		for _, index := range members[i] {
			layer := m.layering.byRecord.at(index)
			*layer = cmp.Or(*layer, id+1)
		}
	}
}

func (m *Model) readLayer(e step.Entity, name string) Layer {
	layer := Layer{
		Entity: e, Name: name, On: e.Bool(attr.LayerOn, true), Blocked: e.Bool(attr.LayerBlocked, false),
		Frozen: e.Bool(attr.LayerFrozen, false) || e.Bool(attr.LayerFrozenInAllViews, false),
		Style:  m.styleIn(e.Get(attr.LayerStyles)),
	}
	if e.Class() == schema.IfcPresentationLayerAssignmentWithStyle { // IFC 2x2 lists no styles, but their parts
		colour := e.Link(attr.LayerColour)
		layer.Style = Style{
			Surface: m.PlainSurface(colour),
			Curve:   m.curveStyle(name, colour, e.Get(attr.LayerCurveWidth), e.Link(attr.LayerCurveFont)),
		}
	}
	return layer
}

// LayerOf returns the layer to which a representation or an item is itself assigned, or NoLayer.
func (m *Model) LayerOf(e step.Entity) LayerID {
	if !e.Valid() || !m.layering.byRecord.has(e.Index()) {
		return NoLayer
	}
	return *m.layering.byRecord.at(e.Index()) - 1
}

// LayersOf returns the layers that an element has geometry on, in ascending order.
func (m *Model) LayersOf(id ElementID) []LayerID {
	if len(m.Layers) == 0 {
		return nil
	}
	var layers []LayerID
	var holders []step.Entity // grows by the records that hold items, each taken once
	taken := map[step.Entity]bool{}
	note := func(e step.Entity) {
		if layer := m.LayerOf(e); layer != NoLayer && !slices.Contains(layers, layer) {
			layers = append(layers, layer)
		}
		if heldItems(e) != 0 && !taken[e] {
			holders, taken[e] = append(holders, e), true
		}
	}
	for r := range m.RepresentationsOf(id) {
		for part := range m.Representations[r].Parts {
			note(part)
		}
	}
	for done := 0; len(holders[done:]) > 0; done++ {
		for item := range holders[done].Links(heldItems(holders[done])) {
			note(item)
		}
	}
	slices.Sort(layers)
	return layers
}

// heldItems returns the attribute in which a record has items that are drawn each on its own layer, or 0.
func heldItems(e step.Entity) attr.Key {
	switch {
	case e.Is(schema.IfcRepresentation):
		return attr.Items
	case e.Is(schema.IfcMappedItem):
		return attr.MappingSource
	case e.Is(schema.IfcRepresentationMap):
		return attr.MappedRepresentation
	case e.Is(schema.IfcGeometricSet):
		return attr.Elements
	case e.Is(schema.IfcDraughtingCallout):
		return attr.Contents
	case e.Is(schema.IfcStyledItem), e.Is(schema.IfcAnnotationSurface):
		return attr.Item
	}
	return 0
}

// LayerCounts returns the number of elements on each layer.
func (m *Model) LayerCounts() []int {
	l := &m.layering
	l.countsOnce.Do(func() {
		l.counts = make([]int, len(m.Layers))
		for _, layers := range parallel.Map(len(m.Elements), func(i int) []LayerID { return m.LayersOf(ElementID(i)) }) {
			for _, layer := range layers {
				l.counts[layer]++
			}
		}
	})
	return l.counts
}
