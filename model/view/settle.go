package view

import (
	"slices"

	"lintel/geom"
	"lintel/model/step"
)

// settle keeps new models in the frame until they are complete or the user takes the camera. Then it
// lines them up.
func (v *View) settle(grown bool) {
	unsettled := slices.DeleteFunc(slices.Clone(v.Documents), func(d *Document) bool { return d.settled })
	if len(unsettled) == 0 || v.Busy() && !grown {
		return
	}
	frame := func() { v.Camera.fit(v.batchBoxes) }
	if !v.Busy() {
		for _, d := range unsettled {
			d.settled = true
		}
		v.align()
		v.warnIfApart(unsettled)
		v.touch()
		frame = v.fitBulk
	}
	if v.framed.Viewport = v.Camera.Viewport; v.Camera == v.framed {
		frame()
		v.framed = v.Camera
	}
}

// batchBoxes yields a few boxes around all that has been built.
func (v *View) batchBoxes(yield func(geom.Box) bool) {
	for _, d := range v.Documents {
		for _, batch := range d.Scene.Batches {
			if !batch.Bounds.Empty() && !yield(batch.Bounds.Transform(d.Placement)) {
				return
			}
		}
	}
}

// fitBulk frames all, unless a few strays, such as a marker left at the origin of the map, would
// make the rest a speck.
func (v *View) fitBulk() {
	const speck = 20 // times smaller than the whole
	boxes := slices.Collect(v.boxesOf(Visible, v.Cuts(), nil))
	core := coreOf(boxes)
	reach := core.Grow(2 * core.Size().Len())
	bulk := slices.DeleteFunc(slices.Clone(boxes), func(box geom.Box) bool { return reach.Union(box) != reach })
	if len(bulk) > 0 && speck*union(slices.Values(bulk)).Size().Len() < union(slices.Values(boxes)).Size().Len() {
		v.say(step.Note, "%d of %d shapes reach far beyond the rest; Fit all shows them", len(boxes)-len(bulk), len(boxes))
		boxes = bulk
	}
	v.Camera.fit(slices.Values(boxes))
}

// coreOf returns the box beyond each side of which about a twentieth of the boxes reach, by a sample.
func coreOf(boxes []geom.Box) geom.Box {
	const samples, share = 1000, 20
	if len(boxes) == 0 {
		return geom.Box{}
	}
	var low, high [3]float64
	for axis := range 3 {
		var lows, highs []float64
		for i := 0; i < len(boxes); i += len(boxes)/samples + 1 {
			lows, highs = append(lows, boxes[i].Min.Axis(axis)), append(highs, boxes[i].Max.Axis(axis))
		}
		slices.Sort(lows)
		slices.Sort(highs)
		low[axis], high[axis] = lows[len(lows)/share], highs[len(highs)-1-len(highs)/share]
	}
	return geom.Box{Min: vector(low), Max: vector(high)}
}
