package ifcxml

import (
	"strings"

	"lintel/model/schema/attr"
	"lintel/model/step"
)

// holder is a record that a link or a use names.
type holder struct {
	part   *part
	record *record // nil if there is none
	values []string
	more   map[int][]string // the references to add to each of its lists
}

// resolve fills the attributes that nesting implies, and reports references to nothing.
func (d *document) resolve() {
	holders := d.findHolders()
	for _, p := range d.parts {
		for _, u := range p.uses {
			if c := p.counted[-u.reference-1]; holders[c.number].record == nil {
				d.report(step.Warning, p.firstLine+u.line, "no element has the id %.60q, which is read as %s", c.id, c.number)
			}
		}

		for _, l := range p.links {
			if h := holders[p.numberOf(l.holder)]; h.record != nil {
				h.take(l.key, string(p.appendNumbered(nil, []byte(l.held))))
			}
		}
	}

	for _, h := range holders {
		if h.values == nil {
			continue
		}

		for i, more := range h.more {
			h.values[i] = extend(h.values[i], more)
		}
		if h.part.completed == nil {
			h.part.completed = map[*record]string{}
		}
		h.part.completed[h.record] = strings.Join(h.values, ",")
	}
}

// findHolders returns the first record with each of the numbers that links and uses name.
func (d *document) findHolders() map[reference]*holder {
	holders := map[reference]*holder{}
	for _, p := range d.parts {
		for _, u := range p.uses {
			holders[p.numberOf(u.reference)] = &holder{}
		}
		for _, l := range p.links {
			holders[p.numberOf(l.holder)] = &holder{}
		}
	}
	if len(holders) == 0 {
		return nil
	}

	for _, p := range d.parts {
		for i := range p.records {
			if h := holders[p.numberOf(p.records[i].reference)]; h != nil && h.record == nil {
				h.part, h.record = p, &p.records[i]
			}
		}
	}
	return holders
}

// take gives an attribute the references that it holds, unless it has room for only one and that is taken.
func (h *holder) take(key attr.Key, held string) {
	r := h.record
	i := r.layout.position(key)
	if i < 0 {
		return
	}

	if h.values == nil {
		h.values = splitValues(string(h.part.appendNumbered(nil, h.part.text[r.start:r.end])))
	}

	if _, isList := r.layout.attributes[i].Type.Aggregation(); isList {
		if h.more == nil {
			h.more = map[int][]string{}
		}
		h.more[i] = append(h.more[i], held)
	} else if h.values[i] == unset {
		h.values[i] = held
	}
}

// splitValues cuts a record's text at the commas that are in no list and no string.
func splitValues(text string) (values []string) {
	start, depth, quoted := 0, 0, false
	for i := range len(text) {
		switch c := text[i]; {
		case c == '\'':
			quoted = !quoted
		case quoted:
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			values, start = append(values, text[start:i]), i+1
		}
	}
	return append(values, text[start:])
}

// extend adds to a list of references those that it lacks.
func extend(list string, more []string) string {
	references := strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune("(,)$*", r) })
	present := map[string]bool{}
	for _, reference := range references {
		present[reference] = true
	}

	for _, reference := range more {
		if !present[reference] {
			references, present[reference] = append(references, reference), true
		}
	}
	return "(" + strings.Join(references, ",") + ")"
}
