package view_test

import (
	"slices"
	"testing"

	"lintel/model"
	"lintel/model/step/steptest"
	"lintel/model/view/viewtest"
)

func TestAnOldBoundaryShowsWhileItsSpaceIsOff(t *testing.T) {
	v := viewtest.OpenText(t, steptest.Text("IFC151", `#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCBOUNDINGBOX(#1,1.,1.,1.);
		#3=IFCSHAPEREPRESENTATION((#2),$,.STANDARD.,$);#4=IFCPRODUCTSHAPE('shape',(#3),$);
		#5=IFCSPACEBOUNDARY('boundary',$,(),(),(),$,#4,$,$,.T.,$);#6=IFCSPACE('space',$,(),(),(),$,#4,$,$,.OCCUPIED.,(#5),$,$,$,$);
		#7=IFCPROXY('proxy',$,(),(),(),.PRODUCT.,$,#4);`))
	d := v.Documents[0]

	shown := func() (count int) {
		for range v.Shown() {
			count++
		}
		return count
	}
	viewtest.Equal(t, "the elements shown at first", shown(), 1)

	channel := slices.IndexFunc(d.Model.Channels, func(c model.Channel) bool { return c.Identifier == model.BoundaryChannel })
	d.SetChannel(model.ChannelID(channel), true)
	v.Wait()
	viewtest.Equal(t, "the elements shown with boundaries", shown(), 2)
}
