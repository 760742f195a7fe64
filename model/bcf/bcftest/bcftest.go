// Package bcftest makes and takes apart small BCF files.
package bcftest

import (
	"archive/zip"
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"slices"
	"testing"
)

// The GUIDs of [Full].
const (
	Topic     = "aaaaaaaa-0000-4000-8000-000000000001"
	Comment   = "cccccccc-0000-4000-8000-000000000001"
	Viewpoint = "dddddddd-0000-4000-8000-000000000001"
)

// Zip packs files, given as pairs of a name and a content.
func Zip(pairs ...string) []byte {
	var packed bytes.Buffer
	packer := zip.NewWriter(&packed)

	// Writing to memory cannot fail.
	for pair := range slices.Chunk(pairs, 2) {
		file, _ := packer.CreateHeader(&zip.FileHeader{Name: pair[0]})
		_, _ = io.WriteString(file, pair[1])
	}

	_ = packer.Close()
	return packed.Bytes()
}

// Unzip returns the content of each entry, folders too.
func Unzip(t testing.TB, packed []byte) map[string]string {
	t.Helper()

	reader, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}

	files := map[string]string{}
	for _, file := range reader.File {
		var content []byte
		unpacking, err := file.Open()
		if err == nil {
			content, err = io.ReadAll(unpacking)
		}

		if _, repeated := files[file.Name]; err != nil || repeated {
			t.Fatalf("%s is repeated or damaged: %v", file.Name, err)
		}
		files[file.Name] = string(content)
	}
	return files
}

// Grey returns a picture of one tone.
func Grey(width, height int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.Gray{Y: 0x80}), image.Point{}, draw.Src)
	return picture
}

// PNG returns the file of a grey picture.
func PNG(width, height int) string {
	var file bytes.Buffer
	_ = png.Encode(&file, Grey(width, height)) // writing to memory cannot fail
	return file.String()
}

// JPEG is [PNG] in the other format.
func JPEG(width, height int) string {
	var file bytes.Buffer
	_ = jpeg.Encode(&file, Grey(width, height), nil) // writing to memory cannot fail
	return file.String()
}

// Markup is that of [Full].
const Markup = `<?xml version="1.0" encoding="UTF-8"?>
<Markup>
<Header><File IfcProject="0000000000000000000001"><Filename>C:\Work\hut.ifc</Filename><Date>2026-01-05T08:00:00Z</Date></File></Header>
<Topic Guid="` + Topic + `" TopicType="Clash" TopicStatus="Open">
  <ReferenceLink>https://example.org/1</ReferenceLink><Title>Duct &amp; wall</Title><Priority>High</Priority><Index>7</Index>
  <Labels>Services</Labels><Labels>Structure</Labels>
  <CreationDate>2026-01-06T09:30:00+01:00</CreationDate><CreationAuthor>architect@example.org</CreationAuthor>
  <DueDate>2026-02-01T00:00:00Z</DueDate><AssignedTo>services@example.org</AssignedTo><Stage>Design</Stage>
  <Description>Two lines.
The second.</Description>
  <BimSnippet SnippetType="JSON"><Reference>holes.json</Reference><ReferenceSchema>https://example.org/schema</ReferenceSchema></BimSnippet>
  <DocumentReference Guid="eeeeeeee-0000-4000-8000-000000000001"><ReferencedDocument>../rules.pdf</ReferencedDocument><Description>Rules</Description></DocumentReference>
  <RelatedTopic Guid="aaaaaaaa-0000-4000-8000-000000000002"/>
</Topic>
<Comment Guid="` + Comment + `"><Date>2026-01-07T10:00:00Z</Date><Author>services@example.org</Author>
  <Comment>梁を移動</Comment><Viewpoint Guid="` + Viewpoint + `"/></Comment>
<Viewpoints Guid="` + Viewpoint + `"><Viewpoint>viewpoint.bcfv</Viewpoint><Snapshot>snapshot.png</Snapshot></Viewpoints>
</Markup>`

// Scene is the viewpoint of [Full].
const Scene = `<VisualizationInfo Guid="` + Viewpoint + `">
<Components>
  <ViewSetupHints SpacesVisible="true"/>
  <Selection><Component IfcGuid="000000000000000000000A"><AuthoringToolId>17</AuthoringToolId></Component></Selection>
  <Visibility DefaultVisibility="true"><Exceptions><Component IfcGuid="000000000000000000000B"/></Exceptions></Visibility>
  <Coloring><Color Color="80ff0000"><Component IfcGuid="000000000000000000000C"/></Color></Coloring>
</Components>
<PerspectiveCamera>
  <CameraViewPoint><X>2</X><Y>-9</Y><Z>1.5</Z></CameraViewPoint><CameraDirection><X>0</X><Y>2</Y><Z>0</Z></CameraDirection>
  <CameraUpVector><X>0</X><Y>0</Y><Z>1</Z></CameraUpVector><FieldOfView>50</FieldOfView>
</PerspectiveCamera>
<Lines><Line><StartPoint><X>0</X><Y>0</Y><Z>0</Z></StartPoint><EndPoint><X>1</X><Y>0</Y><Z>1e-7</Z></EndPoint></Line></Lines>
<ClippingPlanes><ClippingPlane><Location><X>0</X><Y>0</Y><Z>2</Z></Location><Direction><X>0</X><Y>0</Y><Z>1</Z></Direction></ClippingPlane></ClippingPlanes>
<Bitmap><Bitmap>PNG</Bitmap><Reference>sign.png</Reference><Location><X>2</X><Y>-1</Y><Z>1</Z></Location>
  <Normal><X>0</X><Y>-1</Y><Z>0</Z></Normal><Up><X>0</X><Y>0</Y><Z>1</Z></Up><Height>0.5</Height></Bitmap>
</VisualizationInfo>`

// Full returns the files, for [Zip], of a BCF 2.1 whose one topic has one of everything.
func Full() []string {
	return []string{
		"bcf.version", `<Version VersionId="2.1"/>`,
		"project.bcfp", `<ProjectExtension><Project ProjectId="7"><Name>Hut</Name></Project><ExtensionSchema>extensions.xsd</ExtensionSchema></ProjectExtension>`,
		"extensions.xsd", `<schema xmlns="http://www.w3.org/2001/XMLSchema"><redefine schemaLocation="markup.xsd"><simpleType name="TopicStatus">` +
			`<restriction base="TopicStatus"><enumeration value="Open"/><enumeration value="Mended"/></restriction></simpleType></redefine></schema>`,
		"rules.pdf", "the rules",
		"readme.txt", "nothing refers to this",
		Topic + "/markup.bcf", Markup,
		Topic + "/viewpoint.bcfv", Scene,
		Topic + "/snapshot.png", PNG(64, 40),
		Topic + "/sign.png", PNG(8, 4),
		Topic + "/holes.json", "{}",
		Topic + "/notes/site.txt", "nor to this",
	}
}
