package ifcxml

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

// awkwardDocument has all that a quick reader or a guess at a stretch could get wrong.
const awkwardDocument = "stray\r<?xml version='1.0'?>\r\n" + `<ex:iso_10303_28 xmlns:ex="x"><uos xmlns="IFC4">
<IfcOrganization id="firm" Name='O"Neill &amp; S&#xB;ons' Description="two` + "\r\n" + `lines"/>
<!-- <IfcWall id="i900"/> </IfcWall> -->
<IfcWall id="i5" Name="階 ]]> '" ><IsDefinedBy><IfcRelDefinesByProperties href="#later"/></IsDefinedBy>
  <Description> a]b <![CDATA[<IfcSlab/>]]> c<!-- --> </Description ><Tag>` + "\x01\r\u00a0\ufffd" + `</Tag></IfcWall>` + "\r\r\n" + `
<ifc:IfcPolyline><ifc:Points><IfcCartesianPoint pos = "1" Coordinates="1,5 -0.50"/><IfcCartesianPoint pos=0 ref="gone"/></ifc:Points></ifc:IfcPolyline>
<IfcÄther/><IfcCartesianPointList3D id="i6" CoordList="0 0 0
1 0 0 0 1e7 0.00001"/> stray <ex:header><ex:name>Late</ex:name></ex:header>
<IfcRelDefinesByProperties id="later" Name="a,('b"><RelatedObjects><IfcSlab Colour="red"/></RelatedObjects></IfcRelDefinesByProperties>
</uos><uos/><uos><IfcApplication><ApplicationDeveloper ref="firm"/></IfcApplication><IfcBezierCurve Degree="2.0"/></uos></ex:iso_10303_28>
<IfcBeam id="i7"/>`

// outcome is all that a conversion returns.
func outcome(d *document, stretchSize int) []string {
	text, problems, err := d.convert(stretchSize)
	return []string{string(text), fmt.Sprint(problems), fmt.Sprint(err)}
}

// checkAgainstPlain holds the quick reader and the stretches to package xml on one core.
func checkAgainstPlain(t *testing.T, content []byte, stretchSize int) {
	t.Helper()

	plain := newDocument(t.Context(), content)
	plain.reader.plainOnly = true
	want := outcome(plain, math.MaxInt)

	if got := outcome(newDocument(t.Context(), content), stretchSize); !reflect.DeepEqual(got, want) {
		t.Fatalf("in stretches of %d, %q gives\n%q, want\n%q", stretchSize, content, got, want)
	}
}

func TestStretchesOfAnySizeGiveWhatOneCoreDoes(t *testing.T) {
	for _, document := range []string{awkwardDocument, ifc2x3Document} {
		for size := 1; size < len(document); size += 1 + size/8 {
			checkAgainstPlain(t, []byte(document), size)
		}
	}
}

func TestDamageIsReportedAsThePlainReaderDoes(t *testing.T) {
	const signs = "<>/&;\"'=: ]\r\n\x00\x1b\xc3a0"

	random := rand.New(rand.NewPCG(1, 1))
	for at := range len(awkwardDocument) {
		checkAgainstPlain(t, []byte(awkwardDocument[:at]), 100)

		changed := []byte(awkwardDocument)
		changed[at] = signs[random.IntN(len(signs))]
		checkAgainstPlain(t, changed, 20+random.IntN(200))
	}
}

func TestTheAwkwardDocumentIsConvertedWhole(t *testing.T) {
	file, _ := convert(t, awkwardDocument)

	const want = `#5=IfcWall($,$,'階 ]]> ''',' a]b <IfcSlab/> c ',$,$,$,'\X\01\X\0A` + "\u00a0\ufffd" + `',$) ` +
		`#6=IfcCartesianPointList3D(((0.,0.,0.),(1.,0.,0.),(0.,1.E+07,1.E-05))) ` +
		`#901=IfcOrganization($,'O"Neill & S\X\0Bons','two\X\0Alines',$,$) #902=IfcRelDefinesByProperties($,$,'a,(''b',$,(#906,#5),$) ` +
		`#903=IfcPolyline((#904,#905)) #905=IfcCartesianPoint((1.5,-0.5)) #906=IfcSlab($,$,$,$,$,$,$,$,$) ` +
		`#907=IfcApplication(#901,$,$,$) #908=IfcBezierCurve(2,$,$,$,$)`
	if got := listing(file); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestStretchesAreTakenOver(t *testing.T) {
	d := newDocument(t.Context(), points(1000))
	root := d.reader.next(&node{})
	d.reader.keep()
	d.open, d.containers = []*node{root}, []*node{root}
	d.readAll(5000)

	taken := 0
	for _, p := range d.parts {
		if p.firstLine > 0 {
			taken += len(p.records)
		}
	}
	if taken != 999 {
		t.Errorf("other cores converted %d records, want all but the first", taken)
	}
}

func TestShortNumbersKeepTheDigitsOfTheLongWay(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	texts := []string{"0", "-0", "0.", "-0.00", ".5", "007", "-", "1.2.0", "1.e5", "1.0e10", "100", "999999.", "1000000", "0.0001", "0.00009"}
	for range 20_000 {
		texts = append(texts, strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(14)-6), 'f', random.IntN(18), 64))
	}

	for _, text := range texts {
		var want []byte
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			want = appendReal(nil, x)
		}

		var c converter
		c.number(&node{}, text, false)
		if string(c.out) != string(want) {
			t.Fatalf("%s is written %s, want %s", text, c.out, want)
		}
	}
}

// points returns a document in the wordy form of IFC2X3.
func points(count int) []byte {
	var text strings.Builder
	text.WriteString(ifc4Root + "\n")
	for i := range count {
		fmt.Fprintf(&text, "  <IfcCartesianPoint id=\"i%d\">\n    <Coordinates ex:cType=\"list\">\n", i+1)
		for axis := range 3 {
			fmt.Fprintf(&text, "      <IfcLengthMeasure pos=\"%d\">%.6f</IfcLengthMeasure>\n", axis, float64(i*axis)/7)
		}
		text.WriteString("    </Coordinates>\n  </IfcCartesianPoint>\n")
	}
	return []byte(text.String() + "</ifcXML>")
}

func BenchmarkConvert(b *testing.B) {
	content := points(100_000)
	b.SetBytes(int64(len(content)))
	for b.Loop() {
		if _, _, err := Convert(b.Context(), content); err != nil {
			b.Fatal(err)
		}
	}
}
