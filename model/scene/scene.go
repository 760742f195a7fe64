// Package scene is the concurrent tessellation pipeline, and the instances that it streams out.
package scene

import (
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/shape"
)

// Instance is a mesh at one place in the world. Equal shapes share one Mesh pointer.
type Instance = shape.Instance

// Batch is the finished geometry of some representations. It is immutable.
type Batch struct {
	Built     []model.RepresentationID // whether or not they gave any instance
	Instances []Instance               // those of one representation lie together, in the order of Built
	Problems  []model.Problem
	Bounds    geom.Box // around the instances' placed boxes
	Triangles int      // every instance counted
}

// Scene gathers the batches of one model. It only grows, so whoever mirrors it, as the GPU cache
// does, need only remember how many batches they have seen. It belongs to one goroutine.
type Scene struct {
	Batches   []*Batch
	Problems  []model.Problem
	Bounds    geom.Box
	Triangles int
	spans     []span // for each representation
}

// span is where a representation's instances are. Batch counts from 1; 0 means not built.
type span struct{ batch, first, end int32 }

// New returns a scene with nothing built.
func New(m *model.Model) *Scene {
	return &Scene{Bounds: geom.EmptyBox(), spans: make([]span, len(m.Representations))}
}

// Clone returns a scene that has the same batches, and from now on grows by itself.
func (s *Scene) Clone() *Scene {
	return &Scene{slices.Clip(s.Batches), slices.Clip(s.Problems), s.Bounds, s.Triangles, slices.Clone(s.spans)}
}

// Add takes in a batch.
func (s *Scene) Add(b *Batch) {
	s.Batches = append(s.Batches, b)
	s.Problems = append(s.Problems, b.Problems...)
	s.Bounds, s.Triangles = s.Bounds.Union(b.Bounds), s.Triangles+b.Triangles
	end := 0
	for _, id := range b.Built {
		first := end
		for end < len(b.Instances) && b.Instances[end].Representation == id {
			end++
		}
		s.spans[id] = span{int32(len(s.Batches)), int32(first), int32(end)}
	}
}

// Has reports whether a representation has been built.
func (s *Scene) Has(id model.RepresentationID) bool { return s.spans[id].batch != 0 }

// Of returns the instances of a representation, or none if it has not been built.
func (s *Scene) Of(id model.RepresentationID) []Instance {
	if at := s.spans[id]; at.batch != 0 {
		return s.Batches[at.batch-1].Instances[at.first:at.end]
	}
	return nil
}
