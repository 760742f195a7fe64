package finish

import (
	"math/bits"

	"lintel/geom"
)

// Half-edge 3t+k runs from corner k of triangle t to the next corner. A corner has the number of
// the half-edge that leaves it.

const noTwin = ^uint32(0)

// adjacency pairs each half-edge with one that runs the other way between the same points.
type adjacency struct {
	twins   []uint32
	buckets []uint32 // the first waiting half-edge of each hash value, plus one
	waiting []waitingEdge
}

type waitingEdge struct{ from, to, next uint32 }

// pair fills twins and returns the number of half-edges that have none.
func (a *adjacency) pair(tris []geom.Tri) (unpaired int) {
	count := 3 * len(tris)
	shift := 32 - bits.Len(uint(count))
	a.twins, a.waiting = geom.Resize(a.twins, count), geom.Resize(a.waiting, count)
	a.buckets = geom.Resize(a.buckets, 1<<(32-shift))
	clear(a.buckets)
	twins, buckets, waiting := a.twins, a.buckets, a.waiting
	bucket := func(from, to uint32) *uint32 { return &buckets[(from*0x9E3779B1+to*0x85EBCA77)>>(shift&31)] }

	for t := range tris {
		v := &tris[t].V
		from, to, then := v[0], v[1], v[2]
		for h := uint32(3 * t); h < uint32(3*t+3); h++ {
			link := bucket(to, from)
			for *link != 0 && (waiting[*link-1].from != to || waiting[*link-1].to != from) {
				link = &waiting[*link-1].next
			}

			if *link != 0 {
				twin := *link - 1
				twins[h], twins[twin], *link = twin, h, waiting[twin].next
				unpaired--
			} else {
				head := bucket(from, to)
				twins[h], waiting[h], *head = noTwin, waitingEdge{from, to, *head}, h+1
				unpaired++
			}

			from, to, then = to, then, from
		}
	}

	return unpaired
}
