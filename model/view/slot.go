package view

import "slices"

// Lifetime says how long a view keeps the value of a [Slot]. Closing all documents empties every slot.
type Lifetime uint8

// The lifetimes.
const (
	// Undoable values are part of the history and of snapshots. They must be replaced, never changed.
	Undoable Lifetime = iota
	// Lasting values are like Undoable ones, but Undo leaves them alone.
	Lasting
	// Cached values are derived from the view, and may hold a [Ref] or be changed in place. They are
	// dropped when the documents change, and a snapshot starts without them.
	Cached
)

// Slot is a place in every view where a tool keeps a value. The tool declares it once, as a package
// variable. The view undoes and copies the value without knowing what it is.
type Slot[T any] struct {
	Lifetime Lifetime

	// Refresh, if not nil, brings a value up to date when the elements change: a document has come,
	// gone or been reloaded, or spaces or openings have been switched.
	Refresh func(v *View, value T) T
}

// Get returns the view's value, or the zero T if none has been set.
func (s *Slot[T]) Get(v *View) (value T) {
	values := *v.slotValues(s.Lifetime)
	if i := s.indexIn(values); i >= 0 {
		held, _ := values[i].(heldValue[T])
		value = held.value
	}
	return value
}

// Set gives the view a value.
func (s *Slot[T]) Set(v *View, value T) {
	values, held := v.slotValues(s.Lifetime), slotValue(heldValue[T]{s, value})
	if i := s.indexIn(*values); i >= 0 {
		*values = with(*values, i, held)
	} else {
		*values = append(slices.Clip(*values), held)
	}

	switch s.Lifetime {
	case Undoable:
		v.changed()
	case Lasting:
		v.touch()
	}
}

func (s *Slot[T]) indexIn(values slotValues) int {
	return slices.IndexFunc(values, func(value slotValue) bool {
		held, ok := value.(heldValue[T])
		return ok && held.slot == s
	})
}

// slotValues is replaced and never changed.
type slotValues []slotValue

type slotValue interface{ refresh(*View) }

type heldValue[T any] struct {
	slot  *Slot[T]
	value T
}

func (h heldValue[T]) refresh(v *View) {
	if h.slot.Refresh != nil {
		h.slot.Set(v, h.slot.Refresh(v, h.value))
	}
}

func (v *View) slotValues(lifetime Lifetime) *slotValues {
	return [...]*slotValues{Undoable: &v.undoable, Lasting: &v.lasting, Cached: &v.cached}[lifetime]
}

// Refresh has the tools work out anew what they derive from the elements, once data that they lacked has come.
func (v *View) Refresh() {
	v.cached = nil
	v.elementsChanged()
}

// elementsChanged lets the tools follow a change in the elements that there are to see.
func (v *View) elementsChanged() {
	for _, value := range slices.Concat(v.undoable, v.lasting) {
		value.refresh(v)
	}
	v.changed()
}
