package bcf

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/color"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/bcf/bcftest"
)

// written returns a set as it reads back, and the files that it was written as.
func written(t testing.TB, s Set, version Version) (File, map[string]string) {
	t.Helper()

	var packed bytes.Buffer
	if _, err := Write(t.Context(), &packed, s, version); err != nil {
		t.Fatal(err)
	}

	file, err := Read(t.Context(), packed.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return file, bcftest.Unzip(t, packed.Bytes())
}

func wantSafeNames(t *testing.T, files map[string]string) {
	t.Helper()
	for name := range files {
		if !fs.ValidPath(strings.TrimSuffix(name, "/")) || strings.ContainsAny(name, `\:`) {
			t.Errorf("%q may lead out of the zip", name)
		}
	}
}

// outline returns the names of a file's elements in their order, down to a depth.
func outline(t *testing.T, text string, depth int) string {
	t.Helper()

	var names []string
	for decoder, level := xml.NewDecoder(strings.NewReader(text)), 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(names, " ")
		} else if err != nil {
			t.Fatal(err)
		}

		switch token := token.(type) {
		case xml.StartElement:
			level++
			if level > 1 && level <= depth {
				names = append(names, token.Name.Local)
			}
		case xml.EndElement:
			level--
		}
	}
}

func TestARoundTripLosesNothing(t *testing.T) {
	file := read(t, bcftest.Full()...)

	again, _ := written(t, file.Set, V21)
	equal(t, "the set", again.Set, file.Set)

	// Version 3.0 moves a document, and must state an aspect ratio.
	later, _ := written(t, file.Set, V30)
	back, _ := written(t, later.Set, V21)
	got, want := back.Topics[0].Clone(), file.Topics[0]
	equal(t, "the document", got.Documents[0].Source.File.Path+": "+string(got.Documents[0].Source.File.Content.Bytes), "../documents/rules.pdf: the rules")

	got.Documents, got.Viewpoints[0].Scene.Camera.Aspect = want.Documents, 0
	equal(t, "the topic", got, want)
	equal(t, "the project's files", back.Project.Files, file.Project.Files)
	equal(t, "the statuses", back.Project.Choices[Status], []string{"Open", "Mended"})
}

func TestElementsComeInTheOrderOfTheSchemas(t *testing.T) {
	const fields = "Title Priority Index Labels%s CreationDate CreationAuthor DueDate AssignedTo Stage Description BimSnippet "

	for version, want := range map[Version][2]string{
		V21: {
			"Header File Topic ReferenceLink " + strings.Replace(fields, "%s", " Labels", 1) +
				"DocumentReference RelatedTopic Comment Date Author Comment Viewpoint Viewpoints Viewpoint Snapshot Index",
			"Components PerspectiveCamera Lines ClippingPlanes Bitmap",
		},
		V30: {
			"Header Files Topic ReferenceLinks " + strings.Replace(fields, "%s", "", 1) + "DocumentReferences RelatedTopics Comments Viewpoints",
			"Components PerspectiveCamera Lines ClippingPlanes Bitmaps",
		},
	} {
		_, files := written(t, read(t, fullWith(bcftest.Topic, strings.ToUpper(bcftest.Topic))...).Set, version)
		equal(t, "the markup", outline(t, files[bcftest.Topic+"/markup.bcf"], 3), want[0])
		equal(t, "the viewpoint", outline(t, files[bcftest.Topic+"/viewpoint.bcfv"], 2), want[1])

		_, hasFolder := files[bcftest.Topic+"/"]
		if !hasFolder || files[bcftest.Topic+"/snapshot.png"] == "" || !strings.Contains(files[bcftest.Topic+"/viewpoint.bcfv"], `"80FF0000"`) {
			t.Errorf("%s lacks a folder entry, the snapshot's usual name, or a colour in capitals", version)
		}
	}
}

func TestWhatIsNotUnderstoodIsKeptWhereNoSchemaObjects(t *testing.T) {
	set := read(t, fullWith(
		"<Stage>", `<v:Cost xmlns:v="urn:v" unit="EUR">1200 -- 100%</v:Cost><Stage>`, "<Author>", "<Mood>calm</Mood><Author>",
		"<Lines>", "<Exploded>2</Exploded><Lines>", "<Name>", "<Client>Town</Client><Name>", "2026-02-01T00:00:00Z", "next week",
	)...).Set

	for _, version := range []Version{V21, V30, V21} {
		file, files := written(t, set, version)
		set = file.Set

		for name, text := range files {
			if bare := regexp.MustCompile(`(?s)<!--.*?-->`).ReplaceAllString(text, ""); regexp.MustCompile(`Cost|Mood|Exploded|Client|next week`).MatchString(bare) {
				t.Errorf("%s has what the schema of %s forbids:\n%s", name, version, text)
			}
		}
	}

	topic := set.Topics[0]
	equal(t, "what is unknown in the markup", topic.Unknown, []string{`<Markup><Topic Guid="` + bcftest.Topic + `"><DueDate>next week</DueDate>` +
		`<v:Cost xmlns:v="urn:v" unit="EUR">1200 -- 100%</v:Cost></Topic><Comment Guid="` + bcftest.Comment + `"><Mood>calm</Mood></Comment></Markup>`})
	equal(t, "and in the viewpoint", topic.Viewpoints[0].Scene.Unknown, []string{`<VisualizationInfo Guid="` + bcftest.Viewpoint + `"><Exploded>2</Exploded></VisualizationInfo>`})
	equal(t, "and in the project", set.Project.Unknown, []string{`<ProjectExtension><Project><Client>Town</Client></Project></ProjectExtension>`})
}

