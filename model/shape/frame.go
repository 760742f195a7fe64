package shape

import (
	"context"
	"sync"
	"weak"

	"lintel/geom"
	"lintel/model"
	"lintel/model/step"
)

// spareBuilders serve [FrameOf], which a plan calls for every wall and door, since a new builder costs many
// times what a placement does. It holds weak pointers, so that it keeps no closed model in memory.
var spareBuilders = sync.Pool{New: func() any { return new(weak.Pointer[Builder]) }}

// FrameOf returns the map from an element's coordinates to the world's, both in metres, whether or
// not the element has a shape. It reports false if the placement is faulty.
func FrameOf(m *model.Model, id model.ElementID) (frame geom.Affine, ok bool) {
	spare, _ := spareBuilders.Get().(*weak.Pointer[Builder])
	b := spare.Value()
	if b == nil || b.model != m {
		b = NewLibrary(m, Normal).NewBuilder(context.Background())
		*spare = weak.Make(b)
	}

	b.work, b.problems = 0, nil
	if step.Try(func() { frame = b.inMetres(b.elementPlacement(id)) }) != nil {
		return frame, false
	}

	spareBuilders.Put(spare)
	return frame, plausible(&frame)
}
