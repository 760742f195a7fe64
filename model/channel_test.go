package model_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"lintel/model"
	"lintel/model/modeltest"
	"lintel/model/schema"
)

// wallsWith writes a wall for each list of representations, given as "context,'identifier','type'".
// The contexts are #1 Model, #2 Plan and #3 Sketch.
func wallsWith(lists ...[]string) string {
	text := `#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,$,$);
		#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Sketch',3,$,$,$);`
	for i, list := range lists {
		id := 100 * (i + 1)
		var refs []string
		for k, r := range list {
			text += fmt.Sprintf("#%d=IFCSHAPEREPRESENTATION(%s,());", id+2+k, r)
			refs = append(refs, fmt.Sprintf("#%d", id+2+k))
		}
		text += fmt.Sprintf("#%d=IFCWALL('',$,$,$,$,$,#%d,$,$);#%[2]d=IFCPRODUCTDEFINITIONSHAPE($,$,(%s));", id, id+1, strings.Join(refs, ","))
	}
	return text
}

func TestEachElementShowsItsOneBestRepresentation(t *testing.T) {
	const body, box, axis = "#1,'Body','Brep'", "#1,'Box','BoundingBox'", "#1,'Axis','Curve2D'"
	for _, c := range []struct {
		list []string
		want int // position in the list, or -1
	}{
		{[]string{axis, box, body}, 2},
		{[]string{axis, box}, 1},
		{[]string{box, "#1,'Facetation','SurfaceModel'"}, 1},
		{[]string{"#1,'Body-Fallback','Tessellation'", "#1,'BODY','advancedbrep'"}, 1},
		{[]string{"#3,'Body','Brep'", body}, 1},
		{[]string{body, "#2,'Body','Brep'"}, 0},
		{[]string{"#3,$,'Brep'", "#1,$,'Brep'"}, 1},
		{[]string{"#1,$,'BoundingBox'", "#1,$,'SweptSolid'"}, 1},
		{[]string{"#2,'Axis','GeometricCurveSet'", "#1,'Axis','Curve3D'"}, 1},
		{[]string{axis, "#1,'FootPrint','GeometricSet'", "#1,'Clearance','Brep'"}, -1},
	} {
		m := modeltest.Open(t, "IFC4", wallsWith(c.list, []string{body}))
		want := []model.RepresentationID{model.RepresentationID(len(c.list))}
		if c.want >= 0 {
			want = slices.Insert(want, 0, model.RepresentationID(c.want))
		}
		if got := m.Bodies(model.Physical); !slices.Equal(got, want) {
			t.Errorf("%v: shows %v, want %v", c.list, got, want)
		}
	}
}

func TestChannelsKeepStandInsApart(t *testing.T) {
	const body, box = "#1,'Body','Brep'", "#1,'Box','BoundingBox'"
	m := modeltest.Open(t, "IFC4", wallsWith([]string{body, box}, []string{box}, []string{body, box}))
	want := []model.Channel{
		{Identifier: "Body", Name: "Body", Primary: true, Count: 2},
		{Identifier: "Box", Name: "Box", Count: 2},
		{Identifier: "Box", Name: "Box (where there is no Body)", Primary: true, Count: 1},
	}
	if !slices.Equal(m.Channels, want) {
		t.Errorf("channels = %+v", m.Channels)
	}
}

func TestAFileOfPlansOrOfTypesDoesNotOpenEmpty(t *testing.T) {
	for _, records := range []string{
		wallsWith([]string{"#2,'FootPrint','Curve2D'"}),
		`#1=IFCDOORTYPE('',$,$,$,$,$,(#2),$,$,$,$,$,$);#2=IFCREPRESENTATIONMAP($,#3);#3=IFCSHAPEREPRESENTATION($,'Body','Brep',());`,
	} {
		if got := modeltest.Open(t, "IFC4", records).Bodies(model.Physical); len(got) != 1 {
			t.Errorf("%s shows %v", records, got)
		}
	}
}

func TestAMissingRepresentationIsReportedAndTheOthersStay(t *testing.T) {
	m := modeltest.Open(t, "IFC4", strings.Replace(wallsWith([]string{"#1,'Body','Brep'"}), "(#102)", "(#777,#102)", 1))
	last := m.Problems[len(m.Problems)-1]
	if len(m.Representations) != 1 || last.ID != 101 || last.Element != 0 || !strings.Contains(last.Message, "#777") {
		t.Errorf("%d representations, problems %+v", len(m.Representations), m.Problems)
	}
}

func TestConvertedUnitsWhereverTheyStand(t *testing.T) {
	m := modeltest.Open(t, "IFC2X3", `#9=IFCPROJECT('',$,$,$,$,$,$,$,#8);#8=IFCUNITASSIGNMENT((#1,#6));
		#1=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#2);#2=IFCMEASUREWITHUNIT(IFCRATIOMEASURE(12),#3);
		#3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'INCH',#4);#4=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(25.4),#5);
		#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
		#6=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#7);#7=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.01745),#10);
		#10=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);`)
	if math.Abs(m.Units.Length-0.3048) > 1e-15 || m.Units.Angle != math.Pi/180 || len(m.Problems) > 0 {
		t.Errorf("units = %+v, problems = %v", m.Units, m.Problems)
	}
}

func TestMissingUnitsAreAssumedAloud(t *testing.T) {
	m := modeltest.Open(t, "IFC4", "#1=IFCPROJECT('',$,$,$,$,$,$,$,$);")
	if m.Units.Length != 1 || len(m.Problems) != 1 || !strings.Contains(m.Problems[0].Message, "metres are assumed") {
		t.Errorf("units = %+v, problems = %v", m.Units, m.Problems)
	}
}

