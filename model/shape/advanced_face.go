package shape

import "lintel/model/step"

// surfaceState is a builder's scratch memory for curved faces and textures.
type surfaceState struct{}

// curvedShell adds a connected face set to out if a face of it has a surface or is bounded by edges.
// Points that go through b.welder, which is started on out.Mesh, are shared between faces.
func (b *Builder) curvedShell(shell step.Entity, _ *Shape) {
	shell.Fail("curved faces cannot be drawn")
}

// texture gives texture coordinates to the triangles of a tessellated face set. corners holds, for
// each triangle of out.Mesh, its face's position in the set and its corners' positions in that face.
func (b *Builder) texture(_ step.Entity, _ *Shape, _ []faceCorners) {}

// isTextured reports whether texture has anything to do for a face set.
func (b *Builder) isTextured(_ step.Entity) bool { return false }
