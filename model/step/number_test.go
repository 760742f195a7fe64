package step

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbersRoundAsStrconvDoes(t *testing.T) {
	spelling := rapid.StringMatching(`[-+]?[0-9]{1,10}(\.[0-9]{0,20}([Ee][-+]?[0-9]{1,2})?)?`)
	check := func(t rapid.TB, text string) {
		want, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatal(err)
		}
		for _, tail := range []string{";", ",0.,0.));"} { // with and without room to read whole words
			if got, end := parseNumber([]byte(text+tail), 0); math.Float64bits(got) != math.Float64bits(want) || end != len(text) {
				t.Fatalf("%s reads as %v to %d, want %v", text, got, end, want)
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			check(t, spelling.Draw(t, "number"))
			check(t, strconv.FormatFloat(rapid.Float64Range(0.01, 1e7).Draw(t, "value"), 'f', -1, 64))
		}
	})
	for _, halfway := range []string{"9007199254740993.", "9007199254740995.", "4503599627370497.5", "4503599627370496.501", "-0.", ".5"} {
		check(t, halfway)
	}
}

func TestWhatIsNoFiniteNumber(t *testing.T) {
	for _, text := range []string{"$;", "-;", ".T.;", "NaN;", "1.E400;"} {
		if x, end := parseNumber([]byte(text), 0); end != 0 {
			t.Errorf("%s reads as %v", text, x)
		}
	}
}

func BenchmarkNumbers(b *testing.B) {
	const text = "-12345.678901234567"
	b.Run("lintel", func(b *testing.B) {
		data := []byte(text + ",0.,0.));")
		for b.Loop() {
			parseNumber(data, 0)
		}
	})
	b.Run("strconv", func(b *testing.B) {
		for b.Loop() {
			if _, err := strconv.ParseFloat(text, 64); err != nil {
				b.Fatal(err)
			}
		}
	})
}
