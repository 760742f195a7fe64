package export

import (
	"fmt"
	"strings"
)

// The room for a picture in a sheet: in pixels, and in the units of a column and of a row.
const (
	cellPictureWidth, cellPictureHeight  = 240, 150
	pictureColumnWidth, pictureRowHeight = 35, 118
)

// partsOfPictures returns what puts pictures in the first column of the first sheet, from its second
// row on, and the content types of those parts. With no picture it returns nothing.
func partsOfPictures(pictures []jpegPicture) (parts []workbookPart, types string) {
	const (
		drawingML = "http://schemas.openxmlformats.org/drawingml/2006/"
		perPixel  = 9525 // English Metric Units
		margin    = 3 * perPixel
	)

	var anchors, links strings.Builder
	for i, picture := range pictures {
		if picture.file == nil {
			continue
		}

		// It is anchored at both corners within its cell, so that it moves and hides with its row.
		row, size := i+1, picture.within(cellPictureWidth*perPixel, cellPictureHeight*perPixel)
		corner := func(x, y float64) string {
			return fmt.Sprintf(`<col>0</col><colOff>%.0f</colOff><row>%d</row><rowOff>%.0f</rowOff>`, margin+x, row, margin+y)
		}

		fmt.Fprintf(&anchors, `<twoCellAnchor><from>%s</from><to>%s</to>`, corner(0, 0), corner(size.X, size.Y))
		fmt.Fprintf(&anchors, `<pic><nvPicPr><cNvPr id="%d" name="Picture %d"/><cNvPicPr/></nvPicPr>`, row+1, row)
		fmt.Fprintf(&anchors, `<blipFill><a:blip r:embed="rId%d"/><a:stretch><a:fillRect/></a:stretch></blipFill>`, row)
		anchors.WriteString(`<spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr></pic><clientData/></twoCellAnchor>`)

		fmt.Fprintf(&links, `<Relationship Id="rId%d" Type="%s/image" Target="../media/image%[1]d.jpeg"/>`, row, linkNamespace)
		parts = append(parts, workbookPart{fmt.Sprintf("xl/media/image%d.jpeg", row), string(picture.file)})
	}

	if parts == nil {
		return nil, ""
	}

	types = `<Default Extension="jpeg" ContentType="image/jpeg"/>` +
		`<Override PartName="/xl/drawings/drawing1.xml" ContentType="application/vnd.openxmlformats-officedocument.drawing+xml"/>`

	return append(parts, []workbookPart{
		{"xl/drawings/drawing1.xml", `<wsDr xmlns="` + drawingML + `spreadsheetDrawing" xmlns:a="` + drawingML + `main" xmlns:r="` +
			linkNamespace + `">` + anchors.String() + `</wsDr>`},
		{"xl/drawings/_rels/drawing1.xml.rels", linksStart + links.String() + `</Relationships>`},
		{"xl/worksheets/_rels/sheet1.xml.rels", linksStart +
			`<Relationship Id="pictures" Type="` + linkNamespace + `/drawing" Target="../drawings/drawing1.xml"/></Relationships>`},
	}...), types
}
