package step

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// scanEach is [scanner.scan] without its windows.
func scanEach(data []byte, start int) chunk {
	s, c := &scanner{data: data}, chunk{start: start, cutAt: -1}

	at := skipGap(data, start)
	for at < len(data) {
		at = skipGap(data, s.statement(&c, at))
	}
	c.end, c.greatest, c.zeroAt = at, c.greatestID(), firstZero(data, start, at)

	return c
}

func TestWindowsGiveWhatSingleStatementsDo(t *testing.T) {
	numbers := rapid.SampledFrom([]string{"#1", "#1234567", "#12345678", "#123456789", "#99999999999999999", "#", "7"})
	signs := rapid.SampledFrom([]string{"=", "=", "= ", " = ", " =", "  =", "=\n", ""})
	names := rapid.SampledFrom([]string{
		"IFCFACE", "IFCFACE", "IFCFACEBOUND", "IfcFace", "IFCFACE ", "IFCFAN", "X", "", "IFC-FACE",
		"IFCGEOMETRICREPRESENTATIONCONTEXT", "IFCPRESENTATIONLAYERASSIGNMENT",
	})
	values := rapid.SampledFrom([]string{
		"#1,$", "''", "'a;b','c/d'", "'it''s'", "'O'Brien'", "'open", "'a' ,1", "1,\n2", "1\n2", "1,\r\n#2,\n#3=", "'a'\r\n,\r\n 'b'\n'c'",
		"/* ; */1", "1/2", "\t1",
		strings.Repeat("#7,", stopWindow/5), "'" + strings.Repeat(";", stopWindow) + "'",
	})
	ends := rapid.SampledFrom([]string{");\n", ");\r\n", ");", "); ", ");\n\n/* #2=X(); */", ")\n"})

	rapid.Check(t, func(t *rapid.T) {
		var records strings.Builder
		for range rapid.IntRange(1, 30).Draw(t, "records") {
			fmt.Fprintf(&records, "%s%s%s(%s%s", numbers.Draw(t, "number"), signs.Draw(t, "sign"), names.Draw(t, "name"),
				values.Draw(t, "values"), ends.Draw(t, "end"))
		}
		data := []byte(wrap("IFC4", "#5=IFCFACE($);"+records.String()))

		if got, want := (&scanner{data: data}).scan(0, len(data)), scanEach(data, 0); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestListedStopsAreThoseOfTheObviousLoop(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this processor lists none")
	}

	rapid.Check(t, func(t *rapid.T) {
		window := rapid.SliceOfN(rapid.OneOf(rapid.Byte(), rapid.ByteRange(0, '<')), 192, 192).Draw(t, "window")

		var want []uint16
		for at, c := range window {
			if isStop(c) {
				want = append(want, uint16(at))
			}
		}

		var list stopList
		if got := list[:listStops(window, &list)]; !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
