package render

import (
	"time"

	"lintel/geom"
	"lintel/model/scene"
	"lintel/model/view"
)

// An upload takes this many instances, or fewer if they have this many vertices, between looks at the clock.
const uploadInstances, uploadVertices = 2048, 1 << 17

// mirror keeps the GPU's copy of a view up to date.
type mirror struct {
	models, overlay *cache
	documents       []mirrored
	overlayVersion  uint64
	version         uint64 // changes with anything in the caches
	pending         []*scene.Instance
	err             error // of a failed upload, after which the caches must not be drawn
}

// mirrored is how much of a document has been uploaded.
type mirrored struct {
	*origin
	document        *view.Document
	batch, instance int // the next
	looksVersion    uint64
}

func newMirror(maxTexture int) mirror {
	return mirror{models: newCache(maxTexture), overlay: newCache(maxTexture)}
}

// stale reports whether a document in the cache has been closed, replaced or moved.
func (m *mirror) stale(v *view.View) bool {
	for i, d := range m.documents {
		if i >= len(v.Documents) || v.Documents[i] != d.document || d.document.Placement != d.placement {
			return true
		}
	}
	return false
}

// clear forgets all documents.
func (m *mirror) clear() {
	m.models.release()
	m.models, m.documents, m.pending, m.err = newCache(m.models.maxTexture), nil, nil, nil
	m.version++
}

// update uploads the looks, and geometry until the deadline. It reports whether that was all.
func (m *mirror) update(v *view.View, deadline time.Time) bool {
	c := m.models
	for _, d := range v.Documents[len(m.documents):] {
		m.documents = append(m.documents, mirrored{
			origin: &origin{d.Placement, int32(len(c.looks)), int32(len(c.layers)), d.Scene}, document: d,
		})
		c.looks = append(c.looks, make([]view.Look, len(d.Model.Representations))...)
		c.layers = append(c.layers, make([]bool, len(d.Model.Layers))...)
	}
	m.updateLooks()
	for m.updateOverlay(v.Overlay()) {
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

func (m *mirror) updateLooks() {
	changed := false
	for i := range m.documents {
		d := &m.documents[i]
		if looks := d.document.Looks(); looks.Version != d.looksVersion {
			copy(m.models.looks[d.firstLook:], looks.Of)
			copy(m.models.layers[d.firstLayer:], looks.Layers)
			d.looksVersion, changed = looks.Version, true
		}
	}
	if changed {
		m.models.setLooks()
		m.version++
	}
}

// updateOverlay uploads what is new in the overlay, and reports whether more is to come.
func (m *mirror) updateOverlay(o view.Overlay) (growing bool) {
	if o.Version != m.overlayVersion || len(o.Instances) < len(m.overlay.instances) {
		m.overlay.release()
		m.overlay, m.overlayVersion = newCache(m.overlay.maxTexture), o.Version
		m.version++
	}
	m.pending = m.pending[:0]
	for i := len(m.overlay.instances); i < len(o.Instances); i++ {
		m.pending = append(m.pending, &o.Instances[i])
	}
	if len(m.pending) > 0 {
		m.overlay.looks = []view.Look{{Flags: view.Visible | view.Drawing}}
		m.overlay.setLooks()
		m.overlay.add(m.pending, &origin{placement: geom.Identity()})
		m.version++
	}
	return o.Growing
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
