package shape

import (
	"math"

	"lintel/geom"
)

// Quality says how finely curves are divided. The zero value is the default.
type Quality uint8

// The qualities.
const (
	Normal Quality = iota
	Coarse
	Fine
)

// Tolerance returns the greatest chord error, in metres, and the greatest turn between chords.
func (q Quality) Tolerance() geom.Tolerance {
	return [...]geom.Tolerance{
		Normal: {Chord: 0.002, Angle: 2 * math.Pi / 16},
		Coarse: {Chord: 0.01, Angle: 2 * math.Pi / 12},
		Fine:   {Chord: 0.0003, Angle: 2 * math.Pi / 48},
	}[q]
}

func (q Quality) String() string { return [...]string{"normal", "coarse", "fine"}[q] }
