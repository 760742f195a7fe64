package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The cells of the definitions are written as Python's lists and dictionaries, some with a quotation
// mark missing. Patterns pick out the few facts that are needed.
var (
	quotedWord     = regexp.MustCompile(`'([^']*)'`)
	memberName     = regexp.MustCompile(`'property_name': '([^']*)'`)
	memberClass    = regexp.MustCompile(`'property_type': '?(\w+)`)
	dataType       = regexp.MustCompile(`'instance': '?\s*(\w+)`)
	listedValues   = regexp.MustCompile(`'values': \[([^\]]*)\]`)
	predefinedType = regexp.MustCompile(`^Ifc\w+\.PredefinedType=(\w+)$`)
)

func convertSets(rows [][]string) (lines [][]string, err error) {
	keys := map[string]string{} // of the forms that have been written

	for _, row := range rows[1:] {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("the row of %q has %d cells, not %d", row[0], len(row), len(rows[0]))
		}

		cell := func(column string) string {
			if i := slices.Index(rows[0], column); i >= 0 {
				return row[i]
			}
			return ""
		}

		set := []string{"set", cell("Name"), cell("template_type")}
		for _, entry := range words(cell("applicable_entities")) {
			// IFC2X3 gives the predefined type in a column of its own.
			if demanded := find(predefinedType, cell("applicable_type_value")); demanded != "" {
				entry += "/" + demanded
			}
			set = append(set, entry)
		}
		lines = append(lines, set)

		members := []string{"members"}
		for _, definition := range dictionaries(cell("property_definitions")) {
			name, form := find(memberName, definition), formOf(definition)
			if name == "" || strings.Contains(name, "=") {
				return nil, fmt.Errorf("a member of %q has the name %q, which the table cannot hold", row[0], name)
			}

			content := strings.Join(form, "\t")
			if keys[content] == "" {
				keys[content] = strconv.Itoa(len(keys))
				lines = append(lines, append([]string{"form", keys[content]}, form...))
			}
			members = append(members, name+"="+keys[content])
		}
		lines = append(lines, members)
	}

	return lines, nil
}

// formOf returns the class, the data type and the values of a member, as far as they are tested and known.
func formOf(definition string) (line []string) {
	switch class := find(memberClass, definition); class {
	case "":
	case "IfcPropertySingleValue":
		line = append(line, class)
		if name := find(dataType, definition); name != "" {
			line = append(line, name)
		}
	case "IfcPropertyEnumeratedValue":
		line = append(line, class)
		if values := words(find(listedValues, definition)); len(values) > 0 {
			line = append(append(line, ""), values...)
		}
	default:
		line = append(line, class)
	}

	return line
}

// find returns the first match of a pattern's group, or "" for none and for Python's None.
func find(pattern *regexp.Regexp, text string) string {
	if match := pattern.FindStringSubmatch(text); match != nil && match[1] != "None" {
		return strings.TrimSpace(match[1])
	}

	return ""
}

// words returns the strings of a list, without the blanks and line ends that have slipped into some.
func words(list string) (found []string) {
	for _, match := range quotedWord.FindAllStringSubmatch(list, -1) {
		found = append(found, strings.TrimSpace(strings.ReplaceAll(match[1], `\n`, "")))
	}

	return found
}

// dictionaries returns the outermost dictionaries of a list.
func dictionaries(list string) (found []string) {
	depth, start := 0, 0

	for i, c := range list {
		switch c {
		case '{':
			if depth == 0 {
				start = i
			}
			depth++
		case '}':
			depth--
			if depth == 0 {
				found = append(found, list[start:i+1])
			}
		}
	}

	return found
}
