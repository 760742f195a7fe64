// Package source turns a file, however it was saved, into ISO 10303-21 text. The content decides
// what a file is, never its suffix. A plain file is read once, and only sampled after that.
//
// Errors are one clause, such as "it is empty", to follow the file's name.
package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"lintel/model/source/ifcxml"
	"lintel/model/step"
)

// Source is a model's text and its surroundings.
type Source struct {
	Name     string // the file's name without its folder
	Path     string // "" for a model that is not on disk
	Text     []byte // handed over to step.Parse
	Images   fs.FS  // the model's folder or archive, from which no name leads out; or nil
	CodePage step.CodePage
	Problems []step.Problem

	// HeadStart is what was scanned of an archive's text while that was unpacked, or nil.
	HeadStart *step.HeadStart
}

// Options override what is otherwise guessed.
type Options struct {
	// Encoding names the code page of text that is not Unicode, such as "shift_jis" or "windows-1251".
	Encoding string
}

// FromBytes takes a file that is already in memory. It does not change content.
func (o Options) FromBytes(ctx context.Context, name string, content []byte) (*Source, error) {
	return o.open(ctx, &Source{Name: name, Text: bytes.Clone(content)})
}

// Read reads the model at path. The file is closed again, so nothing that happens to it later matters.
func (o Options) Read(ctx context.Context, path string) (*Source, error) {
	content, err := readFile(ctx, path)
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return o.open(ctx, &Source{Name: filepath.Base(path), Path: path, Text: content, Images: folderFS(folder)})
}

// open replaces the file's content in s.Text by the model's text.
func (o Options) open(ctx context.Context, s *Source) (*Source, error) {
	chosen, err := pageNamed(o.Encoding)
	if err != nil {
		return nil, err
	}
	if err := s.unpack(ctx); err != nil {
		return nil, err
	}
	s.Text = narrow(s.Text)
	if err := refuseForeign(s.Text); err != nil {
		return nil, err
	}
	if !ifcxml.Is(s.Text) {
		s.chooseCodePage(chosen)
		return s, nil
	}
	s.recodeXML(chosen)
	text, problems, err := ifcxml.Convert(ctx, s.Text)
	if err != nil {
		return nil, err
	}
	s.Text, s.Problems = text, append(s.Problems, problems...)
	return s, nil
}

func (s *Source) report(severity step.Severity, format string, args ...any) {
	s.Problems = append(s.Problems, step.Problem{Severity: severity, Message: fmt.Sprintf(format, args...)})
}

var errEmpty = errors.New("it is empty")
