//go:build linux && !race

package endtoend

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"lintel/app/cli"
	"lintel/model/step/steptest"
)

// The system ends a run that passes either cap. Processor time, unlike the clock, is the same on a busy machine.
const (
	secondsCap = 10
	memoryCap  = 2 << 30
	cappedRun  = "LINTEL_TEST_CAPPED" // in the environment, makes the test binary the program
)

func TestMain(m *testing.M) {
	if os.Getenv(cappedRun) == "" {
		os.Exit(m.Run())
	}
	for resource, limit := range map[int]uint64{syscall.RLIMIT_CPU: secondsCap, syscall.RLIMIT_DATA: memoryCap} {
		if err := syscall.Setrlimit(resource, &syscall.Rlimit{Cur: limit, Max: limit}); err != nil {
			panic(err)
		}
	}
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr, cli.Hooks{}))
}

// capped runs the program and returns all that it prints. It fails the test on a crash.
func capped(t *testing.T, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	run := exec.CommandContext(ctx, os.Args[0], args...)
	run.Env = append(os.Environ(), cappedRun+"=1", "GOMAXPROCS=2")
	output, err := run.CombinedOutput()
	if status := run.ProcessState.ExitCode(); status != 0 && status != 1 || bytes.Contains(output, []byte(recoveredBug)) {
		t.Fatalf("lintel %s: %v\n%.500s", args[0], err, output)
	}
	return string(output)
}

// hostile returns a model with a sound cube, and an element #20 that shows the item #100 at the placement #21.
// The records replace any of the same number.
func hostile(records string) string {
	records += "\n"
	for record := range strings.Lines(frame) {
		if number, _, _ := strings.Cut(record, "="); !strings.Contains(records, number+"=") {
			records += record
		}
	}
	return string(steptest.Text("IFC4", records))
}

const frame = `#1=IFCPROJECT('0000000000000000000001',$,$,$,$,$,$,(#2),#3);
#2=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#5,$);
#3=IFCUNITASSIGNMENT((#4));
#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#5=IFCAXIS2PLACEMENT3D(#6,$,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCDIRECTION((0.,0.,1.));
#8=IFCBLOCK(#5,1.,1.,1.);
#9=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#6,$,$);
#10=IFCWALL('0000000000000000000002',$,'Sound',$,$,$,#11,$,$);
#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
#12=IFCSHAPEREPRESENTATION(#2,'Body','CSG',(#8));
#13=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,1.,0.)));
#20=IFCWALL('0000000000000000000003',$,'Hostile',$,$,#21,#22,$,$);
#21=IFCLOCALPLACEMENT($,#5);
#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#23));
#23=IFCSHAPEREPRESENTATION(#2,'Body','CSG',(#100));
#100=IFCBLOCK(#5,2.,2.,2.);`

var soundElement = regexp.MustCompile(`Elements +[1-9]`)

// chain writes count records from a format that gets each one's number and the next one's.
func chain(format string, first, count int) string {
	var records strings.Builder
	for id := first; id < first+count; id++ {
		fmt.Fprintf(&records, format+"\n", id, id+1)
	}
	return records.String()
}

// nestedMaps makes #100 show ten to the power of levels cubes.
func nestedMaps(levels int) string {
	tenfold := strings.Repeat("#%[2]d,", 9) + "#%[2]d"
	return chain("#%[1]d=IFCMAPPEDITEM(#1%[1]d,#9);#1%[1]d=IFCREPRESENTATIONMAP(#5,#2%[1]d);#2%[1]d=IFCSHAPEREPRESENTATION(#2,'Body','CSG',("+tenfold+"));", 100, levels) +
		fmt.Sprintf("#%d=IFCBLOCK(#5,1.,1.,1.);", 100+levels)
}

func textured(texture string) string {
	return "#101=IFCSTYLEDITEM(#100,(#102),$);#102=IFCSURFACESTYLE($,.BOTH.,(#103));#103=IFCSURFACESTYLEWITHTEXTURES((#104));#104=" + texture + ";"
}

