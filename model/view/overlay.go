package view

import (
	"slices"
	"sync/atomic"

	"lintel/geom"
	"lintel/model/scene"
)

// Overlay is geometry that belongs to no model, such as the labels of a plan's rooms. Its instances
// are placed in the shared world, and have no layer.
type Overlay struct {
	Instances []scene.Instance
	Flags     Flags  // how it is drawn, besides Visible: as a Drawing, say, or a Ghost
	Version   uint64 // from [NewOverlay]; while it stays the same, instances are only added
	Growing   bool   // more is to come at the next call

	// Replaces lists the elements that the overlay is drawn instead of. They can still be picked and highlighted.
	Replaces []Ref

	// Pick, if not nil, returns the element that the overlay stands for along a line of sight, or the
	// zero Ref. It is asked where a click meets only the floor of a plan.
	Pick func(geom.Ray) Ref
}

var overlayVersions atomic.Uint64

// NewOverlay returns an empty overlay with a version that no other has.
func NewOverlay(flags Flags) Overlay { return Overlay{Flags: flags, Version: overlayVersions.Add(1)} }

// OverlaySource returns a tool's overlay for a view. It is called for every frame and for snapshots
// too, so it keeps its work in a [Cached] slot and nowhere else.
type OverlaySource func(*View) Overlay

type namedOverlay struct {
	name   string
	source OverlaySource
}

// SetOverlay adds a source of geometry, in place of any that has the name. It outlasts the documents.
func (v *View) SetOverlay(name string, source OverlaySource) {
	v.overlays = slices.DeleteFunc(slices.Clone(v.overlays), func(o namedOverlay) bool { return o.name == name })
	v.overlays = append(v.overlays, namedOverlay{name, source})
	v.touch()
}

// Overlays returns what each source gives now.
func (v *View) Overlays() []Overlay {
	overlays := make([]Overlay, len(v.overlays))
	for i, o := range v.overlays {
		overlays[i] = o.source(v)
	}
	return overlays
}
