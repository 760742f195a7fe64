package memory

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

// borrowed writes a file, and returns its path and content with what a new text borrows of it.
func borrowed(t *testing.T, whileOpenForWriting bool) (path string, content, text []byte) {
	t.Helper()

	path, content = filepath.Join(t.TempDir(), "model.ifc"), bytes.Repeat([]byte("#1=IFCWALL();"), smallFile/5)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}

	open := func(flag int) *os.File {
		file, err := os.OpenFile(path, flag, 0)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { file.Close() })
		return file
	}
	if whileOpenForWriting {
		open(os.O_WRONLY)
	}

	text = make([]byte, len(content))
	n, err := Borrow(text, open(os.O_RDONLY))
	if err != nil {
		t.Fatal(err)
	}

	return path, content, text[:n]
}

func TestABorrowedTextOutlivesChangesToItsFile(t *testing.T) {
	for name, change := range map[string]func(path string) error{
		"truncated":   func(path string) error { return os.Truncate(path, 0) },
		"overwritten": func(path string) error { return os.WriteFile(path, make([]byte, 2*smallFile), 0o600) },
		"removed":     os.Remove,
	} {
		path, content, text := borrowed(t, false)
		if len(text) == 0 {
			t.Skip("this file system lends nothing")
		}

		Edit(func() { text[0], content[0] = '!', '!' })
		if err := change(path); err != nil {
			t.Fatal(err)
		}

		if !bytes.Equal(text, content[:len(text)]) {
			t.Errorf("the text changed when its file was %s", name)
		}
	}
}

func TestAFileThatIsBeingWrittenIsNotBorrowed(t *testing.T) {
	if _, _, text := borrowed(t, true); len(text) > 0 {
		t.Errorf("%d bytes were borrowed", len(text))
	}
}
