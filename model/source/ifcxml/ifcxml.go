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
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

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
	return slices.Contains([]string{"ifcxml", "iso_10303_28", "uos"}, strings.ToLower(name))
}

// Convert converts a document in UTF-8. Of a damaged one it converts what comes before the damage.
func Convert(ctx context.Context, document []byte) ([]byte, []step.Problem, error) {
	r := newReader(ctx, prepare(document))
	c := &converter{header: &node{}, numbering: newNumbering(document)}
	if root := r.next(&node{}); root != nil {
		c.readContainers(r, root)
	}
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	if r.err != nil && len(c.records) == 0 {
		return nil, nil, fmt.Errorf("line %d: %s", r.line(), r.failure())
	}
	if r.err != nil {
		c.problems = append(c.problems, step.Problem{Severity: step.Warning, Line: r.line(), Message: r.failure() + "; what comes before is shown"})
	}
	c.chooseRelease()
	c.resolve()
	return c.text(), c.problems, nil
}

// readContainers converts one top-level entity at a time, so that only its tree is in memory.
func (c *converter) readContainers(r *reader, root *node) {
	c.containers = []*node{root}
	for open := []*node{root}; len(open) > 0; {
		switch child := r.next(open[len(open)-1]); {
		case child == nil:
			open = open[:len(open)-1]
		case isContainer(child.name) && len(open) == 1:
			open, c.containers = append(open, child), []*node{root, child}
		case strings.HasSuffix(child.name, "header"):
			r.fill(child, 1)
			c.header = child
		default:
			r.fill(child, 1)
			c.chooseRelease()
			c.entity(child, child.name)
		}
	}
}

// chooseRelease settles the release, the first time that it is called.
func (c *converter) chooseRelease() {
	if c.release != nil {
		return
	}
	c.schemaName = statedRelease(c.containers)
	candidates, _ := schema.Identify(c.schemaName)
	if candidates == nil {
		candidates = []schema.Version{schema.IFC2X3}
		if len(c.containers) == 1 {
			candidates[0] = schema.IFC4
		}
		c.schemaName = candidates[0].String()
		c.report(step.Note, 1, "the file names no schema; it is read as %s", c.schemaName)
	}
	c.release, c.layouts = candidates[0].Release(), map[schema.Class]*layout{}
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
func (c *converter) text() []byte {
	field := func(name string) string { return quote(c.header.field(name)) }
	text := fmt.Appendf(nil, "ISO-10303-21;HEADER;FILE_DESCRIPTION((%s),'2;1');FILE_NAME(%s,%s,(%s),(%s),%s,%s,%s);FILE_SCHEMA(('%s'));ENDSEC;DATA;",
		field("documentation"), field("name"), field("time_stamp"), field("author"), field("organization"),
		field("preprocessor_version"), field("originating_system"), field("authorization"), c.schemaName)
	line := 1
	for _, r := range c.records {
		for ; line < r.line; line++ {
			text = append(text, '\n')
		}
		text = fmt.Appendf(text, "%s=%s(%s);", r.reference, strings.ToUpper(r.layout.class.String()), strings.Join(r.values, ","))
	}
	return append(text, "ENDSEC;END-ISO-10303-21;\n"...)
}
