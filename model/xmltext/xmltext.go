// Package xmltext copes with the encodings in which people's XML files come.
package xmltext

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// CharsetReader is the form of the field of that name in package xml's decoder.
type CharsetReader = func(name string, input io.Reader) (io.Reader, error)

// Prepare returns text for an XML decoder, with the charset reader to give that. A byte order mark
// counts before a declared encoding, which editors often leave wrong.
func Prepare(text []byte) ([]byte, CharsetReader) {
	unmarked, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), text) // it replaces what it cannot decode
	marked := !bytes.Equal(unmarked, text)

	return unmarked, func(name string, input io.Reader) (io.Reader, error) {
		if marked || strings.HasPrefix(strings.ToLower(name), "utf") { // a declaration that could be read is not in UTF-16
			return input, nil
		}

		page, err := htmlindex.Get(name)
		if err != nil {
			return nil, errors.New("this encoding is not known")
		}
		return page.NewDecoder().Reader(input), nil
	}
}
