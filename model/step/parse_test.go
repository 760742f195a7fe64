package step

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lintel/model/schema"
	"lintel/model/schema/attr"
)

// wrap puts a header around records, the first of which is then on line 5.
func wrap(schemaName, records string) string {
	return "ISO-10303-21;\nHEADER;FILE_NAME('a.ifc','2026',('A','B'),('Org'),'pre','app','');\n" +
		"FILE_SCHEMA(('" + schemaName + "'));ENDSEC;\nDATA;\n" + records + "\nENDSEC;\nEND-ISO-10303-21;\n"
}

func parseText(t rapid.TB, text string, chunkSize int) *File {
	t.Helper()
	f, err := parse(context.Background(), []byte(text), chunkSize)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// canonical writes a value in one fixed spelling, by way of the decoders.
func canonical(v Value) string {
	switch v.Kind() {
	case Integer, Real:
		return strconv.FormatFloat(v.Float(), 'g', -1, 64)
	case String:
		return strconv.Quote(v.Text())
	case Enum:
		return "." + v.Enum() + "."
	case Typed:
		return v.TypeName() + "<" + canonical(v.Inner()) + ">"
	case List:
		var items []string
		for item := range v.Items() {
			items = append(items, canonical(item))
		}
		return "(" + strings.Join(items, ",") + ")"
	default:
		return string(v.Raw())
	}
}

func contents(f *File) map[int64]string {
	all := map[int64]string{}
	for i := range f.Len() {
		e := f.At(uint32(i))
		all[e.ID()] = e.ClassName() + canonical(e.Args())
	}
	return all
}

// writer spells random records, with blanks and comments between any two tokens.
type writer struct {
	*rapid.T
	text strings.Builder
}

func (w *writer) token(s string) {
	gaps := []string{"", "", "", "", " ", "\n", "\r\n\t", "/* it's; #9=IFCWALL( */", "/*;\n#7=IFCSLAB();*/"}
	w.text.WriteString(rapid.SampledFrom(gaps).Draw(w.T, "gap") + s)
}

func (w *writer) value(depth int) (want string) {
	switch rapid.IntRange(0, 4+min(depth, 1)).Draw(w.T, "kind") {
	case 0:
		want = rapid.SampledFrom([]string{"$", "*", "#12", ".T.", ".NOT_DEFINED.", `"0FF"`}).Draw(w.T, "word")
		w.token(want)
	case 1, 2:
		x := rapid.Float64Range(-1e9, 1e9).Draw(w.T, "number")
		w.token(strconv.FormatFloat(x, 'E', -1, 64))
		want = strconv.FormatFloat(x, 'g', -1, 64)
	case 3, 4:
		pieces := []string{"a", " ", ";", "'", ",", ")", "(", "/*", "*/", ";#3=IFCWALL(", "é"}
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 5).Draw(w.T, "text"), "")
		w.token("'" + strings.ReplaceAll(text, "'", "''") + "'")
		want = strconv.Quote(text)
	default:
		want = w.list(depth - 1)
	}
	return want
}

func (w *writer) list(depth int) string {
	items := make([]string, rapid.IntRange(0, 4).Draw(w.T, "length"))
	w.token("(")
	for i := range items {
		if i > 0 {
			w.token(",")
		}
		items[i] = w.value(depth)
	}
	w.token(")")
	return "(" + strings.Join(items, ",") + ")"
}

func TestRandomRecordsSurviveAnySpellingAndChunkSize(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		greatest := rapid.SampledFrom([]int64{50, 1e5, maxID}).Draw(t, "greatest")
		w, want := writer{T: t}, map[int64]string{}
		for _, id := range rapid.SliceOfNDistinct(rapid.Int64Range(1, greatest), 1, 20, rapid.ID).Draw(t, "ids") {
			w.token(fmt.Sprintf("#%d", id))
			w.token("=")
			w.token(rapid.SampledFrom([]string{"IFCWALL", "IfcWall", "ifcwall"}).Draw(t, "name"))
			want[id] = "IfcWall" + w.list(2)
			w.token(";")
		}
		f := parseText(t, wrap("IFC4", w.text.String()), rapid.IntRange(1, 400).Draw(t, "chunk size"))
		if got := contents(f); !maps.Equal(got, want) || len(f.Problems) > 0 {
			t.Fatalf("read %v with problems %v\nwant %v\nfrom %s", got, f.Problems, want, w.text.String())
		}
	})
}

