package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"lintel/model/safefile"
)

// formatVersion goes up when an older Lintel would misread a file, or lose part of it by saving.
const formatVersion = 1

type envelope[T any] struct {
	Version int `json:"version"`
	Content T   `json:"content"`
}

// read returns the content of a file laid over initial(), or initial() alone if the file is missing
// or has been set aside. An error means that there is a file which must not be replaced.
func read[T any](s *Store, name string, initial func() T) (T, error) {
	if s.Folder == "" {
		return initial(), nil
	}

	path := filepath.Join(s.Folder, name)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return initial(), nil
	} else if err != nil {
		return initial(), fmt.Errorf("cannot use stored settings: %w", err)
	}

	var head envelope[json.RawMessage]
	if json.Unmarshal(text, &head) == nil && head.Version > formatVersion {
		return initial(), fmt.Errorf("%s is from a newer Lintel, so it is neither used nor changed", path)
	}
	if content := initial(); head.Version == formatVersion && json.Unmarshal(head.Content, &content) == nil {
		return content, nil
	}

	aside, err := setAside(path)
	if err != nil {
		return initial(), fmt.Errorf("%s is damaged and cannot be set aside: %w", path, err)
	}

	s.notify(fmt.Sprintf("%s was damaged, and has been set aside as %s", path, filepath.Base(aside)))
	return initial(), nil
}

// setAside gives a file a name that no other has.
func setAside(path string) (string, error) {
	for n := 1; ; n++ {
		aside := fmt.Sprintf("%s.damaged-%d", path, n)
		if _, err := os.Lstat(aside); err != nil {
			return aside, os.Rename(path, aside)
		}
	}
}

func write[T any](s *Store, name string, content T) error {
	if s.Folder == "" {
		return errors.New("there is no configuration folder; set LINTEL_CONFIG to name one")
	}

	path := filepath.Join(s.Folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return fmt.Errorf("cannot make the configuration folder: %w", err)
	}

	return safefile.Write(path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(envelope[T]{formatVersion, content})
	})
}
