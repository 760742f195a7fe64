package view

import (
	"iter"

	"lintel/model/scene"
)

// ShownElement is an element with the instances of it that are shown.
type ShownElement struct {
	Ref
	Instances []scene.Instance
}

// ShownBatches is [View.Shown] in batches, for work that is spread over the cores. The caller may keep
// and change them. While the view stays as it is, any core may read the looks of its documents.
func (v *View) ShownBatches() iter.Seq[[]ShownElement] {
	const instancesPerBatch = 256

	return func(yield func([]ShownElement) bool) {
		for _, d := range v.Documents {
			d.Looks() // brings them up to date
		}

		var batch []ShownElement
		copies := make([]scene.Instance, 0, instancesPerBatch)

		for ref, instances := range v.Shown() {
			if len(copies)+len(instances) > cap(copies) {
				if !yield(batch) {
					return
				}
				batch, copies = nil, make([]scene.Instance, 0, max(instancesPerBatch, len(instances)))
			}

			first := len(copies)
			copies = append(copies, instances...)
			batch = append(batch, ShownElement{ref, copies[first:len(copies):len(copies)]})
		}
		yield(batch)
	}
}
