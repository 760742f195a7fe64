// Package symbol makes the signs that a model calls for but has no shapes for: the stations of
// alignments, and the supports, loads and member axes of analysis models. A symbol stands at a place
// in the model but keeps its size on the screen.
package symbol

import (
	"cmp"
	"context"
	"slices"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
)

// Kind is what a symbol stands for.
type Kind uint8

// The kinds.
const (
	Support Kind = iota
	Load
	Station
	MemberAxes
	kinds
)

// Symbol is some strokes and perhaps a label.
type Symbol struct {
	Kind    Kind
	Element model.ElementID // with which it is shown and hidden
	Cases   []string        // of a load: the names of the load cases and groups that it is in

	// Span, unless it is 0, is the stretch in metres that the symbol has to itself. It is left out
	// while that looks short, so that symbols do not crowd.
	Span float64

	Strokes []Stroke
	Label   string
	LabelAt Point // the label lies just beyond it, as seen from the point's place
}

// Stroke is a line through some points.
type Stroke struct {
	Points []Point
	Heads  int // of arrows, at the last point: 1 for a force or an axis, and 2 for a moment
	Axis   int // 1, 2 or 3 for a member's x, y or z, which have their own colours; otherwise 0
}

// Point is a place in the model's world, moved by two offsets that count in points of the screen.
type Point struct {
	Place  geom.Vec3
	Along  geom.Vec3 // in the directions of the model
	Across geom.Vec2 // to the right and down
}

// CalledFor reports at once whether [Read] may find anything in a model.
func CalledFor(m *model.Model) bool {
	for _, top := range [...]schema.Class{schema.IfcAlignment, schema.IfcStructuralItem} {
		for class := range m.File.Schema.Subtypes(top) {
			if m.File.Count(class) > 0 {
				return true
			}
		}
	}
	return false
}

// Read returns a model's symbols, those first whose labels matter most. They are incomplete if ctx is cancelled.
func Read(ctx context.Context, m *model.Model) []Symbol {
	symbols := slices.Concat(readAnalysis(ctx, m), readStations(ctx, m))

	slices.SortStableFunc(symbols, func(a, b Symbol) int {
		if a.Span == 0 || b.Span == 0 {
			return cmp.Compare(a.Span, b.Span)
		}
		return cmp.Compare(b.Span, a.Span)
	})
	return symbols
}
