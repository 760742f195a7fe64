package export

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lintel/model"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/takeoff"
	"lintel/model/unit"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

func TestCSV(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	must(t, search.Set(v, "name=South"))
	_, content := exported(t, v, "out.csv")
	equal(t, "the table", string(content), fmt.Sprintf("id,globalId,class,name,storey,volume_m3,area_m2\n%d,%s,IfcWall,South,Ground,2,23.56\n",
		search.Found(v)[0].Entity().ID(), viewtest.GlobalID("South")))

	must(t, search.Set(v, "storey=Upper class=IfcElement"))
	must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"volume_m3", "name"}, GroupBy: []string{"storey"}}))
	_, content = exported(t, v, "out.csv")
	equal(t, "the grouped table", string(content),
		"volume_m3,name,storey\n2.992,Deck,Upper\n0.9,Step,Upper\n,Sheet,Upper\n3.892,Total of Upper (3; 1 without volume),\n3.892,Total (3; 1 without volume),\n")
}

func TestAPlainWorkbookRoundsOnlyWhatItShows(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{})
	v.Units = unit.Imperial
	must(t, search.Set(v, "name=South"))
	must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"name", "volume_m3"}}))

	_, content := exported(t, v, "out.xlsx")
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)

	shown, err := book.GetRows("Take-off")
	must(t, err)
	equal(t, "what is shown", fmt.Sprint(shown), "[[Name Volume (ft³)] [South 70.63] [Total (1) 70.63]]")

	held, err := book.GetCellValue("Take-off", "B2", excelize.Options{RawCellValue: true})
	must(t, err)
	equal(t, "what is held", held, "70.629333443")

	scope, err := book.GetCellValue("About", "B2")
	must(t, err)
	equal(t, "the scope", scope, "1 element: what the search finds (name=South).")
}

func TestTextIsNeverAFormulaInCSV(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+A1": "'+A1", "-2": "'-2", "@SUM(A1)": "'@SUM(A1)", "\t=1": "\t'=1", " =1": " '=1", "a;=1": "a;'=1", "A-1 = b": "A-1 = b",
	} {
		equal(t, "the cell", escapeFormula(text), want)
	}
}

func TestXLSXIsReadByAnotherProgram(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{TableName: hostile})
	must(t, schedule.SetLayout(v, takeoff.Layout{Columns: []string{"name", "volume_m3", "IsExternal"}}))
	_, content := exported(t, v, "out.xlsx")
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	defer book.Close()
	rows, err := book.GetRows("Take-off")
	must(t, err)
	equal(t, "the first rows", fmt.Sprint(rows[:2]), "[[name volume_m3 IsExternal] [South 2 TRUE]]")
	equal(t, "the hostile name", rows[6][0], "=1+1<b>&\"_x0041_\nv 0 0 0\uFFFD")
	equal(t, "the total", fmt.Sprint(rows[10]), "[Total (9; 1 without volume) 14.459]")
	formula, err := book.GetCellFormula("Take-off", "A7")
	must(t, err)
	equal(t, "its formula", formula, "")
	equal(t, "some columns' names", columnName(25)+" "+columnName(26)+" "+columnName(702), "Z AA AAA")
}

func TestJSONShowsWhereAComplexPropertyIsCutShort(t *testing.T) {
	parts := []model.Property{{Name: "Part", Value: model.Text("x")}}
	set := model.PropertySet{Name: "Set", Properties: []model.Property{{Name: "Whole", Parts: parts}, {Name: "Cut", Value: model.Text("…"), Parts: parts}}}

	got := newElementEncoder().appendSets(nil, []model.PropertySet{set})
	equal(t, "the text", string(got), `,"properties":{"Set":{"Cut":"…","Cut.Part":"x","Whole.Part":"x"}}`)
}

func TestJSONHasWhatIsShownAndItsParents(t *testing.T) {
	v := viewtest.Open(t, viewtest.Hut{Millimetres: true})
	v.Isolate([]view.Ref{viewtest.Named(t, v, "South"), viewtest.Named(t, v, "Table")})
	_, content := exported(t, v, "out.json")
	var file struct {
		Elements []struct {
			ID, Parent int64
			Name       string
		}
	}
	must(t, json.Unmarshal(content, &file))
	names := map[int64]string{}
	var links []string
	for _, e := range file.Elements {
		names[e.ID] = e.Name
		links = append(links, names[e.Parent]+">"+e.Name)
	}
	equal(t, "the tree", strings.Join(links, " "), ">Hut Hut>Building Building>Ground Ground>South Ground>Room Room>Table")
	const want = `"layers":["Walls"],"properties":{"Pset_WallCommon":{"IsExternal":true,"Span":4400}},"units":{"Pset_WallCommon":{"Span":"mm"}}}`
	if !bytes.Contains(content, []byte(want)) {
		t.Errorf("%s lacks %s", content, want)
	}
}
