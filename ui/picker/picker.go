// Package picker asks the user for a file through the system's own dialogue, and lists folders for
// the window's browser where the system has none. The dialogue of macOS needs cgo, and is in package app.
package picker

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ErrUnavailable is the answer on a desktop that offers no file dialogue.
var ErrUnavailable = errors.New("the desktop offers no file dialogue")

// Request says what file is wanted.
type Request struct {
	Title    string
	Folder   string   // where to start
	Kind     string   // what the files are called, such as "IFC models"
	Suffixes []string // without dots; the first is given to a new file that has none of them
	NewName  string   // suggested for a file to write; "" asks for files that exist
}

// AskFunc shows a dialogue, and blocks until the user has chosen. It returns no path if they cancel.
type AskFunc func(Request) ([]string, error)

// Saving reports whether the file is to be written.
func (r Request) Saving() bool { return r.NewName != "" }

// Matches reports whether a name has one of the suffixes.
func (r Request) Matches(name string) bool {
	return slices.Contains(r.Suffixes, strings.TrimPrefix(strings.ToLower(filepath.Ext(name)), "."))
}

// Complete gives the path of a file to write the first suffix, if it has none of them.
func (r Request) Complete(path string) string {
	if r.Saving() && !r.Matches(path) {
		return path + "." + r.Suffixes[0]
	}
	return path
}

// FileName turns any text into a name that every system takes, and that leads to no other folder.
func FileName(text string) string {
	const longest = 80 // letters, which leaves room for three bytes each
	name := []rune(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, text))
	return cmp.Or(strings.Trim(string(name[:min(len(name), longest)]), ". "), "model")
}

// Entry is a file or a folder in a listing.
type Entry struct {
	Name   string
	Folder bool
	Size   int64
}

// List returns the folders in a folder and then its files, without hidden ones. Unless all is set,
// only the files that match are listed.
func (r Request) List(folder string, all bool) ([]Entry, error) {
	found, err := os.ReadDir(folder)
	var folders, files []Entry
	for _, entry := range found {
		name := entry.Name()
		info, err := os.Stat(filepath.Join(folder, name)) // follows links
		switch {
		case err != nil, strings.HasPrefix(name, "."):
		case info.IsDir():
			folders = append(folders, Entry{Name: name, Folder: true})
		case all || r.Matches(name):
			files = append(files, Entry{Name: name, Size: info.Size()})
		}
	}
	byName := func(a, b Entry) int { return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) }
	slices.SortStableFunc(folders, byName)
	slices.SortStableFunc(files, byName)
	return append(folders, files...), err
}
