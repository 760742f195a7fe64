package step

import "testing"

func TestTreesAreEqualButForTheirNumbers(t *testing.T) {
	f := parseText(t, wrap("IFC4", `
		#1=IFCPOLYLINE((#2,#3));#2=IFCCARTESIANPOINT((0.,0.));#3=IFCCARTESIANPOINT((1.,0.));
		#11=IFCPOLYLINE((#2,#13));#13=IFCCARTESIANPOINT((1.,0.));
		#21=IFCPOLYLINE((#3,#2));
		#31=IFCPOLYLINE((#2,#33));#33=IFCDIRECTION((1.,0.));
		#41=IFCCIRCLEPROFILEDEF(.AREA.,'#2;a',$,1.);#42=IFCCIRCLEPROFILEDEF(.AREA.,'#2;a',$,2.);
		#51=IFCPOLYLINE((#2,#51));#52=IFCPOLYLINE((#2,#53));`+padding), chunkSize)

	var tree Tree
	text := func(id int64) string {
		if !tree.Read(f.ByID(id), 1000) {
			t.Fatalf("#%d was not read", id)
		}
		return string(tree.Text)
	}

	if text(1) != text(11) || len(tree.Records) != 3 {
		t.Errorf("equal lines differ, or have the records %v", tree.Records)
	}
	for _, pair := range [][2]int64{{1, 21}, {1, 31}, {41, 42}} {
		if text(pair[0]) == text(pair[1]) {
			t.Errorf("#%d and #%d are taken as equal", pair[0], pair[1])
		}
	}
	if tree.Read(f.ByID(51), 1000) || tree.Read(f.ByID(52), 1000) {
		t.Error("a cycle or a missing record was read")
	}
}
