package scene

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/shape"
)

func TestTheEnvelopeIsStreamedFirst(t *testing.T) {
	records := "#1=IFCPRODUCTDEFINITIONSHAPE($,$,(#2));#2=IFCSHAPEREPRESENTATION($,'Body',$,(#3));" +
		"#3=IFCBOUNDINGBOX(#4,1.,2.,3.);#4=IFCCARTESIANPOINT((0.,0.,0.));"
	for i, class := range strings.Fields("IFCFURNITURE IFCDOOR IFCWALLSTANDARDCASE IFCCOLUMN IFCSLAB") {
		records += fmt.Sprintf("#%d=%s('%[1]d',$,$,$,$,$,#1,$,$);", 10+i, class)
	}
	m := modeltest.Open(t, "IFC4", records)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))

	var order []model.RepresentationID
	batches, _ := NewPipeline(m, shape.Normal).Stream(t.Context(), everything(m), nil)
	for batch := range batches {
		order = append(order, batch.Built...)
	}

	if want := []model.RepresentationID{2, 4, 3, 1, 0}; !slices.Equal(order, want) {
		t.Errorf("the order is %v, want %v", order, want)
	}
}
