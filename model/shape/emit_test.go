package shape_test

import (
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/shape/shapetest"
)

func TestMembersOfOneSectionShareAMeshAndKeepTheirLengths(t *testing.T) {
	m := modeltest.Open(t, "IFC4", strings.Replace(shapetest.Proxy, "(#1)", "(#1,#2)", 1)+`
		#1=IFCEXTRUDEDAREASOLID(#3,$,#4,2.5);#2=IFCEXTRUDEDAREASOLID(#3,$,#4,3.7);#4=IFCDIRECTION((0.,0.,1.));
		#3=IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.4,0.2,0.05,$,$);`)
	r := shapetest.Body(t, m, 9000)
	r.WantSolid(t, (0.4*0.2-0.3*0.1)*(2.5+3.7), shapetest.Flat)
	r.WantBounds(t, geom.V3(-0.2, -0.1, 0), geom.V3(0.2, 0.1, 3.7), 1e-6)
	if r.Instances[0].Mesh != r.Instances[1].Mesh {
		t.Error("each member has a mesh of its own")
	}
}
