package export

import (
	"cmp"
	"encoding/csv"
	"io"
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
	return writeRecords(csv.NewWriter(w), r.AllTables()[0], '.')
}

// writeExcelCSV writes the one form of text that Excel splits into cells and decodes rightly
// whatever its language: UTF-16 with a byte order mark, and tabs. Excel reads numbers by the
// computer's region and by nothing in the file, so they get that region's decimal sign.
func (t *task) writeExcelCSV(r *report.Report, w io.Writer) error {
	wide := transform.NewWriter(w, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder())
	out := csv.NewWriter(wide)
	out.Comma, out.UseCRLF = '\t', true

	sign := t.DecimalSign
	if sign == 0 {
		sign = systemDecimalSign()
	}
	return cmp.Or(writeRecords(out, r.AllTables()[0], sign), wide.Close())
}

func writeRecords(out *csv.Writer, table report.Table, decimalSign rune) error {
	record := make([]string, len(table.Headings))
	for i, heading := range table.Headings {
		record[i] = escapeFormula(heading)
	}
	if err := out.Write(record); err != nil {
		return err
	}

	for _, row := range table.Rows {
		for i, cell := range row.Cells {
			if cell.Kind == model.NumberValue {
				record[i] = strings.Replace(roundedNumber(cell.Number, table.DecimalsOf(i)), ".", string(decimalSign), 1)
			} else {
				record[i] = escapeFormula(cell.String())
			}
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}

	out.Flush()
	return out.Error()
}

// roundedNumber writes a number with some decimals, or all for -1. One that is or rounds to zero has no sign.
func roundedNumber(value float64, decimals int) string {
	switch {
	case decimals >= 0:
		return unit.Decimal(value, decimals)
	case value == 0:
		return "0"
	}
	return plainNumber(value)
}

func plainNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// escapeFormula puts an apostrophe before text that a spreadsheet would run as a formula. Where the
// list separator is a semicolon or a tab, a cell can also start after one of those.
func escapeFormula(text string) string {
	var safe strings.Builder
	starting := true
	for _, r := range text {
		if starting && strings.ContainsRune("=+-@", r) {
			safe.WriteByte('\'')
		}
		starting = strings.ContainsRune(";\t\r\n", r) || starting && (r == ' ' || r == '"')
		safe.WriteRune(r)
	}
	return safe.String()
}
