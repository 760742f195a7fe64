package shape

import (
	"context"

	"lintel/geom"
	"lintel/model"
	"lintel/model/step"
)

// FrameOf returns the map from an element's coordinates to the world's, both in metres, whether or
// not the element has a shape. It reports false if the placement is faulty.
func FrameOf(m *model.Model, id model.ElementID) (frame geom.Affine, ok bool) {
	b := NewLibrary(m, Normal).NewBuilder(context.Background())
	fault := step.Try(func() { frame = b.inMetres(b.elementPlacement(id)) })
	return frame, fault == nil && plausible(frame)
}
