package export

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// hutReport has two groups of findings on a hut whose table has a hostile name, and a table of its own.
func hutReport(t *testing.T) (*view.View, *report.Report) {
	v := viewtest.Open(t, viewtest.Hut{TableName: hostile})
	m := v.Documents[0].Model
	finding := func(severity step.Severity, message string, names ...string) report.Finding {
		f := report.Finding{Severity: severity, Message: message, Place: report.Place{Model: m, Line: 7}}
		for _, name := range names {
			f.Elements = append(f.Elements, report.Element{Model: m, ID: viewtest.Named(t, v, name).Element})
		}
		return f
	}

	all := []report.Finding{finding(step.Note, "Küche"), finding(step.Error, "they meet", "West", hostile)}
	return v, &report.Report{
		Title: "Trial", Summary: "Two findings.", Notes: []string{"Only walls were tried."}, Models: v.Models(),
		Groups: report.GroupBy(all, func(i int) string { return []string{"Asides", "Pairs <b>"}[i] }),
		Tables: []report.Table{{Name: "findings", Headings: []string{"=name", "size"}, Rows: []report.Row{{Cells: []model.Value{model.Text("Küche"), model.Number(2.5, nil)}}}}},
	}
}

func reported(t *testing.T, r *report.Report, v *view.View, name string, options Options) []byte {
	t.Helper()
	formats := ReportFormats()
	format := formats[slices.IndexFunc(formats, func(f Format) bool { return f.Name == name })]

	path := filepath.Join(t.TempDir(), "out"+format.Suffix)
	must(t, WriteReport(t.Context(), r, v, format, path, options))
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}

func TestAWorkbookHasASheetForEachTableAndTheViewThatTheyName(t *testing.T) {
	_, r := hutReport(t)
	content := reported(t, r, nil, "xlsx", Options{})
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	defer book.Close()

	equal(t, "the sheets", fmt.Sprint(book.GetSheetList()), "[Findings Summary findings (2) About]")
	rows, err := book.GetRows("Findings")
	must(t, err)
	equal(t, "the numbers, the gravest first", rows[1][0]+rows[1][1]+rows[2][0]+rows[3][0]+rows[3][3], "1error12Küche")
	equal(t, "the first element", rows[1][10], "West")
	about, err := book.GetRows("About")
	must(t, err)
	equal(t, "the note", fmt.Sprint(about[3]), "[Note Only walls were tried.]")

	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	must(t, err)
	workbook, err := fs.ReadFile(archive, "xl/workbook.xml")
	must(t, err)
	equal(t, "having a view before the sheets", bytes.Contains(workbook, []byte("/></bookViews><sheets>")), true)
}

func TestCellTextIsEscapedOnlyWhereExcelWouldDecodeIt(t *testing.T) {
	for text, want := range map[string]string{
		"Size_x": "Size_x", "_x004_": "_x004_", "_xGGGG_": "_xGGGG_", "a_x0041_b": "a_x005F_x0041_b", "_x0041_x0042_": "_x005F_x0041_x005F_x0042_",
	} {
		equal(t, text, escapeCellText(text), want)
	}
}

func TestTheCellLimitCountsUTF16Units(t *testing.T) {
	for text, want := range map[string]string{"abcd": "abcd", "abcde": "abc…", "🏠🏠": "🏠🏠", "🏠🏠🏠": "🏠…", "a🏠🏠": "a🏠…"} {
		equal(t, text, cutUTF16(text, 4), want)
	}
}

func TestCSVForExcelIsUTF16WithTabsAndTheRegionsSign(t *testing.T) {
	_, r := hutReport(t)
	r.Groups = nil
	equal(t, "the plain form", string(reported(t, r, nil, "csv", Options{DecimalSign: ','})), "'=name,size\nKüche,2.5\n")

	text, err := unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(reported(t, r, nil, "excel-csv", Options{DecimalSign: ','}))
	must(t, err)
	equal(t, "the form for Excel", string(text), "'=name\tsize\r\nKüche\t2,5\r\n")
}

func TestAPageHoldsItsPicturesAndKeepsTextAsText(t *testing.T) {
	v, r := hutReport(t)
	before := v.Save("")

	var coloured []string
	page := string(reported(t, r, v, "html", paintingWith(func(v *view.View) (image.Image, error) {
		coloured = append(coloured, viewtest.Fixture{View: v, T: t}.Flagged(view.Tinted)[:4])
		return image.NewGray(image.Rect(0, 0, 8, 8)), nil
	})))

	equal(t, "what the overview and the one group with elements colour", fmt.Sprint(coloured), "[West West]")
	equal(t, "the pictures", strings.Count(page, `src="data:image/jpeg;base64,`), 2)
	equal(t, "having a model's markup", strings.Contains(page, "<b>") || strings.Contains(page, "\x1b"), false)
	equal(t, "having the name", strings.Contains(page, "=1+1&lt;b&gt;&amp;"), true)
	equal(t, "the user's view", fmt.Sprint(v.Save("")), fmt.Sprint(before))

	plain := string(reported(t, r, v, "html", Options{}))
	equal(t, "saying why there are no pictures", strings.Contains(plain, "There are no pictures: this build cannot draw"), true)
}

func TestAReportAsJSONNamesItsElements(t *testing.T) {
	_, r := hutReport(t)
	var file struct {
		Findings []struct {
			Severity, Group string
			Elements        []struct{ Model, GlobalID, Class string }
		}
	}
	must(t, json.Unmarshal(reported(t, r, nil, "json", Options{}), &file))

	first := file.Findings[0]
	equal(t, "the first finding", fmt.Sprint(first.Severity, first.Group, first.Elements[0]), "errorPairs <b>{1.ifc "+viewtest.GlobalID("West")+" IfcWall}")
}
