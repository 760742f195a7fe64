package view_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// furnished has a wall with an axis and a box, a sofa with a plan symbol, a room with a footprint,
// a label for each of two scales and for sections, and a line that each scale colours differently.
const furnished = `ISO-10303-21;HEADER;FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;
#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,(#2),$);
#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);
#3=IFCCARTESIANPOINT((0.,0.,0.));#4=IFCAXIS2PLACEMENT3D(#3,$,$);#5=IFCLOCALPLACEMENT($,#4);#6=IFCDIRECTION((0.,0.,1.));
#7=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Note','Plan',*,*,*,*,#2,0.02,.PLAN_VIEW.,$);
#8=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Note','Plan',*,*,*,*,#2,0.005,.PLAN_VIEW.,$);
#9=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Cut','Plan',*,*,*,*,#2,0.02,.SECTION_VIEW.,$);
#10=IFCBUILDINGSTOREY('0000000000000000000002',$,'Ground',$,$,#5,$,$,.ELEMENT.,0.);
#11=IFCRELAGGREGATES('0000000000000000000003',$,$,$,#1,(#10));
#12=IFCRELAGGREGATES('0000000000000000000004',$,$,$,#10,(#50));
#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('0000000000000000000005',$,$,$,(#30,#40,#60,#70),#10);
#14=IFCCARTESIANPOINT((0.,0.));#15=IFCCARTESIANPOINT((2.,0.));#16=IFCCARTESIANPOINT((2.,1.));
#17=IFCPOLYLINE((#14,#15,#16,#14));#18=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#17);
#19=IFCEXTRUDEDAREASOLID(#18,#4,#6,2.);#20=IFCBOUNDINGBOX(#3,2.,1.,2.);#21=IFCAXIS2PLACEMENT2D(#14,$);
#30=IFCWALL('0000000000000000000030',$,'Wall',$,$,#5,#31,$);#31=IFCPRODUCTDEFINITIONSHAPE($,$,(#32,#33,#34));
#32=IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(#19));
#33=IFCSHAPEREPRESENTATION(#2,'Axis','Curve2D',(#17));
#34=IFCSHAPEREPRESENTATION(#2,'Box','BoundingBox',(#20));
#40=IFCFURNISHINGELEMENT('0000000000000000000040',$,'Sofa',$,$,#5,#41,$);#41=IFCPRODUCTDEFINITIONSHAPE($,$,(#42,#43));
#42=IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(#19));
#43=IFCSHAPEREPRESENTATION(#2,'Plan','Curve2D',(#17));
#50=IFCSPACE('0000000000000000000050',$,'Room',$,$,#5,#51,$,.ELEMENT.,.INTERNAL.,$);#51=IFCPRODUCTDEFINITIONSHAPE($,$,(#52,#53));
#52=IFCSHAPEREPRESENTATION(#2,'Body','SweptSolid',(#19));
#53=IFCSHAPEREPRESENTATION(#2,'FootPrint','Curve2D',(#17));
#60=IFCANNOTATION('0000000000000000000060',$,'Label',$,$,#5,#61);#61=IFCPRODUCTDEFINITIONSHAPE($,$,(#62,#63,#64));
#62=IFCSHAPEREPRESENTATION(#7,'Annotation','Annotation2D',(#65));
#63=IFCSHAPEREPRESENTATION(#8,'Annotation','Annotation2D',(#65));
#64=IFCSHAPEREPRESENTATION(#9,'Annotation','Annotation2D',(#65));
#65=IFCTEXTLITERAL('A',#21,.RIGHT.);
#70=IFCANNOTATION('0000000000000000000070',$,'Line',$,$,#5,#71);#71=IFCPRODUCTDEFINITIONSHAPE($,$,(#72,#73,#74));
#72=IFCSHAPEREPRESENTATION(#2,'Annotation','GeometricCurveSet',(#75));#75=IFCPOLYLINE((#14,#16));
#73=IFCSTYLEDREPRESENTATION(#7,'Pen','',(#76));#74=IFCSTYLEDREPRESENTATION(#8,'Pen','',(#77));
#76=IFCANNOTATIONCURVEOCCURRENCE(#75,(#78),$);#77=IFCANNOTATIONCURVEOCCURRENCE(#75,(#79),$);
#78=IFCPRESENTATIONSTYLEASSIGNMENT((#80));#79=IFCPRESENTATIONSTYLEASSIGNMENT((#81));
#80=IFCCURVESTYLE($,$,$,#82);#81=IFCCURVESTYLE($,$,$,#83);
#82=IFCDRAUGHTINGPREDEFINEDCOLOUR('red');#83=IFCDRAUGHTINGPREDEFINEDCOLOUR('blue');
ENDSEC;END-ISO-10303-21;`

