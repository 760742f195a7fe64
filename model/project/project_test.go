package project_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lintel/geom"
	"lintel/model/measure"
	"lintel/model/project"
	"lintel/model/savedview"
	"lintel/model/schedule"
	"lintel/model/search"
	"lintel/model/view"
	"lintel/model/view/viewtest"
)

// open returns a view of files that has finished loading.
func open(t *testing.T, paths ...string) viewtest.Fixture {
	t.Helper()
	v := view.New(view.Options{})
	t.Cleanup(v.CloseAll)

	var inputs []view.Input
	for _, path := range paths {
		inputs = append(inputs, view.Input{Path: path})
	}
	project.Open(v, inputs...)
	v.Wait()

	return viewtest.Fixture{View: v, T: t}
}

func save(h viewtest.Fixture, path string) string {
	h.T.Helper()
	p, err := project.Capture(h.WithoutShapes())
	viewtest.Must(h.T, err)
	viewtest.Must(h.T, p.Write(path))

	return compact(h.T, path)
}

func compact(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	viewtest.Must(t, err)

	var tight bytes.Buffer
	viewtest.Must(t, json.Compact(&tight, text))
	return tight.String()
}

func write(t *testing.T, path, text string) {
	t.Helper()
	viewtest.Must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	viewtest.Must(t, os.WriteFile(path, []byte(text), 0o600))
}

func messages(h viewtest.Fixture) (text string) {
	for _, message := range h.TakeMessages() {
		text += message.Text + "\n"
	}

	return text
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s is not in %s", part, text)
		}
	}
}

// inSite moves to a new folder with job/site.lintel. Its models are job/models/a.ifc, whose South
// wall is hidden, and b.ifc, which is moved and whose Deck is hidden. It has a measurement and a view.
func inSite(t *testing.T) viewtest.Fixture {
	t.Helper()
	t.Chdir(t.TempDir())
	write(t, "job/models/a.ifc", string(viewtest.Hut{}.Text()))
	write(t, "job/models/b.ifc", string(viewtest.Hut{}.Text()))

	h := open(t, "job/models/a.ifc", "job/models/b.ifc")
	h.Documents[1].Move(geom.V3(20, 0, 0), 90)
	project.SetViews(h.View, []savedview.View{savedview.Save(h.View, "Whole")})
	h.SetVisible([]view.Ref{h.Named("South")[0], deckOf(h.Documents[1])}, false)
	h.LookFrom(geom.V3(1, 0, 0))

	_, err := measure.Add(h.View, measure.Distance, []view.Snap{{}, {Hit: view.Hit{Point: geom.V3(3, 4, 0)}}})
	viewtest.Must(t, err)
	save(h, "job/site.lintel")

	return h
}

func deckOf(d *view.Document) view.Ref {
	return view.Ref{Document: d, Element: d.Model.ByGlobalID(viewtest.GlobalID("Deck"))}
}

func isAsSaved(got, saved viewtest.Fixture) {
	t := got.T
	t.Helper()
	if len(got.Documents) != 2 {
		t.Fatalf("%d models are open: %s", len(got.Documents), messages(got))
	}

	viewtest.Equal(t, "what is shown", viewtest.Shown(got.View), viewtest.Shown(saved.View))
	viewtest.Equal(t, "the camera", got.Camera, saved.Camera)
	viewtest.Equal(t, "the second model's place", got.Documents[1].Placement, saved.Documents[1].Placement)
	viewtest.Equal(t, "the measurements", len(measure.All(got.View)), 1)
	viewtest.Equal(t, "the views", len(project.Views(got.View)), 1)
	viewtest.Equal(t, "the missing models", len(project.Wanted(got.View)), 0)
}

func TestAProjectMovesWithItsModels(t *testing.T) {
	saved := inSite(t)
	viewtest.Must(t, os.Rename("job", "moved"))

	h := open(t, "moved/site.lintel")
	isAsSaved(h, saved)
	viewtest.Equal(t, "the messages", messages(h), "")
	viewtest.Equal(t, "the file, saved again", save(h, "moved/again.lintel"), compact(t, "moved/site.lintel"))
	contains(t, save(h, "outside.lintel"), `"path":"moved/models/b.ifc"`)
}

