package export

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"lintel/model"
	"lintel/model/report"
)

func writeWorksheet(w *bufio.Writer, table report.Table) {
	fmt.Fprintf(w, `<worksheet xmlns="%s"><sheetViews><sheetView workbookViewId="0">`, sheetNamespace)
	fmt.Fprint(w, `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for i, width := range columnWidths(table) {
		fmt.Fprintf(w, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	fmt.Fprint(w, `</cols><sheetData>`)

	headings := make([]model.Value, len(table.Headings))
	for i, heading := range table.Headings {
		headings[i] = model.Text(heading)
	}
	writeRow(w, &table, 1, headings, true)
	for i, row := range table.Rows {
		writeRow(w, &table, i+2, row.Cells, row.Total)
	}

	fmt.Fprint(w, `</sheetData></worksheet>`)
}

// writeRow writes text as inline strings, which are never formulas.
func writeRow(w *bufio.Writer, table *report.Table, number int, cells []model.Value, bold bool) {
	fmt.Fprintf(w, `<row r="%d">`, number)
	for column, cell := range cells {
		if cell.Kind == model.NoValue {
			continue
		}

		fmt.Fprintf(w, `<c r="%s%d"`, columnName(column), number)
		if style := cellStyle(table.DecimalsOf(column), bold); style != 0 {
			fmt.Fprintf(w, ` s="%d"`, style)
		}

		switch cell.Kind {
		case model.NumberValue:
			fmt.Fprintf(w, `><v>%s</v></c>`, plainNumber(cell.Number))
		case model.BooleanValue:
			fmt.Fprintf(w, ` t="b"><v>%s</v></c>`, plainNumber(cell.Number))
		default:
			text := escapeCellText(cutUTF16(cell.String(), maxCellLength))
			fmt.Fprintf(w, ` t="inlineStr"><is><t xml:space="preserve">%s</t></is></c>`, text)
		}
	}
	fmt.Fprint(w, `</row>`)
}

// cutUTF16 shortens text to a number of UTF-16 units, of which the last is then an ellipsis.
func cutUTF16(text string, limit int) string {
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
	return string(rune('A' + i))
}
