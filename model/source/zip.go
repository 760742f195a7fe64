package source

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"lintel/model/source/ifcxml"
	"lintel/model/step"
)

const (
	zipEntryMark = "PK\x03\x04"
	maxSearched  = 1000 // entries of an archive that are looked into for a model
)

// entry is a file in a zip archive.
type entry struct {
	zip.FileHeader
	open func() (io.ReadCloser, error)
}

// unzip replaces s.Text by the archive's model, and s.Images by the archive if it holds anything else.
func (s *Source) unzip(ctx context.Context, limit int64) error {
	entries := listZip(s.Text)
	models, err := findModels(entries)
	if err != nil {
		return err
	}
	model := models[0]
	if len(models) > 1 {
		s.report(step.Warning, "the archive holds %d models, and only the largest, %q, is shown; unpack it to open %q and any others",
			len(models), model.Name, models[1].Name)
	}
	if model.UncompressedSize64 > uint64(limit) {
		return errTooLarge
	}
	stream, err := model.open()
	if err != nil {
		return err
	}
	defer stream.Close()
	if len(entries) > 1 {
		s.Images = zipFS{entries, path.Dir(model.Name)}
	}
	return s.inflate(ctx, stream, int64(model.UncompressedSize64), limit)
}

// listZip returns an archive's files, without its folders and the litter that macOS adds.
func listZip(content []byte) []entry {
	var entries []entry
	// Names that lead outside the archive are an error but harmless, as nothing is written.
	if archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content))); archive != nil && len(archive.File) > 0 {
		for _, file := range archive.File {
			entries = append(entries, entry{file.FileHeader, file.Open})
		}
	} else {
		entries = salvageZip(content)
	}
	for i := range entries {
		entries[i].Name = strings.ReplaceAll(entries[i].Name, `\`, "/")
	}
	return slices.DeleteFunc(entries, func(e entry) bool {
		base := path.Base(e.Name)
		return strings.HasSuffix(e.Name, "/") || strings.Contains(e.Name, "__MACOSX/") || strings.HasPrefix(base, "._") || base == ".DS_Store"
	})
}

// salvageZip finds the entries of an archive that has lost the directory at its end, by their own headers.
func salvageZip(content []byte) (entries []entry) {
	const headerSize = 26 // behind the mark
	for len(entries) < maxSearched {
		_, content, _ = bytes.Cut(content, []byte(zipEntryMark))
		if len(content) < headerSize {
			break
		}
		field := func(at int) uint16 { return binary.LittleEndian.Uint16(content[at:]) }
		nameEnd := headerSize + int(field(22))
		start := nameEnd + int(field(24))
		if start > len(content) {
			continue
		}
		header, data := zip.FileHeader{Name: string(content[headerSize:nameEnd]), Flags: field(2), Method: field(4)}, content[start:]
		entries = append(entries, entry{header, func() (io.ReadCloser, error) {
			if header.Method == zip.Deflate {
				return flate.NewReader(bytes.NewReader(data)), nil
			}
			stored, _, _ := bytes.Cut(data, []byte(zipEntryMark))
			return io.NopCloser(bytes.NewReader(stored)), nil
		}})
	}
	return entries
}

// findModels returns the entries that are models, the largest first; failing those, the archives.
func findModels(entries []entry) ([]entry, error) {
	entries = slices.Clone(entries)
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(b.UncompressedSize64, a.UncompressedSize64) })
	var models, archives []entry
	var obstacle error // why the likeliest entry is of no use
	searched := 0
	for _, e := range entries {
		named := strings.Contains(strings.ToLower(path.Base(e.Name)), ".ifc")
		if searched++; searched > maxSearched && (!named || searched > 100*maxSearched) {
			continue
		}
		head, err := e.head()
		switch {
		case err == nil && (isExchangeFile(head) || ifcxml.Is(head)):
			models = append(models, e)
		case err == nil && (isGzip(head) || isZip(head)):
			archives = append(archives, e)
		case err != nil && named && obstacle == nil:
			obstacle = fmt.Errorf("it is a zip archive whose %q cannot be used: %w", e.Name, err)
		}
	}
	switch {
	case models != nil:
		return models, nil
	case obstacle != nil:
		return nil, obstacle
	case archives != nil:
		return archives, nil
	case slices.ContainsFunc(entries, func(e entry) bool { return e.Name == "[Content_Types].xml" }):
		return nil, errors.New("it is an Office document or a similar package, not an IFC model")
	}
	return nil, errors.New("it is a zip archive with no IFC model in it")
}

// head returns the start of an entry, or why it cannot be a model.
func (e entry) head() ([]byte, error) {
	const encrypted = 1
	if e.Flags&encrypted != 0 {
		return nil, errors.New("it needs a password; unpack it first")
	}
	if e.Method != zip.Store && e.Method != zip.Deflate {
		return nil, fmt.Errorf("it is packed by method %d, and Lintel reads only Deflate; unpack it first", e.Method)
	}
	stream, err := e.open()
	if err != nil {
		return nil, errDamaged
	}
	defer stream.Close()
	head, err := io.ReadAll(io.LimitReader(stream, headSize))
	if err != nil && len(head) == 0 {
		return nil, errDamaged
	}
	head = narrow(head)
	return head, refuseForeign(head)
}

var errDamaged = errors.New("it is damaged or cut off")