// blobTexture holds only the start of a square picture, which gives its size.
func blobTexture(side uint32) string {
	header := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("IHDR"), side), side), 8, 2, 0, 0, 0)
	return fmt.Sprintf(`IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',"0%X%X%08X")`, "\x89PNG\r\n\x1a\n\x00\x00\x00\x0d", header, crc32.ChecksumIEEE(header))
}

// zigzag lists count points, each from a format that gets 0 or 1 and the point's position.
func zigzag(format string, count int) string {
	points := make([]string, count)
	for i := range points {
		points[i] = fmt.Sprintf(format, i%2, i)
	}
	return strings.Join(points, ",")
}

func TestBadRecordsCostOnlyTheirElement(t *testing.T) {
	const (
		cycle     = "itself"
		extrusion = "#100=IFCEXTRUDEDAREASOLID(#101,$,#7,1.);"
		outline   = extrusion + "#101=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#102);"
	)
	for name, c := range map[string]struct{ records, message string }{
		"placement cycle":   {"#21=IFCLOCALPLACEMENT(#21,#5);", cycle},
		"map cycle":         {"#100=IFCMAPPEDITEM(#101,#9);#101=IFCREPRESENTATIONMAP(#5,#102);#102=IFCSHAPEREPRESENTATION(#2,'Body','CSG',(#100,#100));", cycle},
		"boolean cycle":     {"#100=IFCBOOLEANRESULT(.DIFFERENCE.,#100,#8);", cycle},
		"cutter cycle":      {"#100=IFCBOOLEANRESULT(.UNION.,#101,#101);#101=IFCBOOLEANRESULT(.INTERSECTION.,#8,#100);", cycle},
		"union cycle":       {"#100=IFCBOOLEANRESULT(.UNION.,#101,#100);#101=IFCSPHERE(#5,50.);", cycle},
		"profile cycle":     {extrusion + "#101=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#101,#101),$);", cycle},
		"curve cycle":       {outline + "#102=IFCCOMPOSITECURVE((#103,#103),.F.);#103=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#102);", cycle},
		"surface cycle":     {"#100=IFCRECTANGULARTRIMMEDSURFACE(#100,0.,0.,1.,1.,.T.,.T.);", cycle},
		"assembly cycle":    {"#101=IFCRELAGGREGATES('a',$,$,$,#10,(#20));#102=IFCRELAGGREGATES('b',$,$,$,#20,(#10));", "a part of itself"},
		"unit cycle":        {"#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'a',#101);#101=IFCMEASUREWITHUNIT(IFCREAL(2.),#4);", "#4"},
		"property cycle":    {"#101=IFCRELDEFINESBYPROPERTIES('a',$,$,$,(#20),#102);#102=IFCPROPERTYSET('b',$,'c',$,(#103));#103=IFCCOMPLEXPROPERTY('d',$,'e',(#103,#103,#103));", "#103.*itself"},
		"deep placements":   {"#21=IFCLOCALPLACEMENT(#1000,#5);" + chain("#%d=IFCLOCALPLACEMENT(#%d,#5);", 1000, 100_000), "more than 200 deep"},
		"deep booleans":     {chain("#%d=IFCBOOLEANRESULT(.DIFFERENCE.,#8,#%d);", 100, 100_000), "more than 200 deep"},
		"long booleans":     {chain("#%d=IFCBOOLEANRESULT(.DIFFERENCE.,#%d,#8);", 100, 100_001), "more than 100000"},
		"deep parentheses":  {"#100=IFCPOLYLINE(" + strings.Repeat("(", 1e6) + strings.Repeat(")", 1e6) + ");", "#100"},
		"deep types":        {"#100=IFCBLOCK(#5,1.,1.," + strings.Repeat("A(", 1e6) + strings.Repeat(")", 1e6) + ");", "#100"},
		"nested maps":       {nestedMaps(12), "limit of 250000 instances"},
		"shared maps":       {nestedMaps(5) + chain("#%d=IFCWALL('%d',$,$,$,$,$,#22,$,$);", 5000, 2000), "limit of 1000000 instances and 8 more for each record"},
		"many triangles":    {"#100=IFCSWEPTDISKSOLID(#101,1.,$,$,$);" + chain("#%[1]d=IFCCOMPOSITECURVE(("+strings.Repeat("#1%[1]d,", 9)+"#1%[1]d),.F.);#1%[1]d=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#%[2]d);", 101, 8) + "#109=IFCCIRCLE(#5,100.);", "limit of 50000000 steps"},
		"index too high":    {"#100=IFCTRIANGULATEDFACESET(#13,$,$,((1,2,4)),$);", "#100.*index outside its 3 points"},
		"index below one":   {"#100=IFCTRIANGULATEDFACESET(#13,$,$,((1,2,3)),(0,-1,2));", "#100"},
		"index past 64 bit": {"#100=IFCPOLYGONALFACESET(#13,$,(#101),$);#101=IFCINDEXEDPOLYGONALFACE((1,2,99999999999999999999));", "#10[01]"},
		"segment index":     {outline + "#102=IFCINDEXEDPOLYCURVE(#13,(IFCARCINDEX((1,2,9))),$);", "#102.*9"},
		"infinite number":   {"#100=IFCBLOCK(#5,1.E999,1.,1.);", "#100.*1.E999"},
		"not a number":      {"#100=IFCBLOCK(#5,-1.#IND,NaN,1.);", "#100.*IND"},
		"overflow":          {"#100=IFCBLOCK(#5,1.E308,1.E308,1.E308);", "#(100|20)"},
		"giant ellipse":     {extrusion + "#101=IFCELLIPSEPROFILEDEF(.AREA.,$,$,5.,1.E300);", "#10[01]"},
		"endless spiral":    {"#100=IFCSWEPTDISKSOLID(#101,1.,$,$,$);#101=IFCTRIMMEDCURVE(#102,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.E6)),.T.,.PARAMETER.);#102=IFCCLOTHOID(#5,0.1);", "#100.*too many turns"},
		"giant image":       {textured(blobTexture(100_000)), "8192"},
		"giant pixels":      {textured(`IFCPIXELTEXTURE(.T.,.T.,$,$,$,100000,100000,3,("0FFFFFF"))`), "#104.*100000"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := write(t, hostile(c.records))
			output := capped(t, "info", path)
			if !soundElement.MatchString(output) {
				t.Errorf("the sound element is lost:\n%.600s", output)
			}
			output += capped(t, "export", path, "-o", path+".json") + capped(t, "check", path)
			capped(t, "export", path, "-o", path+".glb")
			if !regexp.MustCompile(c.message).MatchString(output) {
				t.Errorf("no message matches %q:\n%.600s", c.message, output)
			}
		})
	}
}

