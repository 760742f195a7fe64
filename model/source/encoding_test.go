package source

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"lintel/model/step/steptest"
)

func encode(t *testing.T, page, text string) string {
	t.Helper()
	coding, err := htmlindex.Get(page)
	if err == nil {
		text, err = coding.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// escape writes each byte as if it were a Latin letter.
func escape(coded string) (escaped string) {
	for _, c := range []byte(coded) {
		switch {
		case c == '\\':
			escaped += `\\`
		case c >= 0x80:
			escaped += fmt.Sprintf(`\X\%02X`, c)
		default:
			escaped += string(c)
		}
	}
	return escaped
}

func materials(names ...string) string {
	var records strings.Builder
	for i, name := range names {
		fmt.Fprintf(&records, "#%d=IFCMATERIAL('%s',$,$);\n", i+1, name)
	}
	return string(steptest.Text("IFC4", records.String()))
}

func TestCodePagesAreGuessed(t *testing.T) {
	for page, files := range map[string][]string{
		"windows-1252": {"Tür", "Außenwände|Geschoß", "Fenêtre à côté", "Baño|Habitación", "Fundação", "Dør på øst", "m²", "20°C", "Ø20", "Città", "GRÖSSE|ÜBER", "a – b"},
		"windows-1250": {"Ściana zewnętrzna|Piętro", "Dveře|Stěna|Šatna"},
		"windows-1254": {"Dış kapı|Döşeme"},
		"windows-1251": {"Стена", "Этаж 1", "ДВЕРЬ|ОКНО", "Перекрытие|Бетон"},
		"windows-1253": {"Τοίχος", "Ισόγειο|Πόρτα"},
		"shift_jis":    {"1階", "コンクリート", "構造|会議室"},
		"gbk":          {"一层", "基本墙|钢筋混凝土", "办公室|会议室"},
		"big5":         {"一樓|外牆", "鋼筋混凝土"},
		"euc-kr":       {"1층", "기본 벽|회의실"},
	} {
		for _, file := range files {
			names := strings.Split(file, "|")
			forms := []func(string) string{func(coded string) string { return coded }}
			if page != "windows-1250" && page != "windows-1254" { // escaped, these are good ISO 8859-1
				forms = append(forms, escape)
			}
			for form, write := range forms {
				var written []string
				for _, name := range names {
					written = append(written, write(encode(t, page, name)))
				}
				s, parsed := open(t, Options{}, materials(written...))
				if got := nameOf(parsed, 1); got != names[0] {
					t.Errorf("%q in %s reads as %q: %v", written, page, got, s.Problems)
				}
				if standard := page == western && form == 1; standard != (len(s.Problems) == 0) {
					t.Errorf("%q in %s has the problems %v", written, page, s.Problems)
				}
			}
		}
	}
}

func TestACodePageCanBeChosen(t *testing.T) {
	for _, name := range []string{"windows-1255", "CP1255", "1255"} {
		s, file := open(t, Options{Encoding: name}, materials(encode(t, "windows-1255", "קיר"), "Tür"))
		if nameOf(file, 1) != "קיר" || nameOf(file, 2) != "Tür" || len(s.Problems) > 0 {
			t.Errorf("%s gives %q and %q, with the problems %v", name, nameOf(file, 1), nameOf(file, 2), s.Problems)
		}
	}
	for name, valid := range map[string]bool{"cp932": true, "Shift_JIS": true, "ibm850": true, "utf-8": true, "klingon": false, "utf-16": false} {
		if err := CheckEncoding(name); (err == nil) != valid {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestTextOutsideTheSampleIsStillGuessed(t *testing.T) {
	filler := "/*" + strings.Repeat(" ", 300<<10) + "*/"
	records := filler + "#1=IFCMATERIAL('" + encode(t, "windows-1251", "Стена") + "',$,$);" + strings.Repeat(filler, 30)
	if _, file := open(t, Options{}, string(steptest.Text("IFC4", records))); nameOf(file, 1) != "Стена" {
		t.Errorf("it reads as %q", nameOf(file, 1))
	}
}

func TestUnicodeInAnyForm(t *testing.T) {
	const name = "1階 🏠"
	for i, form := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, text := range []string{materials(name), `<?xml version="1.0" encoding="UTF-16"?>` + strings.Replace(plainXML, "Oak", name, 1)} {
			content, err := form.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			if s, file := open(t, Options{}, content); nameOf(file, 1) != name || len(s.Problems) > 0 {
				t.Errorf("form %d of %.10q reads as %q, with the problems %v", i, text, nameOf(file, 1), s.Problems)
			}
		}
	}
}

func TestXMLInACodePage(t *testing.T) {
	for declaration, notes := range map[string]int{`<?xml version="1.0" encoding="windows-1251"?>`: 0, `<?xml version="1.0" encoding="UTF-8"?>`: 1, "": 1} {
		s, file := open(t, Options{}, declaration+encode(t, "windows-1251", strings.Replace(plainXML, "Oak", "Стена", 1)))
		if nameOf(file, 1) != "Стена" || len(s.Problems) != notes {
			t.Errorf("%q: it reads as %q, with the problems %v", declaration, nameOf(file, 1), s.Problems)
		}
	}
}

func TestOneValueInACodePageLeavesTheRestOfXMLAlone(t *testing.T) {
	s, file := open(t, Options{}, strings.Replace(plainXML, `"Oak"/>`, "\"Tür\"/><IfcMaterial id=\"i2\" Name=\"B\xe9ton\"/>", 1))
	if nameOf(file, 1) != "Tür" || nameOf(file, 2) != "Béton" || len(s.Problems) != 1 {
		t.Errorf("they read as %q and %q, with the problems %v", nameOf(file, 1), nameOf(file, 2), s.Problems)
	}
}

func TestTheHeaderIsInTheCodePageToo(t *testing.T) {
	content := strings.Replace(materials("コンクリート"), "FILE_NAME(''", "FILE_NAME('構造'", 1)
	if _, file := open(t, Options{}, encode(t, "shift_jis", content)); file.Header.Name != "構造" {
		t.Errorf("the name reads as %q", file.Header.Name)
	}
}
