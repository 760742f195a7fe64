package export

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lintel/geom/glyph"
	"lintel/model/bcf"
	"lintel/model/bcf/bcftest"
)

const hostileTitle = `=1+1<script>alert("x")</script>`

// listed writes three topics in a format: one with everything, one with a damaged snapshot, and a closed one that is left out.
func listed(t *testing.T, name string) (content []byte, notes []string) {
	t.Helper()

	file, err := bcf.Read(t.Context(), bcftest.Zip(bcftest.Full()...))
	must(t, err)
	set := file.With(&bcf.Topic{GUID: bcf.NewGUID(), Title: "Done", Status: "Closed"}, &bcf.Topic{
		GUID: bcf.NewGUID(), Title: hostileTitle, Status: "Open", Description: strings.Repeat("Many words. ", 900),
		Viewpoints: []bcf.Viewpoint{{GUID: bcf.NewGUID(), Snapshot: bcf.NewBlob([]byte("no picture"))}},
	})

	var filter bcf.Filter
	filter.Values[bcf.Status] = "Open"

	path := filepath.Join(t.TempDir(), name)
	format, err := FormatOf(TopicFormats(), path, "")
	must(t, err)
	must(t, WriteTopics(t.Context(), NewTopicList("a.bcf", set, filter), format, path, Options{Note: func(note string) { notes = append(notes, note) }}))

	content, err = os.ReadFile(path)
	must(t, err)
	return content, notes
}

func TestAWorkbookOfTopicsHasTheirPicturesAndComments(t *testing.T) {
	content, notes := listed(t, "a.xlsx")
	equal(t, "the notes", strings.Join(notes, " "), "Topic 3 lacks a picture: the picture is neither a PNG nor a JPEG.")

	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	defer book.Close()

	for cell, want := range map[string]string{
		"Topics!C2": "Duct & wall", "Topics!B3": "3", "Topics!C3": hostileTitle, "Topics!C4": "", "Comments!E2": "梁を移動",
		"About!B3": "Of 3 topics, only those with status Open are listed.",
	} {
		sheet, place, _ := strings.Cut(cell, "!")
		got, err := book.GetCellValue(sheet, place)
		must(t, err)
		equal(t, cell, got, want)
	}

	formula, _ := book.GetCellFormula("Topics", "C3")
	cells, err := book.GetPictureCells("Topics")
	must(t, err)
	equal(t, "the cells with pictures, and any formula", strings.Join(cells, " ")+formula, "A2")
}

func TestAPageOfTopicsKeepsTheirTextAsText(t *testing.T) {
	content, _ := listed(t, "a.html")
	page := string(content)

	for _, want := range []string{"3. =1+1&lt;script&gt;", "Two lines.<br>\nThe second.", "梁を移動", "data:image/jpeg;base64,", "2 topics: 2 Open."} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(page, "<script") || strings.Contains(page, "Done") {
		t.Error("the page has a script, or a topic that is not listed")
	}
}

func TestADocumentOfTopicsTurnsItsPages(t *testing.T) {
	content, _ := listed(t, "a.pdf")

	equal(t, "the pictures", bytes.Count(content, []byte("/DCTDecode")), 1)
	equal(t, "the pages", bytes.Count(content, []byte("/Type /Page\n")), 3)
}

func TestLinesBreakAtSpacesOrElseAnywhere(t *testing.T) {
	width := glyph.Set("nnnn nn", glyph.Style{}).Width

	for text, want := range map[string]string{"": "", "nnnn nnnn nn": "nnnn|nnnn nn", "nnnnnnnnnn": "nnnnnn|nnnn"} {
		equal(t, "the lines", strings.Join(wrapped(text, width, glyph.Style{}), "|"), want)
	}
}

func TestTopicsAsJSONHaveWhatScriptsArePromised(t *testing.T) {
	content, _ := listed(t, "a.json")

	var form struct {
		Version string
		Topics  []struct {
			GUID, Title, Status string
			Comments            []struct{ GUID, Author, Date, Text string }
			Viewpoints          []struct {
				GUID     string
				Selected []string
			}
		}
	}
	must(t, json.Unmarshal(content, &form))

	topic := form.Topics[0]
	got := []string{form.Version, topic.GUID, topic.Status, topic.Comments[0].Date, topic.Comments[0].Text, topic.Viewpoints[0].GUID, topic.Viewpoints[0].Selected[0]}
	equal(t, "the fields", strings.Join(got, " "), "2.1 "+bcftest.Topic+" Open 2026-01-07T10:00:00Z 梁を移動 "+bcftest.Viewpoint+" 000000000000000000000A")
}
