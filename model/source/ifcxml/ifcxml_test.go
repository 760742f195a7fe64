package ifcxml

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"lintel/model/step"
)

const ifc4Root = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">`

const ifc2x3Document = `<?xml version="1.0"?>
<ex:iso_10303_28 xmlns:ex="urn:iso.org:standard:10303:part(28)">
<ex:iso_10303_28_header><ex:author>O'Neill</ex:author></ex:iso_10303_28_header>
<uos configuration="i-ifc2x2" xmlns="http://www.iai-tech.org/ifcXML/IFC2x3/FINAL">
<IfcPolyline id="i7"><Points ex:cType="list">
  <IfcCartesianPoint ref="i9" xsi:nil="true" pos="1"/>
  <IfcCartesianPoint pos="0"><Coordinates>1 2.5e-7</Coordinates></IfcCartesianPoint>
</Points></IfcPolyline>
<IfcCartesianPoint id="i9"><Coordinates><IfcLengthMeasure>3</IfcLengthMeasure><IfcLengthMeasure>4.</IfcLengthMeasure></Coordinates></IfcCartesianPoint>
<IfcPropertySingleValue id="i2"><Name>a &amp; b</Name><Description xsi:nil="true"/><NominalValue><IfcBoolean>true</IfcBoolean></NominalValue></IfcPropertySingleValue>
</uos></ex:iso_10303_28>`

func convert(t testing.TB, document string) (*step.File, []step.Problem) {
	t.Helper()
	text, problems, err := Convert(t.Context(), []byte(document))
	if err != nil {
		t.Fatal(err)
	}
	file, err := step.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return file, append(problems, file.Problems...)
}

func listing(file *step.File) string {
	var records []string
	for i := range file.Len() {
		e := file.At(uint32(i))
		records = append(records, fmt.Sprintf("#%d=%s%s", e.ID(), e.ClassName(), e.Args().Raw()))
	}
	return strings.Join(records, " ")
}

func TestTheFormOfIFC2X3(t *testing.T) {
	file, problems := convert(t, ifc2x3Document)
	const want = "#2=IfcPropertySingleValue('a & b',$,IFCBOOLEAN(.T.),$) #7=IfcPolyline((#10,#9)) #9=IfcCartesianPoint((3.,4.)) #10=IfcCartesianPoint((1.,2.5E-07))"
	if got := listing(file); got != want || len(problems) > 0 {
		t.Errorf("got  %s\nwant %s\n%v", got, want, problems)
	}
	if file.Header.SchemaName != "IFC2X3" || file.Header.Author != "O'Neill" {
		t.Errorf("the header is %+v", file.Header)
	}
	for id, line := range map[int64]int{7: 5, 10: 7, 9: 9, 2: 10} {
		if got := file.ByID(id).Line(); got != line {
			t.Errorf("#%d is on line %d, want %d", id, got, line)
		}
	}
}

var ifc4Cases = map[string]string{
	`<IfcSIUnit UnitType="lengthunit" Prefix="milli" Name="metre"/>`:                             "#1=IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)",
	`<IfcMaterial Name="it's C:\a&#10;é"/>`:                                                      `#1=IfcMaterial('it''s C:\\a\X\0Aé',$,$)`,
	`<IfcVector Magnitude="1e21"><Orientation DirectionRatios="0 1"/></IfcVector>`:               "#1=IfcVector(#2,1.E+21) #2=IfcDirection((0.,1.))",
	`<IfcBlobTexture RepeatS="false" RepeatT="1"><RasterCode>89ab</RasterCode></IfcBlobTexture>`: `#1=IfcBlobTexture(.F.,.T.,$,$,$,$,"089AB")`,

	// Control characters, which XML forbids.
	"<IfcMaterial Name='a\v&#xB;&#0;&#31;&#32;&amp;#1;'/>": `#1=IfcMaterial('a\X\0B\X\0B\X\00\X\1F &#1\X\3B',$,$)`,

	// Lists of lists.
	`<IfcIndexedPolyCurve><Points xsi:type="ifc:IfcCartesianPointList2D" CoordList="0 0 1 0"/>
	<Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper></Segments></IfcIndexedPolyCurve>`: "#1=IfcIndexedPolyCurve(#2,(IFCLINEINDEX((1,2))),$) #2=IfcCartesianPointList2D(((0.,0.),(1.,0.)))",
	`<IfcIndexedPolygonalFaceWithVoids CoordIndex="1 2 3"><InnerCoordIndices><Seq-IfcPositiveInteger-wrapper>4 5 6</Seq-IfcPositiveInteger-wrapper>
	<Seq-IfcPositiveInteger-wrapper>7 8 9 10</Seq-IfcPositiveInteger-wrapper></InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>`: "#1=IfcIndexedPolygonalFaceWithVoids((1,2,3),((4,5,6),(7,8,9,10)))",
	`<IfcBSplineSurfaceWithKnots id="i1" VDegree="1" VMultiplicities="2 2"><ControlPointsList>` + strings.Repeat(`<IfcCartesianPoint ref="i1"/>`, 6) +
		`</ControlPointsList></IfcBSplineSurfaceWithKnots>`: "#1=IfcBSplineSurfaceWithKnots($,1,((#1,#1),(#1,#1),(#1,#1)),$,$,$,$,$,(2,2),$,$,$)",
	`<IfcStructuralLoadConfiguration><Locations ifc:arraySize="2 1"><IfcLengthMeasure-wrapper>0</IfcLengthMeasure-wrapper>
	<IfcLengthMeasure-wrapper>2</IfcLengthMeasure-wrapper></Locations></IfcStructuralLoadConfiguration>`: "#1=IfcStructuralLoadConfiguration($,$,((0.),(2.)))",

	// Relationships under inverse attributes: in a list, as the element itself, and by reference.
	`<IfcGroup><IsDecomposedBy><IfcRelAggregates><RelatedObjects><IfcGroup Name="b"/></RelatedObjects></IfcRelAggregates></IsDecomposedBy></IfcGroup>`: "#1=IfcGroup($,$,$,$,$) #2=IfcRelAggregates($,$,$,$,#1,(#3)) #3=IfcGroup($,$,'b',$,$)",
	`<IfcGroup><IsTypedBy id="r" Name="t"/></IfcGroup><IfcGroup><IsTypedBy href="r" xsi:nil="true"/></IfcGroup>`:                                       "#1=IfcGroup($,$,$,$,$) #2=IfcRelDefinesByType($,$,'t',$,(#1,#3),$) #3=IfcGroup($,$,$,$,$)",
	`<IfcRelDefinesByProperties><RelatedObjects xsi:type="IfcGroup"/><RelatedObjects xsi:type="IfcGroup"/></IfcRelDefinesByProperties>`:                "#1=IfcRelDefinesByProperties($,$,$,$,(#2,#3),$) #2=IfcGroup($,$,$,$,$) #3=IfcGroup($,$,$,$,$)",
}

