package quantity

import (
	"math"
	"slices"

	"lintel/geom"
	"lintel/model/schema"
	"lintel/model/step"
)

// panelClasses have a side area where their shape is an upright panel. A wall always has one.
var panelClasses = [...]schema.Class{
	schema.IfcWall, schema.IfcCurtainWall, schema.IfcPlate, schema.IfcCovering, schema.IfcDoor, schema.IfcWindow,
	schema.IfcShadingDevice, schema.IfcBuildingElementPart, schema.IfcBuildingElementProxy, schema.IfcOpeningElement,
}

func mayHaveSide(element step.Entity) bool { return slices.ContainsFunc(panelClasses[:], element.Is) }

// steepest is the greatest upward part of the unit normal of a panel that counts as upright: a lean of 30°.
const steepest = 0.5

// sideArea returns the area of one side of a wall or an upright panel, or 0 if the body is none.
//
// It is taken in the middle, as the standard's NetSideArea is: a curved or mitred wall has the mean of
// its two faces.
func (w *worker) sideArea(b *body) (float64, Doubt) {
	if b.onlyBox {
		return 0, OnlyBox
	}

	element, mesh := w.model.Elements[b.element].Entity, w.meshOf(b)
	wall := element.Is(schema.IfcWall)
	normal := w.sideNormal(b)
	if normal == (geom.Vec3{}) {
		return 0, NoDoubt
	}

	if area, doubt, bent := w.bentSideArea(b, normal); bent {
		return area, doubt
	}

	view := geom.Frame(geom.Vec3{}, normal, up.Cross(normal))
	thickness, breadth := extent(mesh, normal), min(extent(mesh, view.X), extent(mesh, view.Y))
	filling := element.Is(schema.IfcDoor) || element.Is(schema.IfcWindow) || element.Is(schema.IfcOpeningElement)
	if !wall && !filling && thickness > breadth {
		return 0, NoDoubt
	}

	outline, doubt := w.outlineAlong(b, normal)
	if b.open || doubt != NoDoubt {
		return outline, doubt
	}

	// A mitre or a bevelled top shows in the outline, but belongs to neither face. Nor do the folds of a
	// profiled sheet, yet they are its side: so the volume must confirm that the panel is evenly thick.
	const sameShare, volumeShare = 1e-5, 0.01
	mean := w.meanOfFaces(mesh, view, func(n geom.Vec3) float64 { return math.Hypot(n.X, n.Y) })
	if mean >= (1-sameShare)*outline {
		return outline, NoDoubt
	}
	if math.Abs(mean*thickness-b.volume) < volumeShare*b.volume {
		return mean, NoDoubt
	}

	// A wall that has niches, or is battered, may still have mitres.
	const leastShare = 0.75
	if wall {
		mean = w.meanOfFaces(mesh, view, func(n geom.Vec3) float64 { return math.Abs(n.X) })
		if mean > leastShare*outline && mean < (1-sameShare)*outline {
			return mean, NoDoubt
		}
	}
	return outline, NoDoubt
}

// meanOfFaces returns the mean area of a panel's front and back in a view whose X is level. A face whose
// normal has too great a slant, as that function measures it, belongs to neither.
func (w *worker) meanOfFaces(m *geom.Mesh, view geom.Affine, slant func(normal geom.Vec3) float64) float64 {
	const oblique = 0.09 // the tangent of 5°

	sum := 0.0
	for _, sense := range [...]float64{1, -1} {
		regions, _ := w.outline(m, view, func(n geom.Vec3) bool { return slant(n) < oblique*sense*n.Z })
		sum += areaOf(regions)
	}
	return sum / 2
}

