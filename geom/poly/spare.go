package poly

import (
	"sync"

	"lintel/geom"
)

// spareOverlays have memory already. Growing a new overlay's costs more than resolving a few edges does.
var spareOverlays = sync.Pool{New: func() any { return new(Overlay) }}

// Resolved returns the regions inside the edges that add gives to an empty overlay: see [Overlay.Resolve]
// and [Overlay.Regions]. They belong to the caller. It reports false if the budget runs out.
func Resolved(add func(*Overlay), tolerance float64, budget int, inside func(Winding) bool) ([]geom.Region, bool) {
	o, _ := spareOverlays.Get().(*Overlay)
	defer spareOverlays.Put(o)

	o.Reset()
	add(o)
	if !o.Resolve(tolerance, &budget) {
		return nil, false
	}
	return cloned(o.Regions(inside)), true
}

// cloned copies regions into three allocations.
func cloned(regions []geom.Region) []geom.Region {
	if len(regions) == 0 {
		return nil
	}

	loopCount, pointCount := 0, 0
	for _, region := range regions {
		loopCount += len(region)
		for _, loop := range region {
			pointCount += len(loop)
		}
	}

	copies, loops, points := make([]geom.Region, len(regions)), make([]geom.Loop, loopCount), make([]geom.Vec2, pointCount)
	for i, region := range regions {
		copies[i], loops = loops[:len(region):len(region)], loops[len(region):]
		for k, loop := range region {
			copies[i][k], points = points[:len(loop):len(loop)], points[len(loop):]
			copy(copies[i][k], loop)
		}
	}
	return copies
}
