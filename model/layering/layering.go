// Package layering finds where the material layers of a wall or a slab lie, so that a cut through it
// can show them. It draws only what the file states: an element whose layers do not fit its shape, or
// could lie either way round, has none.
package layering

import (
	"context"
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/shape"
	"lintel/model/step"
)

// Layer is one layer of material.
type Layer struct {
	Material  string
	Kind      Kind
	Thickness float64 // metres
}

// Stack is the layers of one element, placed in its model's world.
type Stack struct {
	Layers []Layer
	cells  []cell // one for a flat element, and one for each piece of a bent wall's axis
}

// cell is a part of space in which the layers are flat.
type cell struct {
	start geom.Plane   // of the first layer; it faces the others
	ends  []geom.Plane // around the cell, facing outwards
}

// fit is the share of their thickness by which layers may differ from the shape that they fill.
const fit = 0.03

var layeredClasses = []schema.Class{
	schema.IfcWall, schema.IfcSlab, schema.IfcRoof, schema.IfcCovering, schema.IfcPlate, schema.IfcFloor, schema.IfcRoofSlab,
}

// Of returns the layers of an element, given the instances of its body in the model's world. It
// returns nil unless there are several, and their places are known.
func Of(m *model.Model, id model.ElementID, body []scene.Instance) *Stack {
	if len(body) == 0 || !slices.ContainsFunc(layeredClasses, m.Elements[id].Entity.Is) {
		return nil
	}

	association := layerSetOf(m, id)
	s := &Stack{Layers: readLayers(m, association)}
	if len(s.Layers) < 2 {
		return nil
	}

	frame, placed := shape.FrameOf(m, id)
	if !placed {
		return nil
	}

	if association.Usage.Is(schema.IfcMaterialLayerSetUsage) {
		s.place(m, id, association.Usage, frame, body)
	} else if s.symmetrical() {
		s.fitBetweenFaces(body, mainNormal(body))
	}

	if len(s.cells) == 0 {
		return nil
	}
	return s
}

// layerSetOf returns an element's set of layers. A roof may state the set for its slabs.
func layerSetOf(m *model.Model, id model.ElementID) model.MaterialAssociation {
	materials := m.MaterialsOf(m.Elements[id].Entity)
	if whole := m.ParentOf(id); len(materials) == 0 && whole != model.NoElement && m.Elements[whole].Entity.Is(schema.IfcRoof) {
		materials = m.MaterialsOf(m.Elements[whole].Entity)
	}

	for _, association := range materials {
		if association.Set.Is(schema.IfcMaterialLayerSet) {
			return association
		}
	}
	return model.MaterialAssociation{}
}

// readLayers leaves out membranes, which have no thickness.
func readLayers(m *model.Model, association model.MaterialAssociation) (layers []Layer) {
	for _, part := range association.Parts {
		thickness, _ := part.Part.Get(attr.LayerThickness).AsFloat()
		if !(thickness > 0) || math.IsInf(thickness, 0) {
			continue
		}

		layer := Layer{Material: model.TitleOf(part.Material), Kind: Cavity, Thickness: thickness * m.Units.Length}
		if part.Material.Valid() {
			layer.Kind = KindOf(layer.Material + " " + part.Material.Text(attr.Category) + " " + part.Part.Text(attr.Category))
		}
		layers = append(layers, layer)
	}

	MarkCore(layers)
	return layers
}

func (s *Stack) thickness() (total float64) {
	for _, layer := range s.Layers {
		total += layer.Thickness
	}
	return total
}

func (s *Stack) symmetrical() bool {
	reversed := slices.Clone(s.Layers)
	slices.Reverse(reversed)
	return slices.Equal(s.Layers, reversed)
}

// place lays the layers out as an IfcMaterialLayerSetUsage says.
func (s *Stack) place(m *model.Model, id model.ElementID, usage step.Entity, frame geom.Affine, body []scene.Instance) {
	offset, _ := usage.Get(attr.OffsetFromReferenceLine).AsFloat()
	offset *= m.Units.Length

	sense := 1.0
	if usage.Enum(attr.DirectionSense) == "NEGATIVE" {
		sense = -1
	}

	switch usage.Enum(attr.LayerSetDirection) {
	case "AXIS1":
		s.fitBetweenFaces(body, frame.X.Unit().Scale(sense))
	case "AXIS3":
		normal := mainNormal(body)
		reference := frame.Origin.Add(frame.Z.Unit().Scale(offset))
		up := frame.Z.Unit().Scale(sense)

		// The sense counts along the Z axis of a slab's extrusion, which Revit points downwards. Other
		// shapes have no such axis, but may have a face in the reference plane, where the layers start.
		if axis := frame.Dir(extrusionAxis(m, body[0].Representation)).Unit(); math.Abs(axis.Dot(normal)) > leastLean {
			up = axis.Scale(sense)
		} else if _, high := reach(body, geom.PlaneThrough(reference, up)); math.Abs(high) < fit*s.thickness() {
			up = up.Neg()
		}

		if !s.fitBetweenFaces(body, up) && math.Abs(up.Dot(normal)) > leastLean {
			s.fitBetweenFaces(body, normal.Scale(math.Copysign(1, up.Dot(normal))))
		}
	default:
		if !s.fitBetweenFaces(body, frame.Y.Unit().Scale(sense)) {
			s.followAxis(body, axisOf(m, id), frame.Z.Unit(), offset, sense)
		}
	}
}

