package step

import (
	"bytes"
	"strings"
)

// Header is what a file says about itself.
type Header struct {
	Description  string // often the model view definition
	Name         string
	Time         string
	Author       string
	Organisation string
	Preprocessor string
	Application  string
	SchemaName   string // as FILE_SCHEMA gives it
}

// readStatements takes in the statements that are no records, and reports whether the last
// section was closed.
func (f *File) readStatements(statements []extent) (damaged []damage, closed bool) {
	inData := false
	for _, e := range statements {
		text := append(bytes.TrimSuffix(compact(f.data[e.from:e.to+1]), []byte{';'}), ';')
		open := skipKeyword(text, 0)
		switch keyword := strings.ToUpper(string(text[:open])); {
		case keyword == "DATA":
			inData, closed = true, false
		case keyword == "ENDSEC" || keyword == "END":
			inData, closed = false, closed || inData || keyword == "END"
		case inData && len(text) > 1:
			damaged = append(damaged, damage{at: e.from, message: "this text is not a record, and is left out"})
		case strings.HasPrefix(keyword, "FILE_") && text[open] == '(':
			f.headerText = append(f.headerText, text)
		}
	}
	f.SetCodePage(nil)
	return damaged, closed
}

// SetCodePage chooses how strings that are not Unicode are decoded, those of the header too.
// Nil means [Western]. Call it before sharing the file.
func (f *File) SetCodePage(page CodePage) {
	f.codePage = page
	for _, text := range f.headerText {
		open := skipKeyword(text, 0)
		f.Header.read(strings.ToUpper(string(text[:open])), Value{file: &File{data: text, codePage: page}, at: open})
	}
}

func (h *Header) read(keyword string, args Value) {
	text := func(i int) string {
		parts := []string{args.Item(i).Text()}
		for item := range args.Item(i).Items() {
			parts = append(parts, item.Text())
		}
		return strings.Trim(strings.Join(parts, ", "), ", ")
	}
	switch keyword {
	case "FILE_DESCRIPTION":
		h.Description = text(0)
	case "FILE_NAME":
		h.Name, h.Time, h.Author, h.Organisation = text(0), text(1), text(2), text(3)
		h.Preprocessor, h.Application = text(4), text(5)
	case "FILE_SCHEMA":
		h.SchemaName, _, _ = strings.Cut(text(0), ",")
	}
}
