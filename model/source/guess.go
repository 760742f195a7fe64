package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A model's text is a few short names, too little for the detectors made for prose. So each code
// page reads it, and gains points for what its languages often write in buildings, and loses some
// for what none of them would.

const western = "windows-1252"

// page is a code page that can be guessed.
type page struct {
	name     string
	encoding encoding.Encoding
	script   *unicode.RangeTable // of a page with one byte for each letter
	common   string              // frequent characters, in lower case
	everyday [2]uint16           // of a page with two bytes, the first and last code of its tier of everyday characters
}

// guessedPages lists the likelier first.
func guessedPages() []page {
	return []page{
		{name: western, encoding: charmap.Windows1252, script: unicode.Latin, common: "äöüßéèêàâçñáíóúãõåæøôìò"},
		{name: "windows-1250", encoding: charmap.Windows1250, script: unicode.Latin, common: "ąćęłńóśżčěřšžůýáéíőöüăş"},
		{name: "windows-1254", encoding: charmap.Windows1254, script: unicode.Latin, common: "çğıöşü"},
		{name: "windows-1251", encoding: charmap.Windows1251, script: unicode.Cyrillic, common: "оеаинтсрвлкмдпыяьіж"},
		{name: "windows-1253", encoding: charmap.Windows1253, script: unicode.Greek, common: "αοιετσνρπκμηυςάέίόήύ"},
		{name: "shift_jis", encoding: japanese.ShiftJIS, everyday: [2]uint16{0x8140, 0x9872}, common: "階壁柱梁床屋根窓扉室基礎天井外内部構造材建物敷地面線"},
		{name: "gbk", encoding: simplifiedchinese.GBK, everyday: [2]uint16{0xA1A1, 0xD7F9}, common: "层墙柱梁板楼屋顶窗门室基础标高外内混凝土钢结构面管梯常规"},
		{name: "big5", encoding: traditionalchinese.Big5, everyday: [2]uint16{0xA140, 0xC67E}, common: "層牆柱樑板樓屋頂窗門室基礎標高外內混凝土鋼結構面管梯"},
		{name: "euc-kr", encoding: korean.EUCKR, everyday: [2]uint16{0xB0A1, 0xC8FE}, common: "층벽기둥보바닥지붕창문실초외내부콘크리트계단슬래브"},
	}
}

// Encodings returns the names of the code pages that are guessed. [Options.Encoding] takes many more.
func Encodings() (names []string) {
	for _, p := range guessedPages() {
		names = append(names, p.name)
	}
	return names
}

// likeliest returns the page in which the evidence reads best. Escapes mean ISO 8859-1 by the
// standard, so for them only another script can win, and only clearly.
func (e evidence) likeliest() page {
	const clearly = 4
	all := guessedPages()
	best, most := all[0], all[0].score(e.texts)
	if !e.unescaped {
		most = max(most, 0) + clearly
	}
	for _, p := range all[1:] {
		if score := p.score(e.texts); score > most && (e.unescaped || p.script != unicode.Latin) {
			best, most = p, score
		}
	}
	return best
}

func (p page) score(texts [][]byte) (total int) {
	for _, coded := range texts {
		runes := []rune("  " + decoderOf(p.encoding)(coded) + " ")
		for i, r := range runes {
			switch {
			case r < utf8.RuneSelf:
			case r == utf8.RuneError || unicode.IsControl(r) || unicode.Is(unicode.Co, r):
				total -= 10
			case p.script == nil:
				total += p.scoreIdeograph(runes[i-1], r, runes[i+1])
			default:
				total += p.scoreLetter(runes[i-2], runes[i-1], r, runes[i+1])
			}
		}
	}
	return total
}

func (p page) scoreLetter(earlier, before, r, after rune) int {
	if !unicode.Is(p.script, r) || !unicode.IsLetter(r) {
		if strings.ContainsRune("°²³µ±×½¼¾–—‘’“”„«»€§№®©º\u00a0", r) && (before < utf8.RuneSelf || after < utf8.RuneSelf) {
			return 3
		}
		return -2
	}
	score := 1
	if strings.ContainsRune(p.common, unicode.ToLower(r)) {
		score = 3
	}
	switch latin := p.script == unicode.Latin; {
	case unicode.IsUpper(r) && unicode.IsLower(before):
		return -3
	case latin && before >= utf8.RuneSelf && earlier >= utf8.RuneSelf: // accents seldom come three in a row
		return -3
	case latin && before >= utf8.RuneSelf:
		return score - 1
	case !latin && (isASCIILetter(before) || isASCIILetter(after)):
		return -3
	}
	return score
}

// scoreIdeograph scores a character of two bytes, so it gives about twice the points of a letter.
func (p page) scoreIdeograph(before, r, after rune) int {
	score := -3
	switch code, _ := p.encoding.NewEncoder().String(string(r)); {
	case strings.ContainsRune(p.common, r):
		score = 9
	case len(code) == 1: // half-width katakana
		score = 1
	case len(code) != 2 || !p.isEveryday(code[0], code[1]):
	case p.encoding == japanese.ShiftJIS && unicode.In(r, unicode.Hiragana, unicode.Katakana):
		score = 7
	case unicode.Is(unicode.Hangul, r): // all of which are everyday Chinese too, but not the other way round
		score = 4
	case unicode.Is(unicode.Han, r):
		score = 3
	default:
		score = 0
	}
	if isASCIILetter(before) && unicode.IsLower(before) || isASCIILetter(after) && unicode.IsLower(after) {
		score -= 4
	}
	return score
}

func (p page) isEveryday(lead, trail byte) bool {
	code := uint16(lead)<<8 | uint16(trail)
	return p.everyday[0] <= code && code <= p.everyday[1] && trail >= byte(p.everyday[0])
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
