// Package shape turns representation items into meshes and lines.
//
// Everything here is in the file's own length unit and in radians; only the finished [Instance] is
// in metres. Items read their records with the strict methods of package step, so a bad record
// unwinds to the item being drawn, which is then reported while its siblings go on.
//
// Each family of items has a file that registers its builders.
package shape

import (
	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/step"
)

// Shape is the geometry of one item, before openings are cut and normals are found.
type Shape struct {
	Frame  geom.Affine // from the coordinates of the fields below to the item's
	Mesh   geom.Mesh
	Lines  [][]geom.Vec3 // a closed line repeats its first point
	Dots   []geom.Vec3
	Styles []model.Style // a triangle with tag n > 0 has Styles[n-1]; with tag 0 the item's style
	Unlit  bool          // see geom.Display

	normals statedNormals // valid only while the points are as their face set gave them
}

func (s *Shape) reset() {
	s.Mesh.Reset()
	*s = Shape{Frame: geom.Identity(), Mesh: s.Mesh, Lines: s.Lines[:0], Dots: s.Dots[:0], Styles: s.Styles[:0]}
}

// tag returns the triangle tag for a style, adding the style if it is new.
func (s *Shape) tag(style model.Style) uint32 {
	if style == (model.Style{}) {
		return 0
	}
	const searched = 64 // a shape with a colour for each face must not cost quadratic time
	for i := len(s.Styles) - 1; i >= max(0, len(s.Styles)-searched); i-- {
		if s.Styles[i] == style {
			return uint32(i + 1)
		}
	}
	s.Styles = append(s.Styles, style)
	return uint32(len(s.Styles))
}

type (
	// A shapeFunc fills the empty shape out with the geometry of e.
	shapeFunc func(b *Builder, e step.Entity, out *Shape)
	// A groupFunc draws an item that consists of other items or of several shapes, through
	// Builder.draw and Builder.emit. It may change Builder.scope, which is restored afterwards.
	groupFunc func(b *Builder, e step.Entity)
	// A placementFunc returns the map from an object's coordinates to the world's.
	placementFunc func(b *Builder, e step.Entity) geom.Affine
)

// The builders of each class. One serves the subtypes that have none of their own.
var (
	shapeFuncs     [schema.ClassCount]shapeFunc
	groupFuncs     [schema.ClassCount]groupFunc
	placementFuncs [schema.ClassCount]placementFunc
)

// builderClass returns the nearest class, from c upwards, that has a builder, or Unknown.
func builderClass(release *schema.Release, c schema.Class) schema.Class {
	for c != schema.Unknown && shapeFuncs[c] == nil && groupFuncs[c] == nil && placementFuncs[c] == nil {
		c = release.Entity(c).Super
	}
	return c
}

// Handles reports whether items or placements of a class in a release can be built.
func Handles(release *schema.Release, c schema.Class) bool {
	return builderClass(release, c) != schema.Unknown
}
