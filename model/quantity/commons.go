package quantity

import (
	"sync/atomic"

	"lintel/geom"
	"lintel/model"
	"lintel/model/parallel"
	"lintel/model/scene"
	"lintel/model/shape"
)

// commons is what the workers of one call of [Meter.Measure] share.
type commons struct {
	// built has bodies that were built for the display just as they would be for measuring. It may be nil.
	built   *scene.Scene
	unsound map[model.ElementID]bool // those of them that lack something

	libraries atomic.Pointer[libraries]

	// Models repeat their shapes. These are by the hashes of arrangements, which come from their content alone.
	overlaps parallel.Memo[uint64, overlap]
	unions   parallel.Memo[uint64, union]
	outlines parallel.Memo[outlineKey, outlineArea]
	sweeps   parallel.Memo[geom.Fingerprint, float64]
}

// libraries hold the meshes for each number of halvings.
type libraries [maxHalvings + 1]*shape.Library

func newCommons(built *scene.Scene) *commons {
	c := &commons{built: built, unsound: map[model.ElementID]bool{}}
	if built == nil {
		return c
	}

	for _, p := range built.Problems {
		if costsShape(p.Problem) {
			c.unsound[p.Element] = true
		}
	}
	return c
}

// librariesAfter returns other libraries than those that a worker has filled: empty ones, unless another
// worker has begun new ones already.
func (c *commons) librariesAfter(m *model.Model, filled *libraries) *libraries {
	if present := c.libraries.Load(); present != filled {
		return present
	}

	fresh := new(libraries)
	for i := range fresh {
		fresh[i] = shape.NewLibrary(m, shape.Normal)
	}
	c.libraries.CompareAndSwap(filled, fresh)
	return c.libraries.Load()
}
