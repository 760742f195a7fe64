package symbol

import (
	"fmt"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/modeltest"
	"lintel/model/view/viewtest"
)

// beam is in millimetres. It runs 6 m along y from a node, and its z axis points along x.
const beam = `
#1=IFCPROJECT('1',$,$,$,$,$,$,(#2),#5); #2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#3,$); #3=IFCAXIS2PLACEMENT3D(#10,$,$);
#4=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.); #5=IFCUNITASSIGNMENT((#4,#6)); #6=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
#10=IFCCARTESIANPOINT((0.,0.,0.)); #11=IFCCARTESIANPOINT((0.,6000.,0.)); #12=IFCVERTEXPOINT(#10); #13=IFCVERTEXPOINT(#11);
#14=IFCEDGE(#12,#13); #15=IFCTOPOLOGYREPRESENTATION(#2,'Reference','Edge',(#14)); #16=IFCPRODUCTDEFINITIONSHAPE($,$,(#15));
#17=IFCDIRECTION((1.,0.,0.)); #18=IFCSTRUCTURALCURVEMEMBER('18',$,'Beam',$,$,$,#16,.RIGID_JOINED_MEMBER.,#17);
#20=IFCTOPOLOGYREPRESENTATION(#2,'Reference','Vertex',(#13)); #21=IFCPRODUCTDEFINITIONSHAPE($,$,(#20));
#22=IFCSTRUCTURALPOINTCONNECTION('22',$,'Node',$,$,$,#21,#23,$);
`

func only(t *testing.T, records string, kind Kind) Symbol {
	t.Helper()

	var found []Symbol
	for _, s := range Read(t.Context(), modeltest.Open(t, "IFC4", records)) {
		if s.Kind == kind {
			found = append(found, s)
		}
	}
	if len(found) != 1 {
		t.Fatalf("there are %d symbols of the kind %d", len(found), kind)
	}
	return found[0]
}

func TestSupportsSayWhatTheyHold(t *testing.T) {
	words := strings.NewReplacer("T", "IFCBOOLEAN(.T.)", "F", "IFCBOOLEAN(.F.)", "S", "IFCLINEARSTIFFNESSMEASURE(5.)")
	for stiffnesses, want := range map[string]string{
		"T,T,T,T,T,T": "Fixed", "T,T,T,F,$,F": "Pinned", "-1.,-1.,-1.,0.,0.,0.": "Pinned",
		"F,F,T,F,F,F": "Held in z", "T,F,S,F,T,F": "Held in x, ry. Sprung in z",
	} {
		s := only(t, beam+"#23=IFCBOUNDARYNODECONDITION($,"+words.Replace(stiffnesses)+");", Support)
		viewtest.Equal(t, stiffnesses, s.Label, want)
		viewtest.NearPoint(t, "the support", s.LabelAt.Place, geom.V3(0, 6, 0))
	}
}

func TestMemberAxesFollowTheEdgeAndItsAxis(t *testing.T) {
	s := only(t, beam, MemberAxes)
	for i, want := range []geom.Vec3{{Y: 1}, {Z: 1}, {X: 1}} {
		viewtest.NearPoint(t, fmt.Sprint("axis ", i), s.Strokes[i].Points[1].Along.Unit(), want)
		viewtest.NearPoint(t, "its origin", s.Strokes[i].Points[1].Place, geom.V3(0, 3, 0))
	}
}

func TestPointLoadEndsOnItsNode(t *testing.T) {
	s := only(t, beam+`#30=IFCSTRUCTURALLOADSINGLEFORCE($,3.,$,-4.,$,$,$); #31=IFCSTRUCTURALPOINTACTION('31',$,$,$,$,$,$,#30,.GLOBAL_COORDS.,$);
		#32=IFCRELCONNECTSSTRUCTURALACTIVITY('32',$,$,$,#22,#31);
		#33=IFCSTRUCTURALLOADCASE('33',$,'Wind',$,$,.LOAD_CASE.,.NOTDEFINED.,.NOTDEFINED.,$,$,$); #34=IFCRELASSIGNSTOGROUP('34',$,$,$,(#31),$,#33);`, Load)

	viewtest.Equal(t, "the label and the cases", fmt.Sprint(s.Label, s.Cases), "5 kN[Wind]")
	viewtest.NearPoint(t, "the tail", s.Strokes[0].Points[0].Along.Unit(), geom.V3(-0.6, 0, 0.8))
	viewtest.NearPoint(t, "the tip", s.Strokes[0].Points[1].Place, geom.V3(0, 6, 0))
}

func TestVaryingLocalLoadCoversItsStretch(t *testing.T) {
	s := only(t, beam+`#30=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-1.,$,$,$); #31=IFCSTRUCTURALLOADLINEARFORCE($,$,$,-2.,$,$,$);
		#32=IFCSTRUCTURALLOADCONFIGURATION($,(#30,#31),((2000.),(5000.)));
		#33=IFCSTRUCTURALCURVEACTION('33',$,$,$,$,$,$,#32,.LOCAL_COORDS.,$,$,.LINEAR.); #34=IFCRELCONNECTSSTRUCTURALACTIVITY('34',$,$,$,#18,#33);`, Load)

	tails := s.Strokes[len(s.Strokes)-1].Points
	first, last := tails[0], tails[len(tails)-1]
	viewtest.Equal(t, "a range in "+s.Label, strings.HasPrefix(s.Label, "1 to 2"), true)
	viewtest.NearPoint(t, "the start", first.Place, geom.V3(0, 2, 0))
	viewtest.NearPoint(t, "the end", last.Place, geom.V3(0, 5, 0))
	viewtest.NearPoint(t, "the first tail", first.Along, geom.V3(arrowLength/2, 0, 0))
	viewtest.NearPoint(t, "the last tail", last.Along, geom.V3(arrowLength, 0, 0))
}

func TestRounderStationsComeFirst(t *testing.T) {
	m := modeltest.Open(t, "IFC4X3", `
		#1=IFCCARTESIANPOINT((0.,0.,0.)); #2=IFCCARTESIANPOINT((123.,0.,0.)); #3=IFCPOLYLINE((#1,#2));
		#4=IFCSHAPEREPRESENTATION($,'Axis','Curve3D',(#3)); #5=IFCPRODUCTDEFINITIONSHAPE($,$,(#4)); #6=IFCALIGNMENT('6',$,'Road',$,$,$,#5,$);`)
	symbols := Read(t.Context(), m)
	if !CalledFor(m) || len(symbols) != 124 {
		t.Fatalf("there are %d stations", len(symbols))
	}

	var labels []string
	for _, s := range symbols[:5] {
		labels = append(labels, fmt.Sprint(s.Label, "/", s.Span))
	}
	viewtest.Equal(t, "the first stations", strings.Join(labels, " "), "0+000/0 0+123/0 0+100/100 0+050/50 0+010/10")
	viewtest.NearPoint(t, "the place of 0+100", symbols[2].LabelAt.Place, geom.V3(100, 0, 0))
}
