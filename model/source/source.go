// Package source turns a file, however it was saved, into ISO 10303-21 text.
package source

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/text/encoding"

	"lintel/model/step"
)

// Source is a model's text and its surroundings.
type Source struct {
	Name     string                   // the file's name without its folder
	Path     string                   // "" for a model that is not on disk
	Text     []byte                   // handed over to step.Parse
	Images   fs.FS                    // where textures may be read from, or nil
	CodePage func() encoding.Encoding // see step.File
	Problems []step.Problem
}

// Read reads the model at path. An error is one clause, such as "it is empty".
func Read(_ context.Context, path string) (*Source, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if len(text) == 0 {
		return nil, errors.New("it is empty")
	}
	return &Source{Name: filepath.Base(path), Path: path, Text: text}, nil
}

// FromBytes takes a model that is already in memory. It does not change text.
func FromBytes(name string, text []byte) (*Source, error) {
	return &Source{Name: name, Text: append([]byte(nil), text...)}, nil
}
