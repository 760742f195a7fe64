package systems

import (
	"fmt"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// network returns a model of the segments #1 to #9 and the terminal #10, with joints written as "1 SOURCE SINK 2".
func network(t *testing.T, version schema.Version, joints ...string) *model.Model {
	var records strings.Builder
	for id := 1; id <= 9; id++ {
		fmt.Fprintf(&records, "#%d=FlowSegment{}\n", id)
	}

	records.WriteString("#10=FlowTerminal{}\n")

	owning := "#%d=RelNests{RelatedObjects=(#%d); RelatingObject=#%s}\n"
	if version == schema.IFC2X3 {
		owning = "#%d=RelConnectsPortToElement{RelatingPort=#%d; RelatedElement=#%s}\n"
	}

	for i, joint := range joints {
		words, id := strings.Fields(joint), 100+10*i
		for end := range 2 {
			fmt.Fprintf(&records, "#%d=DistributionPort{FlowDirection=.%s.}\n", id+end, words[1+end])
			fmt.Fprintf(&records, owning, id+2+end, id+end, words[3*end])
		}
		fmt.Fprintf(&records, "#%d=RelConnectsPorts{RelatingPort=#%d; RelatedPort=#%d}\n", id+4, id, id+1)
	}
	return modeltest.OpenNamed(t, version, records.String())
}

func wantRoute(t *testing.T, m *model.Model, start int64, flow Flow, want string) {
	t.Helper()
	route := Trace(m, []model.ElementID{modeltest.Element(t, m, start)}, flow)

	var numbers []int64
	for _, id := range route.Elements {
		numbers = append(numbers, m.Elements[id].Entity.ID())
	}
	if got := fmt.Sprint(numbers, route.Unsure, route.Circular); got != want {
		t.Errorf("%s: from #%d the flow %d gives %s, want %s", m.Version(), start, flow, got, want)
	}
}

func TestTraceFollowsThePortsDirections(t *testing.T) {
	for _, version := range []schema.Version{schema.IFC2X3, schema.IFC4} {
		m := network(t, version, "1 SOURCE SINK 2", "3 SINK SOURCE 2", "2 SOURCE NOTDEFINED 4", "4 SOURCEANDSINK SOURCEANDSINK 5",
			"5 SOURCE SINK 6", "7 SOURCE SINK 5", "8 SOURCE SOURCE 9")

		wantRoute(t, m, 1, Downstream, "[2 3 4 5 6] 2 false")
		wantRoute(t, m, 3, Upstream, "[2 1] 0 false")
		wantRoute(t, m, 3, Downstream, "[] 0 false")
		wantRoute(t, m, 3, EitherWay, "[2 1 4 5 6 7] 0 false")
		wantRoute(t, m, 8, Upstream, "[9] 1 false")
	}
}

func TestTraceEndsOnACircuit(t *testing.T) {
	m := network(t, schema.IFC4, "1 SOURCE SINK 2", "2 SOURCE SINK 3", "3 SOURCE SINK 1")
	wantRoute(t, m, 1, Downstream, "[2 3] 0 true")

	m = network(t, schema.IFC4, "1 SOURCE SINK 2", "2 SOURCE SINK 10", "10 SOURCE SINK 3", "3 SOURCE SINK 1")
	wantRoute(t, m, 1, Downstream, "[2 10] 0 true")
	wantRoute(t, m, 1, Upstream, "[3 10] 0 true")
	wantRoute(t, m, 10, Downstream, "[3 1 2] 0 true")
}
