package check

import (
	"slices"
	"testing"

	"lintel/model/modeltest"
)

func TestAFaultThatTheSchemaFindsIsNotToldAgain(t *testing.T) {
	m := modeltest.OpenNamed(t, v4, `#1=TriangulatedFaceSet{Coordinates=#2; Closed=.T.; CoordIndex=((1,2,3))}
		#2=CartesianPointList3D{CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.))}`)

	const ofSchema = "IfcTessellatedFaceSet.Closed"
	for skipped, wanted := range map[string]string{"IFC106": ofSchema, ofSchema: "ClosedShellEdges"} {
		result, _ := Run(t.Context(), m, skipped)

		var names []string
		for _, f := range result.Findings {
			if f.Rule.Code == "GEM001" {
				names = append(names, f.Rule.Name)
			}
		}

		if !slices.Equal(names, []string{wanted}) {
			t.Errorf("without %s, the findings with the code are those of %q, want %s alone", skipped, names, wanted)
		}
	}
}
