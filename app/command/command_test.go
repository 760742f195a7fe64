package command

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"lintel/model/action"
	"lintel/model/measure"
	"lintel/model/savedview"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/settings"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

type session struct {
	*action.Table
	view *view.View
}

func start(t *testing.T, huts ...viewtest.Hut) session {
	v := viewtest.Open(t, huts...)
	return session{New(Host{View: v, Store: &settings.Store{Folder: t.TempDir()}}), v}
}

// run carries out commands with semicolons between, and returns the last result or the first error.
func (s session) run(script string) (result string) {
	for line := range strings.SplitSeq(script, ";") {
		var err error
		if result, err = s.Run(line); err != nil {
			return err.Error()
		}
		s.view.Wait()
	}
	return result
}

func TestScriptsChangeWhatIsShown(t *testing.T) {
	for script, want := range map[string]string{
		"hide class=IfcWall":                                           "Floor Table Deck Step Sheet",
		"hide class!=IfcWall":                                          "South North West East",
		"select name=West; select-more name=Upper; isolate":            "West Deck Step Sheet",
		"select-all; hide; show name=Step":                             "Step",
		"isolate name=West; show-all":                                  viewtest.AtFirst,
		"search IsExternal=true; isolate-found":                        "South North",
		"search storey=Ground; hide-found":                             "Deck Step Sheet",
		"spaces; openings on; layer off walls; hide name=Upper":        "Hole Floor Room Table",
		"layer off *; layer on Locked; hide storey=Ground":             "Deck Step Sheet",
		"context off Body; context on Model/Axis":                      "South",
		"model off 1.ifc":                                              "",
		"colour-by class; legend only wall; colour-by none":            viewtest.AtFirst,
		"colour-by class; legend only wall; legend on IfcSlab":         "South North West East Floor Deck",
		"isolate name=West; isolate name=East; undo":                   "West",
		"isolate name=West; save-view A b; show-all; restore-view A b": "West",
		"hide name=Upper; quality fine; reload":                        "South North West East Floor Table",
		"close":                                                        "",
	} {
		s := start(t, viewtest.Hut{})
		if result := s.run(script); viewtest.Shown(s.view) != want {
			t.Errorf("%s shows %q after %q, want %q", script, viewtest.Shown(s.view), result, want)
		}
	}
}

func TestScriptsAnswer(t *testing.T) {
	const middle = "; click @800,500"
	for script, want := range map[string]string{
		"measure-distance 0,0,0 3,-4,0":                                                            "Distance: 5.000 m (x 3.000 m, y 4.000 m, z 0.000 m)",
		"units imperial; measure-length 0,0,0 0.3048,0,0 0.3048,0,0.0254":                          `Length: 1' 1"`,
		"measure-angle 1,0,0 0,0,0 -1,1,0":                                                         "Angle: 135.00°",
		"measure-faces 0.01,1,1 3.99,2,2":                                                          "Between faces: 4.000 m",
		"measure-area 1.5,1.2,0.76":                                                                "Area: 0.500 m² (perimeter 3.000 m)",
		"camera 2.01,-9,1.91 2.01,0,1.91; measure-point @800,500":                                  "Point: x 2.000 m, y -0.200 m, z 1.900 m",
		"camera 3,-9,1 3,0,1; section-face @800,500; move-section -1; measure-point" + middle:      "Point: x 3.000 m, y 3.000 m, z 1.000 m",
		"camera 3,-9,1 3,0,1; section-y 1; flip-section; remove-section 1; measure-point" + middle: "Point: x 3.000 m, y -0.200 m, z 1.000 m",
		"plan grou; plan-height 0.5; camera 1.3,1.2,9 1.3,1.2,0; measure-point" + middle:           "Point: x 1.300 m, y 1.200 m, z 0.500 m",
		"quantities name=South":                                                                    "1 element: volume 2.000 m³, area 23.56 m², size 4.400 m × 0.200 m × 2.500 m, side area 10.00 m², footprint area 0.880 m²",
		"quantities name=Sheet":                                                                    "1 element: no volume (1 not closed), area 1.00 m², size 1.000 m × 1.000 m × 0.000 m, footprint area 1.00 m²",
		"search class=IfcWall; paint-found #ff8000":                                                "Painted 4 elements",
		"xray; undo": "Undone: X-ray",

		"hide":                      "hide: nothing is selected",
		"hide name=Roof":            "hide: nothing matches name=Roof",
		"plan Attic":                `plan: there is no storey "Attic", only: Ground, Upper`,
		"plan r":                    `plan: "r" could be the storey "Ground" or "Upper"`,
		"plan-height 1":             "plan-height: no floor plan is shown",
		"section-z NaN":             `section-z: "NaN" is not a usable number`,
		"section 0,0,0 0,0,0":       "section: a section needs a point and a direction",
		"section-z; flip-section 2": "flip-section: there is no plane 2; they count from 1 to 1",
		"measure-angle 0,0,0 1,0,0": "measure-angle: the number of points must be 3",
		"measure-area 9,9,9":        "measure-area: no visible face is within 0.05 m of 9,9,9",
		"measure-point 1,2":         `measure-point: "1,2" is not a point: write X,Y,Z in metres, with no spaces`,
		"xray maybe":                `xray: "maybe" is not on or off`,
		"restore-view A":            `restore-view: no view of this model is saved as "A"`,
		"close; fit":                "fit: no model is open",
	} {
		if got := start(t, viewtest.Hut{}).run(script); got != want {
			t.Errorf("%s gives\n%s, want\n%s", script, got, want)
		}
	}
}