// These are too slow to run through every subcommand, and one reaches the limit as well as another.
func TestShapesAndImagesPastALimitAreLeftOut(t *testing.T) {
	for message, records := range map[string]string{
		"limit of 20000000 points or triangles for one item": "#100=IFCFIXEDREFERENCESWEPTAREASOLID(#101,$,#104,$,$,#7);" +
			"#101=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#102);#102=IFCINDEXEDPOLYCURVE(#103,$,$);#104=IFCINDEXEDPOLYCURVE(#105,$,$);" +
			"#103=IFCCARTESIANPOINTLIST2D((" + zigzag("(%[2]d.E-3,%[1]d.E-2)", 1000) + ",(0.5,-1.)));" +
			"#105=IFCCARTESIANPOINTLIST3D((" + zigzag("(%[2]d0.,%[1]d.,0.)", 11_000) + "));",
		"limit of 256 million pixels in all": "#23=IFCSHAPEREPRESENTATION(#2,'Body','CSG',(#200,#201,#202,#203,#204));" +
			chain("#%[1]d=IFCBLOCK(#5,1.,1.,%[2]d.);#1%[1]d=IFCSTYLEDITEM(#%[1]d,(#2%[1]d),$);#2%[1]d=IFCSURFACESTYLE($,.BOTH.,(#3%[1]d));"+
				"#3%[1]d=IFCSURFACESTYLEWITHTEXTURES((#4%[1]d));#4%[1]d="+blobTexture(8192)+";", 200, 5),
		"larger than the limit of 128 M": textured("IFCIMAGETEXTURE(.T.,.T.,$,$,$,'huge.png')"),
		"a string is not closed":         strings.Repeat("#1000=IFCMATERIAL('open,$,$);\n", 200_000),
	} {
		t.Run(message, func(t *testing.T) {
			t.Parallel()
			path := write(t, hostile(records))
			image := filepath.Join(filepath.Dir(path), "huge.png")
			if err := cmp.Or(os.WriteFile(image, nil, 0o644), os.Truncate(image, 4<<30)); err != nil {
				t.Fatal(err)
			}
			if output := capped(t, "info", path); !strings.Contains(output, message) || !soundElement.MatchString(output) {
				t.Errorf("got %.900s", output)
			}
		})
	}
}

