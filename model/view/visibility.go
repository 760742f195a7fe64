package view

import (
	"slices"

	"lintel/model"
)

// RoleShown reports whether elements of a role are shown unless the user hides them.
func (v *View) RoleShown(role model.Role) bool {
	return [...]bool{model.Physical: true, model.Space: v.spaces, model.Opening: v.openings}[role]
}

// ShowRole shows or hides all spaces, or all openings.
func (v *View) ShowRole(role model.Role, shown bool) {
	switch role {
	case model.Space:
		v.spaces = shown
	case model.Opening:
		v.openings = shown
	}
	for _, d := range v.Documents {
		d.hidden = slices.Clone(d.hidden)
		for i, e := range d.Model.Elements {
			if e.Role == role {
				d.hidden.set(i, !shown)
			}
		}
	}
	v.changed()
}

func (d *Document) hiddenByRole() bitset {
	hidden := newBitset(len(d.Model.Elements))
	for i, e := range d.Model.Elements {
		hidden.set(i, !d.view.RoleShown(e.Role))
	}
	return hidden
}

// On reports whether the document as a whole is switched on.
func (d *Document) On() bool { return !d.off }

// SetOn switches the whole document, and keeps what is hidden within it.
func (d *Document) SetOn(on bool) {
	d.off = !on
	d.view.changed()
}

// ChannelOn reports whether a row of the contexts panel is switched on.
func (d *Document) ChannelOn(id model.ChannelID) bool { return d.channels[id] }

// SetChannel switches a channel. Its geometry is built when it is first switched on.
func (d *Document) SetChannel(id model.ChannelID, on bool) {
	d.channels = with(d.channels, int(id), on)
	d.view.changed()
}

// LayerOn reports whether a layer is switched on.
func (d *Document) LayerOn(id model.LayerID) bool { return d.layers[id] }

// SetLayer switches a layer.
func (d *Document) SetLayer(id model.LayerID, on bool) {
	d.layers = with(d.layers, int(id), on)
	d.view.changed()
}
