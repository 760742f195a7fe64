package settings

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"lintel/model/takeoff"
)

func TestTemplatesComeBackWhole(t *testing.T) {
	folder := t.TempDir()
	own := takeoff.Template{Name: "doors", Layout: takeoff.Layout{
		Scope: takeoff.Storey, Storey: "Attic", Filter: "class=IfcDoor", Columns: []string{"name", "Width"}, GroupBy: []string{"type", "storey"},
		SortBy: "Width", Descending: true, Summary: true, ByMaterial: true, Headings: takeoff.PlainHeadings,
	}}
	if err := (&Store{Folder: folder}).SaveTemplate(own); err != nil {
		t.Fatal(err)
	}

	// It takes the place of the shipped template of its name, which returns when it is deleted.
	store, shipped := &Store{Folder: folder}, takeoff.ShippedTemplates()
	if all, err := store.AllTemplates(); err != nil || !reflect.DeepEqual(all, append(shipped[1:len(shipped):len(shipped)], own)) {
		t.Errorf("templates = %+v, %v", all, err)
	}

	if err := store.DeleteTemplate("Doors"); err != nil {
		t.Fatal(err)
	}
	if all, err := store.AllTemplates(); err != nil || !reflect.DeepEqual(all, shipped) {
		t.Errorf("templates = %+v, %v; want the shipped ones", all, err)
	}
}

func TestTemplatesOfANewerLintelAreLeftAlone(t *testing.T) {
	const newer = `{"version": 2, "content": {}}`

	store := &Store{Folder: t.TempDir()}
	path := filepath.Join(store.Folder, templatesName)
	if err := os.WriteFile(path, []byte(newer), 0o600); err != nil {
		t.Fatal(err)
	}

	err := store.SaveTemplate(takeoff.Template{Name: "Mine"})
	if kept, _ := os.ReadFile(path); err == nil || string(kept) != newer {
		t.Errorf("error = %v, file = %s", err, kept)
	}
}
