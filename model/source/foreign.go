package source

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"lintel/model/source/ifcxml"
)

// headSize is how much of a file's start is looked at to tell what it is.
const headSize = 8 << 10

const (
	exportAdvice   = "; export it as IFC from the program that made it"
	downloadAdvice = "; download the model itself"
	unpackAdvice   = "; unpack it first"
)

// signatures name the files that reach people with the suffix .ifc, by how they start.
var signatures = []struct{ start, what, advice string }{
	{"version https://git-lfs", "a Git LFS pointer", "; fetch the model with git lfs pull"},
	{"/annex/objects/", "a git-annex pointer", "; fetch the model with git annex get"},
	{"[InternetShortcut]", "a link to a web page", downloadAdvice},
	{"AC10", "an AutoCAD drawing (DWG)", exportAdvice},
	{"AutoCAD Binary DXF", "an AutoCAD drawing (DXF)", exportAdvice},
	{"ROF FDB", "an Archicad project", exportAdvice},
	{"3D Geometry File Format", "a Rhino model", exportAdvice},
	{"BLENDER", "a Blender file", exportAdvice},
	{"\u0effSketchUp", "a SketchUp model", exportAdvice}, // once converted from UTF-16
	{"#LcUStream", "a Navisworks file", ""},
	{"Kaydara FBX", "an FBX scene", ""},
	{"glTF", "a glTF scene", ""},
	{"%PDF-", "a PDF document", ""},
	{`{\rtf`, "a rich text document", "; save it as plain text"},
	{"\x89PNG", "a PNG picture", ""},
	{"\xff\xd8\xff", "a JPEG picture", ""},
	{"7z\xbc\xaf", "a 7-Zip archive", unpackAdvice},
	{"Rar!", "a RAR archive", unpackAdvice},
	{"\xfd7zXZ", "an xz archive", unpackAdvice},
	{"BZh", "a bzip2 archive", unpackAdvice},
	{"\x28\xb5\x2f\xfd", "a Zstandard archive", unpackAdvice},
	{"\x00\x05\x16\x07", "a file of macOS's own notes", `; open the one whose name lacks the "._"`},
	{"L\x00\x00\x00\x01\x14\x02", "a Windows shortcut", "; open the file that it points to"},
}

func headOf(content []byte) []byte { return content[:min(len(content), headSize)] }

// isExchangeFile looks for the marks of a header, which may be wrapped over lines.
func isExchangeFile(content []byte) bool {
	head := make([]byte, 0, headSize)
	for _, c := range bytes.ToUpper(headOf(content)) {
		if c > ' ' {
			head = append(head, c)
		}
	}
	return bytes.Contains(head, []byte("ISO-10303-21;")) || bytes.Contains(head, []byte("FILE_SCHEMA("))
}

// refuseForeign names content that is known to be no IFC model. What it cannot name is left to the parser.
func refuseForeign(content []byte) error {
	head := string(bytes.TrimSpace(bytes.TrimPrefix(headOf(content), []byte(byteOrderMark))))
	switch {
	case head == "" && len(bytes.TrimSpace(bytes.TrimPrefix(content, []byte(byteOrderMark)))) == 0:
		return errEmpty
	case head != "" && strings.Trim(head, "\x00") == "" && len(bytes.TrimLeft(content, "\x00")) == 0:
		return errors.New("it holds nothing but zeros, so its download or copy never finished")
	}
	if what, advice := nameForeign(head, content); what != "" {
		return fmt.Errorf("it is %s, not an IFC model%s", what, advice)
	}
	return nil
}

func nameForeign(head string, content []byte) (what, advice string) {
	for _, s := range signatures {
		if strings.HasPrefix(head, s.start) {
			return s.what, s.advice
		}
	}
	lower := strings.ToLower(head)
	switch {
	case strings.HasPrefix(head, "\xd0\xcf\x11\xe0"): // Microsoft's compound file
		if bytes.Contains(content, []byte("B\x00a\x00s\x00i\x00c\x00F\x00i\x00l\x00e\x00I\x00n\x00f\x00o")) {
			return "a Revit file", exportAdvice
		}
		return "a compound document, as Revit, MicroStation and Office write them", exportAdvice
	case isTar(content):
		return "a tar archive", unpackAdvice
	case ifcxml.Is(content):
	case strings.HasPrefix(head, "<") && containsAny(lower, "<!doctype html", "<html", "<head>", "<body", "<script", "<div"):
		return "a web page", downloadAdvice
	case isExchangeFile(content):
		_, schemaName, _ := strings.Cut(lower, "file_schema")
		schemaName, _, _ = strings.Cut(schemaName, ";")
		if !strings.Contains(schemaName, "ifc") && containsAny(schemaName, "automotive_design", "config_control_design", "ap203", "ap214", "ap242") {
			return "a mechanical STEP file", ""
		}
	case strings.HasPrefix(head, "{") && containsAny(lower, `"ifcxversion"`, "ifcx_alpha", `"ifcjson"`):
		return "JSON in a draft form of IFC (IFCX or ifcJSON)", " in a form that Lintel reads"
	case strings.HasPrefix(head, "{"):
		return "a JSON document", ""
	case strings.HasPrefix(head, "<"):
		return "an XML document", ""
	case containsAny(strings.Join(strings.Fields(head), " "), "0 SECTION 2 HEADER", "0 SECTION 2 ENTITIES"):
		return "an AutoCAD drawing (DXF)", exportAdvice
	}
	return "", ""
}

func isTar(content []byte) bool {
	const markAt = 257
	return len(content) > markAt && content[markAt-1] == 0 && bytes.HasPrefix(content[markAt:], []byte("ustar"))
}

func containsAny(text string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}
