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
	v.elementsChanged()
}

// SetVisible shows or hides elements. One with no shape of its own stands for all that lies below
// it; hiding a site's terrain or a room leaves what stands there.
func (v *View) SetVisible(refs []Ref, visible bool) {
	for _, d := range v.Documents {
		d.setHidden(d.standIns(refs), !visible)
	}
	v.changed()
}

func (d *Document) setHidden(elements bitset, hidden bool) {
	d.hidden = slices.Clone(d.hidden)
	for i := range elements.members() {
		d.hidden.set(i, hidden)
		d.off = d.off && hidden
	}
}

// Isolate shows elements as [View.SetVisible] does, and rooms with their contents, and hides the rest.
func (v *View) Isolate(refs []Ref) {
	for _, d := range v.Documents {
		kept := d.subtrees(refs, func(id model.ElementID) bool { return !d.HasBody(id) || d.Model.Elements[id].Role == model.Space })
		d.hidden = fullBitset(len(d.Model.Elements))
		d.setHidden(kept, false)
	}
	v.changed()
}

// ShowAll shows every model, and every element that was hidden singly.
// Spaces, openings, layers, contexts and tints stay as they are switched.
func (v *View) ShowAll() {
	for _, d := range v.Documents {
		d.off, d.hidden = false, d.hiddenByRole()
	}
	v.changed()
}

// ShowOnly shows the elements that shown accepts, each for itself and not for its parts. The models'
// layers, contexts and tints become as they were on opening.
func (v *View) ShowOnly(spaces, openings bool, shown func(Ref) bool) {
	v.Select()
	v.spaces, v.openings, v.xray = spaces, openings, false

	for _, d := range v.Documents {
		d.choices = d.firstChoices()
		for id := range d.Model.Elements {
			d.hidden.set(id, !shown(Ref{d, model.ElementID(id)}))
		}
	}
	v.elementsChanged()
}

// Hidden reports whether the user has hidden an element, or has not yet shown a space or an opening.
func (d *Document) Hidden(id model.ElementID) bool { return d.hidden.has(int(id)) }

// OffAsKind reports whether an element with a shape is hidden as all spaces or all openings are.
func (d *Document) OffAsKind(id model.ElementID) bool { return d.ownShowing(id) == offAsKind }

// Showing says how much of a branch of a tree is shown.
type Showing uint8

// The states of a branch.
const (
	Shapeless Showing = 0 // it has nothing that could be shown
	AllShown  Showing = 1
	AllHidden Showing = 2
	Mixed             = AllShown | AllHidden
)

// Showing returns the state of each node of one of the model's trees. It is computed again when what
// is hidden changes. Spaces and openings that are off as a kind do not make the branches above them Mixed.
func (d *Document) Showing(tree *model.Tree) []Showing {
	if source := (showingSource{d.hidden, d.view.spaces, d.view.openings}); d.showing == nil || !source.equal(d.showingSource) {
		d.showingSource, d.showing = source, map[*model.Tree][]Showing{}
	}
	if states, known := d.showing[tree]; known {
		return states
	}

	states := make([]Showing, len(tree.Nodes))
	for n := len(states) - 1; n >= 0; n-- {
		node := &tree.Nodes[n]
		states[n] |= d.ownShowing(node.Element)
		if node.Parent != model.NoNode {
			states[node.Parent] |= states[n]
		}
	}

	for n, state := range states {
		if state&offAsKind != 0 && (state == offAsKind || d.ownShowing(tree.Nodes[n].Element) == offAsKind) {
			state |= AllHidden
		}
		states[n] = state &^ offAsKind
	}

	d.showing[tree] = states
	return states
}

// showingSource is all that the states of the trees' rows follow from.
type showingSource struct {
	hidden           bitset
	spaces, openings bool
}

func (s showingSource) equal(other showingSource) bool {
	return s.spaces == other.spaces && s.openings == other.openings && slices.Equal(s.hidden, other.hidden)
}

// offAsKind marks a hidden space or opening while states are gathered.
const offAsKind Showing = 4

func (d *Document) ownShowing(id model.ElementID) Showing {
	if id == model.NoElement {
		return Shapeless
	}

	for range d.Model.RepresentationsOf(id) {
		switch {
		case !d.hidden.has(int(id)):
			return AllShown
		case d.view.RoleShown(d.Model.Elements[id].Role):
			return AllHidden
		}
		return offAsKind
	}
	return Shapeless
}

// SetNodeVisible shows or hides a branch of one of the model's trees, as a click on its box does.
// Showing leaves out the spaces and openings that are off as a kind, unless there is nothing else.
func (d *Document) SetNodeVisible(tree *model.Tree, n model.NodeID, visible bool) {
	usual, all := newBitset(len(d.Model.Elements)), newBitset(len(d.Model.Elements))
	anyUsual := false
	for id := range tree.Elements(n) {
		own := d.ownShowing(id)
		all.set(int(id), true)
		usual.set(int(id), own != offAsKind || id == tree.Nodes[n].Element)
		anyUsual = anyUsual || own != Shapeless && usual.has(int(id))
	}

	if visible && anyUsual {
		all = usual
	}

	d.setHidden(all, !visible)
	d.view.changed()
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

// LayerOn reports whether a layer is switched on.
func (d *Document) LayerOn(id model.LayerID) bool { return d.layers[id] }

// SetLayer switches a layer.
func (d *Document) SetLayer(id model.LayerID, on bool) {
	d.layers = with(d.layers, int(id), on)
	d.view.changed()
}
