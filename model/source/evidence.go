package source

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"lintel/model/step"
)

// The bytes between which text stands.
const (
	exchangeQuotes = `'`
	xmlQuotes      = `"<>`
)

const (
	enoughTexts = 64
	longestText = 1 << 10
)

// evidence is the distinct pieces of a file's text that are not Unicode, as bytes of the unknown code page.
type evidence struct {
	texts     [][]byte
	unescaped bool // some stand in the file as raw bytes, which the standard does not allow
}

// sample returns a small text whole, and of a large one the start and even stretches of the rest: 1 MiB in all.
func sample(text []byte) [][]byte {
	const start, stretches, stretch = 256 << 10, 96, 8 << 10
	if len(text) <= start+stretches*stretch {
		return [][]byte{text}
	}
	parts := [][]byte{text[:start]}
	for i := range stretches {
		end := start + (len(text)-start)*(i+1)/stretches
		parts = append(parts, text[end-stretch:end])
	}
	return parts
}

func gatherEvidence(quotes string, parts ...[]byte) evidence {
	var e evidence
	keep := func(coded []byte) string {
		if !slices.ContainsFunc(e.texts, func(text []byte) bool { return bytes.Equal(text, coded) }) {
			e.texts = append(e.texts, bytes.Clone(coded))
		}
		return ""
	}
	for _, part := range parts {
		for at := nextCoded(part, 0); at < len(part) && len(e.texts) < enoughTexts; {
			text, end := quotedAround(part, at, quotes)
			known := len(e.texts)
			step.DecodeText(text, keep)
			e.unescaped = e.unescaped || len(e.texts) > known && !utf8.Valid(text)
			at = nextCoded(part, end)
		}
	}
	return e
}

// nextCoded returns the offset of the next byte that is not ASCII or of the next \X\ or \S\, or len(text).
func nextCoded(text []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; at < len(text); at++ {
		for ; at+8 < len(text); at += 8 {
			word := binary.LittleEndian.Uint64(text[at:])
			if (word|(word^'\\'*ones-ones))&highs != 0 { // a byte is high or a backslash
				break
			}
		}
		if rest := text[at:]; rest[0] >= utf8.RuneSelf || bytes.HasPrefix(rest, []byte(`\X\`)) || bytes.HasPrefix(rest, []byte(`\S\`)) {
			break
		}
	}
	return min(at, len(text))
}

// quotedAround returns the text between the quotes on either side of an offset, and where it ends.
// It returns none if they are out of reach, since part of a UTF-8 character would be false evidence.
func quotedAround(text []byte, at int, quotes string) (quoted []byte, end int) {
	isQuote := func(i int) bool {
		return bytes.IndexByte([]byte(quotes), text[i]) >= 0 &&
			!bytes.HasSuffix(text[:i], []byte(`\S\`)) && !bytes.HasSuffix(text[:i], []byte(`\S\'`))
	}
	start, first, last := at, max(at-longestText, 0), min(at+longestText, len(text))
	for start > first && !isQuote(start-1) {
		start--
	}
	for end = at; end < last && !isQuote(end); {
		end++
	}
	if start == first || end == last {
		return nil, end
	}
	return text[start:end], end
}

// shortest returns the text that best serves as an example.
func (e evidence) shortest() (text []byte) {
	if len(e.texts) == 0 {
		return nil
	}
	return slices.MinFunc(e.texts, func(a, b []byte) int { return len(a) - len(b) })
}
