package surface

import (
	"math"
	"slices"

	"lintel/geom"
)

const mostSeeds, bedSize = 4096, 32

// seed is a place from which to search for the parameters of a point.
type seed struct {
	uv    geom.Vec2
	point geom.Vec3
}

// seedField holds seeds all over a surface.
type seedField struct {
	seeds []seed
	beds  []geom.Box // around each run of bedSize seeds
}

// sow puts seeds between a surface's probes, which keeps them off poles, seams and creases.
func sow(s Surface) seedField {
	const mostInRow = 512
	axes := s.Axes()
	us, vs := thinned(axes[0].Probes, mostInRow), thinned(axes[1].Probes, mostInRow)
	for len(us)*len(vs) > mostSeeds {
		if len(us) > len(vs) {
			us = thinned(us, len(us)*3/4)
		} else {
			vs = thinned(vs, len(vs)*3/4)
		}
	}

	field := seedField{seeds: make([]seed, 0, (len(us)-1)*(len(vs)-1))}
	for i := 1; i < len(us); i++ {
		for j := 1; j < len(vs); j++ {
			uv := geom.V2(us[i-1]+us[i], vs[j-1]+vs[j]).Scale(0.5)
			field.seeds = append(field.seeds, seed{uv, At(s, uv)})
		}
	}

	for bed := range slices.Chunk(field.seeds, bedSize) {
		box := geom.EmptyBox()
		for _, one := range bed {
			box = box.With(one.point)
		}
		field.beds = append(field.beds, box)
	}

	return field
}

// nearest is a [startFinder].
func (f *seedField) nearest(p geom.Vec3, passed float64) (uv geom.Vec2, squared float64) {
	squared = math.Inf(1)
	search := func(bed int) {
		for _, one := range f.seeds[bed*bedSize : min((bed+1)*bedSize, len(f.seeds))] {
			offset := one.point.Sub(p)
			if d := offset.Dot(offset); d < squared && d > passed {
				uv, squared = one.uv, d
			}
		}
	}

	// The nearest bed goes first, since its seeds rule out most of the others.
	var gaps [mostSeeds / bedSize]float64
	first := 0
	for bed, box := range f.beds {
		offset := box.With(p).Size().Sub(box.Size())
		gaps[bed] = offset.Dot(offset)
		if gaps[bed] < gaps[first] {
			first = bed
		}
	}

	search(first)
	for bed := range f.beds {
		if bed != first && gaps[bed] < squared {
			search(bed)
		}
	}

	return uv, squared
}
