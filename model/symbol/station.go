package symbol

import (
	"context"
	"math"

	"lintel/geom"
	"lintel/model"
	"lintel/model/schema"
	"lintel/model/survey"
)

// maxStations bounds the round stations of one alignment.
const maxStations = 2000

// readStations marks each alignment far more finely than one picture shows. A station's span is the
// roundest interval that it is a multiple of, so that more appear as the user zooms in.
func readStations(ctx context.Context, m *model.Model) (symbols []Symbol) {
	if m.File.Count(schema.IfcAlignment) == 0 {
		return nil
	}

	for _, a := range survey.New(ctx, m).Alignments {
		finest := a.Interval(math.MaxInt32) // a metre or a foot
		for a.Length/finest > maxStations {
			finest *= 10
		}

		for _, mark := range a.Marks(finest) {
			s := station(mark)
			s.Element = a.Element
			if mark.Round {
				s.Span = finest * roundness(math.Round(mark.Chainage/finest))
			}
			symbols = append(symbols, s)
		}
	}
	return symbols
}

// roundness returns the greatest of 1, 5, 10, 50, 100 and so on that divides a whole number.
func roundness(number float64) float64 {
	const roundest = 1e6 // for 0

	power := 1.0
	for power < roundest && math.Mod(number, 10*power) == 0 {
		power *= 10
	}

	if math.Mod(number, 5*power) == 0 {
		return 5 * power
	}
	return power
}

// station returns a tick across the line, with its label on the left.
func station(mark survey.Mark) Symbol {
	left, reach := geom.V3(0, 0, 1).Cross(mark.Direction), 7.0
	if !mark.Round {
		reach = 12
	}

	from, to := Point{Place: mark.Place, Along: left.Scale(-reach)}, Point{Place: mark.Place, Along: left.Scale(reach)}
	return Symbol{Kind: Station, Strokes: []Stroke{{Points: []Point{from, to}}}, Label: mark.Label, LabelAt: to}
}
