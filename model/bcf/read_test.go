package bcf

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"lintel/geom"
	"lintel/model/bcf/bcftest"
)

func read(t testing.TB, pairs ...string) File {
	t.Helper()

	file, err := Read(t.Context(), bcftest.Zip(pairs...))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// fullWith returns the files of bcftest.Full with some texts replaced, in names too.
func fullWith(oldAndNew ...string) []string {
	files := bcftest.Full()
	for i := range files {
		files[i] = strings.NewReplacer(oldAndNew...).Replace(files[i])
	}
	return files
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !same(got, want) {
		t.Errorf("%s is\n%+v, want\n%+v", what, got, want)
	}
}

func named(letter string) Component { return Component{GlobalID: "000000000000000000000" + letter} }

func TestEveryPartOfATopicIsRead(t *testing.T) {
	file := read(t, bcftest.Full()...)
	equal(t, "the notes", file.Notes, nil)
	equal(t, "the project", fmt.Sprint(file.Version, file.Project.Name, file.Project.Choices[Status], file.Project.Files[0].Path), "2.1Hut[Open Mended]readme.txt")

	topic := file.Topics[0]
	var fields []string
	for _, f := range Fields() {
		fields = append(fields, topic.Get(f))
	}
	equal(t, "the fields", strings.Join(fields, "|"), "Duct & wall|Two lines.\nThe second.|Open|Clash|High|services@example.org|Services, Structure|Design|2026-02-01")
	equal(t, "the author", topic.Created, Stamp{"architect@example.org", "2026-01-06T09:30:00+01:00"})
	equal(t, "the comments", topic.Comments, []Comment{{bcftest.Comment, "梁を移動", bcftest.Viewpoint, Stamp{"services@example.org", "2026-01-07T10:00:00Z"}, Stamp{}}})
	equal(t, "the model", topic.Models[0].BaseName(), "hut.ifc")
	equal(t, "the document", string(topic.Documents[0].Source.File.Content.Bytes), "the rules")
	equal(t, "the snippet", string(topic.Snippet.Source.File.Content.Bytes), "{}")
	equal(t, "what is unknown", topic.Unknown, nil)

	s := topic.Viewpoints[0].Scene
	equal(t, "the camera", *s.Camera, Camera{Eye: geom.V3(2, -9, 1.5), Direction: geom.V3(0, 2, 0), Up: geom.V3(0, 0, 1), Size: 50})
	equal(t, "the visibility", *s.Visibility, Visibility{Default: true, Spaces: true, Exceptions: []Component{named("B")}})
	equal(t, "the colours", s.Colours, []Colouring{{[3]uint8{0xFF, 0, 0}, 0x80, []Component{named("C")}}})
	equal(t, "the planes", s.Planes, []Plane{{geom.V3(0, 0, 2), geom.V3(0, 0, 1)}})
	equal(t, "the rest", fmt.Sprintln(s.Selected[0].ToolID, len(s.Lines), s.Bitmaps[0].Height, s.Unknown), "17 1 0.5 []\n")
}

func TestFilesAsPeopleSaveThemReadAlike(t *testing.T) {
	want := read(t, bcftest.Full()...).Topics[0]
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(bcftest.Markup)

	renamed := func(rename func(string) string) []string {
		files := bcftest.Full()
		for i := 0; i < len(files); i += 2 {
			files[i] = rename(files[i])
		}
		return files
	}

	for name, files := range map[string][]string{
		"in a folder":     renamed(func(name string) string { return "Issues/" + name }),
		"backslashes":     renamed(func(name string) string { return strings.ReplaceAll(name, "/", `\`) }),
		"another folder":  renamed(func(name string) string { return strings.Replace(name, bcftest.Topic, "Topic 1", 1) }),
		"zipped again":    {"issues.bcf", string(bcftest.Zip(bcftest.Full()...))},
		"macOS litter":    append(bcftest.Full(), "__MACOSX/x/._markup.bcf", "?", bcftest.Topic+"/.DS_Store", "?"),
		"UTF-16":          fullWith(bcftest.Markup, wide),
		"a leading space": fullWith("<?xml", "\ufeff \n<?xml"),
		"CRLF":            fullWith("lines.\n", "lines.\r\n"),
		"capitals":        fullWith(`Guid="`+bcftest.Topic, `Guid="{`+strings.ToUpper(bcftest.Topic)+`}`, ">snapshot.png", ">Snapshot.PNG"),
		"a bare &":        fullWith("&amp;", "&"),
		"decimal commas":  fullWith("1.5<", "1,5<"),
		"loose dates":     fullWith("09:30:00+01:00", "09:30:00+0100", "2026-02-01T00:00:00Z", "2026-02-01", "10:00:00Z", "10:00:00"),
	} {
		t.Run(name, func(t *testing.T) { equal(t, "the topics", read(t, files...).Topics, []*Topic{want}) })
	}
}

func TestVersion1TakesStatusAndAuthorFromTheComments(t *testing.T) {
	file := read(t, "one/markup.bcf", `<Markup><Topic Guid="one"><Title>Old</Title></Topic>
		<Comment Guid="b"><VerbalStatus>Done</VerbalStatus><Status>Info</Status><Date>2013-05-02T00:00:00Z</Date><Author>second</Author></Comment>
		<Comment Guid="b"><VerbalStatus>New</VerbalStatus><Status>Error</Status><Date>2013-05-01T00:00:00Z</Date><Author>first</Author></Comment></Markup>`,
		"one/viewpoint.bcfv", `<VisualizationInfo><Components><Component IfcGuid="000000000000000000000A"/></Components></VisualizationInfo>`,
		"one/snapshot.png", bcftest.PNG(4, 4))

	topic := file.Topics[0]
	equal(t, "the topic", fmt.Sprintln(file.Version, topic.Status, topic.Type, topic.Created.Author), "1.0 Done Info first\n")
	equal(t, "the scene", topic.Viewpoints[0].Scene, Scene{Selected: []Component{named("A")}})

	if !topic.Viewpoints[0].HasSnapshot() || topic.Comments[0].GUID == topic.Comments[1].GUID {
		t.Errorf("the snapshot is missing, or the comments share a GUID: %+v", topic)
	}
}

func TestVersion2HasNoDefaultVisibility(t *testing.T) {
	a, b := `<Component IfcGuid="000000000000000000000A" `, `<Component IfcGuid="000000000000000000000B" `

	for components, want := range map[string]*Visibility{
		a + `Selected="true"/>`:                           nil,
		a + `Color="00FF00"/>`:                            nil,
		a + `Visible="false"/>` + b + `Selected="true"/>`: {Default: true, Exceptions: []Component{named("A")}},
		a + `Visible="true"/>` + b + `Selected="true"/>`:  {Exceptions: []Component{named("A"), named("B")}},
		a + `Visible="true" Color="FF00FF00"/>`:           {Exceptions: []Component{named("A")}},
	} {
		file := read(t, fullWith(`"2.1"`, `"2.0"`, bcftest.Scene, "<VisualizationInfo><Components>"+components+"</Components></VisualizationInfo>")...)
		equal(t, "the visibility of "+components, file.Topics[0].Viewpoints[0].Scene.Visibility, want)
	}
}

func TestDamageIsNamedAndTheRestIsRead(t *testing.T) {
	file := read(t, append(fullWith(">snapshot.png", ">gone.png"), "b/markup.bcf", "<Markup>\n<Topic>\n</Markup>")...)

	equal(t, "the notes", file.Notes, []string{
		bcftest.Topic + "/gone.png is named by its topic, but is not in the file.",
		"b/markup.bcf cannot be read (line 3: element <Topic> closed by </Markup>). It is kept as an attachment.",
	})
	equal(t, "the topics", len(file.Topics), 1)

	_, files := written(t, file.Set, V21)
	equal(t, "the damaged file", files["b/markup.bcf.kept"], "<Markup>\n<Topic>\n</Markup>")
}

func TestWhatIsNoBCFIsRefusedWithItsCause(t *testing.T) {
	whole := bcftest.Zip(bcftest.Full()...)

	// The size is the last but one number before the name, in the zip's directory.
	bomb := bcftest.Zip("bcf.version", "")
	copy(bomb[bytes.LastIndex(bomb, []byte("PK\x01\x02"))+24:], []byte{0, 0, 0, 0x7F})

	for want, packed := range map[string][]byte{
		"not a zip":            []byte("Dear architect,"),
		"cut off":              whole[:len(whole)/2],
		"neither a bcf":        bcftest.Zip("house.ifc", "ISO-10303-21;"),
		"the limit of 256 MiB": bomb,
	} {
		if _, err := Read(t.Context(), packed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}

func TestEntitiesAreNeitherFetchedNorExpanded(t *testing.T) {
	const declared = `<!DOCTYPE Markup [<!ENTITY x SYSTEM "file:///secret"><!ENTITY y "&x;&x;">]><Markup>`

	file := read(t, fullWith("<Markup>", declared, "Duct &amp; wall", "&x;&y;")...)
	equal(t, "the title", file.Topics[0].Title, "&x;&y;")

	deep := read(t, fullWith("<Title>", strings.Repeat("<a>", 100)+strings.Repeat("</a>", 100)+"<Title>")...)
	if len(deep.Topics) != 0 || len(deep.Notes) != 1 {
		t.Errorf("XML beyond the limit of depth gives %d topics, and the notes %q", len(deep.Topics), deep.Notes)
	}
}

// FuzzRead holds that whatever can be read can be written, reads back with no fault, and then stays as it is.
// It changes the files within the zip, since a changed zip would seldom pass its checksums.
func FuzzRead(f *testing.F) {
	f.Add("notes.txt", bcftest.Markup, bcftest.Scene, `<Version VersionId="2.1"/>`, []byte(nil))
	f.Add("../x", `<Markup><Topic a="--"><b/></Topic></Markup>`, `<V><Components><Component Color="00FF00"/></Components></V>`, `<V VersionId="2.0"/>`, []byte(nil))
	f.Add("", bcftest.Markup, `<V><Components><Coloring><Color Color="FF0000"><Component a="b"/></Color></Coloring></Components></V>`, "", []byte(nil))
	f.Add("", "", "", "", bcftest.Zip(bcftest.Full()...))

	_, files := written(f, read(f, bcftest.Full()...).Set, V30)
	f.Add("documents.xml", files[bcftest.Topic+"/markup.bcf"], files[bcftest.Topic+"/viewpoint.bcfv"], files["documents.xml"], []byte(nil))
	f.Add("extensions.xml", "", "", files["extensions.xml"], []byte(nil))

	snapshot := bcftest.PNG(2, 2)
	f.Fuzz(func(t *testing.T, name, markup, scene, other string, packed []byte) {
		if len(packed) == 0 {
			packed = bcftest.Zip("bcf.version", other, "t/markup.bcf", markup, "t/viewpoint.bcfv", scene, "t/snapshot.png", snapshot, name[:min(len(name), 200)], other)
		}

		file, err := Read(t.Context(), packed)
		if err != nil {
			return
		}

		for _, version := range []Version{V21, V30} {
			once, files := written(t, file.Set, version)
			twice, _ := written(t, once.Set, version)
			if len(once.Notes) > 0 || len(once.Topics) != len(file.Topics) {
				t.Fatalf("%d topics read back as %d, with the notes %q", len(file.Topics), len(once.Topics), once.Notes)
			}

			for i, topic := range twice.Topics {
				equal(t, "a topic that is written twice", topic, once.Topics[i])
			}
			wantSafeNames(t, files)
		}
	})
}
