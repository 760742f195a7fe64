package schedule_test

import (
	"fmt"
	"testing"

	"lintel/model/quantity"
	"lintel/model/schedule"
	"lintel/model/step/steptest"
	"lintel/model/takeoff"
	"lintel/model/view/viewtest"
)

// twoBars is an element of two bars of 2 × 1 × 1, the second at an x and along a direction.
const twoBars = `#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#2),$);
#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#3,$); #3=IFCAXIS2PLACEMENT3D(#4,$,$); #4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCDIRECTION((0.,0.,1.)); #6=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,1.); #7=IFCEXTRUDEDAREASOLID(#6,#3,#5,1.);
#8=IFCCARTESIANPOINT((%s,0.,0.)); #9=IFCDIRECTION((%s)); #10=IFCAXIS2PLACEMENT3D(#8,#5,#9); #11=IFCEXTRUDEDAREASOLID(#6,#10,#5,1.);
#12=IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(#7,#11)); #13=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
#14=IFCMEMBER('0Bars_________________',$,'Bars',$,$,$,#13,$,$);`

func TestOverlappingSolidsCountOnce(t *testing.T) {
	for _, c := range []struct {
		name, x, along string
		volume         float64
	}{
		{"touching", "2.", "1.,0.,0.", 4}, {"overlapping", "1.5", "1.,0.,0.", 3.5},
		{"crossing", "0.", "0.,1.,0.", 3}, {"coinciding", "0.", "1.,0.,0.", 2},
	} {
		v := viewtest.OpenText(t, steptest.Text("IFC4", fmt.Sprintf(twoBars, c.x, c.along)))
		viewtest.Near(t, "the volume of "+c.name+" bars", quantitiesOf(t, v, viewtest.Named(t, v, "Bars")).Figures[quantity.Volume].Value, c.volume)
		viewtest.Must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"volume_m3"}}))
		viewtest.Near(t, "the take-off of "+c.name+" bars", tableOf(t, v).Sections[0].Sums[0].Number, c.volume)
	}
}
