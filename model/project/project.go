// Package project saves a view with its models as one file, and opens it again. docs/projects.md
// describes the file.
//
// A project names its models by relative paths, so a folder that holds them all can be moved. What a
// later release has added to a file is kept when it is saved again. A tool stores its own state by a
// row in the table of parts.
package project

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lintel/assets"
	"lintel/geom"
	"lintel/model/safefile"
	"lintel/model/savedview"
	"lintel/model/view"
)

// Suffix ends the name of a project's file.
const Suffix = ".lintel"

const (
	formatName = "lintel-project"
	// formatVersion goes up only when an older Lintel would misread a file. New members need no new
	// version, since they are kept.
	formatVersion = 1
)

// ErrNewer is the cause of refusing to read or replace a file of a later version.
var ErrNewer = errors.New("it is from a newer Lintel, so it is neither used nor changed")

var errNotAProject = errors.New("it is not a Lintel project")

// Is reports whether a path names a project, and not a model.
func Is(path string) bool { return strings.EqualFold(filepath.Ext(path), Suffix) }

// Project is the content of a file. In memory its paths are absolute.
type Project struct {
	header
	// Of is set only in a session. It is the project that was open, if one was.
	Of string `json:"of,omitempty"`

	Models []Model                    `json:"models"`
	View   savedview.View             `json:"view,omitzero"`
	Views  []savedview.View           `json:"views,omitempty"`
	Rules  []string                   `json:"ids,omitempty"` // the paths of IDS files
	Tools  map[string]json.RawMessage `json:"tools"`         // by the name of each part

	origin origin
}

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// Model is one model of a project.
type Model struct {
	Name   string      `json:"name"`
	Path   string      `json:"path,omitempty"` // "" for the built-in sample
	Offset view.Offset `json:"offset,omitzero"`

	// Alignment is where the files put the model in the shared world: its X, Y and Z axes and its origin.
	// It is zero where that is the model's own world, and counts only for the first model that opens.
	Alignment [4][3]float64 `json:"alignment,omitzero"`
}

func (m Model) file() view.File { return view.File{Name: m.Name, Path: m.Path} }

func (m Model) alignment() geom.Affine {
	if m.Alignment == [4][3]float64{} {
		return geom.Identity()
	}

	row := func(i int) geom.Vec3 { return geom.V3(m.Alignment[i][0], m.Alignment[i][1], m.Alignment[i][2]) }
	return geom.Affine{X: row(0), Y: row(1), Z: row(2), Origin: row(3)}
}

// Read reads a project's file. Its error is one sentence that names the file.
func Read(path string) (*Project, error) {
	p, err := read(path)
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w", path, err)
	}

	return p, nil
}

func read(path string) (*Project, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}

	head, err := headerOf(text)
	if err != nil {
		return nil, err
	}

	p := &Project{header: head}
	if err := json.Unmarshal(text, p); err != nil {
		return nil, damaged(text, err)
	}
	if err := p.validate(); err != nil {
		return nil, err
	}

	p.origin, err = originOf(text, p)
	if err != nil {
		return nil, err
	}

	folder := realFolder(path)
	return p.withPaths(func(stored string) string {
		if native := filepath.FromSlash(stored); !filepath.IsAbs(native) {
			return filepath.Join(folder, native)
		}
		return filepath.Clean(stored)
	}), nil
}

func readText(path string) ([]byte, error) {
	const largest = 512 << 20

	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, noSuchFile{}
	case err != nil:
		return nil, withoutPath(err)
	case !safefile.IsFile(info.Mode()) || info.Size() > largest:
		return nil, errNotAProject
	}

	text, err := os.ReadFile(path)
	return bytes.TrimPrefix(text, []byte("\ufeff")), withoutPath(err) // editors on Windows add the mark
}

// noSuchFile is [fs.ErrNotExist] in the words of the other messages.
type noSuchFile struct{}

func (noSuchFile) Error() string { return "there is no such file" }
func (noSuchFile) Unwrap() error { return fs.ErrNotExist }

