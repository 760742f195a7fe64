package export

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// pdfPages returns the operators of each page.
func pdfPages(t *testing.T, content []byte) (pages []string) {
	t.Helper()
	for _, at := range regexp.MustCompile(`/Contents \d+ 0 R>>\nendobj\n\d+ 0 obj\n<<[^>]*>>\nstream\n`).FindAllIndex(content, -1) {
		stream, err := zlib.NewReader(bytes.NewReader(content[at[1]:]))
		must(t, err)
		page, err := io.ReadAll(stream)
		must(t, err)
		pages = append(pages, string(page))
	}
	return pages
}

// pdfLoops returns the size in points of each closed path of a page.
func pdfLoops(t *testing.T, page string) (sizes []geom.Vec2) {
	t.Helper()
	scale, err := strconv.ParseFloat(regexp.MustCompile(`(?m)^(\S+) 0 0 \S+ 0 0 cm`).FindStringSubmatch(page)[1], 64)
	must(t, err)

	for _, loop := range regexp.MustCompile(`\S+ \S+ m\n(\S+ \S+ l\n)+h`).FindAllString(page, -1) {
		box := geom.EmptyBox()
		for line := range strings.Lines(strings.TrimSuffix(loop, "h")) {
			var p geom.Vec3
			_, err := fmt.Sscan(line, &p.X, &p.Y)
			must(t, err)
			box = box.With(p)
		}
		sizes = append(sizes, box.Size().XY().Scale(scale))
	}
	return sizes
}

// shows reports whether a page has a line of text.
func shows(page, text string) bool {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = append(encoded, byte(unit>>8), byte(unit))
	}
	return strings.Contains(page, "("+strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`).Replace(string(encoded))+") Tj")
}

func TestAWallMeasuresRightInPDF(t *testing.T) {
	h := viewtest.Cottage{Hut: viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}}.Plan(t, "Ground")
	h.Scale, h.Paper = 50, "A3"
	_, content := exported(t, h.View, "out.pdf")
	equal(t, "being A3", bytes.Contains(content, []byte("/MediaBox [0 0 1190.55 841.89]")), true)

	page, north := pdfPages(t, content)[0], geom.V2(88, 4).Scale(72/25.4) // 4.4 × 0.2 m
	equal(t, "having the north wall", slices.ContainsFunc(pdfLoops(t, page), func(size geom.Vec2) bool { return size.Dist(north) < 0.01 }), true)
	for _, text := range []string{"Hut", "Ground", "1:50", "A3", "Room", "12.00 m²"} {
		equal(t, "showing "+text, shows(page, text), true)
	}
}

func TestEveryStoreyHasAPage(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.pdf")
	format, err := FormatOf(ViewFormats(), path, "plans")
	must(t, err)
	must(t, Write(t.Context(), viewtest.Open(t, viewtest.Hut{}), format, path, Options{}))
	content, err := os.ReadFile(path)
	must(t, err)

	pages := pdfPages(t, content)
	equal(t, "the pages", len(pages), 2)
	equal(t, "their titles", shows(pages[0], "Ground") && shows(pages[1], "Upper") && shows(pages[1], "2 of 2"), true)
}

func TestNamesStayTextInPDF(t *testing.T) {
	for stated, want := range map[string]string{
		`) Tj \\(`: `) Tj \(`, `\X2\5C459593\X0\`: "居間", `a\X4\0001F600\X0\`: "a\uFFFD", `a\X\0Ab`: "a b",
	} {
		text := bytes.Replace(viewtest.Hut{}.Text(), []byte("'Ground'"), []byte("'"+stated+"'"), 1)
		v := viewtest.OpenText(t, text)
		v.ShowPlan(v.Storeys()[0], view.PlanHeight)
		_, content := exported(t, v, "out.pdf")

		page := pdfPages(t, content)[0]
		equal(t, "showing "+want, shows(page, want), true)
		equal(t, "drawing outlines for "+want, strings.Contains(page, "3 Tr"), strings.ContainsAny(want, "居\uFFFD"))
	}
}
