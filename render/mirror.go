package render

import (
	"slices"
	"time"

	"lintel/geom"
	"lintel/model/scene"
	"lintel/model/view"
)

// An upload takes this many instances, or fewer if they have this many vertices, between looks at the clock.
const uploadInstances, uploadVertices = 2048, 1 << 16

// mirror keeps the GPU's copy of a view up to date.
type mirror struct {
	models, overlay *cache
	documents       []mirrored
	overlays        []mirroredOverlay
	replaced        []view.Ref // by the overlays
	version         uint64     // changes with anything in the caches
	pending         []*scene.Instance
	err             error // of a failed upload, after which the caches must not be drawn
}

// mirroredOverlay is how much of an overlay has been uploaded.
type mirroredOverlay struct {
	version   uint64
	instances int
}

// mirrored is how much of a document has been uploaded.
type mirrored struct {
	*origin
	document        *view.Document
	edition         *scene.Scene
	batch, instance int // the next
	looksVersion    uint64
}

func newMirror(maxTexture int) mirror {
	return mirror{models: newCache(maxTexture), overlay: newCache(maxTexture)}
}

// stale reports whether a document in the cache has been closed, reloaded or moved.
func (m *mirror) stale(v *view.View) bool {
	for i, d := range m.documents {
		if i >= len(v.Documents) || v.Documents[i] != d.document || d.document.Scene != d.edition || d.document.Placement != d.placement {
			return true
		}
	}
	return false
}

// clear forgets all documents.
func (m *mirror) clear() {
	m.models.release()
	m.replaced = nil
	m.models, m.documents, m.pending, m.err = newCache(m.models.maxTexture), nil, nil, nil
	m.version++
}

// update uploads the looks, and geometry until the deadline. It reports whether that was all.
func (m *mirror) update(v *view.View, deadline time.Time) bool {
	c := m.models
	for _, d := range v.Documents[len(m.documents):] {
		m.documents = append(m.documents, mirrored{
			origin: &origin{d.Placement, int32(len(c.looks)), int32(len(c.layers)), d.Scene, d.Model}, document: d, edition: d.Scene,
		})
		c.looks = append(c.looks, make([]view.Look, len(d.Model.Representations))...)
		c.layers = append(c.layers, make([]bool, len(d.Model.Layers))...)
	}

	overlays := v.Overlays()
	m.updateLooks(overlays)
	for ; m.updateOverlays(overlays); overlays = v.Overlays() {
		if time.Now().After(deadline) {
			return false
		}
	}

	for i := range m.documents {
		d := &m.documents[i]
		for d.batch < len(d.document.Scene.Batches) {
			m.pending = d.take(m.pending[:0])
			c.add(m.pending, d.origin)
			m.version++
			if time.Now().After(deadline) {
				return false
			}
		}
	}
	if !v.Busy() {
		m.models.trim()
		m.overlay.trim()
		m.pending = nil
	}
	return true
}

// updateLooks uploads the documents' looks, less the elements that overlays replace.
func (m *mirror) updateLooks(overlays []view.Overlay) {
	var replaced []view.Ref
	for _, o := range overlays {
		replaced = append(replaced, o.Replaces...)
	}
	stale, changed := !slices.Equal(replaced, m.replaced), false
	m.replaced = replaced

	for i := range m.documents {
		d := &m.documents[i]
		if looks := d.document.Looks(); stale || looks.Version != d.looksVersion {
			copy(m.models.looks[d.firstLook:], looks.Of)
			copy(m.models.layers[d.firstLayer:], looks.Layers)
			d.looksVersion, changed = looks.Version, true
		}
	}
	if !changed {
		return
	}

	for _, ref := range replaced {
		looks := m.looksOf(ref)
		for i := looks.first; i < looks.end; i++ {
			if flags := &m.models.looks[i].Flags; *flags&view.Visible != 0 {
				*flags = *flags&^view.Visible | view.Traced
			}
		}
	}
	m.models.setLooks()
	m.version++
}

// updateOverlays uploads what is new in the overlays, and reports whether more is to come. They share
// a cache, in which each has one look, so all are uploaded again when one is replaced.
func (m *mirror) updateOverlays(overlays []view.Overlay) (growing bool) {
	if !slices.EqualFunc(overlays, m.overlays, func(o view.Overlay, known mirroredOverlay) bool { return o.Version == known.version }) {
		m.overlay.release()
		m.overlay, m.overlays = newCache(m.overlay.maxTexture), nil
		for _, o := range overlays {
			m.overlays = append(m.overlays, mirroredOverlay{version: o.Version})
			m.overlay.looks = append(m.overlay.looks, view.Look{Flags: view.Visible | o.Flags})
		}
		m.version++
	}

	for i, o := range overlays {
		growing = growing || o.Growing
		known := &m.overlays[i]
		if known.instances == len(o.Instances) {
			continue
		}

		m.pending = m.pending[:0]
		for ; known.instances < len(o.Instances); known.instances++ {
			m.pending = append(m.pending, &o.Instances[known.instances])
		}
		m.overlay.setLooks()
		m.overlay.add(m.pending, &origin{placement: geom.Identity(), firstLook: int32(i)})
		m.version++
	}

	return growing
}

// take appends the instances of the next upload.
func (d *mirrored) take(dst []*scene.Instance) []*scene.Instance {
	batches, vertices := d.document.Scene.Batches, 0
	for d.batch < len(batches) && len(dst) < uploadInstances && vertices < uploadVertices {
		if instances := batches[d.batch].Instances; d.instance < len(instances) {
			dst, vertices = append(dst, &instances[d.instance]), vertices+len(instances[d.instance].Mesh.Vertices)
			d.instance++
		} else {
			d.batch, d.instance = d.batch+1, 0
		}
	}
	return dst
}

// looksOf returns the looks that belong to an element.
func (m *mirror) looksOf(ref view.Ref) (looks lookRange) {
	for _, d := range m.documents {
		if d.document != ref.Document {
			continue
		}
		for id := range d.document.Model.RepresentationsOf(ref.Element) {
			if looks.end == 0 {
				looks.first = d.firstLook + int32(id)
			}
			looks.end = d.firstLook + int32(id) + 1
		}
	}
	return looks
}

func (m *mirror) release() {
	m.models.release()
	m.overlay.release()
}
