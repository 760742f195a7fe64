package source

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"path"
	"slices"
	"strings"

	"lintel/model/source/inflate"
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
	data     func() ([]byte, error) // as it is packed; more may follow
	salvaged bool                   // it has no size and no checksum
}

// stream returns a stream of the entry's packed data or, if it is stored as it is, its content.
func (e entry) stream() (packed *inflate.Stream, stored []byte, err error) {
	data, err := e.data()
	switch {
	case err != nil:
		return nil, nil, err
	case e.Method == zip.Store:
		return nil, data, nil
	case e.Method == zip.Deflate:
		return inflate.New(data, inflate.Deflate), nil, nil
	case e.Method == zipDeflate64:
		return inflate.New(data, inflate.Deflate64), nil, nil
	}
	return nil, nil, zip.ErrAlgorithm
}

// open returns a reader of the entry's content.
func (e entry) open() (io.Reader, error) {
	packed, stored, err := e.stream()
	if packed == nil {
		return bytes.NewReader(stored), err
	}
	return packed.Reader(), nil
}

// filler returns what unpacks the entry's content, and fails at the end if that is not what was packed.
func (e entry) filler() (filler, error) {
	packed, stored, err := e.stream()
	if err != nil {
		return nil, err
	}

	fill, sum := fillerOf(bytes.NewReader(stored)), uint32(0)
	if packed != nil {
		fill = packed.Fill
	}

	return func(text []byte, before int) (int, error) {
		filled, err := fill(text, before)
		sum = crc32.Update(sum, crc32.IEEETable, text[before:filled])

		// Some packers leave the checksum at 0.
		if errors.Is(err, io.EOF) && !e.salvaged && (uint64(filled) != e.UncompressedSize64 || e.CRC32 != 0 && sum != e.CRC32) {
			return filled, errDamaged
		}
		return filled, err
	}, nil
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

	fill, err := model.filler()
	if err != nil {
		return err
	}
	if len(entries) > 1 {
		s.Images = zipFS{entries, path.Dir(model.Name)}
	}
	return s.inflate(ctx, fill, int64(model.UncompressedSize64), limit)
}

// listZip returns an archive's files, without its folders and the litter that macOS adds.
func listZip(content []byte) []entry {
	var entries []entry
	// Names that lead outside the archive are an error but harmless, as nothing is written.
	if archive, _ := zip.NewReader(bytes.NewReader(content), int64(len(content))); archive != nil && len(archive.File) > 0 {
		for _, file := range archive.File {
			entries = append(entries, entry{FileHeader: file.FileHeader, data: func() ([]byte, error) { return dataOf(file, content) }})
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

// dataOf returns what an archive's content has of a file's packed data.
func dataOf(file *zip.File, content []byte) ([]byte, error) {
	start, err := file.DataOffset()
	if err != nil {
		return nil, err
	}

	data := content[min(start, int64(len(content))):]
	return data[:min(file.CompressedSize64, uint64(len(data)))], nil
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
		entries = append(entries, entry{FileHeader: header, salvaged: true, data: func() ([]byte, error) {
			if header.Method != zip.Store {
				return data, nil
			}

			stored, _, _ := bytes.Cut(data, []byte(zipEntryMark))
			return stored, nil
		}})
	}
	return entries
}
