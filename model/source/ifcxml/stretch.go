package ifcxml

import (
	"math"
	"strings"

	"lintel/model/parallel"
)

// Stretches of a document are converted side by side. Nothing shows where a top-level entity starts, so a
// core begins at any tag, and begins again whenever it meets the end of an element that it has not seen
// start. The guess is then checked: a stretch counts only if the one before it ends at the very byte at
// which it starts. Whatever is left, such as a fault or the end of a container, the document reads itself.
//
// So the result is that of one core. A model that is all nested in one element gains nothing.

// usualStretch is the size of a stretch, in bytes.
const usualStretch = 512 << 10

// stretch is whole entities that follow one another, with no fault among them.
type stretch struct {
	*part
	span
	lines, elements int
}

// readAll reads from within the root to its end, or to a fault.
func (d *document) readAll(stretchSize int) {
	r := d.reader
	for d.release == nil && len(d.open) > 0 {
		d.readNext()
	}

	ctx, content, release := r.ctx, r.document, d.release
	newWork := func() func(span) stretch {
		c, ahead := &converter{dictionary: newDictionary(release)}, &reader{ctx: ctx, document: content}
		return func(s span) stretch { return c.convertStretch(ahead, s) }
	}
	spans := func(yield func(span) bool) {
		for start := r.at; start < len(content) && len(d.open) > 0; start = max(start+stretchSize, r.at) {
			if !yield(span{start, min(start+stretchSize, len(content))}) {
				return
			}
		}
	}

	if len(content)-r.at > stretchSize {
		for s := range parallel.Ordered(spans, newWork) {
			d.readUpTo(s.start)
			d.takeOver(s)
		}
	}
	d.readUpTo(math.MaxInt)
}

func (d *document) readUpTo(place int) {
	for len(d.open) > 0 && d.reader.at < place {
		d.readNext()
	}
}

// takeOver adds a stretch, if it starts where the document has got to.
func (d *document) takeOver(s stretch) {
	r := d.reader
	if s.start != r.at || s.elements > r.room || len(d.open) == 0 || r.selfClosed || r.err != nil {
		return
	}

	d.endPart()
	s.firstLine = r.line
	d.addPart(s.part)
	r.at, r.line, r.room = s.end, r.line+s.lines, r.room-s.elements
}

// convertStretch converts the top-level entities that start within a span, or the first few of them.
func (c *converter) convertStretch(r *reader, within span) stretch {
	// No entity that is far larger than the stretch is followed to its end: it may be none at all.
	room := (within.end-within.start)/4 + 100

	var s stretch
	beginAt := func(place int) {
		c.part = newPart()
		r.at, r.line, r.room, r.err, r.selfClosed = place, 0, room, nil, false
		s = stretch{part: c.part, span: span{place, place}}
	}
	beginAt(tagFrom(r.document, within.start))

	for r.at < within.end {
		if strings.HasPrefix(r.document[r.at:], "</") {
			if name, _ := readName(r.document, r.at+len("</")); isContainer(name.Local) {
				break
			}
			beginAt(tagFrom(r.document, r.at+1))
			continue
		}

		r.reuse()
		child := r.next(&node{})
		if child == nil || isContainer(child.name) || isHeader(child.name) || !r.fill(child, 1) {
			break
		}

		c.entity(child, child.name)
		r.skipToTag()
		s.end, s.lines, s.elements = r.at, r.line, room-r.room
	}
	return s
}

// tagFrom returns the place of the next "<", or the end.
func tagFrom(document string, at int) int {
	if offset := strings.IndexByte(document[at:], '<'); offset >= 0 {
		return at + offset
	}
	return len(document)
}