func TestComplexPropertiesPastALimitAreCutShort(t *testing.T) {
	const set = "#101=IFCRELDEFINESBYPROPERTIES('a',$,$,$,(#20),#102);#102=IFCPROPERTYSET('b',$,'c',$,(#1000));"
	for _, c := range []struct {
		records, last string
		parts         int
	}{
		{chain("#%d=IFCCOMPLEXPROPERTY('part',$,'e',(#%d));", 1000, 100_000), `part":"…"`, 9},
		{"#1000=IFCCOMPLEXPROPERTY('whole',$,'e',(" + zigzag("#1%[2]d0000", 50_000) + "));" + chain("#1%[1]d0000=IFCPROPERTYSINGLEVALUE('part%[1]d',$,$,$);", 0, 50_000), `part9999"`, 10_000},
	} {
		path := write(t, hostile(set+c.records))
		capped(t, "export", path, "-o", path+".json")
		exported, err := os.ReadFile(path + ".json")
		if got := bytes.Count(exported, []byte("part")); err != nil || got != c.parts || !bytes.Contains(exported, []byte(c.last)) {
			t.Errorf("%d parts and the error %v, want %d up to %s: %.900s", got, err, c.parts, c.last, exported)
		}
	}
}

// claimingZip is an archive of over size bytes whose model claims to unpack to so many.
func claimingZip(t *testing.T, size int, claimed uint64) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	content := append([]byte(hostile("")), make([]byte, size)...)
	file, err := archive.CreateRaw(&zip.FileHeader{Name: "model.ifc", CompressedSize64: uint64(len(content)), UncompressedSize64: claimed})
	if err == nil {
		_, err = file.Write(content)
	}
	if err != nil || archive.Close() != nil {
		t.Fatal("cannot pack: ", err)
	}
	return packed.String()
}

func TestFilesPastALimitAreRefused(t *testing.T) {
	const root = `<ifcXML xmlns="IFC4">`
	blanks := gzipped(t, strings.Repeat(" ", 1<<20))
	for message, content := range map[string]string{
		"unpacks to more than 64 MiB":    gzipped(t, gzipped(t, hostile(""))+strings.Repeat(blanks, 1000)),
		"unpacks to more than":           zipped(t, hostile("")+strings.Repeat(" ", 100<<20)),
		"unpacks to more than 16384 MiB": claimingZip(t, 82<<20, 17<<30),
		"past the limit of 3 levels":     zipped(t, zipped(t, zipped(t, zipped(t, hostile(""))))),
		"deeper than the limit of 10000": root + strings.Repeat("<IfcLine><Pnt>", 1e6),
		"more statements than the limit": gzipped(t, hostile(strings.Repeat("#;", 30e6))),
		"more elements than the limit":   root + "<IfcLine>" + strings.Repeat("<a/>", 4e6),
	} {
		if output := capped(t, "info", write(t, content)); !strings.Contains(output, message) {
			t.Errorf("got %.300q, want %q", output, message)
		}
	}
	path := write(t, hostile(""))
	if err := os.Truncate(path, 17<<30); err != nil { // a hole, which takes no room
		t.Fatal(err)
	}
	if output := capped(t, "info", path); !strings.Contains(output, "larger than the limit of 16 GiB") {
		t.Errorf("a huge file gives %.300q", output)
	}
}
