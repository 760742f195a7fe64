package bcf

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// A file beyond one of these limits is refused whole, since saving a part of it would lose the rest.
const (
	maxEntries      = 100_000
	maxEntryBytes   = 256 << 20
	maxArchiveBytes = 1 << 30 // packed, and again unpacked
	maxWrappings    = 2       // zips around the real one
)

// The names that the standard gives to files.
const (
	versionName    = "bcf.version"
	projectName    = "project.bcfp"
	markupName     = "markup.bcf"
	listsName      = "extensions.xml"
	oldListsName   = "extensions.xsd"
	documentsName  = "documents.xml"
	documentFolder = "documents"
	firstViewName  = "viewpoint.bcfv"
)

// archive is a zip, unpacked in memory. No name in it is ever used as a path on disk.
type archive struct {
	entries []*entry
	byName  map[string]*entry // in lower case
	notes   []string
}

type entry struct {
	name    string // with forward slashes, and within the archive
	content Blob
	used    bool // something that was read refers to it
}

func (a *archive) note(format string, args ...any) {
	a.notes = append(a.notes, fmt.Sprintf(format, args...))
}

// unpack opens a zip, or the one BCF file that it wraps.
func unpack(ctx context.Context, packed []byte) (*archive, error) {
	for wrappings := 0; ; wrappings++ {
		a, err := unpackOnce(ctx, packed)
		if err != nil {
			return nil, err
		}

		if slices.ContainsFunc(a.entries, func(e *entry) bool { return e.is(markupName) || e.is(versionName) }) {
			a.index()
			return a, nil
		}

		if len(a.entries) != 1 || !bytes.HasPrefix(a.entries[0].content.Bytes, []byte("PK")) || wrappings == maxWrappings {
			return nil, errors.New("it is a zip, but has neither a bcf.version nor a markup.bcf")
		}
		packed = a.entries[0].content.Bytes
	}
}

func unpackOnce(ctx context.Context, packed []byte) (*archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	switch {
	case err == nil, errors.Is(err, zip.ErrInsecurePath):
	case bytes.HasPrefix(packed, []byte("PK")):
		return nil, errors.New("the zip is cut off or damaged")
	default:
		return nil, errors.New("it is not a zip, as a BCF file is")
	}

	if err := checkSizes(reader.File); err != nil {
		return nil, err
	}

	a := new(archive)
	for _, file := range reader.File {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := a.add(file); err != nil {
			return nil, err
		}
	}
	return a, nil
}

// checkSizes can go by what the zip declares, since package zip unpacks no more than that.
func checkSizes(files []*zip.File) error {
	if len(files) > maxEntries {
		return fmt.Errorf("it holds %d files, and the limit is %d", len(files), maxEntries)
	}

	var total uint64
	for _, file := range files {
		if file.UncompressedSize64 > maxEntryBytes {
			return fmt.Errorf("%q in it unpacks to more than the limit of %d MiB", file.Name, maxEntryBytes>>20)
		}
		total += max(file.UncompressedSize64, min(file.CompressedSize64, maxArchiveBytes))
	}

	if total > maxArchiveBytes {
		return fmt.Errorf("it unpacks to %d MiB, and the limit is %d", total>>20, maxArchiveBytes>>20)
	}
	return nil
}

func (a *archive) add(file *zip.File) error {
	stated := strings.ReplaceAll(file.Name, `\`, "/")
	if !utf8.ValidString(stated) {
		stated, _ = charmap.CodePage437.NewDecoder().String(stated) // every byte has a meaning there
	}
	if strings.HasSuffix(stated, "/") || strings.Contains(stated, "__MACOSX/") || path.Base(stated) == ".DS_Store" {
		return nil
	}

	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return errors.New("it is protected by a password")
	}

	name := safeName(stated)
	if name != path.Clean(stated) {
		a.note("The name %q is not safe in a zip, so that file is kept as %q.", file.Name, name)
	}

	var content []byte
	unpacking, err := file.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return fmt.Errorf("%q in it is packed by a method that BCF does not use", file.Name)
	} else if err == nil {
		content, err = io.ReadAll(unpacking)
	}
	if err != nil {
		a.note("%s is damaged in the zip, and only what could be unpacked is kept.", name)
	}

	a.entries = append(a.entries, &entry{name: name, content: NewBlob(content)})
	return nil
}

// safeName returns a path that stays within the folder into which another program may unpack it.
func safeName(name string) string {
	const longest, deepest = 1000, 16 // bytes and folders

	name = strings.Map(func(r rune) rune {
		if r < ' ' || r == ':' || r == '\\' {
			return '_'
		}
		return r
	}, strings.ToValidUTF8(name[max(len(name)-longest, 0):], "_"))

	name = path.Clean("/" + name)[1:]
	return cmp.Or(strings.Replace(name, "/", "_", max(strings.Count(name, "/")-deepest, 0)), "_")
}

func (e *entry) is(base string) bool { return strings.EqualFold(path.Base(e.name), base) }

// index takes off the folder that someone may have zipped in place of its contents.
func (a *archive) index() {
	top := ""
	for _, e := range a.entries {
		if folder, _ := path.Split(e.name); e.is(versionName) {
			top = folder
			if top == "" {
				break
			}
		}
	}

	a.byName = map[string]*entry{}
	for _, e := range a.entries {
		e.name = strings.TrimPrefix(e.name, top)
		if key := strings.ToLower(e.name); a.byName[key] == nil {
			a.byName[key] = e
		}
	}
}

// find returns the file that a reference from a folder means, or nil. Writers disagree on where
// references start from, and on the case of names.
func (a *archive) find(folder, reference string) *entry {
	reference = strings.ToLower(strings.ReplaceAll(strings.TrimSpace(reference), `\`, "/"))
	if reference == "" {
		return nil
	}

	for _, start := range [...]string{strings.ToLower(folder), ".", documentFolder} {
		if e := a.byName[path.Join(start, reference)]; e != nil {
			return e
		}
	}
	return nil
}

// pathFrom returns the reference to a file from a topic's folder, which will lie at the top.
func (e *entry) pathFrom(folder string) string {
	if within, found := strings.CutPrefix(e.name, folder+"/"); found {
		return within
	}
	return "../" + e.name
}
