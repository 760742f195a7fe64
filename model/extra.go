package model

import "lintel/model/step"

// Extra is something to draw for an element that is not in its list of representations.
type Extra struct {
	Entity  step.Entity // package shape draws it like an item, in the element's frame
	Channel string      // the name under which it is switched
	Shown   bool        // stands for the element at first, unless that has a body
}

func (x Extra) rank() rank {
	if x.Shown {
		return rankWire
	}
	return rankNever
}

// extraRepresentations finds the extras of all elements.
func (m *Model) extraRepresentations() map[ElementID][]Extra { return nil }