func TestEveryTruncationKeepsTheWholeRecordsBeforeIt(t *testing.T) {
	records := []string{"#1=IFCLINE(#2,#3);", "#2=IFCMATERIAL('a;''b',/*c*/$,$);", "#3=IFCDIRECTION((1.E-2,0.));"}
	text := wrap("IFC4", strings.Join(records, "\n"))
	whole := contents(parseText(t, text, 16))
	for n := strings.Index(text, "#1"); n < strings.LastIndex(text, "ENDSEC"); n++ {
		want := map[int64]string{}
		for i, record := range records {
			if strings.Contains(text[:n], record) {
				want[int64(i+1)] = whole[int64(i+1)]
			}
		}
		f := parseText(t, text[:n], 16)
		if got := contents(f); !maps.Equal(got, want) || len(f.Problems) != 1 || !strings.Contains(f.Problems[0].Message, "cut off") {
			t.Fatalf("cut at %d: read %v with problems %v, want %v and one warning", n, got, f.Problems, want)
		}
	}
}

func TestADamagedRecordCostsOnlyItself(t *testing.T) {
	for _, c := range []struct {
		record, words string
		id            int64
	}{
		{"#2=IFCMATERIAL('open,$,$);", "not closed", 2},
		{"#2=IFCMATERIAL('a',$,$)", "semicolon", 2},
		{"#2 IFCMATERIAL('a',$,$);", "form", 2},
		{"#2=IFCMATER#7=IFCLINE(#1,#3);", "form", 2},
		{"#1=IFCMATERIAL('again',$,$);", "same number", 1},
		{"#99999999999999999999=IFCLINE($,$);", "form", 0},
		{"stray words;", "not a record", 0},
		{"it's a note", "not a record", 0},
	} {
		f := parseText(t, wrap("IFC4", "#1=IFCMATERIAL('x',$,$);\n"+c.record+"\n#3=IFCMATERIAL('y',$,$);"), chunkSize)
		want := map[int64]string{1: `IfcMaterial("x",$,$)`, 3: `IfcMaterial("y",$,$)`}
		if got := contents(f); !maps.Equal(got, want) {
			t.Errorf("%s: read %v", c.record, got)
		}
		if p := f.Problems; len(p) != 1 || p[0].ID != c.id || p[0].Line != 6 || !strings.Contains(p[0].Message, c.words) {
			t.Errorf("%s: problems = %v, want one at #%d on line 6 with %q", c.record, p, c.id, c.words)
		}
	}
}

func TestOddButReadableRecords(t *testing.T) {
	for record, want := range map[string]string{
		"#1=IFCMATERIAL('O'Brien',$,$);":                               `IfcMaterial("O'Brien",$,$)`,
		"#1=IFCDIREC\nTION((0.12\r\n5,1.));":                           `IfcDirection((0.125,1))`,
		"#1=IFCPROPERTYSINGLEVALUE('a',$,ifcBoolean ( .t. ) ,$);":      `IfcPropertySingleValue("a",$,IFCBOOLEAN<.T.>,$)`,
		"#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));": `IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)`,
	} {
		f := parseText(t, wrap("IFC4", record+"\n#2=IFCLINE($,$);"), chunkSize)
		if got := contents(f)[1]; got != want || len(f.Problems) > 0 {
			t.Errorf("%q: read %s with problems %v, want %s", record, got, f.Problems, want)
		}
		if got, want := f.ByID(2).Line(), 6+strings.Count(record, "\n"); got != want {
			t.Errorf("%q: the next record is on line %d, want %d", record, got, want)
		}
	}
}

func TestTheReleaseIsChosenByNameAndRecords(t *testing.T) {
	for _, c := range []struct {
		name, records string
		want          schema.Version
		problem       string
	}{
		{"IFC2X3", "#1=IFCMATERIAL('a');", schema.IFC2X3, ""},
		{"ifc4x3_add2", "", schema.IFC4X3, ""},
		{"IFC2X2_FINAL", "#1=IFCSTYLEDITEM($,());", schema.IFC2X2, ""},
		{"IFC2X2_FINAL", "#1=IFCSTYLEDITEM($,(),$);", schema.IFC2X2Add1, ""},
		{"IFC2X4_RC2", "", schema.IFC4, "draft"},
		{"", "#1=IFCMATERIAL('a',$,$);", schema.IFC4, "names no schema"},
		{"IFC2X3", "#1=IFCCARTESIANPOINTLIST3D(());", schema.IFC2X3, "nearest release"},
		{"IFC4", "#1=IFCTELEPORTER();#2=IFCTELEPORTER();", schema.IFC4, "IFCTELEPORTER: no IFC release has this entity, so it is left out (and 1 more"},
	} {
		f := parseText(t, wrap(c.name, c.records), chunkSize)
		if problems := fmt.Sprint(f.Problems); f.Schema.Version != c.want || !strings.Contains(problems, c.problem) || (c.problem == "") != (len(f.Problems) == 0) {
			t.Errorf("%s %s: release %d with problems %s, want %d and %q", c.name, c.records, f.Schema.Version, problems, c.want, c.problem)
		}
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for _, text := range []string{"", "hello; world", "<html>#1=x;</html>"} {
		if _, err := Parse(t.Context(), []byte(text)); !errors.Is(err, ErrNotStep) {
			t.Errorf("%q: error = %v", text, err)
		}
	}
	if _, err := Parse(t.Context(), []byte(wrap("IFC4", "")[:40])); !errors.Is(err, errCutInHeader) {
		t.Errorf("half a header: error = %v", err)
	}
	_, err := Parse(t.Context(), []byte(wrap("AUTOMOTIVE_DESIGN", "#1=CARTESIAN_POINT('',(0.,0.));")))
	if other, ok := errors.AsType[*SchemaError](err); !ok || other.Name != "AUTOMOTIVE_DESIGN" {
		t.Errorf("mechanical STEP: error = %v", err)
	}
}

func TestCancelledParseStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Parse(ctx, []byte(wrap("IFC4", ""))); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}

