// Package fonttest makes awkward fonts for tests.
package fonttest

import (
	"bytes"
	"encoding/binary"

	"golang.org/x/image/font/gofont/goregular"
)

// Private is a character of the private use area that the fonts of this package have.
const Private = '\uF800'

// Symbol returns a font that, like Wingdings, maps its characters only for Windows' symbol encoding.
func Symbol() []byte {
	font := bytes.Clone(goregular.TTF)
	cmap := font[binary.BigEndian.Uint32(font[bytes.Index(font, []byte("cmap"))+8:]):]

	const windowsSymbol = 3 << 16
	for i := range binary.BigEndian.Uint16(cmap[2:]) {
		binary.BigEndian.PutUint32(cmap[4+8*i:], windowsSymbol)
	}

	return font
}
