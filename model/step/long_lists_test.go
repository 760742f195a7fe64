package step_test

import (
	"testing"

	"lintel/model/schema/attr"
	"lintel/model/step"
	"lintel/model/step/steptest"
)

func TestTuplesAreFoundWithoutDecoding(t *testing.T) {
	for list, want := range map[string]int{
		"((1.,2.,3.), (4.,5.,6.) )": 2, "()": 0, "$": 0, "(1.,2.)": 0, "((1.,2.,3.),(')'),(4.))": 1, "((1.,2.,3.),((4.)))": 1,
	} {
		file, err := step.Parse(t.Context(), steptest.Text("IFC4", "#1=IFCTRIANGULATEDFACESET($,"+list+",$,(),$);"))
		if err != nil {
			t.Fatal(err)
		}

		args := file.ByID(1).Args()
		tuples := args.Item(1).AppendTuples(nil)
		if len(tuples) != want || want > 0 && tuples[want-1].Vec3().Z != float64(3*want) {
			t.Errorf("%s has the tuples %v, want %d", list, tuples, want)
		}
		if got := string(args.Item(1).RawUpTo(args.Item(2))); got != list+"," {
			t.Errorf("the text of %s is %s", list, got)
		}
	}
}

func TestGetBothAgreesWithGet(t *testing.T) {
	for _, arguments := range []string{"$,((0.,0.,1.)),$,((1,2,3)),(3,2,1)", "$,$,$,((1,2,3))", "$"} {
		file, err := step.Parse(t.Context(), steptest.Text("IFC4", "#1=IFCTRIANGULATEDFACESET("+arguments+");"))
		if err != nil {
			t.Fatal(err)
		}

		e := file.ByID(1)
		for _, keys := range [][2]attr.Key{{attr.CoordIndex, attr.PnIndex}, {attr.Normals, attr.PnIndex}, {attr.Name, attr.Coordinates}} {
			if a, b := e.GetBoth(keys[0], keys[1]); a != e.Get(keys[0]) || b != e.Get(keys[1]) {
				t.Errorf("%v of (%s) are %s and %s", keys, arguments, a.Raw(), b.Raw())
			}
		}
	}
}