// A menu runs a command with no arguments or with one of its choices, in whatever state the view is.
func TestWhatAMenuOffersWorksAndCanBeUndone(t *testing.T) {
	for _, setting := range []string{"close", "deselect", "select name=West; search West; section-z; measure-point 0,0,0; colour-by layer; save-view A; fit; undo", "plan Ground"} {
		for i := range start(t).Commands {
			s := start(t, viewtest.Hut{})
			s.run(setting)
			c := s.Commands[i]
			var words []string
			if needed, ok := c.Needs(); ok && needed.Choices != nil && len(needed.Choices()) > 0 {
				words = needed.Choices()[:1]
			} else if ok {
				continue
			}
			if !c.Available() {
				continue
			}
			before, steps := s.state(), s.view.Undoable()
			if _, err := c.Run(words); err != nil {
				t.Errorf("after %s, %s %s fails: %v", setting, c.Name, words, err)
			}
			if s.view.Undoable() == c.Title && steps != c.Title {
				if s.view.Undo(); s.state() != before {
					t.Errorf("after %s, undoing %s gives\n%s, want\n%s", setting, c.Name, s.state(), before)
				}
			}
		}
	}
}

func (s session) state() string {
	return fmt.Sprint(savedview.Save(s.view, ""), measure.All(s.view), schedule.Layout(s.view), s.view.Edges(), s.view.Occlusion())
}

func TestExportAddsAMissingSuffixButReplacesOnlyWhatIsNamed(t *testing.T) {
	s, stem := start(t, viewtest.Hut{}), filepath.Join(t.TempDir(), "out")
	for _, c := range [][2]string{{stem, "Wrote "}, {stem, "export-csv: "}, {stem + ".csv", "Wrote "}} {
		if got := s.run("export-csv " + c[0]); !strings.HasPrefix(got, c[1]+stem+".csv") {
			t.Errorf("exporting to %s gives %s", c[0], got)
		}
	}
}

// Whatever order commands come in, and whether or not shapes have arrived, the view stays sound.
func TestRandomScripts(t *testing.T) {
	t.Chdir(t.TempDir())
	path := viewtest.Hut{Millimetres: true, FirstID: 300}.Write(t)
	lines := strings.Split("add "+path+";open "+path+";close hut;close 1.ifc;reload;model off hut;undo;undo;redo;escape;click @800,500;click @700,420;"+
		"select class=IfcWall;select name=Upper;search storey=Ground;paint red;legend only IfcWall;layer off Walls;context on *;"+
		"save-view A;restore-view A;step 2 1;zoom 1e12;zoom 1e-12;orbit 80 200;move-section 1e12;section 1,1,1 1,2,3;"+
		"export-svg a.svg;export-glb a.glb;export-csv a.csv;export-json a.json", ";")
	for seed := range uint64(20) {
		s, random := start(t, viewtest.Hut{}), rand.New(rand.NewPCG(seed, 0))
		for range 100 {
			line := lines[random.IntN(len(lines))]
			if c := s.Commands[random.IntN(len(s.Commands))]; random.IntN(2) == 0 && !strings.HasPrefix(c.Menu, "File") {
				line = c.Name
				if needed, ok := c.Needs(); ok && needed.Choices != nil && len(needed.Choices()) > 0 {
					line += " " + needed.Choices()[random.IntN(len(needed.Choices()))]
				}
			}
			_, _ = s.Run(line) // many make no sense at the time
			if s.view.Poll(); random.IntN(3) > 0 {
				s.view.Wait()
			}
			s.view.Overlays()
			for _, r := range slices.Concat(s.view.Selection(), search.Found(s.view)) {
				if !slices.Contains(s.view.Documents, r.Document) {
					t.Fatalf("seed %d: after %s, an element is of a closed model", seed, line)
				}
			}
			if !s.view.Camera.Frame().Finite() || s.view.Camera.Distance <= 0 {
				t.Fatalf("seed %d: after %s, the camera is %v", seed, line, s.view.Camera)
			}
		}
	}
}
