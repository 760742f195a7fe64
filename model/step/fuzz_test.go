package step

import (
	"maps"
	"testing"
	"unicode/utf8"
)

// FuzzParse holds that any text can be indexed and read, and that the result does not depend on
// where the chunks are cut.
func FuzzParse(f *testing.F) {
	for _, records := range []string{
		"#1=IFCCARTESIANPOINT((0.,-1.5E+3,2));\n#2=IFCPOLYLINE((#1,#1));",
		"#7 = ifcperson('it''s;#8=', /* ; */ '\\X2\\968E\\X0\\',\r\n'\\S\\|\\X\\E9\\PE\\',$,*,(),.T.,\"0FF\");",
		"#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));\nENDSEC;\nDATA('b',('IFC4'));\n#1=IFCX(IFCLABEL('a\n'));",
	} {
		f.Add([]byte(wrap("IFC4", records)), uint8(16))
	}
	f.Fuzz(func(t *testing.T, text []byte, chunk uint8) {
		whole, err := parse(t.Context(), append([]byte(nil), text...), len(text)+1)
		cut, cutErr := parse(t.Context(), append([]byte(nil), text...), int(chunk)+16)
		if (err == nil) != (cutErr == nil) {
			t.Fatalf("whole: %v; in chunks: %v", err, cutErr)
		}
		if err == nil && !maps.Equal(readAll(t, whole), readAll(t, cut)) {
			t.Fatalf("whole: %v; in chunks: %v", readAll(t, whole), readAll(t, cut))
		}
	})
}

// readAll reads each record in every lenient way, and returns their text by number.
func readAll(t *testing.T, f *File) map[int64]string {
	var read func(v Value, depth int)
	read = func(v Value, depth int) {
		v.Kind()
		v.AsInt()
		v.AsBool()
		v.AsBinary()
		v.AsEntity()
		if text := v.Text(); !utf8.ValidString(text) {
			t.Fatalf("%q reads as %q, which is not UTF-8", v.Raw(), text)
		}
		for item := range v.Items() {
			if depth < 8 {
				read(item, depth+1)
			}
		}
	}
	records := map[int64]string{}
	for i := range f.Len() {
		e := f.At(uint32(i))
		if f.ByID(e.ID()) != e || e.Line() < 1 {
			t.Fatalf("%v on line %d is not found by its number", e, e.Line())
		}
		read(e.Args(), 0)
		records[e.ID()] = e.ClassName() + string(e.Args().Raw())
	}
	f.Damage(func(int64) bool { return false })
	return records
}