func TestHeader(t *testing.T) {
	got := parseText(t, "\xEF\xBB\xBF\n\nSent from my phone\n"+wrap("IFC4", ""), chunkSize).Header
	want := Header{Name: "a.ifc", Time: "2026", Author: "A, B", Organisation: "Org", Preprocessor: "pre", Application: "app", SchemaName: "IFC4"}
	if got != want {
		t.Errorf("header = %+v", got)
	}
}

func TestAllGivesSubtypesInOrderOfNumber(t *testing.T) {
	f := parseText(t, wrap("IFC2X3", "#9=IFCWALL();#4=IFCSLAB();#7=IFCWALLSTANDARDCASE();#2=IFCWALL();"), chunkSize)
	var ids []int64
	for _, e := range f.All(schema.IfcWall) {
		ids = append(ids, e.ID())
	}
	if !slices.Equal(ids, []int64{2, 7, 9}) {
		t.Errorf("walls = %v", ids)
	}
}

func TestStrictReadsNameTheCause(t *testing.T) {
	f := parseText(t, wrap("IFC4", "#1=IFCEXTRUDEDAREASOLID(#8,$,'up',1.E999);#2=IFCPOLYLINE((#1,3));"), chunkSize)
	solid, line := f.ByID(1), f.ByID(2)
	for want, read := range map[string]func(){
		"line 5: #1: IfcExtrudedAreaSolid: SweptArea refers to #8, which is not in the file": func() { solid.Ref(attr.SweptArea) },
		"Position has no value":                          func() { solid.Ref(attr.Position) },
		`ExtrudedDirection holds "'up'" where a referen`: func() { solid.OptRef(attr.ExtrudedDirection) },
		`Depth holds "1.E999" where a finite number`:     func() { solid.Float(attr.Depth) },
		`#2: IfcPolyline: Points holds "3"`:              func() { line.Get(attr.Points).AppendRefs(nil) },
		"stands where an IfcCurve is needed":             func() { solid.Expect(schema.IfcCurve) },
	} {
		if fault := Try(read); fault == nil || !strings.Contains(fault.Error(), want) {
			t.Errorf("fault = %v, want %q", fault, want)
		}
	}
	if e := solid.Link(attr.SweptArea).Link(attr.OuterCurve); e.Valid() || e.Text(attr.Name) != "" {
		t.Errorf("a lenient chain through a missing record gave %v", e)
	}
}

func TestNextStopAgreesWithTheObviousLoop(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := rapid.SliceOfN(rapid.OneOf(rapid.ByteRange('0', ':'), rapid.ByteRange('<', 255), rapid.Byte()), 0, 200).Draw(t, "data")
		for at := range len(data) + 1 {
			want := at
			for want < len(data) && !isStop(data[want]) {
				want++
			}
			if fast, portable := nextStop(data, at), nextStopByWords(data, at); fast != want || portable != want {
				t.Fatalf("from %d: %d and %d, want %d", at, fast, portable, want)
			}
		}
	})
}

func BenchmarkParse(b *testing.B) {
	var records strings.Builder
	for i := 1; i < 400_000; i += 4 {
		fmt.Fprintf(&records, "#%d=IFCCARTESIANPOINT((%d.125,-2250.,0.30000000000000004));\n#%d=IFCPOLYLOOP((#%d,#%d,#%d));\n"+
			"#%d=IFCFACEOUTERBOUND(#%d,.T.);\n#%d=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('W-%d'),$);\n", i, i, i+1, i, i, i, i+2, i+1, i+3, i)
	}
	data := []byte(wrap("IFC4", records.String()))
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Parse(b.Context(), data); err != nil {
			b.Fatal(err)
		}
	}
}
