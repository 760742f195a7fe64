package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"lintel/model/savedview"
	"lintel/model/view"
)

// storeWith returns a store whose settings file has a text, and the messages that it gives.
func storeWith(t *testing.T, text string) (*Store, *[]string) {
	t.Helper()
	var messages []string
	store := &Store{t.TempDir(), func(message string) { messages = append(messages, message) }}
	must(t, os.WriteFile(filepath.Join(store.Folder, settingsName), []byte(text), 0o600))
	return store, &messages
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, store *Store, name, want string) {
	t.Helper()
	if text, err := os.ReadFile(filepath.Join(store.Folder, name)); string(text) != want {
		t.Errorf("%s holds %q, %v; want %q", name, text, err, want)
	}
}

func TestSettingsComeBack(t *testing.T) {
	store := &Store{Folder: filepath.Join(t.TempDir(), "new")}
	settings := store.Load()
	settings.Edges, settings.Theme = false, "dark"
	for i := range 30 {
		settings.Remember(fmt.Sprint(i%12, ".ifc"))
	}
	must(t, store.Save(settings))
	if got := store.Load(); !reflect.DeepEqual(got, settings) || len(got.Recent) != maxRecent || filepath.Base(got.Recent[0]) != "5.ifc" {
		t.Errorf("they came back as %+v", got)
	}
}

func TestMissingFieldsKeepTheirDefaults(t *testing.T) {
	store, _ := storeWith(t, `{"version": 1, "content": {"theme": "dark"}}`)
	if got := store.Load(); got.Theme != "dark" || !got.Edges {
		t.Errorf("the settings are %+v", got)
	}
}

func TestDamagedFilesAreSetAside(t *testing.T) {
	for _, text := range []string{"", `{"version": 1, "con`, `[]`, `{"theme": "dark"}`, `{"version": 1, "content": {"edges": false, "scale": "big"}}`} {
		store, messages := storeWith(t, text)
		must(t, os.WriteFile(filepath.Join(store.Folder, settingsName+".damaged-1"), []byte("earlier"), 0o600))
		if got := store.Load(); !reflect.DeepEqual(got, Defaults()) {
			t.Errorf("%s gives %+v", text, got)
		}
		must(t, store.Save(Defaults()))
		holds(t, store, settingsName+".damaged-1", "earlier")
		holds(t, store, settingsName+".damaged-2", text)
		if len(*messages) != 1 || !strings.Contains((*messages)[0], "settings.json.damaged-2") {
			t.Errorf("%s gives the messages %q", text, *messages)
		}
	}
}

func TestANewerFileIsLeftAlone(t *testing.T) {
	const text = `{"version": 2, "content": 7}`
	store, messages := storeWith(t, text)
	if err := store.Save(store.Load()); err == nil || len(*messages) != 1 {
		t.Errorf("saving gives %v, with the messages %q", err, *messages)
	}
	holds(t, store, settingsName, text)
}

func TestViewsAreKeptForEachModel(t *testing.T) {
	store := &Store{Folder: t.TempDir()}
	const project = "../0a/b*c" // old GlobalIds have such characters
	for _, saved := range []view.Saved{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "A", XRay: true}} {
		must(t, store.SaveView(project, savedview.View{Saved: saved}))
	}
	must(t, store.DeleteView(project, "B"))
	if views, err := store.Views(project); err != nil || len(views) != 2 || !views[0].XRay || views[1].Name != "C" {
		t.Errorf("the views are %+v, %v", views, err)
	}
	if _, err := store.View("another", "A"); err == nil {
		t.Error("another model has the view")
	}
}
