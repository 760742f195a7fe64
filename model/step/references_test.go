package step_test

import (
	"slices"
	"testing"

	"lintel/model/step"
	"lintel/model/step/steptest"
)

func TestReferencesAreFoundAtAnyDepthButNotInText(t *testing.T) {
	f, err := step.Parse(t.Context(), steptest.Text("IFC4",
		"#1=IFCWALL('#1;''#1',#3,((#2),IFCSET((#99,#3))),#);\n#2=IFCWALL(#1);\n#3=IFCWALL($);"))
	if err != nil {
		t.Fatal(err)
	}

	if got, want := f.ByID(1).AppendReferences(nil), []uint32{2, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got the indices %v, want %v", got, want)
	}
}
