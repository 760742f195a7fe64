package view

import (
	"iter"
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
		if v.plan.Storey.Valid() {
			v.setPlan(v.plan) // which goes by the shapes
		}
		v.touch()
	}

	resized := v.autoCamera.Viewport != v.Camera.Viewport
	v.autoCamera.Viewport = v.Camera.Viewport
	if v.Camera != v.autoCamera {
		return
	}

	switch {
	case complete:
		if strays, all := v.fitBulk(); strays > 0 {
			v.addMessage(step.Note, "%d of %d shapes reach far beyond the rest; Fit all shows them", strays, all)
		}
	case len(unsettled) > 0 && (grown || resized):
		v.fit(v.batchBoxes)
	case resized && v.Undoable() == "":
		v.fitBulk()
	}
	v.autoCamera = v.Camera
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

	boxes := v.boxesOf(Visible, v.Cuts(), nil)
	core := coreOf(sampleOf(boxes))
	reach := core.Grow(2 * core.Size().Len())
	bulk, whole := geom.EmptyBox(), geom.EmptyBox()
	for box := range boxes {
		all++
		if reach.Encloses(box) {
			bulk = bulk.Union(box)
		} else {
			strays, whole = strays+1, whole.Union(box)
		}
	}

	if bulk.Empty() || speck*bulk.Size().Len() >= whole.Union(bulk).Size().Len() {
		v.fit(boxes)
		return 0, all
	}

	v.fit(func(yield func(geom.Box) bool) {
		boxes(func(box geom.Box) bool { return !reach.Encloses(box) || yield(box) })
	})
	return strays, all
}

// sampleOf returns up to a thousand boxes, evenly spaced among all.
func sampleOf(boxes iter.Seq[geom.Box]) (sample []geom.Box) {
	const most = 1000

	seen, stride := 0, 1
	for box := range boxes {
		if len(sample) == most {
			for i := range most / 2 {
				sample[i] = sample[2*i]
			}
			sample, stride = sample[:most/2], 2*stride
		}

		if seen&(stride-1) == 0 {
			sample = append(sample, box)
		}
		seen++
	}

	return sample
}

// coreOf returns the box beyond each side of which about a twentieth of the boxes reach.
func coreOf(boxes []geom.Box) geom.Box {
	const share = 20

	if len(boxes) == 0 {
		return geom.Box{}
	}

	var low, high [3]float64
	for axis := range 3 {
		var lows, highs []float64
		for _, box := range boxes {
			lows, highs = append(lows, box.Min.Axis(axis)), append(highs, box.Max.Axis(axis))
		}
		slices.Sort(lows)
		slices.Sort(highs)
		low[axis], high[axis] = lows[len(lows)/share], highs[len(highs)-1-len(highs)/share]
	}
	return geom.Box{Min: vector(low), Max: vector(high)}
}

// CameraChosen reports whether the user or a saved view has placed the camera, as opposed to loading.
func (v *View) CameraChosen() bool {
	automatic := v.autoCamera
	automatic.Viewport = v.Camera.Viewport

	return v.Camera != automatic
}
