package takeoff

import (
	"strings"
	"unicode"

	"lintel/model/quantity"
)

var titles = map[string]string{
	"id": "Record", "globalid": "GlobalId", "isexternal": "External", "thermaltransmittance": "U-value",
	ThicknessField: "Layer thickness", SplitField: "Split by",
}

// TitleOf names a field for people, without its unit or its property set.
func TitleOf(field string) string {
	if m, measured := quantity.MeasureOf(field); measured {
		return m.Title()
	}

	_, name := splitField(field)
	if title, known := titles[strings.ToLower(name)]; known {
		return title
	}
	return spaced(name)
}

// splitField returns the set of a property, if the field names one, and the rest.
func splitField(field string) (set, name string) {
	set, name, found := strings.Cut(field, ".")
	if !found || name == "" || set == "" || name[0] == ' ' {
		return "", field
	}
	return set, name
}

// spaced turns a name such as NetSideArea into "Net side area". Initials such as HVAC stay as they are.
func spaced(name string) string {
	letters := []rune(name)
	var words []rune
	for i, r := range letters {
		startsWord := i > 0 && unicode.IsUpper(r) && unicode.IsLower(letters[i-1])
		if startsWord {
			words = append(words, ' ')
		}

		switch {
		case i == 0:
			r = unicode.ToUpper(r)
		case startsWord && i+1 < len(letters) && unicode.IsLower(letters[i+1]):
			r = unicode.ToLower(r)
		}
		words = append(words, r)
	}
	return string(words)
}

// setHeadings heads columns by their fields or, if plain, in words that tell each from the others.
func setHeadings(columns []Column, plain bool) {
	uses := map[string]int{}
	for _, c := range columns {
		uses[TitleOf(c.Field)]++
	}

	for i := range columns {
		c := &columns[i]
		c.Heading = c.Field
		if plain {
			c.Heading = c.plainTitle(uses[TitleOf(c.Field)] > 1)
		}

		switch {
		case c.Unit == nil || c.Unit.Symbol == "":
		case plain:
			c.Heading += " (" + c.Unit.Symbol + ")"
		case !c.measured && !c.is(ThicknessField): // their fields name their units
			c.Heading += " (" + c.Unit.StatedSymbol() + ")"
		}
	}
}

// noun names a column within a sentence.
func (c *Column) noun() string {
	if !c.measured {
		return c.Field
	}

	title, _, _ := strings.Cut(strings.ToLower(c.measure.Title()), ",")
	return title
}

// plainTitle marks an amount that comes from the file, so that it is not taken for a measured one.
func (c *Column) plainTitle(ambiguous bool) string {
	title := TitleOf(c.Field)
	if set, _ := splitField(c.Field); ambiguous && set != "" {
		return title + ", " + set
	}
	if !c.measured && (c.Adds || ambiguous) {
		return title + ", stated"
	}
	return title
}
