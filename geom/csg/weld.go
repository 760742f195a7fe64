package csg

import (
	"math"
	"slices"

	"lintel/geom"
)

// welder numbers points, and gives one that is within a radius of an earlier one that one's number.
type welder struct {
	points  []geom.Vec3
	earlier []int32 // for each point, the one before it in its bucket, plus 1
	buckets []int32 // the last point of each, plus 1
	radius  float64
	scale   float64 // cells per unit of length
}

// cellRadii is the side of a grid cell, in radii. Few points are then near enough to a cell's
// wall to need a look next door.
const cellRadii = 64

func (w *welder) reset(radius float64) {
	w.points, w.earlier = w.points[:0], w.earlier[:0]
	w.radius, w.scale = radius, 1/(cellRadii*radius)
	w.rehash(128)
}

func (w *welder) rehash(size int) {
	w.buckets = slices.Grow(w.buckets[:0], size)[:size]
	clear(w.buckets)
	for i := range w.points {
		w.link(i)
	}
}

func (w *welder) link(i int) {
	p := w.points[i]
	bucket := w.bucket(w.cell(p.X), w.cell(p.Y), w.cell(p.Z))
	w.earlier[i], *bucket = *bucket, int32(i+1)
}

// cell shifts the grid by an odd amount, so that round coordinates do not lie on its walls.
func (w *welder) cell(x float64) int64 { return int64(math.Floor(x*w.scale + 0.3819)) }

func (w *welder) bucket(x, y, z int64) *int32 {
	hash := uint64(x)*0x9E3779B97F4A7C15 + uint64(y)*0xC2B2AE3D27D4EB4F + uint64(z)*0xD6E8FEB86659FD93
	return &w.buckets[int(hash>>33)&(len(w.buckets)-1)]
}

func (w *welder) number(p geom.Vec3) uint32 {
	r := w.radius
	lowY, lowZ := w.cell(p.Y-r), w.cell(p.Z-r)
	highX, highY, highZ := w.cell(p.X+r), w.cell(p.Y+r), w.cell(p.Z+r)
	for x := w.cell(p.X - r); x <= highX; x++ {
		for y := lowY; y <= highY; y++ {
			for z := lowZ; z <= highZ; z++ {
				for i := *w.bucket(x, y, z); i > 0; i = w.earlier[i-1] {
					if d := w.points[i-1].Sub(p); d.Dot(d) <= r*r {
						return uint32(i - 1)
					}
				}
			}
		}
	}
	w.points, w.earlier = append(w.points, p), append(w.earlier, 0)
	if w.link(len(w.points) - 1); 2*len(w.points) > len(w.buckets) {
		w.rehash(4 * len(w.buckets))
	}
	return uint32(len(w.points) - 1)
}
