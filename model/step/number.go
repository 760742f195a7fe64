package step

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
	"unsafe"
)

// maxID is the greatest # number that the index holds.
const maxID = 1<<48 - 1

// wordAt returns the eight bytes from an offset on, the first of them lowest.
func wordAt(data []byte, at int) uint64 { return binary.LittleEndian.Uint64(data[at : at+8 : at+8]) }

// leadingDigits returns the value and the count of the digits with which eight bytes begin. The
// three multiplications are from Daniel Lemire, "Number Parsing at a Gigabyte per Second" (2021).
func leadingDigits(word uint64) (value uint64, count int) {
	word ^= 0x3030303030303030
	notDigit := (word + 0x7676767676767676 | word) & 0x8080808080808080
	count = bits.TrailingZeros64(notDigit) / 8
	word = word << (uint(32-4*count) & 63) << (uint(32-4*count) & 63) // two shifts, since one by 64 needs a test
	word = (word * (10<<8 + 1) >> 8) & 0x00FF00FF00FF00FF
	word = (word * (100<<16 + 1) >> 16) & 0x0000FFFF0000FFFF
	return word * (10000<<32 + 1) >> 32, count
}

var wholePowersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// appendDigits continues the decimal number n with the digits at an offset. It wraps on overflow.
func appendDigits(n uint64, data []byte, at int) (value uint64, end int) {
	for at+8 <= len(data) {
		digits, count := leadingDigits(wordAt(data, at))
		n, at = n*wholePowersOfTen[count]+digits, at+count
		if count < 8 {
			return n, at
		}
	}
	for ; at < len(data) && isDigit(data[at]); at++ {
		n = 10*n + uint64(data[at]-'0')
	}
	return n, at
}

// parseID reads an unsigned integer up to maxID. If there is none, end is at.
func parseID(data []byte, at int) (id uint64, end int) {
	if at+8 <= len(data) {
		if id, count := leadingDigits(wordAt(data, at)); count < 8 {
			return id, at + count
		}
	}
	if id, end = appendDigits(0, data, at); end-at > safeDigits || id > maxID {
		return 0, at
	}
	return id, end
}

// safeDigits is the number of decimal digits that always fit in 64 bits.
const safeDigits = 19

var powersOfTen = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
	1e18, 1e19, 1e20, 1e21, 1e22,
}

// parseNumber reads an integer or a real, correctly rounded. If there is no finite number at the
// offset, end is at.
func parseNumber(data []byte, at int) (x float64, end int) {
	start := at
	if data[at] == '-' || data[at] == '+' {
		start++
	}
	mantissa, end := appendDigits(0, data, start)
	digits, exponent := end-start, 0
	if data[end] == '.' {
		point := end + 1
		mantissa, end = appendDigits(mantissa, data, point)
		digits, exponent = digits+end-point, point-end
	}
	if digits == 0 {
		return 0, at
	}
	if data[end]|0x20 == 'e' {
		var stated int
		stated, end = parseExponent(data, end)
		exponent += stated
	}
	switch {
	case digits > safeDigits:
		return parseSlowly(data, at, end)
	case mantissa <= 1<<53 && exponent <= 0 && -exponent < len(powersOfTen):
		x = float64(int64(mantissa)) / powersOfTen[-exponent] // both are exact, so there is one rounding
	case exponent <= 0 && -exponent < len(powersOfTen):
		x = divideByPowerOfTen(mantissa, -exponent)
	case mantissa <= 1<<53 && exponent > 0 && exponent < len(powersOfTen):
		x = float64(int64(mantissa)) * powersOfTen[exponent]
	default:
		return parseSlowly(data, at, end)
	}
	if data[at] == '-' {
		x = -x
	}
	return x, end
}

// decimal is a number without an exponent, of at most safeDigits digits.
type decimal struct {
	digits uint64
	places uint8 // behind the point
	minus  uint8 // 1 or 0
}

// value returns the number, correctly rounded.
func (d *decimal) value() float64 {
	x := float64(int64(d.digits)) / powersOfTen[d.places]
	if d.digits > 1<<53 {
		x = divideByPowerOfTen(d.digits, int(d.places))
	}

	return math.Float64frombits(math.Float64bits(x) | uint64(d.minus)<<63)
}

// parseExponent reads "E-5" at an offset. It reads nothing if no digits follow.
func parseExponent(data []byte, at int) (exponent, end int) {
	start := at + 1
	if data[start] == '-' || data[start] == '+' {
		start++
	}
	n, end := parseID(data, start)
	switch {
	case end == start:
		return 0, at
	case data[at+1] == '-':
		return -int(n), end
	}
	return int(n), end
}

// divideByPowerOfTen returns mantissa / 10^k for k ≤ 22, correctly rounded: it divides by 5^k to
// 63 or 64 bits, and keeps the remainder as a sticky bit for the one rounding to 53.
func divideByPowerOfTen(mantissa uint64, k int) float64 {
	divisor := uint64(powersOfTen[k] * powerOfTwo(-k))
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(divisor)
	mantissa <<= up
	quotient, remainder := bits.Div64(mantissa>>1, mantissa<<63, divisor<<down)
	if remainder != 0 {
		quotient |= 1
	}
	return float64(quotient) * powerOfTwo(down-up-63-k)
}

func powerOfTwo(n int) float64 { return math.Float64frombits(uint64(1023+n) << 52) }

func parseSlowly(data []byte, at, end int) (float64, int) {
	x, err := strconv.ParseFloat(unsafe.String(&data[at], end-at), 64)
	if err != nil {
		return 0, at
	}
	return x, end
}
