package survey

import (
	"fmt"
	"math"
	"strings"

	"lintel/geom"
	"lintel/geom/curve"
)

// Mark is a station that is worth labelling on a picture of an alignment.
type Mark struct {
	Place     geom.Vec3
	Direction geom.Vec3 // level and of length 1, towards the alignment's end
	Chainage  float64
	Label     string // such as 1+200; at a station equation 1+250 = 1+300, the chainage behind first
	Round     bool   // it is a multiple of the interval, and not an end or a station equation
}

// maxMarks bounds the round marks of one alignment, whatever interval is asked for.
const maxMarks = 10_000

// Interval returns a round distance between marks that gives the alignment at most about count of them.
// It is round in feet if the model is in feet or inches.
func (a *Alignment) Interval(count int) float64 {
	least := max(a.Length/a.notation.unit/float64(max(count, 1)), 1)
	power := math.Pow(10, math.Floor(math.Log10(least)))

	for _, multiple := range [...]float64{1, 2, 5} {
		if multiple*power >= least {
			return multiple * power * a.notation.unit
		}
	}

	return 10 * power * a.notation.unit
}

// Marks returns, from the start to the end, a mark at each end, at each station equation, and at each
// chainage that is a multiple of interval. An interval of 0 chooses one that suits the whole alignment.
func (a *Alignment) Marks(interval float64) (marks []Mark) {
	const usualCount = 25
	if !(interval > 0) {
		interval = a.Interval(usualCount)
	}
	if a.Length/interval > maxMarks {
		interval = a.Interval(maxMarks)
	}

	for i, s := range a.stretches {
		mark := a.markAt(s.distance, s.chainage)
		if i > 0 {
			mark.Label = a.notation.format(a.stretches[i-1].chainageAt(s.distance), true) + " = " + mark.Label
		}
		marks = append(marks, mark)

		end := a.Length
		if i+1 < len(a.stretches) {
			end = a.stretches[i+1].distance
		}
		marks = a.appendRoundMarks(marks, s, end, interval)
	}

	if last := a.stretches[len(a.stretches)-1]; last.distance < a.Length-rounding {
		marks = append(marks, a.markAt(a.Length, last.chainageAt(a.Length)))
	}

	return marks
}

// appendRoundMarks appends the marks that lie strictly between the start of a stretch and the distance end.
func (a *Alignment) appendRoundMarks(marks []Mark, s stretch, end, interval float64) []Mark {
	// Times its sense, the chainage grows along the stretch.
	first := math.Floor((s.sense*s.chainage+rounding)/interval) + 1

	for i := range maxMarks {
		chainage := s.sense * (first + float64(i)) * interval
		distance := s.distance + s.sense*(chainage-s.chainage)
		if !(distance < end-rounding) {
			break
		}

		mark := a.markAt(distance, chainage)
		mark.Round = true
		marks = append(marks, mark)
	}

	return marks
}

func (a *Alignment) markAt(distance, chainage float64) Mark {
	place, _ := a.pointAt(distance)
	direction := curve.At(a.plan, distance/a.unit).Tangent.Unit()

	return Mark{Place: place, Direction: direction, Chainage: chainage, Label: a.notation.format(chainage, true)}
}

// notation is a way to write a chainage: whole stations, a plus sign, and the rest.
type notation struct {
	unit     float64 // metres in the unit that is written
	digits   int     // between the plus sign and the decimal point
	decimals int
}

// notationFor returns stations of 100 feet for a model in feet or inches, and else kilometres.
func notationFor(modelUnit float64) notation {
	const foot, surveyFootSlack = 0.3048, 1e-4

	for _, unit := range [...]float64{modelUnit, 12 * modelUnit} {
		if math.Abs(unit/foot-1) < surveyFootSlack {
			return notation{unit: unit, digits: 2, decimals: 2}
		}
	}

	return notation{unit: 1, digits: 3, decimals: 3}
}

// format writes a chainage that is given in metres. If short is set, it leaves out trailing zeros.
func (n notation) format(chainage float64, short bool) string {
	// The number is rounded as a whole, so that 999.9996 becomes 1+000.000.
	width := 1 + n.digits + 1 + n.decimals
	text := fmt.Sprintf("%0*.*f", width, n.decimals, math.Abs(chainage)/n.unit)

	plus := max(len(text)-width+1, 0)
	text = text[:plus] + "+" + text[plus:]

	if chainage < 0 && strings.Trim(text, "0+.") != "" {
		text = "-" + text
	}
	if short {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}

	return text
}
