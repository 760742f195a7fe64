package drawing

import (
	"lintel/geom"
	"lintel/model/scene"
)

// contourCache keeps the contours of meshes, since the copies of a shape mostly face one of a few ways.
type contourCache map[turnedMesh][]uint32

// turnedMesh is a mesh under a map that has no translation.
type turnedMesh struct {
	mesh *geom.Display
	at   geom.Affine
}

func (c contourCache) of(in scene.Instance) []uint32 {
	const mostKept = 10_000

	if !in.Mesh.HasCurves() {
		return nil
	}

	key := turnedMesh{in.Mesh, in.Transform}
	key.at.Origin = geom.Vec3{}
	sides, known := c[key]
	if known {
		return sides
	}

	if len(c) == mostKept {
		clear(c)
	}
	c[key] = contours(in)
	return c[key]
}

// contours returns the sides, as pairs of indices, along which smooth surfaces turn away from the viewer.
func contours(in scene.Instance) (sides []uint32) {
	const edgeOn = 1e-6

	facing := make(map[uint64]bool, len(in.Mesh.Triangles))
	side := func(from, to uint32) uint64 { return uint64(from)<<32 | uint64(to) }

	for i := range len(in.Mesh.Triangles) / 3 {
		t := in.Mesh.Triangles[3*i : 3*i+3]
		if _, smooth := in.Mesh.Vertices[t[0]].Smooth(); !smooth {
			continue
		}

		a, b, c := in.Mesh.Corners(i)
		front := in.Transform.Normal(b.Sub(a).Cross(c.Sub(a))).Z > edgeOn
		for k, from := range t {
			to := t[(k+1)%3]
			if other, met := facing[side(to, from)]; met && other != front {
				sides = append(sides, from, to)
			}
			facing[side(from, to)] = front
		}
	}

	return sides
}
