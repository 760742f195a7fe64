package view

import (
	"slices"

	"lintel/geom"
	"lintel/model/step"
)

// settle lines up new models once they are complete. Until the user takes the camera, it keeps them
// in the frame, as they grow and as the window changes its size.
func (v *View) settle(grown bool) {
	unsettled := slices.DeleteFunc(slices.Clone(v.Documents), func(d *Document) bool { return d.settled })
	complete := len(unsettled) > 0 && !v.Busy()
	if complete {
		for _, d := range unsettled {
			d.settled = true
		}
		v.align()
		v.warnIfApart(unsettled)
		v.touch()
	}
	resized := v.framed.Viewport != v.Camera.Viewport
	if v.framed.Viewport = v.Camera.Viewport; v.Camera != v.framed {
		return
	}
	switch {
	case complete:
		if strays, all := v.fitBulk(); strays > 0 {
			v.say(step.Note, "%d of %d shapes reach far beyond the rest; Fit all shows them", strays, all)
		}
	case len(unsettled) > 0 && (grown || resized):
		v.Camera.fit(v.batchBoxes)
	case resized && v.Undoable() == "":
		v.fitBulk()
	}
	v.framed = v.Camera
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
// make the rest a speck. It returns the number of shapes that it left out, and of all.
func (v *View) fitBulk() (strays, all int) {
	const speck = 20 // times smaller than the whole
	boxes := slices.Collect(v.boxesOf(Visible, v.Cuts(), nil))
	core := coreOf(boxes)
	reach := core.Grow(2 * core.Size().Len())
	bulk := slices.DeleteFunc(slices.Clone(boxes), func(box geom.Box) bool { return reach.Union(box) != reach })
	if len(bulk) > 0 && speck*union(slices.Values(bulk)).Size().Len() < union(slices.Values(boxes)).Size().Len() {
		v.Camera.fit(slices.Values(bulk))
		return len(boxes) - len(bulk), len(boxes)
	}
	v.Camera.fit(slices.Values(boxes))
	return 0, len(boxes)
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
