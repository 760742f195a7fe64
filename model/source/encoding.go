package source

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"lintel/model/source/ifcxml"
	"lintel/model/step"
)

const byteOrderMark = "\uFEFF"

// CheckEncoding says what is wrong with a value for [Options.Encoding], if anything.
func CheckEncoding(name string) error {
	_, err := pageNamed(name)
	return err
}

// pageNamed returns the decoder of a code page, or nil for no name. Windows's numbers serve as names too.
func pageNamed(name string) (step.CodePage, error) {
	if name == "" {
		return nil, nil
	}
	label := strings.ToLower(name)
	number := strings.TrimPrefix(strings.TrimPrefix(label, "cp"), "windows-")
	if alias, ok := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}[number]; ok {
		label = alias
	}
	for _, label := range []string{label, "windows-" + number} {
		page, err := htmlindex.Get(label)
		if err != nil {
			page, _ = ianaindex.IANA.Encoding(label)
		}
		// Wide encodings are recognised by themselves, and would garble the ASCII around the bytes in question.
		if page != nil && decoderOf(page)([]byte("Ifc")) == "Ifc" {
			return decoderOf(page), nil
		}
	}
	return nil, fmt.Errorf("%q is not a code page: some are %s", name, strings.Join(Encodings(), ", "))
}

func decoderOf(page encoding.Encoding) step.CodePage {
	return func(coded []byte) string {
		text, _ := page.NewDecoder().Bytes(coded) // decoders replace what they cannot read
		return string(text)
	}
}

// narrow converts UTF-16 and UTF-32 to UTF-8, and returns other content as it is. Without a mark
// they show by the zeros between their first letters.
func narrow(content []byte) []byte {
	if len(content) < 8 {
		return content
	}
	var zeros [8]byte
	for i := range zeros {
		zeros[i] = 'x'
		if content[i] == 0 {
			zeros[i] = '0'
		}
	}
	begins := func(mark, pattern string) bool {
		return bytes.HasPrefix(content, []byte(mark)) || string(zeros[:]) == pattern
	}
	var wide encoding.Encoding
	switch {
	case begins("\xff\xfe\x00\x00", "x000x000"):
		wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case begins("\x00\x00\xfe\xff", "000x000x"):
		wide = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case begins("\xff\xfe", "x0x0x0x0"):
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case begins("\xfe\xff", "0x0x0x0x"):
		wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return content
	}
	text, _ := wide.NewDecoder().Bytes(content) // decoders replace what they cannot read
	return text
}

// chooseCodePage sets s.CodePage to the chosen page, or else guesses it from a sample of the text.
// If the sample is all Unicode, the rest is searched only once a string turns out not to be.
func (s *Source) chooseCodePage(chosen step.CodePage) {
	if s.CodePage = chosen; chosen != nil {
		return
	}
	text := s.Text
	if found := gatherEvidence(exchangeQuotes, sample(text)...); len(found.texts) > 0 {
		s.CodePage = s.guess(found)
		return
	}
	guessed := sync.OnceValue(func() step.CodePage { return decoderOf(gatherEvidence(exchangeQuotes, text).likeliest().encoding) })
	s.CodePage = func(coded []byte) string { return guessed()(coded) }
}

// guess returns the likeliest page, and reports it unless the text is as the standard wants it.
func (s *Source) guess(found evidence) step.CodePage {
	page := found.likeliest()
	decode := decoderOf(page.encoding)
	if found.unescaped || page.name != western {
		s.report(step.Note, "the file does not say how its text is encoded; it is read as %s, which gives %.40q; if that is wrong, choose another with File > Text encoding, or --encoding",
			page.name, decode(found.shortest()))
	}
	return decode
}

// recodeXML converts an XML document in s.Text to UTF-8.
func (s *Source) recodeXML(page step.CodePage) {
	if utf8.Valid(s.Text[:bytes.LastIndexByte(s.Text, '>')+1]) { // a cut may have split the last character
		return
	}
	if declared := ifcxml.Encoding(s.Text); page == nil && !strings.HasPrefix(strings.ToLower(declared), "utf") {
		if page, _ = pageNamed(declared); page != nil { // an unknown one is guessed
			s.Text = []byte(page(s.Text))
			return
		}
	}
	if page == nil {
		found := gatherEvidence(xmlQuotes, s.Text)
		found.unescaped = true
		page = s.guess(found)
	}
	// One value in a code page must not garble those that are in UTF-8.
	recoded := make([]byte, 0, len(s.Text))
	for rest := s.Text; len(rest) > 0; {
		value := rest
		if end := bytes.IndexAny(rest, xmlQuotes); end >= 0 {
			value = rest[:end+1]
		}
		if rest = rest[len(value):]; !utf8.Valid(value) {
			value = []byte(page(value))
		}
		recoded = append(recoded, value...)
	}
	s.Text = recoded
}
