package poly

import (
	"errors"

	"lintel/geom"
)

// ErrTooComplex says that outlines cross too often to be combined in reasonable time and memory.
var ErrTooComplex = errors.New("the outlines cross too often")

// booleanBudget is about a second's worth of steps.
const booleanBudget = 200_000_000

// Union returns what lies in a or in b. Within each operand, loops may overlap and cross: a point
// is in it if they wind round the point counter-clockwise more often than clockwise. So the union
// with nothing mends a faulty region. Gaps and slivers narrower than tolerance vanish.
func Union(a, b []geom.Region, tolerance float64) ([]geom.Region, error) {
	return combine(a, b, tolerance, func(w Winding) bool { return w[0] > 0 || w[1] > 0 })
}

// Intersection returns what lies in both a and b. See [Union].
func Intersection(a, b []geom.Region, tolerance float64) ([]geom.Region, error) {
	return combine(a, b, tolerance, func(w Winding) bool { return w[0] > 0 && w[1] > 0 })
}

// Difference returns what lies in a and not in b. See [Union].
func Difference(a, b []geom.Region, tolerance float64) ([]geom.Region, error) {
	return combine(a, b, tolerance, func(w Winding) bool { return w[0] > 0 && w[1] <= 0 })
}

// Untangle returns what lies in an outer loop of the regions and in none of their holes. Where an
// outer loop crosses itself, as in a figure of eight, the parts that run backwards stay too.
func Untangle(regions []geom.Region, tolerance float64) ([]geom.Region, error) {
	var mended []geom.Region
	for _, r := range regions {
		parts, err := combine([]geom.Region{r[:1]}, []geom.Region{r[1:]}, tolerance, func(w Winding) bool { return w[0] != 0 && w[1] == 0 })
		if err != nil {
			return nil, err
		}
		mended = append(mended, parts...)
	}
	return mended, nil
}

func combine(a, b []geom.Region, tolerance float64, inside func(Winding) bool) ([]geom.Region, error) {
	add := func(o *Overlay) {
		o.AddRegions(a, 0)
		o.AddRegions(b, 1)
	}

	regions, ok := Resolved(add, tolerance, booleanBudget, inside)
	if !ok {
		return nil, ErrTooComplex
	}
	return regions, nil
}
