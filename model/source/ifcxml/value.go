package ifcxml

import (
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// value converts n, an attribute of the element owner or a member of one. Like the functions below, it
// appends to c.out.
func (c *converter) value(owner, n *node, t *valueType) {
	switch {
	case n.attribute("nil") == "true" && n.reference() == "":
		c.out = append(c.out, unset...)
	case t.member != nil:
		c.list(owner, n, t)
	case len(n.children) > 0 && !isEntity(n):
		c.member(owner, n.children[0], t)
	case t.isSelect && !isEntity(n):
		if n.text != "" {
			c.report(step.Warning, n.line, "the value of %.60s does not name its type, so it is left out", n.name)
		}
		c.out = append(c.out, unset...)
	case t.isSelect || t.isEntity:
		c.addEntity(n, string(t.spec))
	default:
		c.simple(n, t.spec)
	}
}

func (c *converter) addEntity(n *node, className string) {
	r := c.entity(n, className)
	c.out = r.appendTo(c.out)
}

// member converts an element that is named after its type.
func (c *converter) member(owner, n *node, t *valueType) {
	if !t.isSelect && !t.isEntity {
		c.value(owner, n, t)
		return
	}

	name := strings.TrimSuffix(n.name, "-wrapper")
	var chosen *choice
	if t.isSelect {
		chosen = c.choiceOf(name)
	}
	if chosen == nil {
		c.addEntity(n, name)
		return
	}

	start := len(c.out)
	c.out = append(append(c.out, chosen.keyword...), '(')
	inside := len(c.out)
	c.value(owner, n, chosen.valueType)

	if string(c.out[inside:]) == unset {
		c.out = append(c.out[:start], unset...)
	} else {
		c.out = append(c.out, ')')
	}
}

// list converts an aggregation, whose members are child elements or words.
func (c *converter) list(owner, n *node, t *valueType) {
	// A list of lists may run its rows together.
	member, cellsPerRow := t.member, 0
	if member.member != nil && !hasRows(n) {
		cellsPerRow, member = rowLength(owner, n, member.aggregation), member.member
	}

	count := 0
	switch {
	case isEntity(n):
		c.startMember(count, cellsPerRow)
		c.value(owner, n, member)
		count++
	case len(n.children) > 0:
		for _, child := range inOrder(n.children) {
			c.startMember(count, cellsPerRow)
			c.member(owner, child, member)
			count++
		}
	default:
		word := node{name: n.name, line: n.line}
		for word.text = range strings.FieldsSeq(n.text) {
			c.startMember(count, cellsPerRow)
			c.value(owner, &word, member)
			count++
		}
	}

	switch {
	case count == 0 && t.aggregation.Min > 0:
		c.out = append(c.out, unset...)
	case count == 0:
		c.out = append(c.out, "()"...)
	case cellsPerRow > 0:
		c.out = append(c.out, "))"...)
	default:
		c.out = append(c.out, ')')
	}
}

// startMember writes what comes before the member in a place. The cells of a row are 0 if there are no rows to add.
func (c *converter) startMember(place, cellsPerRow int) {
	switch {
	case place == 0 && cellsPerRow > 0:
		c.out = append(c.out, "(("...)
	case place == 0:
		c.out = append(c.out, '(')
	case cellsPerRow > 0 && place%cellsPerRow == 0:
		c.out = append(c.out, "),("...)
	default:
		c.out = append(c.out, ',')
	}
}

// cellCount returns the number of members that [converter.list] finds in an element.
func cellCount(n *node) (count int) {
	switch {
	case isEntity(n):
		return 1
	case len(n.children) > 0:
		return len(n.children)
	}

	for range strings.FieldsSeq(n.text) {
		count++
	}
	return count
}

// hasRows reports whether a list of lists has an element for each row, rather than running them together.
func hasRows(n *node) bool {
	if len(n.children) == 0 {
		return false
	}
	first := n.children[0]
	return strings.HasPrefix(first.name, "Seq-") || strings.HasPrefix(first.name, "List-") || len(strings.Fields(first.text)) > 1
}

// rowLength works out where the rows of a flat list of lists end.
func rowLength(owner, n *node, row schema.Aggregation) int {
	if row.Min == row.Max {
		return row.Min
	}

	length, cells := 0, cellCount(n)
	if sizes := integers(n.attribute("arraySize")); len(sizes) == 2 {
		length = sizes[1]
	} else if len(n.children) > 0 && len(integers(n.children[0].attribute("pos"))) == 2 {
		firstRow := integers(n.children[0].attribute("pos"))[0]
		length = slices.IndexFunc(n.children, func(cell *node) bool {
			return !strings.HasPrefix(cell.attribute("pos"), strconv.Itoa(firstRow)+" ")
		})
	} else if degree := integers(owner.field("VDegree")); len(degree) == 1 {
		// A spline has as many control points as it has knots, less its order.
		for _, multiplicity := range integers(owner.field("VMultiplicities")) {
			length += multiplicity
		}
		length -= degree[0] + 1
	}

	if length < 1 || length > cells {
		return max(cells, 1)
	}
	return length
}

func integers(text string) (numbers []int) {
	for word := range strings.FieldsSeq(text) {
		if number, err := strconv.Atoi(word); err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// inOrder returns the members of a list by their stated positions, if each has one.
func inOrder(members []*node) []*node {
	if len(members) < 2 || countUp(members) || slices.ContainsFunc(members, func(n *node) bool { return n.attribute("pos") == "" }) {
		return members
	}
	return slices.SortedStableFunc(slices.Values(members), func(a, b *node) int {
		return slices.Compare(integers(a.attribute("pos")), integers(b.attribute("pos")))
	})
}

// countUp reports whether the stated positions are 0, 1, 2 and so on, as they nearly always are.
func countUp(members []*node) bool {
	for i, n := range members {
		if stated := n.attribute("pos"); i == 0 && stated != "0" || i > 0 && ownNumber(stated) != reference(i) {
			return false
		}
	}
	return true
}
