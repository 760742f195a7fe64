package main

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// constraintTable writes one constraint a line, in the form that schema.parseConstraints documents.
// Of a WHERE rule it keeps the name, and which pattern it follows if it follows one.
func constraintTable(text string) []byte {
	var out bytes.Buffer
	fmt.Fprintln(&out, "#", notice)

	owner, section := "", ""
	for _, s := range statements(text) {
		switch s[0] {
		case "ENTITY":
			owner, section = s[1], "EXPLICIT"
		case "TYPE":
			owner, section = s[1], ""
			if i := slices.Index(s, "STRING"); i > 0 && len(s) > i+2 && s[i+1] == "(" {
				fmt.Fprintln(&out, "width", owner, s[i+2])
			}
		case "RULE":
			fmt.Fprintln(&out, "global", s[1])
		case "END_ENTITY", "END_TYPE":
			owner = ""
		case "DERIVE", "INVERSE", "UNIQUE", "WHERE":
			section, s = s[0], s[1:]
		}

		if owner == "" || len(s) < 3 || s[1] != ":" {
			continue
		}
		if fields := constraint(section, owner, s[0], s[2:]); fields != nil {
			fmt.Fprintln(&out, strings.Join(fields, " "))
		}
	}

	return out.Bytes()
}

// constraint returns the fields of a line for the statement "label : body", or nil if it needs none.
func constraint(section, owner, label string, body []string) []string {
	switch section {
	case "WHERE":
		return append([]string{"where", owner, label}, pattern(body)...)
	case "UNIQUE":
		return append([]string{"unique", owner, label}, strings.Fields(plain(body))...)
	case "EXPLICIT":
		if i := slices.Index(body, "UNIQUE"); i > 0 {
			depth := strings.Count(typeSpec(body[:i]), "/")
			return []string{"distinct", owner, label, fmt.Sprint(depth)}
		}
	}
	return nil
}

var (
	qualifier = regexp.MustCompile(`SELF (\\ \w+ )?\. |Ifc\w+Enum \. |[(),] ?`)

	// namedPattern is "a user-defined choice is named in another attribute", in the schemas' four wordings.
	namedPattern = regexp.MustCompile(
		`^(?:NOT EXISTS \w+ OR )?(?:(\w+) < > USERDEFINED|NOT (\w+) = USERDEFINED) OR (?:\w+ = USERDEFINED AND )?EXISTS (\w+)$`)

	// typedPattern is "its type, if it has one, is of this class".
	typedPattern = regexp.MustCompile(`^SIZEOF IsTypedBy = 0 OR '\w+\.(\w+)' IN TYPEOF IsTypedBy \[ 1 \] \. RelatingType$`)
)

// plain joins tokens without their brackets and without the classes that qualify names.
func plain(tokens []string) string {
	return strings.TrimSpace(qualifier.ReplaceAllString(strings.Join(tokens, " "), ""))
}

func pattern(body []string) []string {
	text := plain(body)
	if found := namedPattern.FindStringSubmatch(text); found != nil {
		return []string{"named", found[1] + found[2], found[3]}
	}
	if found := typedPattern.FindStringSubmatch(text); found != nil {
		return []string{"typed", found[1]}
	}
	return nil
}
