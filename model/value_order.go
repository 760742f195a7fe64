package model

import "cmp"

// CompareValues orders numbers by size, then texts as people would, then the lack of a value.
func CompareValues(a, b Value) int {
	rank := func(v Value) int {
		switch v.Kind {
		case NumberValue:
			return 0
		case NoValue:
			return 2
		}
		return 1
	}
	if rank(a) == 0 && rank(b) == 0 {
		return cmp.Compare(inBaseUnit(a), inBaseUnit(b))
	}
	return cmp.Or(rank(a)-rank(b), CompareNames(a.String(), b.String()))
}

func inBaseUnit(v Value) float64 {
	if v.Unit != nil && v.Unit.Factor != 0 {
		return v.Number * v.Unit.Factor
	}
	return v.Number
}
