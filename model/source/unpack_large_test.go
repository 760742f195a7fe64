package source

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"testing"
)

// severalBlocks returns a model that takes several steps to unpack.
func severalBlocks() []byte {
	text := []byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n")
	for id := 1; len(text) < 3*readBlock; id++ {
		text = fmt.Appendf(text, "#%d=IFCMATERIAL('Material number %[1]d',$,$);\n", id)
	}
	return append(text, "ENDSEC;END-ISO-10303-21;\n"...)
}

func TestLargeArchivesAreUnpackedWholeAndChecked(t *testing.T) {
	text := severalBlocks()

	var zipped, members bytes.Buffer
	archive := zip.NewWriter(&zipped)
	entry, err := archive.Create("model.ifc")
	if err != nil {
		t.Fatal(err)
	}
	_, err = entry.Write(text)
	err = errors.Join(err, archive.Close())

	for part := range slices.Chunk(text, len(text)/3+1) {
		member := gzip.NewWriter(&members)
		_, errWrite := member.Write(part)
		err = errors.Join(err, errWrite, member.Close())
	}
	if err != nil {
		t.Fatal(err)
	}

	const sumInDirectory, sumBeforeEnd = 16, 8
	for name, c := range map[string]struct {
		packed []byte
		sumAt  int
	}{
		"a zip":                   {zipped.Bytes(), bytes.LastIndex(zipped.Bytes(), []byte("PK\x01\x02")) + sumInDirectory},
		"a gzip of three members": {members.Bytes(), members.Len() - sumBeforeEnd},
	} {
		for problems := range 2 { // the second time with a wrong checksum
			s, err := Options{}.FromBytes(t.Context(), "packed", c.packed)
			if err != nil || !bytes.Equal(s.Text, text) || len(s.Problems) != problems {
				t.Fatalf("%s does not give its text and %d problems: error %v", name, problems, err)
			}
			c.packed[c.sumAt]++
		}
	}
}
