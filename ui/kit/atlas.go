package kit

import (
	"eliasnaur.com/font/roboto/robotomedium"
	"eliasnaur.com/font/roboto/robotoregular"
	"github.com/AllenDang/cimgui-go/imgui"

	"lintel/geom/icon"
	"lintel/geom/sysfont"
)

type weight int

const (
	regular weight = iota
	medium
)

const (
	// robotoHeight is the built-in font's extent from descender to ascender in ems: ImGui's measure of size.
	robotoHeight = 1.172
	// maxSystemFonts bounds the memory that fonts for other scripts may take.
	maxSystemFonts = 8
)

// atlas puts glyphs and icons into ImGui's one texture as they are first needed.
type atlas struct {
	texture     *imgui.FontAtlas
	fonts       [2]*imgui.Font // by weight
	finder      sysfont.Finder
	systemFonts int
	drawable    map[rune]bool
	icons       map[sizedIcon]imgui.FontAtlasRectId
	place       *imgui.FontAtlasRect // scratch
}

type sizedIcon struct {
	icon icon.Icon
	size int32
}

func newAtlas() *atlas {
	a := &atlas{
		texture:  imgui.CurrentIO().Fonts(),
		finder:   sysfont.Finder{Folders: sysfont.Folders()},
		drawable: map[rune]bool{},
		icons:    map[sizedIcon]imgui.FontAtlasRectId{},
		place:    imgui.NewFontAtlasRect(),
	}
	a.fonts[regular] = a.addFont(sysfont.Font{Data: robotoregular.TTF, Height: robotoHeight}, nil)
	a.fonts[medium] = a.addFont(sysfont.Font{Data: robotomedium.TTF, Height: robotoHeight}, nil)
	return a
}

// addFont makes a new font or, if into is not nil, fills that one's gaps at the same size of em.
func (a *atlas) addFont(font sysfont.Font, into *imgui.Font) *imgui.Font {
	config := imgui.NewFontConfig()
	defer config.Destroy()
	config.SetFlags(imgui.FontFlagsNoLoadError)
	config.SetRasterizerMultiply(1.15) // unhinted stems look pale at small sizes
	if into != nil {
		config.SetMergeMode(true)
		config.SetDstFont(into)
	}

	owned := imgui.MemAlloc(uint64(len(font.Data)))
	copyToImGui(owned, font.Data)
	const referenceEm = 100
	return a.texture.AddFontFromMemoryTTFV(owned, int32(len(font.Data)), referenceEm*font.Height, config, nil)
}

// provide loads a system font for r if none that is loaded has it. It must be called before r is
// first measured or drawn, because ImGui remembers a missing glyph.
func (a *atlas) provide(r rune) {
	if _, known := a.drawable[r]; known {
		return
	}

	has := a.fonts[regular].IsGlyphInFont(imgui.Wchar(r))
	if !has && a.systemFonts < maxSystemFonts {
		var font sysfont.Font
		font, has = a.finder.Find(r)
		if has {
			a.systemFonts++
			a.addFont(font, a.fonts[regular])
			a.addFont(font, a.fonts[medium])
		}
	}
	a.drawable[r] = has
}

// locate returns an icon's corners in the texture. They hold until something else is added.
func (a *atlas) locate(i icon.Icon, size int32) (uv0, uv1 Point) {
	key := sizedIcon{i, size}
	id, known := a.icons[key]
	if !known {
		id = a.texture.AddCustomRectV(size, size, a.place)
		a.icons[key] = id
		mask, row := i.Mask(int(size)), make([]byte, 0, 4*size)
		for y := range size {
			row = row[:0]
			for _, alpha := range mask.Pix[y*size:][:size] {
				row = append(row, 255, 255, 255, alpha)
			}
			copyToImGui(a.texture.TexData().PixelsAt(int32(a.place.X()), int32(a.place.Y())+y), row)
		}
	}

	a.texture.CustomRect(id, a.place)
	return a.place.Uv0(), a.place.Uv1()
}
