package export

import (
	"bufio"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"slices"

	"lintel/model"
	"lintel/model/findings"
	"lintel/model/report"
	"lintel/model/view"
)

// pageHead forbids scripts and all fetching, whatever a model's text might bring in.
const pageHead = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #16191e; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
h1 { margin-bottom: 0 } h2 { margin: 2.5rem 0 .5rem; font-size: 1.15rem }
.summary { font-size: 1.15rem; margin-top: .3rem } .quiet { color: #5c626b; font-size: .87rem }
img { max-width: 100%; border: 1px solid #dfdfdc; border-radius: 8px; display: block; margin: .8rem 0 }
table { border-collapse: collapse; width: 100%; font-size: .87rem }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid #dfdfdc; overflow-wrap: anywhere }
th { color: #5c626b; font-weight: 600; white-space: nowrap } .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
.total { font-weight: 600 } .pass { color: #1e8a4c } .error, .fail { color: #cf3a30 } .warning { color: #b57300 } .note { color: #5c626b }
.pass, .fail, .error, .warning, .note, code { white-space: nowrap } a { color: #2165cf }
.swatch { display: inline-block; width: .75em; height: .75em; border-radius: 3px; margin-right: .5em; print-color-adjust: exact }
@media print { h2, img { break-after: avoid } tr, img { break-inside: avoid } }
</style>
`

// maxPageRows is how many findings of one group a page lists. A browser would choke on all.
const maxPageRows = 500

// writeHTML writes a report as one page that needs no other file.
func (t *task) writeHTML(r *report.Report, to io.Writer) error {
	pictures, err := t.picturesOf(r)
	if err != nil {
		return err
	}

	w := bufio.NewWriter(to) // keeps the first error for Flush
	fmt.Fprintf(w, "%s<title>%s</title>\n<h1>%[2]s</h1>\n", pageHead, pageText(r.Title))
	fmt.Fprintf(w, "<p class=\"summary\">%s</p>\n", pageText(r.Summary))
	writePicture(w, pictures.overview, "The models, with the findings in the colours of their groups")

	writeContents(w, r)
	for i := range r.Groups {
		writeGroup(w, r, i, pictures.groups[i])
	}
	for _, table := range r.Tables {
		writePageTable(w, table)
	}

	fmt.Fprint(w, "<h2>About this report</h2>\n<ul class=\"quiet\">\n")
	for _, row := range aboutTable(r, t.Generator).Rows {
		fmt.Fprintf(w, "<li>%s: %s\n", pageText(row.Cells[0].Text), pageText(row.Cells[1].Text))
	}
	if pictures.note != "" {
		fmt.Fprintf(w, "<li>Note: %s\n", pageText(pictures.note))
	}
	fmt.Fprint(w, "</ul>\n</html>\n")

	return w.Flush()
}

func pageText(text string) string { return html.EscapeString(EscapeControls(text)) }

func writePicture(w io.Writer, jpeg []byte, description string) {
	if jpeg != nil {
		fmt.Fprintf(w, "<img alt=\"%s\" src=\"data:image/jpeg;base64,%s\">\n", pageText(description), base64.StdEncoding.EncodeToString(jpeg))
	}
}

func swatchOf(r *report.Report, group int) string {
	return `<span class="swatch" style="background: ` + view.FormatColour(findings.GroupColour(r, int32(group))) + `"></span>`
}

func writeContents(w io.Writer, r *report.Report) {
	if len(r.Groups) == 0 {
		return
	}
	if r.Tallied() {
		writeTallies(w, r)
		return
	}

	fmt.Fprint(w, "<table>\n<tr><th>Group<th>Severity<th class=\"number\">Count\n")
	for i, g := range r.Groups {
		fmt.Fprintf(w, "<tr><td>%s<a href=\"#group-%d\">%s</a><td class=\"%s\">%[4]s<td class=\"number\">%s\n",
			swatchOf(r, i), i, pageText(g.Name), g.Severity(), report.Grouped(g.Count()))
	}
	fmt.Fprint(w, "</table>\n")
}

func writeTallies(w io.Writer, r *report.Report) {
	fmt.Fprint(w, `<table>`+"\n"+`<tr><th>Test<th>Status<th class="number">Applicable<th class="number">Passed<th class="number">Failed`)
	for i, g := range r.Groups {
		fmt.Fprintf(w, "\n<tr><td><a href=\"#group-%d\">%s</a><td class=\"%s\">%[3]s", i, pageText(g.Name), g.Tally.Verdict())
		for _, count := range [...]int{g.Tally.Applicable(), g.Tally.Passed, g.Tally.Failed} {
			fmt.Fprintf(w, "<td class=\"number\">%s", report.Grouped(count))
		}
	}
	fmt.Fprint(w, "\n</table>\n")
}

func writeGroup(w io.Writer, r *report.Report, index int, picture []byte) {
	g := &r.Groups[index]
	fmt.Fprintf(w, "<h2 id=\"group-%d\">%s%s</h2>\n", index, swatchOf(r, index), pageText(g.Name))
	if g.Description != "" && !slices.Contains(g.Details, g.Description) {
		fmt.Fprintf(w, "<p>%s</p>\n", pageText(g.Description))
	}
	for _, paragraph := range g.Details {
		fmt.Fprintf(w, "<p>%s</p>\n", pageText(paragraph))
	}
	if g.Tally != nil {
		fmt.Fprintf(w, "<p class=\"%s\">%[1]s: %s</p>\n", g.Tally.Verdict(), g.Tally)
	}
	writePicture(w, picture, "The elements of "+g.Name)
	if g.Count() == 0 {
		return
	}

	listed := g.Findings[:min(len(g.Findings), maxPageRows)]
	fmt.Fprint(w, "<table>\n<tr><th>Severity<th>Finding<th>Where<th>GlobalId\n")
	for _, f := range listed {
		fmt.Fprintf(w, "<tr><td class=\"%s\">%[1]s<td>%s<td>%s<td>", f.Severity, pageText(f.Message), pageText(f.Where(", ", len(r.Models) > 1)))
		for _, e := range f.Elements {
			fmt.Fprintf(w, "<code>%s</code> ", pageText(model.GlobalIDOf(e.Entity())))
		}
		if len(f.Elements) == 0 && f.Place.Model != nil {
			fmt.Fprintf(w, "<code>%s</code>", pageText(model.GlobalIDOf(f.Place.Model.File.ByID(f.Place.Record))))
		}
		fmt.Fprintln(w)
	}
	fmt.Fprint(w, "</table>\n")

	if g.Count() > len(listed) {
		fmt.Fprintf(w, "<p class=\"quiet\">These are the first %d of %s. A spreadsheet of this report lists %s.</p>\n",
			len(listed), report.Grouped(g.Count()), report.Grouped(len(g.Findings)))
	}
}

func writePageTable(w io.Writer, table report.Table) {
	fmt.Fprintf(w, "<h2>%s</h2>\n<table>\n<tr>", pageText(table.Name))
	for _, heading := range table.Headings {
		fmt.Fprintf(w, "<th>%s", pageText(heading))
	}

	for _, row := range table.Rows {
		if row.Total {
			fmt.Fprint(w, "\n<tr class=\"total\">")
		} else {
			fmt.Fprint(w, "\n<tr>")
		}

		for _, cell := range row.Cells {
			if cell.Kind == model.NumberValue {
				fmt.Fprintf(w, "<td class=\"number\">%s", string(appendPlain(nil, cell.Number)))
			} else {
				fmt.Fprintf(w, "<td>%s", pageText(cell.String()))
			}
		}
	}
	fmt.Fprint(w, "\n</table>\n")
}