// leastLean is the cosine below which an axis says nothing of which side of a sloping slab is up.
const leastLean = 0.2

// fitBetweenFaces stacks the layers along a direction, if the body is as thick in it as they are.
func (s *Stack) fitBetweenFaces(body []scene.Instance, direction geom.Vec3) bool {
	start := geom.PlaneThrough(body[0].Transform.Origin, direction)
	low, high := reach(body, start)
	if !(math.Abs(high-low-s.thickness()) < fit*s.thickness()) {
		return false
	}

	start.Offset += low
	s.cells = []cell{{start: start}}
	return true
}

// followAxis lays the layers beside a wall's axis. They start at an offset to its left, and go on
// leftwards if sense is 1. Neighbouring cells meet in a mitre.
func (s *Stack) followAxis(body []scene.Instance, axis [][2]geom.Vec3, up geom.Vec3, offset, sense float64) {
	way := func(i int) geom.Vec3 { return axis[i][1].Sub(axis[i][0]).Unit() }
	for i, piece := range axis {
		left := up.Cross(way(i)).Unit()
		c := cell{start: geom.PlaneThrough(piece[0].Add(left.Scale(offset)), left.Scale(sense))}
		if i > 0 {
			c.ends = append(c.ends, geom.PlaneThrough(piece[0], way(i-1).Add(way(i)).Unit().Neg()))
		}
		if i+1 < len(axis) {
			c.ends = append(c.ends, geom.PlaneThrough(piece[1], way(i).Add(way(i+1)).Unit()))
		}
		s.cells = append(s.cells, c)
	}

	// Where the layers are right, one of the wall's faces lies in the first plane or the last.
	if len(s.cells) == 1 {
		low, high := reach(body, s.cells[0].start)
		if slack := fit * s.thickness(); math.Abs(low) > slack && math.Abs(high-s.thickness()) > slack {
			s.cells = nil
		}
	}
}

// axisOf returns the pieces of a wall's axis in order.
func axisOf(m *model.Model, id model.ElementID) (pieces [][2]geom.Vec3) {
	for r := range m.RepresentationsOf(id) {
		if m.Channels[m.Representations[r].Channel].Identifier != "Axis" {
			continue
		}

		instances, _ := shape.NewLibrary(m, shape.Normal).NewBuilder(context.Background()).Build(r)
		for _, in := range instances {
			for a, b := range in.Mesh.CutSegments(in.Mesh.Lines, in.Transform, nil) {
				if a != b {
					pieces = append(pieces, [2]geom.Vec3{a, b})
				}
			}
		}
		break
	}
	return pieces
}

// extrusionAxis returns the Z axis of the extrusion that a body is made from, in the element's
// coordinates, or zero if it is made otherwise.
func extrusionAxis(m *model.Model, body model.RepresentationID) geom.Vec3 {
	const mostClippings = 100

	item := step.Entity{}
	for item = range m.Representations[body].Entity.Links(attr.Items) {
		break
	}
	for i := 0; i < mostClippings && item.Is(schema.IfcBooleanResult); i++ {
		item = item.Link(attr.FirstOperand)
	}
	if !item.Is(schema.IfcExtrudedAreaSolid) {
		return geom.Vec3{}
	}

	var ratios []float64
	for value := range item.Link(attr.Position).Link(attr.Axis).Get(attr.DirectionRatios).Items() {
		ratio, _ := value.AsFloat()
		ratios = append(ratios, ratio)
	}
	if len(ratios) != 3 {
		return geom.V3(0, 0, 1)
	}
	return geom.V3(ratios[0], ratios[1], ratios[2])
}

// reach returns the least and the greatest distance of a body from a plane.
func reach(body []scene.Instance, plane geom.Plane) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, in := range body {
		for _, vertex := range in.Mesh.Vertices {
			distance := plane.Dist(in.Transform.Point(vertex.Point()))
			low, high = min(low, distance), max(high, distance)
		}
	}
	return low, high
}

// mainNormal returns the unit normal, to either side, that most of a body's surface has.
func mainNormal(body []scene.Instance) (best geom.Vec3) {
	const steps = 200 // in a unit, to which normals are rounded

	areas, most := map[[3]float64]float64{}, 0.0
	for _, in := range body {
		for i := range len(in.Mesh.Triangles) / 3 {
			a, b, c := in.Mesh.Corners(i)
			across := in.Transform.Dir(b.Sub(a)).Cross(in.Transform.Dir(c.Sub(a)))
			normal := across.Unit()

			key := [3]float64{math.Round(normal.X * steps), math.Round(normal.Y * steps), math.Round(normal.Z * steps)}
			areas[key] += across.Len()
			if areas[key] > most {
				best, most = normal, areas[key]
			}
		}
	}
	return best
}
