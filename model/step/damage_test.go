package step

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model/schema/attr"
)

func TestDamageToTheWholeFileIsNamed(t *testing.T) {
	var records strings.Builder
	for id := 1; id <= 1000; id++ {
		fmt.Fprintf(&records, "#%04d=IFCCARTESIANPOINT((1.5,2.5,3.5));\n", id) // 40 bytes, on line id+4
	}
	clean := wrap("IFC4", records.String())
	hole := strings.Index(clean, "#0301")
	for text, want := range map[string]string{
		clean[:hole] + strings.Repeat("\x00", 8000) + clean[hole+8000:]: "line 305: 8000 bytes here are zeros",
		clean[:hole] + strings.Repeat("\x00", 8000):                     "line 305: the file is cut off",
		clean[:hole] + "/* note\n" + clean[hole:]:                       "line 305: a comment starts here and is never closed",
		clean[:hole] + "/* note":                                        "line 305: the file is cut off",
		strings.ReplaceAll(clean, ".5", ",5"):                           "line 5: numbers are written with decimal commas",
		clean + strings.Repeat("\x00", 8000):                            "",
	} {
		for _, size := range []int{chunkSize, 1000} {
			got := parseText(t, text, size).Problems
			if len(got) != min(len(want), 1) || !strings.Contains(fmt.Sprint(got), want) {
				t.Errorf("got %v, want %q", got, want)
			}
		}
	}
}

func TestWhatLenientReadsPassOverIsListed(t *testing.T) {
	for record, want := range map[string]string{
		"#1=IFCMATERIALLAYER(#9,1.,$,$,$,$,$);":      "Material refers to #9, which is not in the file",
		"#1=IFCMATERIALLIST((#2,#9));":               "Materials refers to #9",
		"#1=IFCMATERIALLAYER(#2x,1.,$,$,$,$,$);":     `Material holds "#2x"`,
		"#1=IFCMATERIALLAYER(#2,2.0.,$,$,$,$,$);":    `LayerThickness holds "2.0."`,
		"#1=IFCMATERIALLAYER(#2,1.,$,‘Oak’,$,$,$);":  `Name holds "‘Oak’"`,
		"#1=IFCMATERIALLAYER(#2);":                   "only 1 of its 7 attributes",
		"#1=IFCMATERIALLAYER(#2,1.,$;":               "breaks off",
		"#1=IFCMATERIALLAYER(#2,1.,$);":              "", // as in IFC2X3
		"#1=IFCMATERIALLAYER(#2,1.,$,'Oak',$,$,$);":  "",
		"#1=IFCMATERIALLAYERSETUSAGE(#9,$,$,$,$,$);": "", // is not read
	} {
		f := parseText(t, wrap("IFC4", record+"\n#2=IFCMATERIAL('a',$,$);"), chunkSize)
		e := f.ByID(1)
		e.Link(attr.Material)
		e.Get(attr.LayerThickness).AsFloat()
		e.Text(attr.Name)
		for material := range e.Links(attr.Materials) {
			material.Text(attr.Name)
		}
		got := f.Damage(func(int64) bool { return false })
		if len(got) != min(len(want), 1) || !strings.Contains(fmt.Sprint(got), want) || want != "" && (got[0].ID != 1 || got[0].Line != 5) {
			t.Errorf("%s gives %v, want %q", record, got, want)
		}
		if again := f.Damage(func(id int64) bool { return id == 1 }); again != nil {
			t.Errorf("%s is told twice: %v", record, again)
		}
	}
}
