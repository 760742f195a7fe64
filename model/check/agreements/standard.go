package agreements

import (
	"embed"
	"strconv"
	"strings"

	"lintel/model/schema"
)

//go:embed tables/*.txt
var tables embed.FS

// standard is what buildingSMART's tables say for one release.
type standard struct {
	sets  map[string]*standardSet // of properties and of quantities, by name
	units []standardUnit

	wholes     map[schema.Class][]schema.Class // what a spatial element may be a part of
	declarable []schema.Class                  // by a project

	identifiers, shapeTypes, topologyTypes []string
}

// standardSet is the definition of a set of properties or quantities.
type standardSet struct {
	template string    // such as PSET_OCCURRENCEDRIVEN, or ""
	carriers []carrier // empty if the table does not say
	members  map[string]*standardMember
}

// carrier is a sort of object that a set belongs on.
type carrier struct {
	class, typeClass, styleClass schema.Class
	predefinedType               string // or "" for any
}

// standardMember is a property or quantity. What the table does not say is zero.
type standardMember struct {
	class    schema.Class
	dataType string   // of a single value
	values   []string // of an enumerated one
}

// standardUnit is a unit that may be given by conversion.
type standardUnit struct {
	name, unitType string
	factor         float64
	prefix, siName string
}

// readStandard reads the tables that ./generate writes. Each line has fields between tabs, of which the
// first says what it is. Members belong to the set before them, and name the latest form with their key.
//
//	set         Name Template Class[/PREDEFINEDTYPE]…
//	form        Key Class DataType Value…
//	members     Name=Key…
//	unit        Name UnitType Factor Prefix SIName
//	wholes      Class Class…
//	declarable  Class…
//	identifiers, shapes, topologies  Word…
func readStandard(release releases) *standard {
	s := &standard{sets: map[string]*standardSet{}, wholes: map[schema.Class][]schema.Class{}}
	own := map[releases]string{in2x3: "IFC2X3", in4: "IFC4", in43: "IFC4X3"}[release]

	for _, name := range []string{"common", own} {
		text, err := tables.ReadFile("tables/" + name + ".txt")
		if err != nil {
			panic(err) // the tables are embedded, and no rule asks for those of another release
		}
		s.read(string(text))
	}

	return s
}

func (s *standard) read(table string) {
	var set *standardSet
	forms := map[string]*standardMember{}

	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")

		switch kind, fields := fields[0], fields[1:]; kind {
		case "set":
			set = &standardSet{template: fields[1], carriers: readCarriers(fields[2:]), members: map[string]*standardMember{}}
			s.sets[fields[0]] = set
		case "form":
			fields = append(fields, make([]string, max(3-len(fields), 0))...)
			forms[fields[0]] = &standardMember{schema.Lookup(fields[1]), fields[2], fields[3:]}
		case "members":
			for _, field := range fields {
				name, key, _ := strings.Cut(field, "=")
				set.members[name] = forms[key]
			}
		case "unit":
			factor, _ := strconv.ParseFloat(fields[2], 64) // the generator has tried it
			s.units = append(s.units, standardUnit{fields[0], fields[1], factor, fields[3], fields[4]})
		case "wholes":
			s.wholes[schema.Lookup(fields[0])] = lookUpClasses(fields[1:])
		case "declarable":
			s.declarable = lookUpClasses(fields)
		case "identifiers":
			s.identifiers = fields
		case "shapes":
			s.shapeTypes = fields
		case "topologies":
			s.topologyTypes = fields
		}
	}
}

func readCarriers(entries []string) (carriers []carrier) {
	for _, entry := range entries {
		name, predefinedType, _ := strings.Cut(entry, "/")
		carriers = append(carriers, carrier{schema.Lookup(name), schema.Lookup(name + "Type"), schema.Lookup(name + "Style"), predefinedType})
	}

	return carriers
}

func lookUpClasses(names []string) (classes []schema.Class) {
	for _, name := range names {
		classes = append(classes, schema.Lookup(name))
	}

	return classes
}
