package ids

import (
	"fmt"
	"strconv"
	"strings"

	"lintel/model/ids/pattern"
)

// constraint reads a simple value or a restriction. It returns nil for nil.
func (r *reader) constraint(n *node) *constraint {
	if n == nil {
		return nil
	}

	c := new(constraint)
	r.allow(n, "simpleValue", "restriction")
	switch {
	case len(n.children) != 1:
		r.fail(n, "<%s> must hold one <simpleValue> or one <xs:restriction>", n.name)
	case n.children[0].name == "simpleValue":
		c.choices = []literal{r.literal(string(n.children[0].text))}
	default:
		for _, child := range n.children[0].children {
			r.restrict(c, child)
		}
	}
	return c
}

func (r *reader) literal(text string) literal {
	l := newLiteral(text)
	if r.isDraft { // which wrote TRUE
		l.truth = truthOf(strings.ToLower(text))
	}
	return l
}

// restrict adds one child of a restriction.
func (r *reader) restrict(c *constraint, n *node) {
	value := n.attribute("value")

	switch n.name {
	case "annotation", "whiteSpace":
	case "enumeration":
		c.choices = append(c.choices, r.literal(value))
	case "pattern":
		r.addPattern(c, n, value)
	case "minInclusive", "minExclusive", "maxInclusive", "maxExclusive":
		b := bound{text: strings.TrimSpace(value), isUpper: n.name[:3] == "max", inclusive: n.name[3:] == "Inclusive"}
		b.limit, b.scale = magnitudeOf(b.text)
		if b.scale == noScale {
			r.fail(n, "the %s %q is not a number, a date, a time or a duration", n.name, value)
		}
		c.bounds = append(c.bounds, b)
	case "length", "minLength", "maxLength", "totalDigits", "fractionDigits":
		count, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || count < 0 {
			r.fail(n, "the %s %q is not a count", n.name, value)
		}
		c.sizes = append(c.sizes, size{n.name, count})
	default:
		r.fail(n, "<%s> is not a restriction that IDS has, such as enumeration, pattern, minInclusive or maxLength", n.name)
	}
}

// addPattern makes the specification fail if the pattern cannot be read. To match nothing would not do,
// since a prohibition would then pass.
func (r *reader) addPattern(c *constraint, n *node, source string) {
	p, err := pattern.Compile(source)
	if err != nil {
		r.current.fault = fmt.Sprintf("it cannot be checked, since the pattern %s on line %d cannot be used: %v", quoted(source), n.line, err)
		c.unreadable = append(c.unreadable, source)
		return
	}

	for _, habit := range p.Foreign {
		r.warn(n, "The patterns of XML Schema have no %s; this is read as in other regular expressions", habit)
	}
	c.patterns = append(c.patterns, p)
}
