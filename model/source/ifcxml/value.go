package ifcxml

import (
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lintel/model/schema"
	"lintel/model/step"
)

// underlying looks through defined types. It also returns the declaration of an enumeration or select.
func (c *converter) underlying(spec schema.TypeSpec) (schema.TypeSpec, *schema.NamedType) {
	for {
		named := c.release.Type(string(spec))
		if named == nil || named.Underlying == "" {
			return spec, named
		}
		spec = named.Underlying
	}
}

// value converts n, an attribute of the element owner or a member of one.
func (c *converter) value(owner, n *node, spec schema.TypeSpec) string {
	if n.attribute("nil") == "true" && n.reference() == "" {
		return unset
	}
	spec, named := c.underlying(spec)
	if aggregation, ok := spec.Aggregation(); ok {
		return c.list(owner, n, aggregation)
	}
	isSelect := named != nil && named.Choices != nil
	switch {
	case len(n.children) > 0 && !isEntity(n):
		return c.member(owner, n.children[0], spec)
	case isSelect && !isEntity(n):
		if len(n.text) > 0 {
			c.report(step.Warning, n.line, "the value of %.60s does not name its type, so it is left out", n.name)
		}
		return unset
	case isSelect || schema.Lookup(string(spec)) != schema.Unknown:
		return c.entity(n, string(spec))
	case named != nil:
		spec = "ENUMERATION"
	}
	return c.simple(n, spec)
}

// member converts an element that is named after its type.
func (c *converter) member(owner, n *node, spec schema.TypeSpec) string {
	name := strings.TrimSuffix(n.name, "-wrapper")
	_, declared := c.underlying(spec)
	isSelect := declared != nil && declared.Choices != nil
	switch own := c.release.Type(name); {
	case isSelect && own != nil && own.Choices == nil:
		if value := c.value(owner, n, schema.TypeSpec(own.Name)); value != unset {
			return strings.ToUpper(own.Name) + "(" + value + ")"
		}
		return unset
	case isSelect || schema.Lookup(string(spec)) != schema.Unknown:
		return c.entity(n, name)
	}
	return c.value(owner, n, spec)
}

// list converts an aggregation, whose members are child elements or words.
func (c *converter) list(owner, n *node, aggregation schema.Aggregation) string {
	spec, _ := c.underlying(aggregation.Of)
	row, nested := spec.Aggregation()
	flat := nested && !hasRows(n)
	if flat {
		spec = row.Of
	}
	var values []string
	switch {
	case isEntity(n):
		values = []string{c.value(owner, n, spec)}
	case len(n.children) > 0:
		for _, child := range inOrder(n.children) {
			values = append(values, c.member(owner, child, spec))
		}
	default:
		word := &node{name: n.name, line: n.line}
		for text := range strings.FieldsSeq(string(n.text)) {
			word.text = append(word.text[:0], text...)
			values = append(values, c.value(owner, word, spec))
		}
	}
	if len(values) == 0 && aggregation.Min > 0 {
		return unset
	}
	if flat {
		var rows []string
		for cells := range slices.Chunk(values, rowLength(owner, n, row, len(values))) {
			rows = append(rows, join(cells))
		}
		values = rows
	}
	return join(values)
}

// hasRows reports whether a list of lists has an element for each row, rather than running them together.
func hasRows(n *node) bool {
	if len(n.children) == 0 {
		return false
	}
	first := n.children[0]
	return strings.HasPrefix(first.name, "Seq-") || strings.HasPrefix(first.name, "List-") || len(strings.Fields(string(first.text))) > 1
}

// rowLength works out where the rows of a flat list of lists end.
func rowLength(owner, n *node, row schema.Aggregation, cells int) int {
	if row.Min == row.Max {
		return row.Min
	}
	length := 0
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
	if len(members) < 2 || slices.ContainsFunc(members, func(n *node) bool { return n.attribute("pos") == "" }) {
		return members
	}
	return slices.SortedStableFunc(slices.Values(members), func(a, b *node) int {
		return slices.Compare(integers(a.attribute("pos")), integers(b.attribute("pos")))
	})
}

// simple converts the text of n to one of EXPRESS's simple types, or to an ENUMERATION.
func (c *converter) simple(n *node, spec schema.TypeSpec) string {
	if spec == "STRING" {
		return quote(string(n.text))
	}
	text, value := strings.TrimSpace(string(n.text)), ""
	if text == "" {
		return unset
	}
	switch spec {
	case "REAL", "NUMBER", "INTEGER":
		value = c.number(n, text, spec == "INTEGER")
	case "BOOLEAN", "LOGICAL":
		value = truth(text)
	case "BINARY":
		if _, err := hex.DecodeString(text); err == nil {
			value = `"0` + strings.ToUpper(text) + `"`
		}
	default:
		if word := strings.ToUpper(strings.Trim(text, ".")); word != "" && strings.Trim(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == "" {
			value = "." + word + "."
		}
	}
	if value == "" {
		c.report(step.Warning, n.line, "%.60s holds %.40q, which is not a valid %s, so it is left out", n.name, text, strings.ToLower(string(spec)))
		return unset
	}
	return value
}

// number returns a finite number as ISO 10303-21 writes it, or "".
func (c *converter) number(n *node, text string, whole bool) string {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsInf(x, 0) || math.IsNaN(x) {
		return ""
	}
	if strings.Contains(text, ",") {
		c.report(step.Note, n.line, "a comma in a number is read as a decimal point, here and below")
	}
	if whole && x == math.Trunc(x) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'G', -1, 64), "E")
	if !strings.Contains(digits, ".") {
		digits += "."
	}
	if exponent != "" {
		return digits + "E" + exponent
	}
	return digits
}

func truth(text string) string {
	switch strings.ToLower(strings.Trim(text, ".")) {
	case "true", "t", "1":
		return ".T."
	case "false", "f", "0":
		return ".F."
	case "unknown", "u":
		return ".U."
	}
	return ""
}

// quote writes a string on one line. Letters beyond ASCII stay UTF-8.
func quote(text string) string {
	quoted := append(make([]byte, 0, len(text)+2), '\'')
	for _, c := range []byte(strings.Map(restored, text)) {
		switch {
		case c == '\'' || c == '\\':
			quoted = append(quoted, c, c)
		case c < ' ' || c == ';': // a semicolon before "#1=" would look like the end of a damaged record
			quoted = fmt.Appendf(quoted, `\X\%02X`, c)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '\''))
}
