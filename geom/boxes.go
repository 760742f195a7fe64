package geom

import "iter"

// BoxAround returns the least box that holds all the boxes. With none, it is empty.
func BoxAround(boxes iter.Seq[Box]) Box {
	all := EmptyBox()
	for box := range boxes {
		all = all.Union(box)
	}
	return all
}