func TestTheFormOfIFC4(t *testing.T) {
	for elements, want := range ifc4Cases {
		file, problems := convert(t, ifc4Root+elements+"</ifcXML>")
		if got := listing(file); got != want || len(problems) > 0 {
			t.Errorf("got  %s\nwant %s\n%v", got, want, problems)
		}
	}
}

func TestNothingIsDroppedSilently(t *testing.T) {
	for elements, want := range map[string]string{
		`<IfcTeapot/>`:                             `no IFC release has the entity "IfcTeapot"`,
		`<IfcMaterial Smell="pine"/>`:              `IfcMaterial has no attribute "Smell"`,
		`<IfcCircle Radius="INF"/>`:                `Radius holds "INF", which is not a valid real`,
		`<IfcCircle Radius="0,5"/>`:                "a comma in a number is read as a decimal point",
		`<IfcSIUnit Name="a.);#2=B(.c"/>`:          "which is not a valid enumeration",
		`<IfcLine><Pnt ref="p"/></IfcLine>`:        `no element has the id "p"`,
		`<IfcRoad/>`:                               "IFC4 has no such entity",
		`<IfcLine></IfcCircle>`:                    "<IfcLine> is closed by </IfcCircle>",
		strings.Repeat("<IfcLine><Pnt>", maxDepth): "nest deeper than the limit of 10000",
	} {
		_, problems := convert(t, ifc4Root+"<IfcMaterial/>\n"+elements+"</ifcXML>")
		if len(problems) == 0 || !strings.Contains(problems[0].Message, want) || problems[0].Line != 2 {
			t.Errorf("%.50s gives %.300v, want %q on line 2", elements, problems, want)
		}
	}
}

func TestEveryTruncationKeepsWhatComesBefore(t *testing.T) {
	for end := strings.Index(ifc2x3Document, "<IfcPropertySingleValue"); end < len(ifc2x3Document); end++ {
		file, problems := convert(t, ifc2x3Document[:end]+strings.Repeat("\x00", end%2)) // a download may reserve its room
		if string(file.ByID(9).Args().Raw()) != "((3.,4.))" || len(problems) != 1 || !strings.Contains(problems[0].Message, "cut off") {
			t.Fatalf("cut after %q: %s, with the problems %v", ifc2x3Document[end-10:end], listing(file), problems)
		}
	}
}

func TestTheReleaseComesFromTheNamespace(t *testing.T) {
	for attributes, want := range map[string]string{
		`xmlns="https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1"`:    "IFC4",
		`xmlns="https://standards.buildingsmart.org/IFC/RELEASE/IFC4x3/ADD2"`:      "IFC4X3",
		`xmlns:ifc="https://standards.buildingsmart.org/IFC/RELEASE/IFC4_1/FINAL"`: "IFC4X1",
		`xsi:schemaLocation="IFC4X3_RC2.xsd"`:                                      "IFC4X3_RC2",
		``:                                                                         "IFC4",
	} {
		if file, _ := convert(t, "<ifcXML "+attributes+"><IfcMaterial/></ifcXML>"); file.Header.SchemaName != want {
			t.Errorf("%s gives %s, want %s", attributes, file.Header.SchemaName, want)
		}
	}
}

// FuzzConvert holds that whatever the XML says stays inside its own record: the text has no damaged ones.
func FuzzConvert(f *testing.F) {
	f.Add([]byte(ifc2x3Document))
	f.Add([]byte(awkwardDocument))
	f.Add([]byte("</>"))
	for elements := range ifc4Cases {
		f.Add([]byte(ifc4Root + elements + "</ifcXML>"))
	}
	f.Fuzz(func(t *testing.T, document []byte) {
		checkAgainstPlain(t, document, 1+len(document)/7)

		text, _, err := Convert(t.Context(), bytes.ToValidUTF8(document, nil))
		if err != nil {
			return
		}
		file, err := step.Parse(t.Context(), text)
		if err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		for _, problem := range file.Problems {
			if problem.Severity != step.Note && !strings.Contains(problem.Message, "same number") {
				t.Fatalf("%v in %s", problem, text)
			}
		}
	})
}
