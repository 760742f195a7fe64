package view

import (
	"lintel/model"
	"lintel/model/scene"
)

// channelSwitch is what the user has done with a row of the contexts panel.
type channelSwitch uint8

const (
	untouched channelSwitch = iota // the view decides: bodies in space, and symbols too in a plan
	switchedOn
	switchedOff
)

func switchFor(on bool) channelSwitch {
	if on {
		return switchedOn
	}

	return switchedOff
}

// ChannelState returns how much of a channel the view draws: all, none, or in a floor plan only those
// of its representations that add to the cut.
func (d *Document) ChannelState(id model.ChannelID) Showing {
	switch d.channels[id] {
	case switchedOn:
		return AllShown
	case switchedOff:
		return AllHidden
	}

	return d.usualState(id)
}

// usualState returns the state of a channel that the user has not switched.
func (d *Document) usualState(id model.ChannelID) Showing {
	switch {
	case d.inPlan():
		return d.planChoices().states[id]
	case d.Model.Channels[id].Primary:
		return AllShown
	}

	return AllHidden
}

// ChannelOn reports whether any of a channel is drawn.
func (d *Document) ChannelOn(id model.ChannelID) bool { return d.ChannelState(id)&AllShown != 0 }

// SwitchedOff reports whether the user has switched a channel off, so that no view takes it by itself.
func (d *Document) SwitchedOff(id model.ChannelID) bool { return d.channels[id] == switchedOff }

// SetChannel switches a channel, whose geometry is built when it is first needed. The switch holds
// in plans and in space alike. Switching a channel back to how the view had it hands it back to the
// view, so that symbols which were tried off and on in a plan do not follow the user out of it.
func (d *Document) SetChannel(id model.ChannelID, on bool) {
	wanted, state := switchFor(on), AllHidden
	if on {
		state = AllShown
	}

	if d.channels[id] == switchFor(!on) && d.usualState(id) == state {
		wanted = untouched
	}

	d.channels = with(d.channels, int(id), wanted)
	d.view.changed()
}

// ChannelsSwitched reports whether any channel is not as the view would have it.
func (v *View) ChannelsSwitched() bool {
	for _, d := range v.Documents {
		for id := range model.ChannelID(len(d.channels)) {
			if d.ChannelState(id) != d.usualState(id) {
				return true
			}
		}
	}

	return false
}

// ResetChannels hands all channels back to the view.
func (v *View) ResetChannels() {
	for _, d := range v.Documents {
		d.channels = make([]channelSwitch, len(d.channels))
	}

	v.changed()
}

// ChannelPath names a channel with its contexts, as in "Plan/Annotation 1:50/Annotation".
func (d *Document) ChannelPath(id model.ChannelID) string {
	return d.channelPath(id, d.Model.ContextTitle)
}

// PlainChannelPath is ChannelPath without scales and views, so several channels may share it.
func (d *Document) PlainChannelPath(id model.ChannelID) string {
	return d.channelPath(id, func(c model.ContextID) string { return d.Model.Contexts[c].Name })
}

func (d *Document) channelPath(id model.ChannelID, nameOf func(model.ContextID) string) string {
	path := d.Model.Channels[id].Name
	for c := d.Model.Channels[id].Context; c != model.NoContext; c = d.Model.Contexts[c].Parent {
		path = nameOf(c) + "/" + path
	}

	return path
}

// channelDraws reports whether the switches, or else the view, want a representation.
func (d *Document) channelDraws(id model.RepresentationID) bool {
	r := &d.Model.Representations[id]
	switch {
	case d.channels[r.Channel] != untouched:
		return d.channels[r.Channel] == switchedOn
	case d.inPlan():
		return d.planTakes(id)
	}

	return d.Model.Channels[r.Channel].Primary
}

// planChoices is what floor plans do with a model's representations, for one scale. It is never changed.
type planChoices struct {
	scale  float64
	spaces bool // the annotation of spaces is taken only while they are shown

	of     []model.PlanChoice // for each representation
	states []Showing          // for each channel
}

func (d *Document) planChoices() *planChoices {
	v, m := d.view, d.Model
	if known := d.chosen; known != nil && known.scale == v.Scale && known.spaces == v.spaces {
		return known
	}

	c := &planChoices{v.Scale, v.spaces, m.PlanChoices(v.Scale), make([]Showing, len(m.Channels))}
	for id, r := range m.Representations {
		choice := &c.of[id]
		if !v.spaces && m.Elements[r.Element].Role == model.Space && !m.Channels[r.Channel].Primary {
			choice.Taken = false
		}

		if choice.Taken {
			c.states[r.Channel] |= AllShown
		} else {
			c.states[r.Channel] |= AllHidden
		}
	}

	d.chosen = c
	return c
}

// planTakes reports whether the floor plan draws a representation whose channel is untouched. The
// drawings of other storeys would be cut away, so they are not even built.
func (d *Document) planTakes(id model.RepresentationID) bool {
	choice, r := d.planChoices().of[id], &d.Model.Representations[id]
	if !choice.Taken || !choice.Flat || d.Model.Channels[r.Channel].Primary {
		return choice.Taken
	}

	return d.mayBeInPlan(r.Element)
}

// mayBeInPlan reports whether an element belongs to the plan's storeys, or to none, so that the cut must decide.
func (d *Document) mayBeInPlan(id model.ElementID) bool {
	return d.planned.has(int(id)) || d.Model.StoreyOf(id) == model.NoElement && !isGrid(d.Model.Elements[id])
}

// IsDrawing reports whether the floor plan draws a representation over its cut.
func (d *Document) IsDrawing(id model.RepresentationID) bool {
	return d.Looks().Of[id].Flags&Drawing != 0
}

func (d *Document) liesOverPlan(id model.RepresentationID) bool {
	if !d.inPlan() || !d.planned.has(int(d.Model.Representations[id].Element)) {
		return false
	}

	return d.planChoices().of[id].Flat && d.channelDraws(id) && !d.misplaced.has(int(id))
}

// ShowsThrough reports whether nothing hides the lines of a representation: see [Through].
func (d *Document) ShowsThrough(id model.RepresentationID) bool {
	return d.Looks().Of[id].Flags&Through != 0
}

func (d *Document) layerShows(in *scene.Instance) bool {
	return in.Layer == model.NoLayer || d.layers[in.Layer]
}
