package export

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

// awkwardNumbers returns numbers of all sizes, many of them at or beside a half of the last decimal.
func awkwardNumbers() []float64 {
	numbers := []float64{0, math.Copysign(0, -1), -1e-9, 0.5e-6, 0.0078125, 1e-6, 1e-7, 1e-10, 999999999.9999996, 1e15, 1e21, 1e300}

	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x := random.NormFloat64() * math.Pow10(random.IntN(24)-10)
		half := (math.Round(x*1e6) + 0.5) / 1e6
		numbers = append(numbers, x, math.Round(x), half, math.Nextafter(half, 0), math.Nextafter(half, 2*half))
	}
	return numbers
}

func TestNumbersHaveTheDigitsOfTheStandardLibrary(t *testing.T) {
	for _, x := range awkwardNumbers() {
		equal(t, "a fixed number", string(appendFixed(nil, x, 6)), strconv.FormatFloat(x, 'f', 6, 64))
		equal(t, "a rounded number", string(appendRounded(nil, x, 6)), strconv.FormatFloat(math.Round(x*1e6)/1e6+0, 'f', -1, 64))

		want, err := json.Marshal(x)
		must(t, err)
		equal(t, "a number in JSON", string(appendJSONNumber(nil, x)), string(want))

		if t.Failed() {
			return
		}
	}
}

func TestJSONStringsAreThoseOfTheStandardLibrary(t *testing.T) {
	texts := []string{"", `36" x 84"`, `C:\a`, "m² 階 \U0001F3E0", "a\u2028b\u2029", "\uFFFD", "cut \xe9\x9a"}
	for c := range 256 {
		texts = append(texts, string([]byte{'a', byte(c), 'b'}))
	}

	for _, text := range texts {
		want, err := json.Marshal(text)
		must(t, err)
		equal(t, "the string", string(appendJSONString(nil, text)), string(want))
	}
}