func openFurnished(t *testing.T) (viewtest.Fixture, *view.Document) {
	t.Helper()
	h := viewtest.Fixture{View: viewtest.OpenText(t, []byte(furnished)), T: t}
	return h, h.Documents[0]
}

// drawn returns the # numbers of the representations that are visible and have some flags. It fails
// the test if the channels' states say anything else.
func drawn(h viewtest.Fixture, flags view.Flags) string {
	h.T.Helper()
	h.Wait()

	var numbers []string
	d := h.Documents[0]
	for id, r := range d.Model.Representations {
		look := d.Looks().Of[id]
		if look.Flags&view.Visible != 0 && !d.ChannelOn(r.Channel) {
			h.T.Errorf("#%d is drawn while %s is off", r.Entity.ID(), d.ChannelPath(r.Channel))
		}
		if look.Flags&(flags|view.Visible) == flags|view.Visible {
			numbers = append(numbers, fmt.Sprint(r.Entity.ID()))
		}
	}

	return strings.Join(numbers, " ")
}

func channelAt(t *testing.T, d *view.Document, path string) model.ChannelID {
	t.Helper()
	for id := range model.ChannelID(len(d.Model.Channels)) {
		if d.ChannelPath(id) == path {
			return id
		}
	}

	t.Fatalf("there is no channel %s", path)
	return 0
}

func TestPlanShowsASymbolOrABodyAsTheSwitchesSay(t *testing.T) {
	h, d := openFurnished(t)
	symbols := channelAt(t, d, "Model/Plan")
	viewtest.Equal(t, "in space", drawn(h, 0), "32 42 72")

	h.ShowPlan(h.Storeys()[0], view.PlanHeight)
	viewtest.Equal(t, "in the plan", drawn(h, 0), "32 43 62 73")
	viewtest.Equal(t, "the symbols' box", d.ChannelState(symbols), view.AllShown)
	viewtest.Equal(t, "the sofa is a symbol", d.ShowsSymbol(d.Model.ByGlobalID("0000000000000000000040")), true)

	h.SetVisible([]view.Ref{{Document: d, Element: d.Model.ByGlobalID("0000000000000000000030")}}, false)
	viewtest.Equal(t, "a click within the symbol", viewtest.Names(h.SubjectAt(h.Pixel(geom.V3(1.5, 0.3, 0)))), "Sofa")
	h.ShowAll()

	d.SetChannel(symbols, false)
	viewtest.Equal(t, "without symbols", drawn(h, 0), "32 42 62 73")

	d.SetChannel(symbols, true)
	viewtest.Equal(t, "with them again", drawn(h, 0), "32 43 62 73")

	h.LeavePlan()
	viewtest.Equal(t, "back in space", drawn(h, 0), "32 42 72")
}

func TestPlanKeepsTheBodyOfAMisplacedSymbol(t *testing.T) {
	shifted := strings.Replace(furnished, "'Plan','Curve2D',(#17));", `'Plan','Curve2D',(#44));#44=IFCPOLYLINE((#45,#46));
		#45=IFCCARTESIANPOINT((1.,0.));#46=IFCCARTESIANPOINT((3.,1.));`, 1)
	h := viewtest.Fixture{View: viewtest.OpenText(t, []byte(shifted)), T: t}
	d := h.Documents[0]

	h.ShowPlan(h.Storeys()[0], view.PlanHeight)
	viewtest.Equal(t, "the plan", drawn(h, 0), "32 42 62 73")
	viewtest.Equal(t, "the misplaced symbols", d.Misplaced(channelAt(t, d, "Model/Plan")), 1)
}

