package view

import (
	"math"

	"lintel/geom"
	"lintel/geom/poly"
)

// Face returns the area and the outline of the face that was hit: the flat or smoothly curved
// patch around the triangle, or the cap of a section.
func (hit Hit) Face() (area float64, outline [][2]geom.Vec3) {
	if hit.triangle < 0 {
		return capOf(hit)
	}

	mesh, at := hit.target.Mesh, hit.target.Transform
	var sides [][2]geom.Vec3
	runs := map[[2]geom.Vec3]bool{}
	for _, triangle := range patchAround(mesh, hit.triangle) {
		a, b, c := mesh.Corners(triangle)
		area += at.Dir(b.Sub(a)).Cross(at.Dir(c.Sub(a))).Len() / 2
		for _, side := range [...][2]geom.Vec3{{a, b}, {b, c}, {c, a}} {
			sides, runs[side] = append(sides, side), true
		}
	}

	for _, side := range sides {
		if !runs[[2]geom.Vec3{side[1], side[0]}] {
			outline = append(outline, [2]geom.Vec3{at.Point(side[0]), at.Point(side[1])})
		}
	}
	return area, outline
}

// HasCurves reports whether the shape that was hit has curved faces.
func (hit Hit) HasCurves() bool { return hit.target.Mesh.HasCurves() }

// patchAround returns the triangles that hang together with one. Smooth triangles share equal
// vertices only within their patch; flat ones must also lie in one plane.
func patchAround(mesh *geom.Display, seed int) []int {
	a, b, c := mesh.Corners(seed)
	plane, tolerance := geom.PlaneThrough(a, b.Sub(a).Cross(c.Sub(a))), sliceTolerance*max(1, mesh.Bounds.Size().Len()/10)
	_, smooth := mesh.Vertices[mesh.Triangles[3*seed]].Smooth()
	around := map[geom.Vertex][]int{}
	for i := range len(mesh.Triangles) / 3 {
		a, b, c := mesh.Corners(i)
		if smooth || max(math.Abs(plane.Dist(a)), math.Abs(plane.Dist(b)), math.Abs(plane.Dist(c))) < tolerance &&
			b.Sub(a).Cross(c.Sub(a)).Dot(plane.Normal) >= 0 {
			for _, index := range mesh.Triangles[3*i : 3*i+3] {
				around[mesh.Vertices[index]] = append(around[mesh.Vertices[index]], i)
			}
		}
	}

	patch, taken := []int{seed}, newBitset(len(mesh.Triangles)/3)
	taken.set(seed, true)
	for next := 0; next < len(patch); next++ {
		for _, index := range mesh.Triangles[3*patch[next] : 3*patch[next]+3] {
			for _, neighbour := range around[mesh.Vertices[index]] {
				if !taken.has(neighbour) {
					taken.set(neighbour, true)
					patch = append(patch, neighbour)
				}
			}
			delete(around, mesh.Vertices[index])
		}
	}

	return patch
}

func capOf(hit Hit) (area float64, outline [][2]geom.Vec3) {
	frame := geom.Frame(hit.Point, hit.Normal, geom.Vec3{})
	for _, region := range SliceOf(hit.target.solid(), frame).Within(hit.Document.view.Cuts(), frame).Regions {
		if within(region, geom.Vec2{}) {
			area += region.Area()
			for _, side := range (Slice{Regions: []geom.Region{region}}).Sides() {
				outline = append(outline, [2]geom.Vec3{frame.Point(side[0].At(0)), frame.Point(side[1].At(0))})
			}
		}
	}
	return area, outline
}

// within reports whether a point lies in a region and in none of its holes.
func within(region geom.Region, p geom.Vec2) bool {
	for i, loop := range region {
		if poly.Contains(loop, p) != (i == 0) {
			return false
		}
	}
	return true
}