func TestContextsThatSayTheSameAreOne(t *testing.T) {
	m := modeltest.Open(t, "IFC4", wallsWith([]string{"#4,'Body','Brep'"}, []string{"#5,'Body','Brep'"}, []string{"#7,'Body','Brep'"})+`
		#4=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#6,$,.MODEL_VIEW.,$);
		#5=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,$,.MODEL_VIEW.,$);
		#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);
		#7=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#1,0.02,.MODEL_VIEW.,$);`)
	var ids []int64
	for _, c := range m.Contexts {
		ids = append(ids, c.Entity.ID())
	}
	if !slices.Equal(ids, []int64{1, 2, 3, 4, 7}) || m.Contexts[3].Parent != 0 || len(m.Channels) != 2 || m.Channels[0].Count != 2 {
		t.Errorf("contexts = %v, channels = %+v", ids, m.Channels)
	}
}

// switches lists the representations as "channel:records", with a star for those that are on at first.
func switches(m *model.Model) string {
	var rows []string
	for _, r := range m.Representations {
		row := m.Channels[r.Channel].Name
		for part := range r.Parts {
			row += fmt.Sprintf(":%d", part.ID())
		}
		if m.Channels[r.Channel].Primary {
			row += "*"
		}
		rows = append(rows, row)
	}
	return strings.Join(rows, " ")
}

func TestWhatIsShownAtFirst(t *testing.T) {
	const levels = `#1=Wall{ProductShape=#2} #2=ProductShape{ShapeRepresentations=(#3,#4,#5)}
		#10=RepresentationContext{DetailType=.SKETCH.} #11=RepresentationContext{DetailType=.OUTLINE.} #12=RepresentationContext{DetailType=.DESIGN.}`
	const editions = `#3=ShapeRepresentation{ContextOfItems=#%d; RepresentationType=.STANDARD.}
		#4=ShapeRepresentation{ContextOfItems=#%d; RepresentationType=.ADVANCED.} #5=ShapeRepresentation{ContextOfItems=#%d; RepresentationType=.ARBITRARY.}`
	const styled = `#1=Wall{Representation=#2} #2=ProductDefinitionShape{Representations=(#3,#4)} #3=StyledRepresentation{}
		#4=ShapeRepresentation{RepresentationIdentifier='%s'; RepresentationType='%s'}`
	const note = `#1=Annotation{Representation=#2} #2=ProductDefinitionShape{Representations=(#3,#4)}
		#3=ShapeRepresentation{ContextOfItems=#5; RepresentationIdentifier='Annotation'; RepresentationType='Text'}
		#4=ShapeRepresentation{ContextOfItems=#5; RepresentationIdentifier='Annotation'; RepresentationType='Curve2D'}
		#5=GeometricRepresentationSubContext{TargetView=.%s.}
		#6=Wall{Representation=#7} #7=ProductDefinitionShape{Representations=(#8)} #8=ShapeRepresentation{}`
	for _, c := range []struct {
		version       schema.Version
		records, want string
	}{
		{schema.IFC151, levels + fmt.Sprintf(editions, 10, 11, 12), "Standard:3 Advanced:4 Body:5*"},
		{schema.IFC151, levels + fmt.Sprintf(editions, 10, 11, 10), "Standard:3 Body:4* Arbitrary:5"},
		{schema.IFC151, levels + fmt.Sprintf(editions, 12, 12, 12), "Body:3* Advanced:4 Arbitrary:5"},
		{schema.IFC20, `#1=Wall{Representations=(#2)} #2=ProductDefinitionShape{ShapeRepresentations=(#3,#4,#5)}
			#3=ShapeRepresentation{RepresentationType='Standard'} #4=ShapeRepresentation{RepresentationType='Standard'}
			#5=ShapeRepresentation{RepresentationType='Arbitrary'}`, "Body:3:4* Arbitrary:5"},
		{schema.IFC2X2, fmt.Sprintf(styled, "", "Brep"), "Styled:3 Body:4*"},
		{schema.IFC2X2, fmt.Sprintf(styled, "", "GeometricSet"), "Styled:3 GeometricSet:4*"},
		{schema.IFC2X2, fmt.Sprintf(styled, "Axis", "GeometricSet"), "Body:3* Axis:4"},
		{schema.IFC4, fmt.Sprintf(note, "MODEL_VIEW"), "Annotation:3:4* Body:8*"},
		{schema.IFC4, fmt.Sprintf(note, "PLAN_VIEW"), "Annotation:3 Annotation:4 Body:8*"},
	} {
		if got := switches(modeltest.OpenNamed(t, c.version, c.records)); got != c.want {
			t.Errorf("%s\nhas %s, want %s", c.records, got, c.want)
		}
	}
}

func TestAnElementIsOnTheLayersOfAllThatItDraws(t *testing.T) {
	m := modeltest.OpenNamed(t, schema.IFC2X3, `#1=Annotation{Representation=#2} #2=ProductDefinitionShape{Representations=(#3)}
		#3=ShapeRepresentation{Items=(#4,#5)} #4=GeometricCurveSet{Elements=(#10,#4)} #5=DraughtingCallout{Contents=(#6)}
		#6=AnnotationCurveOccurrence{Item=#11} #10=Polyline{} #11=Polyline{} #12=Polyline{}
		#20=PresentationLayerAssignment{Name='A'; AssignedItems=(#10)} #21=PresentationLayerAssignment{Name='B'; AssignedItems=(#11)}
		#22=PresentationLayerAssignment{Name='C'; AssignedItems=(#12)}`)
	if got := m.LayersOf(0); !slices.Equal(got, []model.LayerID{0, 1}) {
		t.Errorf("layers = %v", got)
	}
}
