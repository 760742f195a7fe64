package compare

import "lintel/model"

// Category is the gravest thing that has happened to an element, which gives it its colour.
type Category uint8

// The categories, in the order of a legend.
const (
	Added Category = iota
	Removed
	Reshaped
	Displaced
	Edited
	Unchanged

	CategoryCount
)

func (c Category) String() string {
	return [...]string{"Added", "Removed", "Reshaped", "Moved", "Data changed", "Unchanged"}[c]
}

// Colour returns the colour in sRGB.
func (c Category) Colour() [3]uint8 {
	return [...][3]uint8{
		{0x3C, 0xC0, 0x6A}, {0xD6, 0x2F, 0x28}, {0xC0, 0x4C, 0xC8}, {0x22, 0xB8, 0xCF}, {0xEE, 0xC4, 0x28}, {0xB4, 0xB8, 0xBE},
	}[c]
}

// Category returns the category of a change. To have followed the whole model is nothing to tell an element by.
func (c *Change) Category() Category {
	switch {
	case c.Old == model.NoElement:
		return Added
	case c.New == model.NoElement:
		return Removed
	case c.Has(Shape):
		return Reshaped
	case c.Has(Moved) && !c.WithModel:
		return Displaced
	case c.WithModel && len(c.Differences) == 1:
		return Unchanged
	}
	return Edited
}

// Counts returns the number of elements in each category.
func (r *Result) Counts() (counts [CategoryCount]int) {
	counts[Unchanged] = r.Unchanged
	for i := range r.Changes {
		counts[r.Changes[i].Category()]++
	}
	return counts
}
