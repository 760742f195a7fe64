package export

import (
	"math"
	"strconv"
)

// A large export has tens of millions of numbers. These functions write the digits that strconv does, in
// a fraction of its time, by way of a whole number of millionths or thousandths.

// exactUnits is the count below which a float64 keeps all of a number's decimal digits.
const exactUnits = 1e15

// appendFixed writes a number with 1 to 9 decimals, as the format 'f' does.
func appendFixed(dst []byte, value float64, decimals int) []byte {
	// The product is rounded, so it cannot tell which way a number goes that is very near a half.
	const productError = 0x1p-52

	scaled := float64(math.Abs(value) * math.Pow10(decimals)) // the conversion blocks a fused multiply-add
	units := math.RoundToEven(scaled)
	if !(scaled < exactUnits && 0.5-math.Abs(scaled-units) > scaled*productError) {
		return strconv.AppendFloat(dst, value, 'f', decimals, 64)
	}

	if math.Signbit(value) {
		dst = append(dst, '-')
	}
	return appendUnits(dst, uint64(units), decimals)
}

// appendRounded writes a number with at most 1 to 9 decimals, without trailing zeros, and never as -0.
func appendRounded(dst []byte, value float64, decimals int) []byte {
	scale := math.Pow10(decimals)
	units := math.Round(value * scale)
	if !(math.Abs(units) < exactUnits) {
		return strconv.AppendFloat(dst, units/scale, 'f', -1, 64)
	}

	if units < 0 {
		dst = append(dst, '-')
	}
	dst = appendUnits(dst, uint64(math.Abs(units)), decimals)

	end := len(dst)
	for dst[end-1] == '0' {
		end--
	}
	if dst[end-1] == '.' {
		end--
	}
	return dst[:end]
}

// appendUnits writes a count of units of the last decimal, with its decimal point.
func appendUnits(dst []byte, units uint64, decimals int) []byte {
	var digits [24]byte
	start := len(digits)
	for range decimals {
		start--
		digits[start] = '0' + byte(units%10)
		units /= 10
	}

	start--
	digits[start] = '.'
	for more := true; more; more = units > 0 {
		start--
		digits[start] = '0' + byte(units%10)
		units /= 10
	}
	return append(dst, digits[start:]...)
}

func appendInt(dst []byte, n int) []byte { return strconv.AppendInt(dst, int64(n), 10) }

// appendPlain writes all the digits of a number, with no exponent.
func appendPlain(dst []byte, value float64) []byte {
	return strconv.AppendFloat(dst, value, 'f', -1, 64)
}
