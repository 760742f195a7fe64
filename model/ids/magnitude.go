package ids

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// scale is a kind of value that has an order. Only values of one scale can be compared.
type scale uint8

const (
	noScale scale = iota
	numberScale
	dateScale
	clockScale
	durationScale
)

// numberOf reads an xs:double, and returns NaN for any other text.
func numberOf(text string) float64 {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "+-.0123456789eE") != "" && strings.TrimLeft(text, "+-") != "INF" || strings.ContainsAny(text, "xX_") {
		return math.NaN()
	}
	return number
}

// timeLayouts are the forms of xs:dateTime, xs:date and xs:time. Each may be followed by a zone.
var timeLayouts = [...]struct {
	layout string
	scale  scale
}{{"2006-01-02T15:04:05", dateScale}, {time.DateOnly, dateScale}, {time.TimeOnly, clockScale}}

// magnitudeOf reads a number, or else a date, a time or a duration as seconds. A time with no zone is in UTC.
func magnitudeOf(text string) (float64, scale) {
	if number := numberOf(text); !math.IsNaN(number) {
		return number, numberScale
	}

	for _, form := range timeLayouts {
		for _, zone := range [...]string{"", "Z07:00"} {
			if t, err := time.Parse(form.layout+zone, text); err == nil {
				return float64(t.Unix()) + float64(t.Nanosecond())/1e9, form.scale
			}
		}
	}
	return durationOf(text)
}

// durationOf reads a text such as P1DT12H. Months and years have their mean lengths.
func durationOf(text string) (seconds float64, _ scale) {
	const day = 86400
	units := map[byte]float64{'Y': 365.2425 * day, 'M': 365.2425 * day / 12, 'W': 7 * day, 'D': day}

	text, negative := strings.CutPrefix(text, "-")
	text, isDuration := strings.CutPrefix(text, "P")
	if !isDuration || text == "" {
		return 0, noScale
	}

	for text != "" {
		if text[0] == 'T' {
			text, units = text[1:], map[byte]float64{'H': 3600, 'M': 60, 'S': 1}
		}

		rest := strings.TrimLeft(text, "0123456789.")
		count := numberOf(text[:len(text)-len(rest)])
		if rest == "" || units[rest[0]] == 0 || math.IsNaN(count) {
			return 0, noScale
		}
		seconds, text = seconds+count*units[rest[0]], rest[1:]
	}

	if negative {
		seconds = -seconds
	}
	return seconds, durationScale
}
