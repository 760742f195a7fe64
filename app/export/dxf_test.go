package export

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// dxfRecord is the values of each code, from one code 0 to the next.
type dxfRecord map[int][]string

func readDXF(t *testing.T, v *view.View) (records []dxfRecord) {
	t.Helper()
	_, content := exported(t, v, "out.dxf")
	for pair := range slices.Chunk(strings.Split(strings.TrimSuffix(string(content), "\r\n"), "\r\n"), 2) {
		code, err := strconv.Atoi(strings.TrimSpace(pair[0]))
		must(t, err)
		if code == 0 {
			records = append(records, dxfRecord{})
		}
		last := records[len(records)-1]
		last[code] = append(last[code], pair[1])
	}
	return records
}

func (r dxfRecord) has(code int, value string) bool { return slices.Contains(r[code], value) }

func (r dxfRecord) box(t *testing.T) geom.Box {
	t.Helper()
	box := geom.EmptyBox()
	for i := range r[10] {
		x, err := strconv.ParseFloat(r[10][i], 64)
		must(t, err)
		y, err := strconv.ParseFloat(r[20][i], 64)
		must(t, err)
		box = box.With(geom.V3(x, y, 0))
	}
	return box
}

func dxfOutline(t *testing.T, v *view.View, name string) geom.Box {
	t.Helper()
	for _, r := range readDXF(t, v) {
		if r.has(0, "LWPOLYLINE") && r.has(8, "cut-IfcWall") && r.has(1000, viewtest.GlobalID(name)) {
			return r.box(t)
		}
	}
	return geom.EmptyBox()
}

func TestAWallHasItsTrueSizeAndPlaceInDXF(t *testing.T) {
	h := viewtest.Cottage{Hut: viewtest.Hut{Origin: viewtest.OnMap, Millimetres: true}}.Plan(t, "Ground")
	h.Scale = 20
	equal(t, "being in metres", readDXF(t, h.View)[0][70][0], "6")

	wall := dxfOutline(t, h.View, "North")
	viewtest.NearPoint(t, "its size in a plan", wall.Size(), geom.V3(4.4, 0.2, 0))
	viewtest.NearPoint(t, "its corner in a plan", wall.Min, viewtest.OnMap.XY().Add(geom.V2(-0.2, 3)).At(0))

	must(t, h.AddSection(view.Section{Point: viewtest.OnMap.Add(geom.V3(0, 1, 0)), Normal: geom.V3(0, -1, 0)}))
	wall = dxfOutline(t, h.View, "East")
	viewtest.NearPoint(t, "its size in a section", wall.Size(), geom.V3(0.2, 2.5, 0))
	viewtest.NearPoint(t, "its corner in a section", wall.Min, geom.V3(viewtest.OnMap.X+4, viewtest.OnMap.Z, 0))
}

func TestDXFDefinesAllThatItUses(t *testing.T) {
	records := readDXF(t, viewtest.Cottage{Operation: "SINGLE_SWING_LEFT"}.Plan(t, "Ground").View)
	seed, err := strconv.ParseInt(records[0][5][0], 16, 64)
	must(t, err)

	defined := map[string]bool{"handle 0": true}
	for _, r := range records[1:] {
		for _, handle := range slices.Concat(r[5], r[105]) {
			if number, _ := strconv.ParseInt(handle, 16, 64); defined["handle "+handle] || number >= seed {
				t.Errorf("the handle %s is not free", handle)
			}
			defined["handle "+handle] = true
		}
		for _, name := range r[2] {
			defined[r[0][0]+" "+name] = true
		}
	}

	for _, r := range records {
		for code, kind := range map[int]string{8: "LAYER", 6: "LTYPE", 1001: "APPID", 330: "handle", 350: "handle", 390: "handle"} {
			for _, name := range r[code] {
				equal(t, "defining "+kind+" "+name, defined[kind+" "+name], true)
			}
		}
	}

	for _, used := range []string{"LAYER symbols-IfcDoor", "LAYER layers-IfcWall", "LAYER rooms", "LTYPE Dashed1", "HATCH _USER"} {
		equal(t, "having "+used, defined[used], true)
	}
}

func TestNamesStayTextInDXF(t *testing.T) {
	v := viewtest.OpenText(t, bytes.Replace(viewtest.Hut{}.Text(), []byte("'Room'"), []byte(`'%%d^J\\U+0\X\0A0'`), 1))
	v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
	records := readDXF(t, v)

	label := records[slices.IndexFunc(records, func(r dxfRecord) bool { return r.has(0, "TEXT") && r.has(8, "rooms") })]
	equal(t, "the label", label[1][0], `%%%%%%d^ J\U+005CU+0 0`)
}
