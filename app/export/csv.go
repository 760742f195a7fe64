package export

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"lintel/model"
	"lintel/model/report"
	"lintel/model/unit"
)

// writeCSV writes a report's first table for programs: UTF-8, commas, and a decimal point.
func (t *task) writeCSV(r *report.Report, w io.Writer) error {
	return csvForm{separator: ',', decimalSign: '.'}.write(w, r.AllTables()[0])
}

// writeExcelCSV writes the one form of text that Excel splits into cells and decodes rightly
// whatever its language: UTF-16 with a byte order mark, and tabs. Excel reads numbers by the
// computer's region and by nothing in the file, so they get that region's decimal sign.
func (t *task) writeExcelCSV(r *report.Report, w io.Writer) error {
	form := csvForm{separator: '\t', decimalSign: t.DecimalSign, crlf: true}
	if form.decimalSign == 0 {
		form.decimalSign = systemDecimalSign()
	}

	wide := transform.NewWriter(w, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder())
	return cmp.Or(form.write(wide, r.AllTables()[0]), wide.Close())
}

// rowsPerBatch makes about a hundred kilobytes of CSV, and half a megabyte of a worksheet.
const rowsPerBatch = 1024

// csvForm is a dialect of CSV.
type csvForm struct {
	separator, decimalSign rune
	crlf                   bool
}

func (f csvForm) write(w io.Writer, table report.Table) error {
	if _, err := w.Write(f.appendRows(nil, &table, []report.Row{headingRow(&table)})); err != nil {
		return err
	}

	return writeBatches(w, slices.Chunk(table.Rows, rowsPerBatch), func(dst []byte, rows []report.Row) []byte {
		return f.appendRows(dst, &table, rows)
	})
}

func headingRow(table *report.Table) report.Row {
	cells := make([]model.Value, len(table.Headings))
	for i, heading := range table.Headings {
		cells[i] = model.Text(heading)
	}
	return report.Row{Cells: cells}
}

func (f csvForm) appendRows(dst []byte, table *report.Table, rows []report.Row) []byte {
	text := bytes.NewBuffer(dst)
	out := csv.NewWriter(text)
	out.Comma, out.UseCRLF = f.separator, f.crlf

	record, sign := make([]string, len(table.Headings)), string(f.decimalSign)
	for _, row := range rows {
		for i, cell := range row.Cells {
			if cell.Kind == model.NumberValue {
				record[i] = strings.Replace(roundedNumber(cell.Number, table.DecimalsOf(i)), ".", sign, 1)
			} else {
				record[i] = escapeFormula(cell.String())
			}
		}
		_ = out.Write(record) // a Buffer does not fail
	}

	out.Flush()
	return text.Bytes()
}

// roundedNumber writes a number with some decimals, or all for -1. One that is or rounds to zero has no sign.
func roundedNumber(value float64, decimals int) string {
	switch {
	case decimals >= 0:
		return unit.Decimal(value, decimals)
	case value == 0:
		return "0"
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula. Where the
// list separator is a semicolon or a tab, a cell can also start after one of those.
func escapeFormula(text string) string {
	var safe strings.Builder
	safe.Grow(len(text))

	starting := true
	for _, r := range text {
		if starting && strings.ContainsRune("=+-@", r) {
			safe.WriteByte('\'')
		}
		starting = r == ';' || r == '\t' || r == '\r' || r == '\n' || starting && (r == ' ' || r == '"')
		safe.WriteRune(r)
	}
	return safe.String()
}
