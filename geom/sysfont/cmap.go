package sysfont

import (
	"encoding/binary"
	"io"
)

// MapsUnicode reports whether the first face of a font file finds its glyphs by Unicode, in a way that
// all of Lintel's readers of fonts follow. Symbol fonts such as Wingdings do not: they each put
// pictures of their own at the same private codes, and Dear ImGui refuses to load them.
func MapsUnicode(file io.ReaderAt) bool {
	table, found := findTable(file, "cmap")
	if !found {
		return false
	}

	// ImGui takes the last subtable that claims to be Unicode, whatever its format.
	const unicodePlatform, windowsBMP, windowsFull = 0, 3<<16 | 1, 3<<16 | 10
	const headerSize, recordSize = 4, 8
	var subtable int64
	for i := range read16(file, table+2) {
		record := table + headerSize + recordSize*i
		if kind := read32(file, record); kind>>16 == unicodePlatform || kind == windowsBMP || kind == windowsFull {
			subtable = table + read32(file, record+4)
		}
	}
	if subtable == 0 {
		return false
	}

	format := read16(file, subtable)

	return format == 0 || format == 4 || format == 6 || format == 12
}

// findTable returns the offset of a table of the first face.
func findTable(file io.ReaderAt, tag string) (offset int64, found bool) {
	code := func(tag string) int64 { return int64(binary.BigEndian.Uint32([]byte(tag))) }

	var face int64
	if read32(file, 0) == code("ttcf") {
		face = read32(file, 12)
	}

	const headerSize, recordSize = 12, 16
	for i := range read16(file, face+4) {
		if record := face + headerSize + recordSize*i; read32(file, record) == code(tag) {
			return read32(file, record+8), true
		}
	}

	return 0, false
}

// read32 reads a big-endian number. Bytes beyond the end of the file count as zeros.
func read32(file io.ReaderAt, at int64) int64 {
	var bytes [4]byte
	_, _ = file.ReadAt(bytes[:], at)

	return int64(binary.BigEndian.Uint32(bytes[:]))
}

func read16(file io.ReaderAt, at int64) int64 { return read32(file, at) >> 16 }
