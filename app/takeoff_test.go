//go:build linux

package app

import (
	"os"
	"strings"
	"testing"
)

// doors are three doors for the hut, two of them on its ground floor. The wall states a wrong volume.
const doors = `#900=IFCDOOR('0000000000000000000900',$,'Front',$,$,#10,$,'D2',2.1,1.,$,$,$);
#901=IFCDOOR('0000000000000000000901',$,'Back',$,$,#10,$,'D1',2.,0.885,$,$,$);
#902=IFCDOOR('0000000000000000000902',$,'Hatch',$,$,#10,$,'D3',1.2,0.6,$,$,$);
#903=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000903',$,$,$,(#900,#901),#21);
#904=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000904',$,$,$,(#902),#22);
#905=IFCELEMENTQUANTITY('0000000000000000000905',$,'Estimate',$,$,(#906));
#906=IFCQUANTITYVOLUME('NetVolume',$,#907,8.,$);
#907=IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.);
#908=IFCRELDEFINESBYPROPERTIES('0000000000000000000908',$,$,$,(#100),#905);
`

func openHutWithDoors(t *testing.T) *session {
	t.Helper()
	d := newTestDesktop(t)
	d.write("hut.ifc", editedHut(t, "#300=", doors+"#300="))
	return d.launch(reportingRole, "hut.ifc")
}

func TestMakingADoorSchedule(t *testing.T) {
	s := openHutWithDoors(t)
	s.click("Take-off", "Template", "Doors")
	s.sees("Scope: All, filtered", "Overall width (m)", "0.885", "D1", "3 elements")

	s.do("units mm")
	s.click("Overall width (mm)", "Overall width (mm)")
	if wide, narrow := s.sees("1000"), s.sees("885"); wide.Min.Y > narrow.Min.Y {
		s.failf("the doors are not sorted from the widest down")
	}

	place := middle(s.sees("D1"))
	s.send("mousemove %d %d click 3", place.X, place.Y)
	s.click("Remove this column")
	s.sees("885")
	s.seesNo("D1")

	s.click("Template", "Save as a template…")
	s.enter("Joinery")
	s.click("Template", "Start afresh")
	s.sees("Scope: Visible", "Volume (m³)")
	s.click("Template", "Joinery", "Export the take-off", "CSV for programs…", "Save")

	const want = `Name,Type,Overall width (mm),Overall height (mm),Fire rating,External,Storey
Front,,1000,2100,,,Ground
Back,,885,2000,,,Ground
Total of Ground (2),,,,,,
Hatch,,600,1200,,,Loft
Total of Loft (1),,,,,,
Total (3),,,,,,
`
	s.await("the schedule", func() bool {
		table, _ := os.ReadFile(s.path("hut.csv"))
		return strings.ReplaceAll(string(table), "\r", "") == want
	})
}

func TestMeasuredFieldsAreSearchedAndContradictionsShown(t *testing.T) {
	s := openHutWithDoors(t)
	s.press("ctrl+f")
	s.typeText("side_area_m2>11")
	s.sees("1 found")

	s.click("Red wall")
	s.sees("12.00 m²", "The file states NetVolume as 8.000 m³, but the shape's volume is 6.000 m³.")

	s.do("colour-by footprint_m2")
	s.sees("2 m²")
}
