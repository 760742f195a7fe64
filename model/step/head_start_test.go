package step

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// longText returns some megabytes of records, with one more in their middle.
func longText(middle string) []byte {
	text := []byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n")
	for id := 1; id < 60_000; id++ {
		text = fmt.Appendf(text, "#%d=IFCMATERIAL('Material number %[1]d',$,$);\n", id)
		if id == 20_000 {
			text = append(text, middle...)
		}
	}
	return append(text, "ENDSEC;END-ISO-10303-21;\n"...)
}

func TestAHeadStartChangesNothing(t *testing.T) {
	for name, middle := range map[string]string{
		"plain records":      "",
		"a comment":          "#0=IFCMATERIAL(/* here */'x',$,$);\n",
		"a long string":      "#0=IFCMATERIAL('" + strings.Repeat("x;#7=IFCWALL($);", 50_000) + "',$,$);\n",
		"a long comment":     "/*" + strings.Repeat("#7=IFCWALL($);\n", 50_000) + "*/",
		"an unclosed string": "#0=IFCMATERIAL('x,$,$);\n",
		"a hole":             strings.Repeat("\x00", 400_000),
	} {
		text := longText(middle)
		want, err := Parse(t.Context(), slices.Clone(text))
		if err != nil {
			t.Fatal(err)
		}

		var h HeadStart
		for size := 0; size < len(text); size += 300_001 {
			h.Scan(text[:size:size])
		}
		if len(h.chunks) < 3 {
			t.Errorf("with %s, only %d chunks are scanned ahead", name, len(h.chunks))
		}

		got, err := h.Parse(t.Context(), text)
		if err != nil || !slices.Equal(got.records, want.records) || !reflect.DeepEqual(got.Problems, want.Problems) {
			t.Errorf("with %s, the records or the problems differ: error %v", name, err)
		}
	}
}

func TestAHeadStartOnAnotherTextIsNotUsed(t *testing.T) {
	var h HeadStart
	h.Scan(longText(""))

	f, err := h.Parse(t.Context(), longText("#70000=IFCWALL($);\n"))
	if err != nil || !f.ByID(70_000).Valid() {
		t.Errorf("the other text's record is missing: error %v", err)
	}
}
