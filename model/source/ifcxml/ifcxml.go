// Package ifcxml converts ifcXML to ISO 10303-21 text, so that the rest of Lintel knows only one form.
//
// It reads the form of IFC2X3 (ISO 10303-28), in which every value is an element, and that of IFC4,
// in which simple values are XML attributes and relationships nest under inverse attributes. One
// converter serves both, led by the schema's types, and takes the mixtures that writers produce.
//
// A record stands on the line on which its element starts, and the id "i12" becomes #12, so that
// messages about the text lead to the right place in the XML.
package ifcxml

import (
	"bytes"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unsafe"

	"lintel/model/parallel"
	"lintel/model/schema"
	"lintel/model/step"
)

// Is reports whether a document, or the start of one, is ifcXML.
func Is(document []byte) bool { return findRoot(document) >= 0 }

// Encoding returns the encoding that a document declares, or "".
func Encoding(document []byte) string {
	declaration := regexp.MustCompile(`<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)
	if match := declaration.FindSubmatch(document[:min(len(document), PrologueSize)]); match != nil {
		return string(match[1])
	}
	return ""
}

// isContainer reports whether an element of this name is one of those around the entities.
func isContainer(name string) bool {
	return strings.EqualFold(name, "ifcxml") || strings.EqualFold(name, "iso_10303_28") || strings.EqualFold(name, "uos")
}

// Convert converts a document in UTF-8. Of a damaged one it converts what comes before the damage.
func Convert(ctx context.Context, content []byte) ([]byte, []step.Problem, error) {
	return newDocument(ctx, content).convert(usualStretch)
}

// document is a conversion. It reads from the start to the end, and takes over the stretches that other
// cores have converted ahead of it: see stretch.go.
type document struct {
	reader    *reader
	converter converter
	parts     []*part
	problemList

	open       []*node // the containers that have not ended
	containers []*node // the root, and the last container in it
	header     *node
	schemaName string
	release    *schema.Release // nil until the first entity
}

// newDocument passes over the prologue, and over zeros at the end. The content must not change until it is converted.
func newDocument(ctx context.Context, content []byte) *document {
	content = bytes.TrimRight(content, "\x00")
	text, root := unsafe.String(unsafe.SliceData(content), len(content)), max(findRoot(content), 0)

	return &document{
		reader:    &reader{ctx: ctx, document: text, at: root, line: 1 + countLines(text[:root]), room: len(text)/bytesPerElement + spareElements},
		converter: converter{part: newPart()}, header: &node{},
	}
}

func (d *document) convert(stretchSize int) ([]byte, []step.Problem, error) {
	r := d.reader
	if root := r.next(&node{}); root != nil {
		r.keep()
		d.open, d.containers = []*node{root}, []*node{root}
		d.readAll(stretchSize)
	}
	d.endPart()

	if err := r.ctx.Err(); err != nil {
		return nil, nil, err
	}
	if r.err != nil && !slices.ContainsFunc(d.parts, func(p *part) bool { return len(p.records) > 0 }) {
		return nil, nil, fmt.Errorf("line %d: %s", r.line, r.failure())
	}

	beforeDamage := len(d.problems)
	d.chooseRelease()
	d.number()
	d.resolve()

	problems := d.listed()
	if r.err != nil {
		problems = slices.Insert(problems, beforeDamage, step.Problem{Severity: step.Warning, Line: r.line, Message: r.failure() + "; what comes before is shown"})
	}
	return d.text(), problems, nil
}

// readNext reads a start or an end of a container, the header, or one top-level entity. Only that
// entity's tree is in memory.
func (d *document) readNext() {
	r := d.reader
	start, room := r.at, r.room

	switch child := r.next(d.open[len(d.open)-1]); {
	case child == nil:
		d.open = d.open[:len(d.open)-1]
	case isContainer(child.name) && len(d.open) == 1:
		r.keep()
		d.open, d.containers = append(d.open, child), []*node{d.open[0], child}
	case isHeader(child.name):
		r.fill(child, 1)
		r.keep()
		d.header = child
	default:
		r.fill(child, 1)
		d.chooseRelease()
		d.converter.makeRoom(room-r.room, r.at-start)
		d.converter.entity(child, child.name)
		r.reuse()
	}

	if r.err == nil && !r.selfClosed {
		r.skipToTag()
	}
}

func isHeader(name string) bool { return strings.HasSuffix(name, "header") }

// endPart adds what the document has converted itself to the parts.
func (d *document) endPart() {
	d.addPart(d.converter.part)
	d.converter.part = newPart()
}

func (d *document) addPart(p *part) {
	d.parts = append(d.parts, p)
	for _, problem := range p.problems {
		problem.Line += p.firstLine
		d.add(problem)
	}
	p.named, p.problemList = nil, problemList{}
}

// chooseRelease settles the release, the first time that it is called.
func (d *document) chooseRelease() {
	if d.release != nil {
		return
	}

	d.schemaName = statedRelease(d.containers)
	candidates, _ := schema.Identify(d.schemaName)
	if candidates == nil {
		candidates = []schema.Version{schema.IFC2X3}
		if len(d.containers) == 1 {
			candidates[0] = schema.IFC4
		}
		d.schemaName = candidates[0].String()
		d.report(step.Note, 1, "the file names no schema; it is read as %s", d.schemaName)
	}

	d.release = candidates[0].Release()
	d.converter.dictionary = newDictionary(d.release)
}

// statedRelease finds a release's name in the containers' namespaces, or else in their other attributes.
func statedRelease(containers []*node) string {
	name := regexp.MustCompile(`(?i)IFC(\d)(?:(X\d?)|_(\d)\b)?(_RC\d)?`)
	for _, namespaces := range []bool{true, false} {
		for _, container := range containers {
			for _, a := range container.attributes {
				match := name.FindStringSubmatch(a.Value)
				if match == nil || namespaces != (a.Name.Space == "xmlns" || a.Name.Local == "xmlns") {
					continue
				}
				if match[3] != "" {
					match[2] = "X" + match[3]
				}
				return strings.ToUpper("IFC" + match[1] + match[2] + match[4])
			}
		}
	}
	return ""
}

// text writes the exchange file. Its header shares the first line.
func (d *document) text() []byte {
	field := func(name string) []byte { return appendQuoted(nil, d.header.field(name)) }

	pieces := make([][]byte, len(d.parts)+2)
	pieces[0] = fmt.Appendf(nil, "ISO-10303-21;HEADER;FILE_DESCRIPTION((%s),'2;1');FILE_NAME(%s,%s,(%s),(%s),%s,%s,%s);FILE_SCHEMA(('%s'));ENDSEC;DATA;",
		field("documentation"), field("name"), field("time_stamp"), field("author"), field("organization"),
		field("preprocessor_version"), field("originating_system"), field("authorization"), d.schemaName)
	pieces[len(pieces)-1] = []byte("ENDSEC;END-ISO-10303-21;\n")

	// Each part goes on from the furthest line before it. That need not be the last record's, since lists are put in order.
	lines := append(make([]int, 0, len(d.parts)+1), 1)
	for i, p := range d.parts {
		lines = append(lines, lines[i])
		for k := range p.records {
			lines[i+1] = max(lines[i+1], p.firstLine+p.records[k].line)
		}
	}

	parallel.Each(len(d.parts), func(i int) {
		pieces[i+1] = d.parts[i].recordsFrom(lines[i])
		d.parts[i] = nil
	})
	return bytes.Join(pieces, nil)
}

// recordsFrom writes the part's records, for a text that has got as far as a line.
func (p *part) recordsFrom(line int) []byte {
	const perRecord = 40 // bytes for a number and a keyword

	if len(p.records) == 0 {
		return nil
	}

	text := make([]byte, 0, len(p.text)+perRecord*len(p.records)+p.firstLine+p.records[len(p.records)-1].line-line)
	for i := range p.records {
		r := &p.records[i]
		for ; line < p.firstLine+r.line; line++ {
			text = append(text, '\n')
		}

		text = append(p.numberOf(r.reference).appendTo(text), '=')
		text = append(append(text, r.layout.keyword...), '(')
		if values, ok := p.completed[r]; ok {
			text = append(text, values...)
		} else {
			text = p.appendNumbered(text, p.text[r.start:r.end])
		}
		text = append(text, ");"...)
	}
	return text
}
