package quantity

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// thicknessOf returns the thickness of a layer in metres, and 0 for any other part.
func (w *worker) thicknessOf(part model.MaterialPart) float64 {
	thickness, _ := part.Part.Get(attr.LayerThickness).AsFloat()
	return max(thickness, 0) * w.model.Units.Length
}

// thicknessesOf returns the thickness of each part in metres, or nil if they are not layers.
func (w *worker) thicknessesOf(id model.ElementID, parts []model.MaterialPart) []float64 {
	thicknesses := make([]float64, len(parts))
	for i, part := range parts {
		thicknesses[i] = w.thicknessOf(part)
	}

	if sum(thicknesses) > 0 {
		return thicknesses
	}
	return w.constituentWidths(id, parts)
}

// constituentWidths returns the thicknesses of layers that are written as the Reference View asks: as
// constituents, each with a complex quantity of its name that holds a Width. It returns nil if any is missing.
func (w *worker) constituentWidths(id model.ElementID, parts []model.MaterialPart) []float64 {
	var layers []step.Entity
	for set := range w.model.SetRecords(w.model.Elements[id].Entity) {
		for member := range model.Members(set).Entities() {
			if member.Is(schema.IfcPhysicalComplexQuantity) {
				layers = append(layers, member)
			}
		}
	}

	widths := make([]float64, len(parts))
	for i, part := range parts {
		k := slices.IndexFunc(layers, func(layer step.Entity) bool { return layer.Text(attr.Name) == part.Part.Text(attr.Name) })
		if k < 0 {
			return nil
		}

		for _, p := range w.model.ReadProperty(layers[k]).Parts {
			if p.Name == "Width" && p.Value.Unit != nil {
				widths[i] = max(p.Value.Number*p.Value.Unit.Factor, 0)
			}
		}
		layers = slices.Delete(layers, k, k+1)
	}

	if sum(widths) == 0 {
		return nil
	}
	return widths
}

// sharesByLayer returns the share of a body that lies in each layer, or nil if the usage does not say
// how the layers lie or they do not fit the shape.
func (w *worker) sharesByLayer(b *body, usage step.Entity, thicknesses []float64) []float64 {
	if !usage.Is(schema.IfcMaterialLayerSetUsage) || b.triangles == 0 {
		return nil
	}

	sense := 1.0
	if usage.Enum(attr.DirectionSense) == "NEGATIVE" {
		sense = -1
	}

	placement := w.placementOf(b)
	stacking := placement.Y
	switch usage.Enum(attr.LayerSetDirection) {
	case "AXIS1":
		stacking = placement.X
	case "AXIS3":
		stacking = placement.Z
	default:
		if axis := w.axisOf(b); len(axis) > 1 {
			offset, _ := usage.Get(attr.OffsetFromReferenceLine).AsFloat()
			return sharesAlongAxis(axis, offset*w.model.Units.Length, sense, thicknesses)
		}
	}

	// The layers of a sloping roof lie along its faces, however it is placed.
	const leastLean, fit = 0.2, 0.01
	mesh, total := w.meshOf(b), sum(thicknesses)
	stacking = stacking.Unit().Scale(sense)
	for _, normal := range [...]geom.Vec3{stacking, mainNormal(mesh, 1)} {
		lean := normal.Dot(stacking)
		if math.Abs(lean) > leastLean && math.Abs(extent(mesh, normal)-total) < fit*total {
			return sharesAcross(mesh, normal.Scale(math.Copysign(1, lean)), normalised(thicknesses))
		}
	}
	return nil
}

// sharesAcross cuts a closed mesh across a normal into slices, which take the given shares of its
// extent, and returns their shares of its volume.
func sharesAcross(m *geom.Mesh, normal geom.Vec3, slices []float64) []float64 {
	low, high := reach(m, normal)
	volumes := make([]float64, len(slices))

	level, below := low, 0.0
	for i, slice := range slices {
		level += slice * (high - low)
		volume := volumeBehind(m, geom.Plane{Normal: normal, Offset: level})
		volumes[i], below = max(volume-below, 0), volume
	}
	return normalised(volumes)
}

// volumeBehind returns the volume of a closed mesh behind a plane. By the divergence theorem it is the
// sum of the prisms between the faces and the plane, so the cut needs no cap.
func volumeBehind(m *geom.Mesh, plane geom.Plane) (volume float64) {
	var buffer [4]geom.Vec3
	for _, t := range m.Tris {
		a, b, c := m.Corners(t)
		kept := geom.AppendCutPolygon(buffer[:0], []geom.Vec3{a, b, c}, plane)
		for i := 2; i < len(kept); i++ {
			base := kept[i-1].Sub(kept[0]).Cross(kept[i].Sub(kept[0])).Dot(plane.Normal) / 2
			volume += base * (plane.Dist(kept[0]) + plane.Dist(kept[i-1]) + plane.Dist(kept[i])) / 3
		}
	}
	return volume
}

// sharesAlongAxis returns the shares of layers that run beside a bent axis. They start at an offset to
// its left, and go on leftwards if sense is 1. A layer on the inside of a bend is the shorter.
func sharesAlongAxis(axis [][2]geom.Vec3, offset, sense float64, thicknesses []float64) []float64 {
	const smooth = 0.6 // radians; a smaller turn is between the chords of a curve

	// shortening is the length that a line loses for each metre that it lies to the left.
	shortening, previous := 0.0, axis[0][1].Sub(axis[0][0]).XY()
	for i, s := range axis[1:] {
		way := s[1].Sub(s[0]).XY()
		turn := math.Atan2(previous.Cross(way), previous.Dot(way))
		shortening += 2 * math.Tan(turn/2)
		previous = way

		// A curve has turned by half as much again at each of its ends.
		if math.Abs(turn) < smooth && i == 0 {
			shortening += turn / 2
		}
		if math.Abs(turn) < smooth && i == len(axis)-2 {
			shortening += turn / 2
		}
	}

	length, areas := axisLengthOf(axis), make([]float64, len(thicknesses))
	for i, thickness := range thicknesses {
		areas[i] = thickness * (length - shortening*(offset+sense*thickness/2))
		offset += sense * thickness
	}

	if !(slices.Min(areas) >= 0 && sum(areas) > 0) {
		return nil
	}
	return normalised(areas)
}
