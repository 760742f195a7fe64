package export

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"lintel/model"
	"lintel/model/report"
)

// A workbook is a zip of five parts that describe it, and one for each sheet (ECMA-376). It is written
// here because the usual library, excelize, would add about 8 ms to every start of the program.
const (
	sheetNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkNamespace  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksStart     = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	sheetType      = "application/vnd.openxmlformats-officedocument.spreadsheetml"
)

// maxShownDecimals is the most that a cell's style can ask for.
const maxShownDecimals = 9

// cellStyle returns the number of the style that shows some decimals, or all for -1.
func cellStyle(decimals int, bold bool) int {
	style := 2 * (min(decimals, maxShownDecimals) + 1)
	if bold {
		style++
	}
	return style
}

// wrappedStyle follows the last [cellStyle]. It is for the tall rows that have pictures.
const wrappedStyle = 2 * (maxShownDecimals + 2)

// workbookStyles has each [cellStyle], and then [wrappedStyle].
func workbookStyles() string {
	const firstOwnFormat = 164 // the lower numbers are built in

	var formats, styles strings.Builder
	for decimals := -1; decimals <= maxShownDecimals; decimals++ {
		format := 0
		if decimals >= 0 {
			format = firstOwnFormat + decimals
			fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%.*f"/>`, format, decimals, 0.0)
		}

		for font := range 2 {
			fmt.Fprintf(&styles, `<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0" applyFont="1" applyNumberFormat="1"/>`, format, font)
		}
	}

	styles.WriteString(`<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>`)

	return `<styleSheet xmlns="` + sheetNamespace + `">` +
		fmt.Sprintf(`<numFmts count="%d">%s</numFmts>`, maxShownDecimals+1, formats.String()) +
		`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
		fmt.Sprintf(`<cellXfs count="%d">%s</cellXfs>`, wrappedStyle+1, styles.String()) +
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
}

// Excel's limits. Lengths are in UTF-16 units.
const maxSheetRows, maxCellLength, maxSheetNameLength = 1 << 20, 32767, 31

// writeXLSX gives each table of a report a sheet, and adds one that says what the report covers.
func (t *task) writeXLSX(r *report.Report, w io.Writer) error {
	return t.writeWorkbook(r, nil, w)
}

// writeWorkbook is writeXLSX with a picture, which may be missing, for each row of the first table.
func (t *task) writeWorkbook(r *report.Report, pictures []jpegPicture, w io.Writer) error {
	tables := append(slices.Clip(r.AllTables()), aboutTable(r, t.Generator))
	for _, table := range tables {
		if 1+len(table.Rows) > maxSheetRows {
			return fmt.Errorf("a sheet holds at most %d rows; narrow the search or export to .csv", maxSheetRows)
		}
	}

	// The usual level takes three times as long, for a file that is a fifth smaller.
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })

	pictureParts, pictureTypes := partsOfPictures(pictures)
	for _, part := range append(workbookParts(sheetNames(tables), pictureTypes), pictureParts...) {
		file, err := archive.Create(part.name)
		if err != nil {
			return err
		}

		if path.Ext(part.name) != ".jpeg" {
			part.content = xml.Header + part.content
		}
		if _, err := io.WriteString(file, part.content); err != nil {
			return err
		}
	}

	for i, table := range tables {
		file, err := archive.Create(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1))
		if err != nil {
			return err
		}
		if err := writeWorksheet(file, table, i == 0 && pictureParts != nil); err != nil {
			return err
		}
	}
	return archive.Close()
}

func aboutTable(r *report.Report, generator string) report.Table {
	about := report.Table{Name: "About", Headings: []string{r.Title, ""}}
	add := func(name, text string) {
		if text != "" {
			about.Rows = append(about.Rows, report.Row{Cells: []model.Value{model.Text(name), model.Text(text)}})
		}
	}

	add("Result", r.Summary)
	for _, m := range r.Models {
		add("Model", m.Name)
	}
	for _, note := range r.Notes {
		add("Note", note)
	}
	add("Made by", generator)
	return about
}

// sheetNames returns names that Excel accepts: short, different in any letter case, and without some signs.
func sheetNames(tables []report.Table) (names []string) {
	for _, table := range tables {
		plain := strings.Map(func(r rune) rune {
			if r < ' ' || strings.ContainsRune(`[]:*?/\'`, r) {
				return ' '
			}
			return r
		}, table.Name)
		plain = cmp.Or(strings.TrimSpace(plain), "Sheet")

		name := cutUTF16(plain, maxSheetNameLength)
		for n := 2; slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) }); n++ {
			number := fmt.Sprintf(" (%d)", n)
			name = cutUTF16(plain, maxSheetNameLength-len(number)) + number
		}
		names = append(names, name)
	}
	return names
}

type workbookPart struct{ name, content string }

func workbookParts(sheets []string, moreTypes string) []workbookPart {
	var types, links, list strings.Builder
	for i, name := range sheets {
		fmt.Fprintf(&types, `<Override PartName="/xl/worksheets/sheet%d.xml" ContentType="%s.worksheet+xml"/>`, i+1, sheetType)
		fmt.Fprintf(&links, `<Relationship Id="rId%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, linkNamespace)
		fmt.Fprintf(&list, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, escapeCellText(name), i+1)
	}

	return []workbookPart{
		{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` + moreTypes +
			`<Override PartName="/xl/workbook.xml" ContentType="` + sheetType + `.sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + sheetType + `.styles+xml"/>` + types.String() + `</Types>`},
		{"_rels/.rels", linksStart + `<Relationship Id="rId1" Type="` + linkNamespace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/_rels/workbook.xml.rels", linksStart + links.String() +
			`<Relationship Id="styles" Type="` + linkNamespace + `/styles" Target="styles.xml"/></Relationships>`},
		// Each sheet's view names workbook view 0. Without that, some versions of Excel crash on printing.
		{"xl/workbook.xml", `<workbook xmlns="` + sheetNamespace + `" xmlns:r="` + linkNamespace + `">` +
			`<bookViews><workbookView activeTab="0"/></bookViews><sheets>` + list.String() + `</sheets></workbook>`},
		{"xl/styles.xml", workbookStyles()},
	}
}
