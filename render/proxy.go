package render

import "lintel/geom"

// A proxy is the box that stands in for a mesh in the draft of a large model, while it is small in
// the picture. A wall with twenty windows then costs no more than one with none.
const (
	proxyTriangles     = 12
	largestProxyPixels = 64
)

// fitsProxy reports whether a mesh is much dearer than its box, and has enough surface to look like it.
func fitsProxy(mesh *geom.Display, area float64) bool {
	const leastSaving, leastCover = 2, 0.6
	size := mesh.Bounds.Size()
	boxArea := 2 * (size.X*size.Y + size.Y*size.Z + size.Z*size.X)
	return len(mesh.Triangles) > leastSaving*3*proxyTriangles && len(mesh.UV) == 0 && !mesh.Unlit && area >= leastCover*boxArea
}

// boxTriangles joins the corners of a geom.Box.
var boxTriangles = [3 * proxyTriangles]uint32{
	0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, // bottom and top
	0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, // front and back
	0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, // left and right
}

// addProxy stages a box, and returns the first index of its triangles.
func (s *store) addProxy(box geom.Box, slot uint32, mirrored bool) uint32 {
	var corners [8]geom.Vertex
	for i := range corners {
		corners[i].Pos = float32s(box.Corner(i))
	}
	return s.add(&geom.Display{Vertices: corners[:], Triangles: boxTriangles[:]}, slot, mirrored).triangles.first
}

// asProxy returns the item that draws another's proxy.
func (it *item) asProxy(source int32) item {
	return item{slot: it.slot, source: source, triangles: span{it.proxy, 3 * proxyTriangles}}
}
