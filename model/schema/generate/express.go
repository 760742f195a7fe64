package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An entity, attribute or namedType holds what the tables keep of an EXPRESS (ISO 10303-11)
// declaration. Functions, rules and comments are passed over.
type entity struct {
	name, super string
	abstract    bool
	attributes  []attribute
	inverses    []attribute // the type is followed by "." and the forward attribute
	derived     []string    // inherited attributes that this entity computes
}

type attribute struct{ name, spec string }

type namedType struct {
	kind, name string // kind is "type", "enum" or "select"
	members    []string
}

type express struct {
	entities []entity
	types    []namedType
}

var tokenPattern = regexp.MustCompile(`(?s)\(\*.*?\*\)|--[^\n]*|'[^']*'|\w+|\S`)

// statements splits EXPRESS text into its semicolon-ended token lists.
func statements(text string) [][]string {
	var all [][]string
	var current []string
	for _, token := range tokenPattern.FindAllString(text, -1) {
		switch {
		case strings.HasPrefix(token, "(*"), strings.HasPrefix(token, "--"):
		case token == ";":
			if len(current) > 0 {
				all = append(all, current)
			}
			current = nil
		default:
			current = append(current, token)
		}
	}
	return all
}

func parseExpress(text string) (express, error) {
	var schema express
	all := statements(text)
	for i, s := range all {
		switch s[0] {
		case "TYPE":
			schema.types = append(schema.types, parseType(s))
		case "ENTITY":
			n := slices.IndexFunc(all[i:], func(s []string) bool { return s[len(s)-1] == "END_ENTITY" })
			if n < 0 {
				return schema, fmt.Errorf("entity %s has no end", s[1])
			}
			schema.entities = append(schema.entities, parseEntity(s, all[i+1:i+n]))
		}
	}
	return schema, nil
}

// parseType reads "TYPE name = …".
func parseType(s []string) namedType {
	name, body := s[1], s[3:]
	kind, listed := map[string]string{"ENUMERATION": "enum", "SELECT": "select"}[body[0]]
	if !listed {
		return namedType{"type", name, []string{typeSpec(body)}}
	}
	t := namedType{kind: kind, name: name}
	for _, token := range body[slices.Index(body, "(")+1 : len(body)-1] {
		if token != "," {
			t.members = append(t.members, token)
		}
	}
	return t
}

func parseEntity(head []string, body [][]string) entity {
	e := entity{name: head[1], abstract: slices.Contains(head, "ABSTRACT")}
	if i := slices.Index(head, "SUBTYPE"); i >= 0 {
		e.super = head[i+len([]string{"SUBTYPE", "OF", "("})]
	}
	section := "EXPLICIT"
	for _, s := range body {
		if slices.Contains([]string{"DERIVE", "INVERSE", "UNIQUE", "WHERE"}, s[0]) {
			section, s = s[0], s[1:]
		}
		colon := slices.Index(s, ":")
		if colon < 1 {
			continue
		}
		name, spec, redeclared := s[colon-1], s[colon+1:], s[0] == "SELF"
		switch {
		case section == "DERIVE" && redeclared:
			e.derived = append(e.derived, name)
		case redeclared:
		case section == "EXPLICIT":
			e.attributes = append(e.attributes, attribute{name, typeSpec(spec)})
		case section == "INVERSE":
			n := slices.Index(spec, "FOR")
			e.inverses = append(e.inverses, attribute{name, typeSpec(spec[:n]) + "." + spec[len(spec)-1]})
		}
	}
	return e
}

// typeSpec writes "OPTIONAL LIST [1:?] OF UNIQUE IfcX" as "?LIST[1:?]/IfcX".
func typeSpec(tokens []string) string {
	var spec strings.Builder
	for _, token := range tokens {
		switch token {
		case "OPTIONAL":
			if spec.Len() == 0 {
				spec.WriteString("?")
			}
		case "OF":
			spec.WriteString("/")
		case "UNIQUE":
		case "(": // the width of a string or binary
			return spec.String()
		default:
			spec.WriteString(token)
		}
	}
	return spec.String()
}
