package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAFileThatIsOpenElsewhereIsNamedAsSuch(t *testing.T) {
	path := filepath.Join(t.TempDir(), "walls.xlsx")
	if err := Write(path, writing("old", nil)); err != nil {
		t.Fatal(err)
	}

	// Like Excel, Go opens a file without letting others delete it.
	held, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()

	if err := Write(path, writing("new", nil)); !errors.Is(err, errInUse) {
		t.Errorf("the error is %v", err)
	}
	if text, _ := os.ReadFile(path); string(text) != "old" {
		t.Errorf("the file has %q", text)
	}
}
