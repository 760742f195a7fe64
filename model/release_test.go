package model_test

import (
	"os"
	"testing"

	"lintel/model"
	"lintel/model/check"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

// TestAWholeModelOfTheOldestRelease holds each shape against the volume that the file states for it.
func TestAWholeModelOfTheOldestRelease(t *testing.T) {
	text, err := os.ReadFile("../testdata/cabin-ifc151.ifc")
	if err != nil {
		t.Fatal(err)
	}
	m := modeltest.OpenText(t, text)
	if report, err := check.Run(t.Context(), m); err != nil || report.Total > 0 || len(m.Problems) > 0 {
		t.Errorf("findings %v, problems %v, error %v", report.Findings, m.Problems, err)
	}
	for r, representation := range m.Representations {
		if built := shapetest.Representation(t, m, model.RepresentationID(r)); len(built.Instances) == 0 || len(built.Problems) > 0 {
			t.Errorf("%s gives %d instances and the problems %v", representation.Entity, len(built.Instances), built.Problems)
		}
	}
	for id, volume := range map[int64]float64{71: 1.6, 82: 1.4, 131: 0.1, 153: 26.6} {
		shapetest.Body(t, m, id).WantSolid(t, volume, shapetest.Flat)
		if stated := m.PropertySets(m.File.ByID(id))[0]; stated.Name != model.CalculatedSet || stated.Properties[0].Value.Number != volume {
			t.Errorf("#%d states %v", id, stated)
		}
	}
	wantOutline(t, m.SpatialTree(), "IfcProject #16(IfcSite #20(IfcBuilding #22(IfcBuildingStorey #24("+
		"IfcSpace #153(IfcSpaceBoundary #144), IfcColumn #131, IfcDoor #111, IfcFloor #121, IfcWall #71(IfcOpeningElement #99), IfcWall #82), "+
		"Planning grid, IfcReferenceCurve #53, IfcReferencePoint #48)))")
	wantOutline(t, m.GroupTree(), "Systems(Frame(IfcColumn #131)), Zones(Heated(IfcSpace #153)), Complexes(BuildingComplex(IfcBuilding #22))")
}
