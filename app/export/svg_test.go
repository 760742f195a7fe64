package export

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/search"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

type svgGroup struct {
	ID     string     `xml:"id,attr"`
	Width  string     `xml:"width,attr"`
	Groups []svgGroup `xml:"g"`
	Texts  []string   `xml:"text"`
	Paths  []struct {
		D string `xml:"d,attr"`
	} `xml:"path"`
}

func drawn(t *testing.T, v *view.View) (root svgGroup) {
	t.Helper()
	_, content := exported(t, v, "out.svg")
	must(t, xml.Unmarshal(content, &root))
	return root
}

func (g svgGroup) find(id string) svgGroup {
	for _, child := range g.Groups {
		if found := child.find(id); found.ID == id {
			return found
		}
	}
	if g.ID == id {
		return g
	}
	return svgGroup{}
}

// measure returns the area that a group's closed paths enclose and the length of its open ones, on paper.
func (g svgGroup) measure(t *testing.T) (area, length float64) {
	t.Helper()
	for _, path := range g.Paths {
		for _, run := range strings.Split(path.D, "M")[1:] {
			var points geom.Loop
			for pair := range strings.SplitSeq(strings.TrimSuffix(run, "Z"), "L") {
				var p geom.Vec2
				_, err := fmt.Sscan(pair, &p.X, &p.Y)
				must(t, err)
				if points = append(points, p); len(points) > 1 && !strings.HasSuffix(run, "Z") {
					length += p.Dist(points[len(points)-2])
				}
			}
			if strings.HasSuffix(run, "Z") {
				area -= points.Area() // y runs down the sheet
			}
		}
	}
	return area, length
}

func TestPlanIsToScale(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{Origin: geom.V3(691_234.5678, 5_334_567.8912, 512.3), Millimetres: true})
	v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
	v.Scale = 50 // 20 mm for a metre
	root := drawn(t, v)
	equal(t, "the sheet's width", root.Width, "112mm")
	walls, _ := root.find("cut-IfcWall").measure(t)
	near(t, "the walls' area", walls/400, 0.2*(2*4.4+2*3-1))
	_, table := root.find("beyond-IfcFurniture").measure(t)
	near(t, "the table's outline", table/20, 3)
	_, slab := root.find("beyond-IfcSlab").measure(t)
	near(t, "the outline of the slab, which the walls hide", slab, 0)
	equal(t, "the room's label", fmt.Sprint(root.find("rooms").Groups[0].Texts), "[Room 12.00 m²]")
	equal(t, "the caption", fmt.Sprint(root.find("caption").Texts), "[Ground, 1:50 2 m]")
}

func TestSectionIsClippedByTheOtherPlanes(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	must(t, v.AddSection(view.Section{Point: geom.V3(3, 0, 0), Normal: geom.V3(1, 0, 0)}))
	must(t, v.AddSection(view.Section{Point: geom.V3(0, -0.1, 0), Normal: geom.V3(0, -1, 0)}))
	root := drawn(t, v)
	wall, _ := root.find("cut-IfcWall").measure(t)
	near(t, "the wall's area", wall/100, 3.2*2.5-1)
	slabs, _ := root.find("cut-IfcSlab").measure(t)
	near(t, "the slabs' area", slabs/100, 2*3.2*0.2)
	equal(t, "the paths of the table, which stands below the sill", len(root.find("beyond-IfcFurniture").Paths), 0)
}

func TestCurvedShapesGetContours(t *testing.T) {
	v := openAwkward(t)
	found, err := search.Find(v, "#31")
	must(t, err)
	v.Isolate(found)
	v.LookFrom(geom.V3(0, -1, 0))
	_, length := drawn(t, v).find("beyond-IfcColumn").measure(t)
	near(t, "the outline of 2 × 1 m", math.Round(length), 60)
}

func TestNamesStayTextInSVG(t *testing.T) {
	v := viewtest.OpenText(t, bytes.Replace(viewtest.Hut{}.Text(), []byte("'Room'"), []byte(`'<a>&"\X\1B'`), 1))
	v.ShowPlan(viewtest.Named(t, v, "Ground"), view.PlanHeight)
	equal(t, "the label", drawn(t, v).find("rooms").Groups[0].Texts[0], "<a>&\"\uFFFD")
}
