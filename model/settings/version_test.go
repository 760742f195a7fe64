package settings

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"lintel/model/savedview"
	"lintel/model/view/viewtest"
)

// version1 returns a copy of files that use every field of the first format. Users have such files:
// when a test here fails, mend the program and leave the files as they are.
func version1(t *testing.T) *Store {
	t.Helper()
	store := &Store{t.TempDir(), func(message string) { t.Error(message) }}
	must(t, os.CopyFS(store.Folder, os.DirFS(filepath.Join("testdata", "version-1"))))
	return store
}

func TestSettingsOfVersion1(t *testing.T) {
	want := Settings{
		Theme: "dark", Scale: 1.25, Quality: "fine", Imperial: true, Recent: []string{"/models/hut.ifc"},
		Window: Window{1400, 900, true}, Panels: map[string]bool{"tree": true, "problems": false}, Layout: "[Docking][Data]\n",
	}
	if got := version1(t).Load(); !reflect.DeepEqual(got, want) {
		t.Errorf("the settings are %+v", got)
	}
}

func TestViewsOfVersion1(t *testing.T) {
	store, v := version1(t), viewtest.Open(t, viewtest.Hut{})
	identity := v.Documents[0].Identity()
	before := parsed(t, store, viewsName(identity))
	for name, want := range map[string]string{"Plan": "South North East Room Table Step", "Walk": "South", "Off": ""} {
		saved, err := store.View(identity, name)
		must(t, err)
		missing, err := savedview.Restore(v, saved)
		must(t, err)
		if got := viewtest.Shown(v); got != want || missing > 0 {
			t.Errorf("%s shows %q and misses %d elements, want %q", name, got, missing, want)
		}
		must(t, store.SaveView(identity, savedview.Save(v, name)))
	}
	if after := parsed(t, store, viewsName(identity)); !reflect.DeepEqual(after, before) {
		t.Errorf("restored and saved again, the views are\n%v, want\n%v", after, before)
	}
}

// parsed returns a file's JSON, with fields that the program does not know.
func parsed(t *testing.T, store *Store, name string) (tree map[string]any) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(store.Folder, name))
	must(t, err)
	must(t, json.Unmarshal(text, &tree))
	return tree
}
