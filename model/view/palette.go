package view

import (
	"encoding/hex"
	"fmt"
	"strings"
)

// NamedColour is a colour in sRGB.
type NamedColour struct {
	Name   string
	Colour [3]uint8
}

// palette starts with the seven hues of Okabe and Ito's Color Universal Design, which stay apart
// under all common colour blindness. The rest are from Paul Tol's muted scheme.
var palette = [...]NamedColour{
	{"sky", [3]uint8{0x56, 0xB4, 0xE9}}, {"orange", [3]uint8{0xE6, 0x9F, 0x00}}, {"green", [3]uint8{0x00, 0x9E, 0x73}},
	{"pink", [3]uint8{0xCC, 0x79, 0xA7}}, {"yellow", [3]uint8{0xF0, 0xE4, 0x42}}, {"blue", [3]uint8{0x00, 0x72, 0xB2}},
	{"red", [3]uint8{0xD5, 0x5E, 0x00}}, {"indigo", [3]uint8{0x33, 0x22, 0x88}}, {"sand", [3]uint8{0xDD, 0xCC, 0x77}},
	{"wine", [3]uint8{0x88, 0x22, 0x55}}, {"teal", [3]uint8{0x44, 0xAA, 0x99}}, {"olive", [3]uint8{0x99, 0x99, 0x33}},
}

// Palette returns the colours that have names.
func Palette() []NamedColour { return palette[:] }

// PaletteColour returns colour i of an endless row: the palette, then lighter, then darker.
func PaletteColour(i int) [3]uint8 {
	colour := palette[i%len(palette)].Colour
	for k, c := range colour {
		colour[k] = [...]uint8{c, c/2 + 0x7F, c / 5 * 3}[i/len(palette)%3]
	}
	return colour
}

// ParseColour reads the name of a colour in the palette, or #rrggbb.
func ParseColour(text string) ([3]uint8, error) {
	var names []string
	for _, named := range palette {
		if strings.EqualFold(text, named.Name) {
			return named.Colour, nil
		}
		names = append(names, named.Name)
	}
	if channels, err := hex.DecodeString(strings.TrimPrefix(text, "#")); err == nil && len(channels) == 3 {
		return [3]uint8(channels), nil
	}
	return [3]uint8{}, fmt.Errorf("%q is not a colour: use #rrggbb or one of %s", text, strings.Join(names, ", "))
}

// FormatColour writes a colour as #rrggbb.
func FormatColour(colour [3]uint8) string { return "#" + hex.EncodeToString(colour[:]) }
