package picker

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestListPutsFoldersFirstAndFiltersFiles(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"B.IFC", "a.ifc", "notes.txt", ".hidden.ifc", "zones/c.ifc"} {
		write(t, filepath.Join(folder, name), "12")
	}
	got, err := Request{Suffixes: []string{"ifc"}}.List(folder, false)
	if want := []Entry{{"zones", true, 0}, {"a.ifc", false, 2}, {"B.IFC", false, 2}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestCompleteAddsOnlyAMissingSuffix(t *testing.T) {
	r := Request{NewName: "table.xlsx", Suffixes: []string{"xlsx", "csv"}}
	for path, want := range map[string]string{"walls": "walls.xlsx", "walls.CSV": "walls.CSV", "house.ifc": "house.ifc.xlsx"} {
		if got := r.Complete(path); got != want {
			t.Errorf("%s became %s, want %s", path, got, want)
		}
	}
}

func TestFileNameStaysInItsFolder(t *testing.T) {
	for text, want := range map[string]string{"../1階: a\\b\n": "-1階- a-b-", "..": "model"} {
		if got := FileName(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