func TestVersion1OpensWhole(t *testing.T) {
	h := open(t, "testdata/version1.lintel")
	viewtest.Equal(t, "the messages", messages(h), "")
	viewtest.Equal(t, "the models", len(h.Documents), 2)
	viewtest.Equal(t, "what is shown", viewtest.Shown(h.View), "Red wall Post")
	viewtest.NearPoint(t, "the hut's origin", h.Documents[0].Placement.Origin, geom.V3(5, 8, 2))
	viewtest.Equal(t, "the clearances", h.ChannelsSwitched(), true)
	viewtest.Equal(t, "the camera's distance", h.Camera.Distance, 25)
	viewtest.Equal(t, "the sections", len(h.Sections()), 1)
	viewtest.Equal(t, "the saved view", project.Views(h.View)[0].Name, "All")
	viewtest.Equal(t, "the measurement", measure.All(h.View)[0].Label(h.Units), "5.000 m")
	viewtest.Equal(t, "the search", search.Text(h.View), "class=IfcColumn")
	viewtest.Equal(t, "the take-off's columns", strings.Join(schedule.Layout(h.View).Columns, " "), "name FireRating")
	viewtest.Equal(t, "the template", schedule.Templates(h.View)[0].Layout.Filter, "class=IfcColumn")
	viewtest.Equal(t, "the scale", h.Scale, 50)
}

func TestWhatIsNotUnderstoodIsKept(t *testing.T) {
	inSite(t)
	write(t, "job/site.lintel", strings.NewReplacer(
		`"version":1,`, `"version":1,"client":{"big":12345678901234567890},`,
		`{"name":"b.ifc",`, `{"name":"b.ifc","trade":"steel",`,
		`{"name":"Whole",`, `{"name":"Whole","sun":[1,2],`,
		`"tools":{`, `"tools":{"acoustics":[3],`,
		`[{"kind":"distance",`, `[{"kind":"radius","points":[[1,1,1]]},{"note":"kept","kind":"distance",`,
	).Replace(compact(t, "job/site.lintel")))

	h := open(t, "job/site.lintel")
	contains(t, messages(h), `"radius"`)
	kept := []string{`"big":12345678901234567890`, `"trade":"steel"`, `"sun":[1,2]`, `"acoustics":[3]`, `"kind":"radius"`, `"note":"kept"`}
	contains(t, save(h, "unchanged.lintel"), kept...)

	_, err := measure.Add(h.View, measure.Point, []view.Snap{{}})
	viewtest.Must(t, err)
	h.Close(h.Documents[0])
	h.ShowAll()
	contains(t, save(h, "changed.lintel"), append(kept, `"kind":"point"`)...)

	project.SetViews(h.View, nil)
	measure.Clear(h.View)
	if text := save(h, "cleared.lintel"); strings.Contains(text, "sun") || strings.Contains(text, `"note"`) || strings.Contains(text, "Deck") {
		t.Errorf("what was removed has come back: %s", text)
	}
}

func TestANewerProjectIsNeitherReadNorReplaced(t *testing.T) {
	h := inSite(t)
	const newer = `{"format":"lintel-project","version":2,"models":7}`
	write(t, "newer.lintel", newer)

	_, err := project.Read("newer.lintel")
	viewtest.Equal(t, "reading is refused", errors.Is(err, project.ErrNewer), true)

	p, err := project.Capture(h.View)
	viewtest.Must(t, err)
	viewtest.Equal(t, "writing is refused", errors.Is(p.Write("newer.lintel"), project.ErrNewer), true)
	viewtest.Equal(t, "the file", compact(t, "newer.lintel"), newer)
}

func TestABadFileIsExplainedAndClosesNothing(t *testing.T) {
	h := inSite(t)
	const head = `{"format":"lintel-project","version":1,`
	for text, want := range map[string]string{
		"":                               "not a Lintel project",
		`{"version":1}`:                  "not a Lintel project",
		head + "\n\n\"models\":[":        "damaged at line 3",
		head + "\n\"models\":7}":         "damaged at line 2: models cannot be this number",
		head + `"models":[]}`:            "names no model",
		head + `"models":[{"name":""}]}`: "model 1 has no path",
		head + `"models":[{"path":"a","offset":{"shift":[1e300,0,0]}}]}`:                "place of model 1",
		head + `"models":[{"path":"a","alignment":[[1,0,0],[1,0,0],[0,0,1],[0,0,0]]}]}`: "place of model 1",
	} {
		write(t, "bad.lintel", text)
		project.Open(h.View, view.Input{Path: "bad.lintel"})
		h.Wait()

		contains(t, messages(h), "cannot open bad.lintel", want)
		viewtest.Equal(t, "the models that stay", len(h.Documents), 2)
	}
}

func TestTheWorldOutlastsTheFirstModel(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.ifc", string(viewtest.Hut{}.Text()))

	h := open(t, "a.ifc")
	h.Documents[0].SetAlignment(geom.Translation(geom.V3(7, 0, 0))) // as by a map, beside a model since closed
	save(h, "a.lintel")

	viewtest.NearPoint(t, "the origin", open(t, "a.lintel").Documents[0].Placement.Origin, geom.V3(7, 0, 0))
}
