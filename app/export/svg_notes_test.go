package export

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/legend"
	"lintel/model/measure"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestADrawingCarriesMeasurementsAndTheLegend(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
	var ends [2]view.Snap
	ends[1].Point = geom.V3(12, 0, 0) // beyond the hut
	_, err := measure.Add(v, measure.Distance, ends[:])
	must(t, err)
	must(t, legend.ColourBy(v, "storey"))
	root := drawn(t, v)
	_, length := root.find("measurements").measure(t)
	near(t, "the line and its ticks", length, 120+4*math.Sqrt2)
	equal(t, "the label", fmt.Sprint(root.find("measurements").Texts), "[12.000 m]")
	equal(t, "the sheet's width", root.Width, "147mm")
	equal(t, "the legend", fmt.Sprint(root.find("legend").Texts), "[Ground Upper]")
	equal(t, "the arrow of a model that states no north", root.find("north").ID, "")
}

func TestAPlanOfSeveralModelsShowsNorthAndNamesThem(t *testing.T) {
	eastIsNorth := viewtest.Hut{Conversion: "0.,0.,0.,0.,1."}
	v := viewtest.Open(t, eastIsNorth, eastIsNorth)
	v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
	_, content := exported(t, v, "out.svg")
	arrow := drawn(t, v).find("north").Paths[1].D
	var tip, tail geom.Vec2
	_, err := fmt.Sscanf(arrow, "M%f %fL%f %f", &tip.X, &tip.Y, &tail.X, &tail.Y)
	must(t, err)
	near(t, "how far it points along x", tip.X-tail.X, 7)
	equal(t, "naming the second model", strings.Contains(string(content), `data-model="2.ifc"`), true)
}