func TestLintelGetsBackWhatVersion21HasNoRoomFor(t *testing.T) {
	camera := &Camera{Direction: geom.V3(0, 1, 0), Up: geom.V3(0, 0, 1), Size: 35, Aspect: 1.6}
	set := Set{Topics: []*Topic{{GUID: bcftest.Topic, ServerID: "42", Viewpoints: []Viewpoint{{GUID: bcftest.Viewpoint, Scene: Scene{Camera: camera}}}}}}

	file, files := written(t, set, V21)
	equal(t, "the camera", file.Topics[0].Viewpoints[0].Scene.Camera, camera)
	equal(t, "the server's number", file.Topics[0].ServerID, "42")

	scene := files[bcftest.Topic+"/viewpoint.bcfv"]
	if !strings.Contains(scene, "<FieldOfView>45<") || strings.Contains(scene, "<AspectRatio>") {
		t.Errorf("the camera is not valid in 2.1:\n%s", scene)
	}

	// A snapshot is demanded, but the one that stands in is not taken for real.
	if files[bcftest.Topic+"/snapshot.png"] == "" || file.Topics[0].Viewpoints[0].HasSnapshot() {
		t.Error("the viewpoint has no picture in the file, or has one when it is read")
	}
}

func TestNoNameLeadsOutOfTheZip(t *testing.T) {
	file := read(t, append(fullWith("../rules.pdf", "../../../etc/passwd"), "../../evil", "a", "/root", "b", `C:\x`, "c", "readme.txt", "d")...)
	equal(t, "a reference to outside", file.Topics[0].Documents[0].Source, Source{Address: "../../../etc/passwd"})
	equal(t, "the number of notes", len(file.Notes), 3)

	again, files := written(t, file.Set, V21)
	wantSafeNames(t, files)
	equal(t, "the number of files that are kept", len(again.Project.Files), 6)
}

func TestTextStaysText(t *testing.T) {
	const text = "</Title><!-- \"'&amp; ]]> \t العربية 😀\nend"

	topic := &Topic{GUID: bcftest.Topic, Title: text, Status: text, ServerID: text, Description: "bell\a"}
	for _, version := range []Version{V21, V30} {
		file, _ := written(t, Set{Topics: []*Topic{topic}}, version)
		got := file.Topics[0]
		equal(t, "the texts", []string{got.Title, got.Status, got.ServerID, got.Description}, []string{text, text, text, "bell\uFFFD"})
	}
}

func TestMarksBecomePartOfTheSnapshot(t *testing.T) {
	marked := Viewpoint{GUID: bcftest.Viewpoint, Snapshot: NewBlob([]byte(bcftest.JPEG(800, 600))), Marks: []Mark{
		{Arrow, geom.V2(0.1, 0.1), geom.V2(0.4, 0.1), ""}, {Box, geom.V2(0.5, 0.5), geom.V2(0.9, 0.9), ""}, {Shape: Text, From: geom.V2(0, 1), Text: "Here"},
	}}

	file, _ := written(t, Set{Topics: []*Topic{{GUID: bcftest.Topic, Viewpoints: []Viewpoint{marked}}}}, V30)
	picture, err := file.Topics[0].Viewpoints[0].Picture(SnapshotSide)
	if err != nil {
		t.Fatal(err)
	}

	equal(t, "the arrow's shaft", picture.RGBAAt(200, 60), MarkColour)
	equal(t, "the box's side", picture.RGBAAt(400, 400), MarkColour)
	equal(t, "the box's inside", picture.RGBAAt(500, 400), color.RGBA{0x80, 0x80, 0x80, 0xFF})
	equal(t, "the patch of a text that was pushed into the picture", picture.RGBAAt(2, 597), color.RGBA{0xFF, 0xFF, 0xFF, 0xFF})
}

func TestAPictureThatWouldFillTheMemoryIsNotDecoded(t *testing.T) {
	huge := []byte(bcftest.JPEG(8, 8))
	copy(huge[bytes.Index(huge, []byte{0xFF, 0xC0})+5:], []byte{0xFF, 0xFF, 0xFF, 0xFF})

	if _, err := (Viewpoint{Snapshot: NewBlob(huge)}).Picture(100); err == nil || !strings.Contains(err.Error(), "40 million") {
		t.Errorf("the error is %v", err)
	}
}
