package export

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"lintel/geom/icon"
	"lintel/model/bcf"
	"lintel/model/report"
)

// Format is a kind of file. Two may share a suffix: a path alone then means the first.
type Format struct {
	Name, Suffix       string
	Title, Description string
	Icon               icon.Icon
	Settings           []string // the commands whose values the window asks for before the file
	Pictures           bool     // a report in this format shows its models

	// A format has one of these, unless it is a report as BCF.
	writeView   func(t *task, w io.Writer) error
	writeReport reportWriter
	writeTopics func(t *task, list *TopicList, w io.Writer) error
}

type reportWriter func(t *task, r *report.Report, w io.Writer) error

// ViewFormats returns the formats of [Write].
func ViewFormats() []Format {
	return []Format{{
		Name: "png", Suffix: ".png", Title: "Picture", Icon: icon.Picture, Settings: []string{"picture-size"}, writeView: (*task).writePNG,
		Description: "Writes a picture of the view, with its measurements and legend.",
	}, {
		Name: "pdf", Suffix: ".pdf", Title: "Drawing sheet", Icon: icon.Plan, Settings: []string{"scale", "paper"}, writeView: (*task).writePDF,
		Description: "Writes the floor plan, the section that faces the camera, or else the view, to scale on a sheet with a title block.",
	}, {
		Name: "plans", Suffix: ".pdf", Title: "Plans of all storeys", Icon: icon.Storey, Settings: []string{"scale", "paper"}, writeView: (*task).writePlans,
		Description: "Writes the floor plan of every storey, each on a sheet with a title block.",
	}, {
		Name: "dxf", Suffix: ".dxf", Title: "Drawing for CAD", Icon: icon.Layers, Settings: []string{"scale"}, writeView: (*task).writeDXF,
		Description: "Writes the plan, the section or the view in true size, in metres, with a layer for each class. The scale sizes its lettering.",
	}, {
		Name: "svg", Suffix: ".svg", Title: "Drawing", Icon: icon.Plan, Settings: []string{"scale"}, writeView: (*task).writeSVG,
		Description: "Writes the floor plan, the section that faces the camera, or else the view, as vector outlines to scale.",
	}, {
		Name: "glb", Suffix: ".glb", Title: "3D model", Icon: icon.Cube, writeView: (*task).writeGLB,
		Description: "Writes what is visible as binary glTF.",
	}, {
		Name: "obj", Suffix: ".obj", Title: "3D model", Icon: icon.Cube, writeView: (*task).writeOBJ,
		Description: "Writes what is visible as Wavefront OBJ, with its materials in a file beside it.",
	}, {
		Name: "xlsx", Suffix: ".xlsx", Title: "Take-off", Icon: icon.Table, writeView: takeoffAs((*task).writeXLSX, forReading),
		Description: "Writes the take-off as a spreadsheet, with a second sheet that says what it covers.",
	}, {
		Name: "csv", Suffix: ".csv", Title: "Take-off", Icon: icon.Table, writeView: takeoffAs((*task).writeCSV, forPrograms),
		Description: "Writes the same take-off as comma-separated text, for programs.",
	}, {
		Name: "excel-csv", Suffix: ".csv", Title: "Take-off for Excel", Icon: icon.Table, writeView: takeoffAs((*task).writeExcelCSV, forExcel),
		Description: "Writes the same take-off as text that Excel opens rightly on a double click, with this computer's decimal sign.",
	}, {
		Name: "json", Suffix: ".json", Title: "Elements and properties", Icon: icon.File, writeView: (*task).writeJSON,
		Description: "Writes the visible elements with their tree and properties.",
	}}
}

// ReportFormats returns the formats of [WriteReport].
func ReportFormats() []Format {
	return []Format{{
		Name: "html", Suffix: ".html", Title: "Page with pictures", Icon: icon.Picture, Pictures: true, writeReport: (*task).writeHTML,
		Description: "Writes the report as one web page, with a picture of each group of findings.",
	}, {
		Name: "xlsx", Suffix: ".xlsx", Title: "Spreadsheet", Icon: icon.Table, writeReport: (*task).writeXLSX,
		Description: "Writes the report as a workbook, with a sheet for each of its tables.",
	}, {
		Name: "csv", Suffix: ".csv", Title: "Table", Icon: icon.Table, writeReport: (*task).writeCSV,
		Description: "Writes the report's findings as comma-separated text, for programs.",
	}, {
		Name: "excel-csv", Suffix: ".csv", Title: "Table for Excel", Icon: icon.Table, writeReport: (*task).writeExcelCSV,
		Description: "Writes the report's findings as text that Excel opens rightly on a double click.",
	}, {
		Name: "json", Suffix: ".json", Title: "Data", Icon: icon.File, writeReport: (*task).writeReportJSON,
		Description: "Writes the report as its subcommand does with --json.",
	}, {
		Name: "bcf", Suffix: bcf.Suffix, Title: "Topics", Icon: icon.Topic, Pictures: true,
		Description: "Writes a BCF topic for each group of findings, with a viewpoint that shows it. The topics of a file that is there are kept, and brought up to date.",
	}}
}

// TopicFormats returns the formats of [WriteTopics].
func TopicFormats() []Format {
	return []Format{{
		Name: "pdf", Suffix: ".pdf", Title: "Document with pictures", Icon: icon.File, writeTopics: (*task).writeTopicsPDF,
		Description: "Writes the listed topics on A4 pages, with their pictures and comments.",
	}, {
		Name: "html", Suffix: ".html", Title: "Page with pictures", Icon: icon.Picture, writeTopics: (*task).writeTopicsHTML,
		Description: "Writes the listed topics as one web page, with their pictures and comments.",
	}, {
		Name: "xlsx", Suffix: ".xlsx", Title: "Spreadsheet with pictures", Icon: icon.Table, writeTopics: (*task).writeTopicsXLSX,
		Description: "Writes the listed topics as a workbook: a row with a picture for each, and a sheet of comments.",
	}, {
		Name: "csv", Suffix: ".csv", Title: "Table", Icon: icon.Table, writeTopics: topicsAs((*task).writeCSV),
		Description: "Writes the listed topics as comma-separated text, for programs.",
	}, {
		Name: "json", Suffix: ".json", Title: "Data", Icon: icon.File, writeTopics: topicsAs((*task).writeReportJSON),
		Description: "Writes the listed topics as the subcommand bcf does with --json.",
	}, {
		Name: "bcf", Suffix: bcf.Suffix, Title: "Copy as BCF", Icon: icon.Topic, writeTopics: (*task).writeTopicsBCF,
		Description: "Writes the listed topics as a BCF file of their own, such as for one trade.",
	}}
}

// FormatOf returns the format that a path's suffix picks. Among formats that share the suffix, one
// with the preferred name wins.
func FormatOf(formats []Format, path, preferred string) (Format, error) {
	fits := func(f Format) bool { return strings.EqualFold(filepath.Ext(path), f.Suffix) }

	if i := slices.IndexFunc(formats, func(f Format) bool { return fits(f) && f.Name == preferred }); i >= 0 {
		return formats[i], nil
	}
	if i := slices.IndexFunc(formats, fits); i >= 0 {
		return formats[i], nil
	}
	return Format{}, fmt.Errorf("cannot tell the format of %s: its name must end in one of %s", path, Suffixes(formats))
}

// Suffixes lists the formats' different suffixes, with spaces between.
func Suffixes(formats []Format) string {
	var suffixes []string
	for _, format := range formats {
		if !slices.Contains(suffixes, format.Suffix) {
			suffixes = append(suffixes, format.Suffix)
		}
	}
	return strings.Join(suffixes, " ")
}
