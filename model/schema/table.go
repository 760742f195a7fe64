package schema

import (
	"embed"
	"strings"
	"sync"

	"lintel/model/schema/attr"
)

//go:embed tables/*.txt
var tables embed.FS

// parseTable reads a generated table, which has one declaration a line:
//
//	entity|abstract Class<Super Attribute=[?]type… *DerivedAttribute… ~Inverse=type.Via…
//	type Name underlying
//	enum Name VALUE…
//	select Name Choice…
//
// Named types are read only when someone asks for one: drawing needs none.
func parseTable(v Version, table string) *Release {
	r := &Release{Version: v, types: sync.OnceValue(func() map[string]*NamedType { return parseTypes(table) })}
	for line := range strings.SplitSeq(table, "\n") {
		if kind, rest, _ := strings.Cut(line, " "); kind == "entity" || kind == "abstract" {
			e := parseEntity(rest)
			e.Abstract = kind == "abstract"
			r.entities[e.Class] = e
		}
	}
	r.link()
	return r
}

func parseEntity(line string) *Entity {
	head, fields, _ := strings.Cut(line, " ")
	name, super, _ := strings.Cut(head, "<")
	e := &Entity{Class: Lookup(name), Super: Lookup(super)}
	inverses := strings.Count(fields, "~")
	e.own, e.inverses = make([]Attribute, 0, strings.Count(fields, "=")-inverses), make([]string, 0, inverses)

	for field := range strings.SplitSeq(fields, " ") {
		if field == "" {
			continue
		}

		switch field[0] {
		case '*':
			e.derived = append(e.derived, attr.Lookup(field[1:]))
		case '~':
			e.inverses = append(e.inverses, field[1:])
		default:
			name, spec, _ := strings.Cut(field, "=")
			spec, optional := strings.CutPrefix(spec, "?")
			e.own = append(e.own, Attribute{
				Key: attr.Lookup(name), Name: name, Type: TypeSpec(spec), Optional: optional, Owner: e.Class,
			})
		}
	}
	return e
}

func parseTypes(table string) map[string]*NamedType {
	types := map[string]*NamedType{}
	for line := range strings.SplitSeq(strings.TrimSpace(table), "\n") {
		fields := strings.Fields(line)
		t := &NamedType{Name: fields[1]}
		switch fields[0] {
		case "type":
			t.Underlying = TypeSpec(fields[2])
		case "enum":
			t.Values = fields[2:]
		case "select":
			t.Choices = fields[2:]
		default:
			continue
		}
		types[strings.ToUpper(t.Name)] = t
	}
	return types
}