func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}

	return err
}

// headerOf reads only the format and the version, since a later version may differ in all else.
func headerOf(text []byte) (head header, err error) {
	err = json.Unmarshal(text, &head)
	switch {
	case err != nil && bytes.Contains(text, []byte(formatName)):
		return head, damaged(text, err)
	case err != nil || head.Format != formatName:
		return head, errNotAProject
	case head.Version > formatVersion:
		return head, ErrNewer
	case head.Version < 1:
		return head, errors.New("it is damaged: it states no version")
	}

	return head, nil
}

// damaged words an error of package json, with the line at which it arose.
func damaged(text []byte, err error) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n")) }

	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("it is damaged at line %d: %w", lineAt(syntax.Offset), err)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("it is damaged at line %d: %s cannot be this %s", lineAt(kind.Offset), kind.Field, kind.Value)
	}

	return fmt.Errorf("it is damaged: %w", err)
}

func (p *Project) validate() error {
	const farthest = 1e12 // metres; what commands take

	if len(p.Models) == 0 {
		return errors.New("it names no model")
	}

	for i, m := range p.Models {
		numbers := slices.Concat(m.Offset.Shift[:], m.Offset.Pivot[:], m.Alignment[0][:], m.Alignment[1][:], m.Alignment[2][:], m.Alignment[3][:])
		tooFar := slices.ContainsFunc(append(numbers, m.Offset.Degrees), func(x float64) bool { return math.Abs(x) > farthest })

		switch {
		case m.Path == "" && m.Name != assets.SampleName:
			return fmt.Errorf("it is damaged: model %d has no path", i+1)
		case tooFar || m.alignment().Det() < 1e-12:
			return fmt.Errorf("it is damaged: the place of model %d is not usable", i+1)
		case m.Name == "":
			p.Models[i].Name = filepath.Base(filepath.FromSlash(m.Path))
		}
	}

	return nil
}

// Write gives a file the project, all at once or not at all. It does not replace a project of a later version.
func (p *Project) Write(path string) error {
	folder := realFolder(path)

	return p.withPaths(func(model string) string {
		relative, err := filepath.Rel(folder, filepath.Join(realPath(filepath.Dir(model)), filepath.Base(model)))
		if err != nil {
			return filepath.ToSlash(model) // it is on another drive
		}
		return filepath.ToSlash(relative)
	}).write(path)
}

// write is Write with the paths as they stand.
func (p *Project) write(path string) error {
	if old, err := readText(path); err == nil {
		if _, err := headerOf(old); errors.Is(err, ErrNewer) {
			return fmt.Errorf("%w %s: %w", safefile.ErrCannotWrite, path, err)
		}
	}

	return safefile.Write(path, func(w io.Writer) error {
		text, err := json.Marshal(p)
		if err != nil {
			return err
		}

		var laidOut bytes.Buffer
		if err := json.Indent(&laidOut, p.origin.keepUnknown(text), "", "  "); err != nil {
			return err
		}

		_, err = fmt.Fprintf(w, "%s\n", &laidOut)
		return err
	})
}

// realFolder returns the folder from which a project's paths count. Links are followed, so that ".."
// means the same by whichever way the file is reached.
func realFolder(path string) string { return realPath(filepath.Dir(realPath(path))) }

// realPath returns a path made absolute and, if it exists, without symbolic links.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}

	return path
}

// withPaths returns a copy in which the path of each model and IDS has been changed, in the views too.
func (p *Project) withPaths(change func(path string) string) *Project {
	c := *p
	c.Models, c.Views = slices.Clone(p.Models), slices.Clone(p.Views)

	for i, m := range c.Models {
		if m.Path != "" {
			c.Models[i].Path = change(m.Path)
		}
	}

	c.Rules = slices.Clone(p.Rules)
	for i, path := range c.Rules {
		c.Rules[i] = change(path)
	}

	c.View.Saved = c.View.WithPaths(change)
	for i := range c.Views {
		c.Views[i].Saved = c.Views[i].WithPaths(change)
	}

	return &c
}
