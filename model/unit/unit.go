// Package unit writes measures for people to read, in the system that they have chosen.
package unit

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"lintel/geom"
)

// System is a set of units in which measures are shown.
type System uint8

// The systems.
const (
	Metric System = iota
	Imperial
	Millimetres // metric, with lengths in millimetres
)

// Foot is in metres.
const Foot = 0.3048

// Length words metres: to a tenth of a millimetre, or in feet and inches to a sixteenth.
func (u System) Length(metres float64) string {
	switch u {
	case Metric:
		return strings.TrimSuffix(Decimal(metres, 4), "0") + " m"
	case Millimetres:
		return strings.TrimSuffix(Decimal(1000*metres, 1), ".0") + " mm"
	}

	sixteenths := int64(math.Round(math.Abs(metres) / Foot * 12 * 16))
	text := fmt.Sprintf("%d' %d", sixteenths/(12*16), sixteenths/16%12)
	if numerator := sixteenths % 16; numerator > 0 {
		common := numerator & -numerator
		text += fmt.Sprintf(" %d/%d", numerator/common, 16/common)
	}

	if metres < 0 && sixteenths > 0 {
		text = "-" + text
	}
	return text + `"`
}

// Area words square metres.
func (u System) Area(squareMetres float64) string {
	if u != Imperial {
		return significant(squareMetres, 2) + " m²"
	}
	return significant(squareMetres/(Foot*Foot), 1) + " ft²"
}

// Volume words cubic metres.
func (u System) Volume(cubicMetres float64) string {
	if u != Imperial {
		return significant(cubicMetres, 3) + " m³"
	}
	return significant(cubicMetres/(Foot*Foot*Foot), 2) + " ft³"
}

// Coordinates words the x, y and z of a point or a vector.
func (u System) Coordinates(v geom.Vec3) string {
	return fmt.Sprintf("x %s, y %s, z %s", u.Length(v.X), u.Length(v.Y), u.Length(v.Z))
}

// Degrees words an angle.
func Degrees(radians float64) string { return Decimal(radians*180/math.Pi, 2) + "°" }

// significant writes a number with some decimals, or more if it would show fewer than three digits.
func significant(number float64, decimals int) string {
	if number > 0 {
		decimals = min(max(decimals, 2-int(math.Floor(math.Log10(number)+1e-6))), 9)
	}
	return Decimal(number, decimals)
}

// Decimal writes a number with some decimals, and with no sign if that rounds it to zero. A half is
// rounded away from zero, as a spreadsheet does it. So is what misses a half only by the rounding of
// its source, so that 12.985 m² reads the same wherever it was worked out.
func Decimal(number float64, decimals int) string {
	const slack = 5e-4 // of the last digit

	if scale := math.Pow10(decimals); math.Abs(number)*scale < 1e12 {
		number = math.Round(number*scale+math.Copysign(slack, number)) / scale
	}

	text := strconv.FormatFloat(number, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}
