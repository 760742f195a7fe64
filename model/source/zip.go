package source

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"encoding/binary"
	"io"
	"path"
	"slices"
	"strings"

	"lintel/model/source/deflate64"
	"lintel/model/step"
)

const (
	zipEntryMark = "PK\x03\x04"
	maxSearched  = 1000 // entries of an archive that are looked into for a model

	zipDeflate64 = 9 // the method's number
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
		s.report(step.Warning, "the archive holds %d models, and only %q is shown; unpack it to open %q and any others",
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
		archive.RegisterDecompressor(zipDeflate64, deflate64.NewReader)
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
			switch header.Method {
			case zip.Deflate:
				return flate.NewReader(bytes.NewReader(data)), nil
			case zipDeflate64:
				return deflate64.NewReader(bytes.NewReader(data)), nil
			}

			stored, _, _ := bytes.Cut(data, []byte(zipEntryMark))
			return io.NopCloser(bytes.NewReader(stored)), nil
		}})
	}
	return entries
}