// sideNormal returns the direction from which a panel is seen square on, or zero if it is not upright.
func (w *worker) sideNormal(b *body) geom.Vec3 {
	element, mesh := w.model.Elements[b.element].Entity, w.meshOf(b)
	if !element.Is(schema.IfcWall) {
		normal := mainNormal(mesh, 1)
		if element.Is(schema.IfcDoor) || element.Is(schema.IfcWindow) {
			normal = thinner(mesh, normal, w.placementOf(b).Y.Unit()) // a deep frame has more reveal than front
		}
		if element.Is(schema.IfcOpeningElement) {
			normal = w.throughHost(b, normal)
		}

		if math.Abs(normal.Z) > steepest {
			return geom.Vec3{}
		}
		return normal
	}

	// A pier can be thicker than it is long. Its axis tells, where the file has one.
	normal := mainNormal(mesh, steepest)
	if axis := w.axisOf(b); len(axis) > 0 {
		across := axis[len(axis)-1][1].Sub(axis[0][0]).XY().Perp().Unit().At(0)
		const square = 0.01
		if math.Abs(across.Dot(normal)) < square && extent(mesh, normal) < 2*axisLengthOf(axis) {
			return across
		}
	}

	// The largest face of a battered wall leans, but the wall does not.
	return thinner(mesh, normal.XY().Unit().At(0), normal)
}

// thinner returns the first unit direction, unless a mesh is clearly thinner along the second.
func thinner(m *geom.Mesh, first, second geom.Vec3) geom.Vec3 {
	const clearly = 0.9
	if extent(m, second) < clearly*extent(m, first) {
		return second
	}
	return first
}

// throughHost returns the direction in which an opening passes through its host. Openings are often
// made far deeper than they are wide, so their own shape does not tell.
func (w *worker) throughHost(b *body, own geom.Vec3) geom.Vec3 {
	host := w.model.ParentOf(b.element)
	if host < 0 {
		return own
	}

	id, ok := w.model.BodyOf(host)
	if !ok {
		return own
	}

	if w.host == nil || w.host.element != host {
		w.host = w.build(id, 0)
	}
	if w.host.triangles == 0 {
		return own
	}

	// In a curved host the opening has a direction of its own.
	const aligned = 0.999
	normal := mainNormal(w.meshOf(w.host), 1)
	if mesh := w.meshOf(b); slices.ContainsFunc(mesh.Tris, func(t geom.Tri) bool { return areaVector(mesh, t).Unit().Dot(normal) > aligned }) {
		return normal
	}
	return own
}

// mainNormal returns the unit normal, either way round, that most of a mesh's area has, among those
// that rise no more than a limit. It is zero if there is none.
func mainNormal(m *geom.Mesh, maxRise float64) geom.Vec3 {
	const steps = 200 // normals within about 0.3° are one

	sums := map[uint64]geom.Vec3{}
	step := func(x float64) uint64 { return uint64(uint16(int16(math.Round(x * steps)))) }

	var best geom.Vec3
	for i := range m.Tris {
		v := areaVectorAt(m, i)
		if v.Dot(geom.V3(0.8, 0.47, 0.37)) < 0 { // an odd direction, to which no usual face is edge on
			v = v.Neg()
		}

		n := v.Unit()
		if math.Abs(n.Z) > maxRise {
			continue
		}

		key := step(n.X)<<32 | step(n.Y)<<16 | step(n.Z)
		sum := sums[key].Add(v)
		sums[key] = sum
		if sum.Dot(sum) > best.Dot(best) {
			best = sum
		}
	}
	return best.Unit()
}

// axisOf returns the segments of an element's Axis representation in the world, in order, or none.
func (w *worker) axisOf(b *body) (segments [][2]geom.Vec3) {
	for id := range w.model.RepresentationsOf(b.element) {
		if w.model.Channels[w.model.Representations[id].Channel].Identifier != "Axis" {
			continue
		}

		instances, _ := w.instancesOf(id, b.halvings)
		for _, in := range instances {
			for ends := range slices.Chunk(in.Mesh.Lines, 2) {
				from, to := in.Mesh.Vertices[ends[0]].Point(), in.Mesh.Vertices[ends[1]].Point()
				segments = append(segments, [2]geom.Vec3{in.Transform.Point(from), in.Transform.Point(to)})
			}
		}
		break
	}
	return segments
}

func axisLengthOf(segments [][2]geom.Vec3) (length float64) {
	for _, s := range segments {
		length += s[0].Dist(s[1])
	}
	return length
}
