package layering

import (
	"slices"
	"strings"
	"unicode"
)

// Kind says how a layer is drawn.
type Kind uint8

// The kinds.
const (
	Solid      Kind = iota // masonry, concrete, timber, or a material that is not recognised
	Core                   // the thickest solid layer of its element
	Finish                 // plaster, boards and tiles
	Insulation             // also hatched, on paper
	Cavity
)

// Lightness returns where the kind's tone lies between that of a cut wall, 0, and the paper, 1.
func (k Kind) Lightness() float64 {
	return [...]float64{Core: 0, Solid: 0.42, Finish: 0.68, Insulation: 0.86, Cavity: 1}[k]
}

// Files seldom classify their materials, so names decide. A stem matches within a word, since German
// and Dutch join their words. A short word must match whole.
var (
	insulationStems = []string{
		"insul", "isol", "dämm", "daemm", "aisla", "izola", "eriste", "wool", "wolle", "styr", "foam", "утепл", "изоляц", "минват", "断熱", "保温",
	}
	insulationWords = []string{"eps", "xps", "pir", "pur"}

	cavityStems = []string{"cavity", "luftschicht", "luftraum", "hinterlüft", "spouw", "воздуш", "空気", "空气"}
	cavityWords = []string{"air", "luft", "lucht", "aire", "aria", "void", "gap"}

	finishStems = []string{
		"plaster", "gyps", "gips", "putz", "render", "stuc", "pleister", "plâtre", "enduit", "yeso", "intonac", "finish",
		"tile", "fliese", "tegel", "carpet", "flooring", "parket", "parquet", "штукатур", "гипс", "плитк", "石膏",
	}
)

// KindOf guesses the kind of a material from its name. It never gives [Core].
func KindOf(name string) Kind {
	name = strings.ToLower(name)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	matches := func(stems, whole []string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.Contains(name, stem) }) ||
			slices.ContainsFunc(whole, func(word string) bool { return slices.Contains(words, word) })
	}

	switch {
	case matches(insulationStems, insulationWords):
		return Insulation
	case matches(cavityStems, cavityWords):
		return Cavity
	case matches(finishStems, nil):
		return Finish
	}
	return Solid
}

// MarkCore makes the thickest of the solid layers the core, with any that are as thick.
func MarkCore(layers []Layer) {
	const rounding = 1e-4 // metres

	thickest := 0.0
	for _, layer := range layers {
		if layer.Kind == Solid {
			thickest = max(thickest, layer.Thickness)
		}
	}

	for i, layer := range layers {
		if layer.Kind == Solid && layer.Thickness > thickest-rounding {
			layers[i].Kind = Core
		}
	}
}
