package step

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model/schema"
)

// padding keeps records away from the end of the text, where the fast paths decline.
var padding = "#9999=IFCPERSON('" + strings.Repeat("x", 128) + "');"

func TestPointsAreRoundedAsByStrconv(t *testing.T) {
	number := rapid.OneOf(
		rapid.StringMatching(`-?[0-9]{1,9}\.[0-9]{0,12}`),
		rapid.StringMatching(`-?[0-9]?\.[0-9]{15,20}`),
		rapid.StringMatching(`[-+]?[0-9]{1,20}(\.[0-9]{0,14})?(E[-+]?[0-9]{1,2})?`),
	)

	rapid.Check(t, func(t *rapid.T) {
		numbers := rapid.SliceOfN(number, 2, 3).Draw(t, "numbers")
		list := strings.Join(numbers, rapid.SampledFrom([]string{",", ", ", ",  "}).Draw(t, "comma"))
		f := parseText(t, wrap("IFC4", "#1=IFCCARTESIANPOINT(("+list+"));"+padding), chunkSize)

		points, ok := f.AppendPoints(nil, []uint32{0})
		if !ok {
			t.Fatal("the point was declined")
		}
		for axis, text := range append(numbers, "0")[:3] {
			want, _ := strconv.ParseFloat(text, 64)
			if got := points[0].Axis(axis); math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%s was read as %v", text, got)
			}
		}
	})
}

func TestMalformedPointsAreDeclined(t *testing.T) {
	for _, list := range []string{"(1.,2.,3.,4.)", "(1.,.,3.)", "(1.,-.,3.)", "(1.,2.2.,3.)", "(1.,--2.)", "(1.,2.,)", "()", "$", "(1.,2-3.)"} {
		f := parseText(t, wrap("IFC4", "#1=IFCCARTESIANPOINT("+list+");"+padding), chunkSize)
		if points, ok := f.AppendPoints(nil, []uint32{0}); ok {
			t.Errorf("%s was read as %v", list, points)
		}
	}
}

func TestListsOfReferencesAreReadOrDeclined(t *testing.T) {
	for list, want := range map[string][]uint32{
		"(#2,#30)": {2, 30}, " ( #2 , #30 ) ": {2, 30}, "(#12345678,#4294967295)": {12345678, math.MaxUint32},
		"(#4294967296)": nil, "(#2,$)": nil, "(#2 #3)": nil, "(#2,#)": nil, "(#2x)": nil, "$": nil, "#2": nil,
	} {
		f := parseText(t, wrap("IFC4", "#1=IFCPOLYLOOP("+list+");"+padding), chunkSize)

		ids, ends, ok := f.AppendFirstIDs(nil, nil, []uint32{0})
		if ok != (want != nil) || ok && (!slices.Equal(ids, want) || ends[0] != len(want)) {
			t.Errorf("%s gave %v, %v and %v", list, ids, ends, ok)
		}
	}
}

func TestBoundsKeepTheirOrientation(t *testing.T) {
	for values, want := range map[string]bool{"#7,.T.": true, "#7,.F.": false, "#7,.f.": false, "#7 , .F.": false, "#7,.FALSE.": false, "#7,$": true} {
		f := parseText(t, wrap("IFC4", "#1=IFCFACEBOUND("+values+");"+padding), chunkSize)

		loops, forward, ok := f.AppendBounds(nil, nil, []uint32{0})
		if !ok || loops[0] != 7 || forward[0] != want {
			t.Errorf("%s gave %v, %v and %v", values, loops, forward, ok)
		}
		if f.Resolve(loops) {
			t.Error("a missing record was resolved")
		}
	}
}

func TestBulkClassesAreListedAndSampledInOrder(t *testing.T) {
	const count = 3 * classStretch

	var records strings.Builder
	for id := count; id > 0; id-- {
		fmt.Fprintf(&records, "#%d=%s((0.,0.,1.));\n", id, [...]string{"IFCCARTESIANPOINT", "IFCDIRECTION", "IFCPOLYLINE"}[id%3])
	}
	f := parseText(t, wrap("IFC4", records.String()), chunkSize)

	sample := slices.Collect(f.sample(schema.IfcCartesianPoint, 4))
	points := f.All(schema.IfcCartesianPoint)
	if len(points) != count/3 || f.firstOf(schema.IfcCartesianPoint).ID() != 3 || len(sample) != 4 {
		t.Fatalf("%d points, of which %d were sampled", len(points), len(sample))
	}

	for i, point := range points {
		if point.ID() != int64(3*i+3) {
			t.Fatalf("point %d is %v", i, point)
		}
	}
	for i, point := range sample {
		if want := points[i*(len(points)/4+1)]; point != want {
			t.Errorf("sample %d is %v, want %v", i, point, want)
		}
	}
}

func TestOneLongListIsNotGatheredWithoutEnd(t *testing.T) {
	f := parseText(t, wrap("IFC4", "#1=IFCPOLYLOOP((#2"+strings.Repeat(",#2", 9999)+"));"+padding), chunkSize)

	if ids, _, ok := f.AppendFirstIDs(nil, nil, make([]uint32, 100_000)); ok || len(ids) > 2*mostIDs {
		t.Errorf("%d numbers were gathered", len(ids))
	}
}

func TestMembersAreFoundAsByPassingEach(t *testing.T) {
	value := rapid.SampledFrom([]string{
		"$", "$x", "*", "#1", "#123456789", "#1 ", "''", "'a,b'", "'it''s, long enough'", "'O'Brien'", " 1.5", "(1,(2,')'),3)", "IFCLABEL('a')", "",
	})

	rapid.Check(t, func(t *rapid.T) {
		data := []byte(" (" + strings.Join(rapid.SliceOfN(value, 1, 8).Draw(t, "values"), ",") + ");")

		want := firstMember(data, 1)
		for n := range 10 {
			if got := member(data, 1, n); got != want {
				t.Fatalf("member %d is at %d, want %d", n, got, want)
			}
			if want != 0 {
				want = nextMember(data, want)
			}
		}
	})
}

func TestListsEndWhereCountingParenthesesSays(t *testing.T) {
	piece := rapid.SampledFrom([]string{"(1.5,2.5,3.5),", "(1.5,2.5,3.5),", "(),", "(", ")", " ", "'))',", strings.Repeat("1", 40)})

	rapid.Check(t, func(t *rapid.T) {
		data := []byte("(" + strings.Join(rapid.SliceOfN(piece, 0, 40).Draw(t, "pieces"), "") + ");" + padding)

		want, quoted := 1, false
		for depth := 1; depth > 0 && data[want] != ';'; want++ {
			quoted = quoted != (data[want] == '\'')
			if !quoted {
				depth += strings.Count("(", string(data[want])) - strings.Count(")", string(data[want]))
			}
		}

		if got := skipList(data, 0); got != want {
			t.Fatalf("the list ends at %d, want %d", got, want)
		}
	})
}
