package step

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"
	"pgregory.net/rapid"
)

func TestDecodeText(t *testing.T) {
	for raw, want := range map[string]string{
		`it''s`:                       "it's",
		`a\\b`:                        `a\b`,
		`C:\Users\Xavier\Pa`:          `C:\Users\Xavier\Pa`,
		`T\X\FCr`:                     "Tür",
		`T\S\|r`:                      "Tür",
		`\S\'' 5`:                     "§ 5",
		`a \X\96 b`:                   "a – b",
		`\PE\\S\A\S\b\S\U\S\]\S\P`:    "Стена",
		`\PB\\S\3\PA\\S\3`:            "ł³",
		`1\X2\968E\X0\`:               "1階",
		`\X2\d83cdfe0\X0\`:            "🏠",
		`\X4\0001F3E000000041\X0\`:    "🏠A",
		`\X2\FEFF968E\X0\`:            "階",
		`\X2\00E9 left open`:          "é left open",
		`\X2\D800\X0\`:                "\uFFFD",
		`\X\ZZ \X2\ \S\`:              `\X\ZZ \X2\ \S\`,
		"\\X2\\96\r\n8E\\X0\\ wr\nap": "階 wrap",
		"Tür, \\X\\E9":                "Tür, é",
		"T\xfcr":                      "Tür",
		`\S\f\X\96\X\87`:              "文", // UTF-8, escaped byte by byte
	} {
		if got := DecodeText([]byte(raw), nil); got != want {
			t.Errorf("%q reads as %q, want %q", raw, got, want)
		}
	}
}

func TestDecodeTextInACodePage(t *testing.T) {
	shiftJIS := func(coded []byte) string {
		text, _ := japanese.ShiftJIS.NewDecoder().Bytes(coded)
		return string(text)
	}
	for raw, want := range map[string]string{
		`1\X\8AK`:                "1階",
		`\X\8D\\\X\91\S\"`:       "構造",
		"\x8d\\\x91\xa2":         "構造",
		"\x8d\\\\X2\\00E9\\X0\\": "構é",
	} {
		if got := DecodeText([]byte(raw), shiftJIS); got != want {
			t.Errorf("%q reads as %q, want %q", raw, got, want)
		}
	}
}

func TestEscapedTextReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := strings.ReplaceAll(rapid.String().Draw(t, "text"), "\uFEFF", "")
		var raw []byte
		for _, r := range want {
			switch {
			case r == '\'' || r == '\\':
				raw = append(raw, byte(r), byte(r))
			case r >= ' ' && rapid.Bool().Draw(t, "plain"):
				raw = utf8.AppendRune(raw, r)
			case utf16.RuneLen(r) == 1:
				raw = fmt.Appendf(raw, `\X2\%04X\X0\`, r)
			default:
				raw = fmt.Appendf(raw, `\X4\%08X\X0\`, r)
			}
		}
		if got := DecodeText(raw, nil); got != want {
			t.Fatalf("%q reads as %q, want %q", raw, got, want)
		}
	})
}
