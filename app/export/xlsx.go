package export

import (
	"archive/zip"
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"lintel/model"
	"lintel/model/view"
)

// A workbook of one sheet is five fixed parts and the sheet itself (ECMA-376). It is written here
// because the usual library, excelize, would add about 8 ms to every start of the program.

const (
	sheetNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkNamespace  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksStart     = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	sheetType      = "application/vnd.openxmlformats-officedocument.spreadsheetml"
)

var workbookParts = [...]struct{ name, content string }{
	{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + sheetType + `.sheet.main+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + sheetType + `.styles+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + sheetType + `.worksheet+xml"/></Types>`},
	{"_rels/.rels", linksStart + `<Relationship Id="rId1" Type="` + linkNamespace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/_rels/workbook.xml.rels", linksStart +
		`<Relationship Id="rId1" Type="` + linkNamespace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + linkNamespace + `/styles" Target="styles.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + sheetNamespace + `" xmlns:r="` + linkNamespace + `">` +
		`<sheets><sheet name="Take-off" sheetId="1" r:id="rId1"/></sheets></workbook>`},
	// Cell style 0 is plain, and 1 is bold.
	{"xl/styles.xml", `<styleSheet xmlns="` + sheetNamespace + `">` +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
		`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
}

// maxSheetRows and maxCellLength are Excel's limits.
const maxSheetRows, maxCellLength = 1 << 20, 32767

func (j *job) writeXLSX(w io.Writer) error {
	table, archive := j.takeoff(), zip.NewWriter(w)
	if table.Total.Count+len(table.Groups)+2 > maxSheetRows {
		return fmt.Errorf("a sheet holds at most %d rows; narrow the search or export to .csv", maxSheetRows)
	}
	for _, part := range workbookParts {
		if err := addPart(archive, part.name, func(w *bufio.Writer) { fmt.Fprint(w, part.content) }); err != nil {
			return err
		}
	}
	if err := addPart(archive, "xl/worksheets/sheet1.xml", func(w *bufio.Writer) { writeWorksheet(w, table) }); err != nil {
		return err
	}
	return archive.Close()
}

func addPart(archive *zip.Writer, name string, write func(*bufio.Writer)) error {
	part, err := archive.Create(name)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(part) // keeps the first error for Flush
	fmt.Fprint(w, xml.Header)
	write(w)
	return w.Flush()
}

func writeWorksheet(w *bufio.Writer, table view.Table) {
	fmt.Fprintf(w, `<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`, sheetNamespace)
	fmt.Fprint(w, `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for i, width := range columnWidths(table) {
		fmt.Fprintf(w, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	fmt.Fprint(w, `</cols><sheetData>`)
	row := 0
	for cells, bold := range tableRows(table, true) {
		row++
		fmt.Fprintf(w, `<row r="%d">`, row)
		for column, cell := range cells {
			writeCell(w, fmt.Sprint(columnName(column), row), cell, bold)
		}
		fmt.Fprint(w, `</row>`)
	}
	fmt.Fprint(w, `</sheetData></worksheet>`)
}

// writeCell writes text as an inline string, which is never a formula.
func writeCell(w *bufio.Writer, name string, cell model.Value, bold bool) {
	if bold {
		name += `" s="1`
	}
	switch cell.Kind {
	case model.NoValue:
	case model.NumberValue:
		fmt.Fprintf(w, `<c r="%s"><v>%s</v></c>`, name, plainNumber(cell.Number))
	case model.BooleanValue:
		fmt.Fprintf(w, `<c r="%s" t="b"><v>%s</v></c>`, name, plainNumber(cell.Number))
	default:
		// In a cell, _x0041_ would stand for a letter.
		text := strings.ReplaceAll(fmt.Sprintf("%.*s", maxCellLength, cell.String()), "_x", "_x005F_x")
		fmt.Fprintf(w, `<c r="%s" t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, name, escaped(text))
	}
}

// columnWidths returns widths in characters.
func columnWidths(table view.Table) []int {
	const narrowest, widest, padding = 10, 50, 3
	widths := make([]int, len(table.Headings))
	for cells := range tableRows(table, true) {
		for i, cell := range cells {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(cell.Text)+padding, narrowest), widest)
		}
	}
	return widths
}

// columnName counts A to Z, then AA.
func columnName(i int) string {
	if i >= 26 {
		return columnName(i/26-1) + columnName(i%26)
	}
	return string(rune('A' + i))
}
