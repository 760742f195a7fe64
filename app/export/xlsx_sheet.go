package export

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"lintel/model"
	"lintel/model/report"
)

// writeWorksheet leaves room for a picture in the first cell of each row, if it is illustrated.
func writeWorksheet(w io.Writer, table report.Table, illustrated bool) error {
	start := fmt.Appendf(nil, `%s<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`, xml.Header, sheetNamespace)
	start = append(start, `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`...)
	for i, width := range columnWidths(table) {
		if illustrated && i == 0 {
			width = pictureColumnWidth
		}
		start = fmt.Appendf(start, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	start = append(start, `</cols><sheetData>`...)

	if _, err := w.Write(appendSheetRow(start, &table, 1, report.Row{Cells: headingRow(&table).Cells, Total: true}, false)); err != nil {
		return err
	}

	err := writeBatches(w, stretches(len(table.Rows), rowsPerBatch), func(dst []byte, batch stretch) []byte {
		for i := batch.from; i < batch.to; i++ {
			dst = appendSheetRow(dst, &table, i+2, table.Rows[i], illustrated)
		}
		return dst
	})
	if err != nil {
		return err
	}

	end := `</sheetData></worksheet>`
	if illustrated {
		end = `</sheetData><drawing xmlns:r="` + linkNamespace + `" r:id="pictures"/></worksheet>`
	}

	_, err = io.WriteString(w, end)
	return err
}

// appendSheetRow writes text as inline strings, which are never formulas.
func appendSheetRow(dst []byte, table *report.Table, number int, row report.Row, illustrated bool) []byte {
	dst = appendInt(append(dst, `<row r="`...), number)
	if illustrated {
		dst = appendInt(append(dst, `" customHeight="1" ht="`...), pictureRowHeight)
	}
	dst = append(dst, `">`...)

	for column, cell := range row.Cells {
		if cell.Kind == model.NoValue {
			continue
		}

		dst = append(append(dst, `<c r="`...), columnName(column)...)
		dst = append(appendInt(dst, number), '"')

		style := cellStyle(table.DecimalsOf(column), row.Total)
		if illustrated {
			style = wrappedStyle
		}
		if style != 0 {
			dst = append(appendInt(append(dst, ` s="`...), style), '"')
		}

		switch cell.Kind {
		case model.NumberValue:
			dst = append(appendPlain(append(dst, `><v>`...), cell.Number), `</v></c>`...)
		case model.BooleanValue:
			dst = append(appendPlain(append(dst, ` t="b"><v>`...), cell.Number), `</v></c>`...)
		default:
			dst = append(dst, ` t="inlineStr"><is><t xml:space="preserve">`...)
			dst = append(dst, escapeCellText(cutUTF16(cell.String(), maxCellLength))...)
			dst = append(dst, `</t></is></c>`...)
		}
	}
	return append(dst, `</row>`...)
}

// cutUTF16 shortens text to a number of UTF-16 units, of which the last is then an ellipsis.
func cutUTF16(text string, limit int) string {
	if len(text) <= limit {
		return text
	}

	units, kept := 0, 0
	for i, r := range text {
		if units < limit {
			kept = i
		}
		units += utf16.RuneLen(r)
		if units > limit {
			return text[:kept] + "…"
		}
	}
	return text
}

// escapeCellText escapes for XML, and also what a workbook would take for the code of a character, as in _x0041_.
func escapeCellText(text string) string {
	var safe strings.Builder
	for {
		i := strings.Index(text, "_x")
		if i < 0 {
			break
		}

		safe.WriteString(text[:i+1])
		if code := text[i+2:]; len(code) > 4 && code[4] == '_' && strings.Trim(code[:4], "0123456789abcdefABCDEF") == "" {
			safe.WriteString("x005F_")
		}
		text = text[i+1:]
	}
	return escaped(safe.String() + text)
}

// columnWidths returns widths in characters.
func columnWidths(table report.Table) []int {
	const narrowest, widest, padding = 10, 50, 3

	widths := make([]int, len(table.Headings))
	widen := func(column int, text string) {
		widths[column] = min(max(widths[column], utf8.RuneCountInString(text)+padding, narrowest), widest)
	}

	for i, heading := range table.Headings {
		widen(i, heading)
	}
	for _, row := range table.Rows {
		for i, cell := range row.Cells {
			widen(i, cell.Text)
		}
	}
	return widths
}

// columnName counts A to Z, then AA.
func columnName(i int) string {
	if i >= 26 {
		return columnName(i/26-1) + columnName(i%26)
	}
	return "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[i : i+1]
}