func TestPlanTakesTheTextAndStylesOfItsScale(t *testing.T) {
	h, _ := openFurnished(t)
	h.ShowPlan(h.Storeys()[0], view.PlanHeight)

	for _, c := range []struct {
		scale float64
		drawn string
		red   float32
	}{{20, "43 62 73", 1}, {200, "43 63 74", 0}, {50, "43 62 73", 1}, {1000, "43 63 74", 0}, {100, "43 62 73", 1}} {
		h.Scale = c.scale
		viewtest.Equal(t, fmt.Sprint("at 1:", c.scale), drawn(h, view.Drawing), c.drawn)

		for ref, instances := range h.Shown() {
			if viewtest.Names(ref) == "Line" {
				viewtest.Equal(t, "the red in the line", instances[0].Style.Curve.Colour.R, c.red)
			}
		}
	}
}

func TestSwitchedContextsAreNotHiddenByBodies(t *testing.T) {
	h, d := openFurnished(t)
	for _, path := range []string{"Model/Axis", "Model/Box", "Model/FootPrint"} {
		d.SetChannel(channelAt(t, d, path), true)
	}

	viewtest.Equal(t, "what shows through", drawn(h, view.Through), "33 34 53")
	viewtest.Equal(t, "what is see-through", drawn(h, view.Ghost), "34")

	h.SetVisible(h.Storeys(), false)
	viewtest.Equal(t, "with the storey hidden", drawn(h, 0), "")
}

func TestSavedViewsTellScalesApart(t *testing.T) {
	h, d := openFurnished(t)
	d.SetChannel(channelAt(t, d, "Model/Note 1:200/Annotation"), true)
	saved := h.Save("")

	h.ResetChannels()
	_, err := h.Restore(saved)
	viewtest.Must(t, err)
	viewtest.Equal(t, "the view", drawn(h, 0), "32 42 63 72")

	const earlier = `{"camera":{"distance":9},"models":[{"file":"1.ifc","contexts":{"Model/Note/Annotation":true}}]}`
	var old view.Saved
	viewtest.Must(t, json.Unmarshal([]byte(earlier), &old))
	_, err = h.Restore(old)
	viewtest.Must(t, err)
	viewtest.Equal(t, "a view that names no scale", drawn(h, 0), "32 42 62 63 72")
}

func TestAnEmptyPictureHasItsCause(t *testing.T) {
	for want, cause := range map[view.Emptiness]func(viewtest.Fixture, *view.Document){
		view.NotEmpty:       func(viewtest.Fixture, *view.Document) {},
		view.ModelsOff:      func(_ viewtest.Fixture, d *view.Document) { d.SetOn(false) },
		view.ElementsHidden: func(h viewtest.Fixture, _ *view.Document) { h.Isolate(nil) },
		view.ContextsOff: func(_ viewtest.Fixture, d *view.Document) {
			for id := range model.ChannelID(len(d.Model.Channels)) {
				d.SetChannel(id, false)
			}
		},
		view.LayersOff: func(h viewtest.Fixture, d *view.Document) {
			h.Isolate(h.Named("North"))
			d.SetLayer(model.LayerID(slices.IndexFunc(d.Model.Layers, func(l model.Layer) bool { return l.Name == "Walls" })), false)
		},
		view.CutAway: func(h viewtest.Fixture, _ *view.Document) {
			viewtest.Must(t, h.AddSection(view.Section{Point: geom.V3(0, 0, -9), Normal: geom.V3(0, 0, 1)}))
		},
		view.EmptyPlan: func(h viewtest.Fixture, _ *view.Document) {
			h.Isolate(h.Named("Step"))
			h.ShowPlan(h.Storeys()[0], view.PlanHeight)
		},
	} {
		h := viewtest.OpenHut(t)
		cause(h, h.Documents[0])
		h.Wait()

		got := h.WhyEmpty()
		viewtest.Equal(t, "the cause", got, want)
	}
}

func TestAPictureIsEmptyWhenAllLiesBesideIt(t *testing.T) {
	h := viewtest.OpenHut(t)
	viewtest.Equal(t, "at first", h.WhyEmpty(), view.NotEmpty)

	right, _, _ := h.Camera.Axes()
	h.Camera.Target = h.Camera.Target.Add(right.Scale(100))
	viewtest.Equal(t, "after a long pan", h.WhyEmpty(), view.LookingAway)
}
