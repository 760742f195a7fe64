package step

import (
	"bytes"
	"encoding/hex"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// RawText returns the bytes between a string's apostrophes, undecoded, or nil for another value.
// The caller must not change them.
func (v Value) RawText() []byte {
	if v = v.Inner(); v.first() != '\'' {
		if v.first() >= utf8.RuneSelf { // a curly quote, or a no-break space
			v.file.suspect(v.owner)
		}
		return nil
	}
	return v.file.data[v.at+1 : max(v.at+1, skipIndexedString(v.file.data, v.at)-1)]
}

// Text returns a string as valid UTF-8, or "" for another value. An escape that makes no sense
// stays as it was written, as the backslashes of a Windows path do.
func (v Value) Text() string {
	raw := v.RawText()
	for _, c := range raw {
		if c == '\\' || c == '\'' || c < ' ' || c >= utf8.RuneSelf {
			return DecodeText(raw, v.file.codePage)
		}
	}
	return string(raw)
}

// AsBinary returns the bytes of a binary literal. Unused bits are zeros at the front.
func (v Value) AsBinary() ([]byte, bool) {
	if v = v.Inner(); v.first() != '"' {
		return nil, false
	}
	digits := bytes.Join(bytes.Fields(bytes.Trim(v.Raw(), `"`)), nil)
	if len(digits) == 0 {
		return nil, false
	}
	// The first digit counts the unused bits. It serves as padding if an odd number follow it.
	digits[0] = '0'
	decoded, err := hex.AppendDecode(nil, digits[len(digits)%2:])
	return decoded, err == nil
}

var withoutLineEnds = strings.NewReplacer("\r", "", "\n", "")

// CodePage decodes text whose encoding the file does not state, and which is not UTF-8. Writers put
// such bytes in a string as they are, or escape each of them as if it were a Latin letter.
type CodePage func(coded []byte) string

// Western is the code page of most files. It agrees with the standard's ISO 8859-1, which has only
// control codes where it has the dashes and quotes that writers mean.
func Western(coded []byte) string {
	text := make([]byte, 0, 2*len(coded))
	for _, c := range coded {
		text = utf8.AppendRune(text, charmap.Windows1252.DecodeByte(c))
	}
	return string(text)
}

// DecodeText decodes the bytes between a string's apostrophes. A nil page means [Western].
func DecodeText(raw []byte, page CodePage) string {
	if page == nil {
		page = Western
	}
	// A line end in a string is the writer's wrapping, even in the middle of an escape or a character.
	text := withoutLineEnds.Replace(string(raw))
	if !utf8.ValidString(text) {
		// This comes before the escapes, since in Shift-JIS a character can end in a backslash byte.
		text = page([]byte(text))
	}
	d := textDecoder{page: page}
	for text != "" {
		text = text[d.next(text):]
	}
	d.flush()
	return d.out.String()
}

// textDecoder resolves the escapes of ISO 10303-21, clause 6.4.3.
type textDecoder struct {
	out  strings.Builder
	run  []byte // plain and escaped bytes that wait to be decoded together, as a character may take several
	page CodePage
	part *charmap.Charmap // the part of ISO 8859 that the string has chosen for \S\, or nil
}

func (d *textDecoder) flush() {
	if utf8.Valid(d.run) {
		d.out.Write(d.run)
	} else {
		d.out.WriteString(d.page(d.run))
	}
	d.run = d.run[:0]
}

// write adds text that is already Unicode.
func (d *textDecoder) write(text string) {
	d.flush()
	d.out.WriteString(text)
}

// isoParts are the alphabets that \PA\ to \PI\ choose.
var isoParts = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

// next decodes one character or escape and returns its length.
func (d *textDecoder) next(text string) int {
	n := 0
	switch {
	case strings.HasPrefix(text, "''"), strings.HasPrefix(text, `\\`):
		d.run = append(d.run, text[0])
		return 2
	case text[0] >= utf8.RuneSelf:
		_, n = utf8.DecodeRuneInString(text)
		d.write(text[:n])
	case text[0] != '\\' || len(text) < 3:
	case strings.HasPrefix(text, `\X2\`):
		n = d.wide(text, 4)
	case strings.HasPrefix(text, `\X4\`):
		n = d.wide(text, 8)
	case text[2] == '\\':
		n = d.narrow(text)
	case len(text) >= 4 && text[1] == 'P' && text[3] == '\\' && int(text[2]-'A') < len(isoParts):
		d.part, n = isoParts[text[2]-'A'], 4
	}
	if n == 0 {
		d.run = append(d.run, text[0])
		return 1
	}
	return n
}

// narrow decodes \X\hh and \S\c. It returns their length, or 0.
func (d *textDecoder) narrow(text string) int {
	switch {
	case text[1] == 'X' && len(text) >= 5:
		if code, err := strconv.ParseUint(text[3:5], 16, 8); err == nil {
			d.run = append(d.run, byte(code))
			return 5
		}
	case text[1] == 'S' && len(text) >= 4 && text[3] < utf8.RuneSelf:
		if d.part != nil {
			d.write(string(d.part.DecodeByte(text[3] | 0x80)))
		} else {
			d.run = append(d.run, text[3]|0x80)
		}
		if strings.HasPrefix(text[3:], "''") {
			return 5
		}
		return 4
	}
	return 0
}

// wide decodes a run of code units of so many hex digits each. It returns the length, or 0.
func (d *textDecoder) wide(text string, width int) int {
	const opener, closer = len(`\X2\`), `\X0\`
	var units []uint16
	at := opener
	for ; at+width <= len(text); at += width {
		code, err := strconv.ParseUint(text[at:at+width], 16, 32)
		if err != nil {
			break
		}
		if code <= 0xFFFF {
			units = append(units, uint16(code))
		} else {
			units = utf16.AppendRune(units, rune(code))
		}
	}
	if len(units) > 0 {
		d.write(strings.TrimPrefix(string(utf16.Decode(units)), "\uFEFF")) // some writers mark each run's byte order
	}
	switch {
	case strings.HasPrefix(text[at:], closer):
		return at + len(closer)
	case at > opener:
		return at
	}
	return 0
}
