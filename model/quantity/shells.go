package quantity

import (
	"lintel/geom"
	"lintel/model/shape"
)

// FirstSolids returns the solids of the first item among some instances, in that instance's own
// coordinates, and how many instances the item has: one for each colour. An open item stays in one piece.
func FirstSolids(instances []shape.Instance) (solids []*geom.Mesh, count int) {
	item := new(worker).weld(instances)
	return item.shells, item.instances
}

// Pieces splits a closed mesh into the parts that share no corner. One with a cavity stays whole.
func Pieces(m *geom.Mesh) []*geom.Mesh { return shellsOf(m) }
