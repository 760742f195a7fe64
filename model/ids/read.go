package ids

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/model/report"
)

const namespace = "http://standards.buildingsmart.org/IDS"

// reader turns XML into rules. After a fault it carries on with what it has, and only the first is told.
type reader struct {
	err     *Error
	current *Specification
	isDraft bool

	warnings []string         // each once, without its lines
	lines    map[string][]int // of each warning
}

// Parse reads rules from their text. Its error is an [*Error].
func Parse(name string, text []byte) (*Rules, error) {
	if bytes.HasPrefix(text, []byte("ISO-10303-21")) {
		return nil, &Error{1, "this is a model, and not XML: name the rules first"}
	}
	root, err := parseXML(text)
	if err != nil {
		return nil, err
	}
	if root.name != "ids" {
		return nil, &Error{root.line, fmt.Sprintf("the root element is <%s>, and not <ids>", root.name)}
	}

	r := reader{isDraft: isDraft(root), lines: map[string][]int{}}
	if root.space != namespace {
		r.warn(root, "The namespace is not %s", namespace)
	}
	if r.isDraft {
		r.warn(root, "The rules follow a draft from before IDS 1.0, and are read as 1.0 would put them")
	}

	rules := &Rules{Name: name, Title: root.child("info").child("title").prose()}
	r.allow(root, "info", "specifications")
	if list := root.child("specifications"); list != nil {
		for _, n := range list.children {
			rules.Specifications = append(rules.Specifications, r.specification(n))
		}
	}
	if len(rules.Specifications) == 0 {
		r.fail(root, "there is no <specification> within <specifications>")
	}

	if r.err != nil {
		return nil, r.err
	}
	rules.Warnings = r.wordWarnings()
	return rules, nil
}

// isDraft looks for what 1.0 has dropped, since few files say which version they follow.
func isDraft(n *node) bool {
	occurs := n.name != "applicability" && n.attribute("minOccurs", "maxOccurs", "use") != ""
	oldProperty := n.name == "property" && (n.child("name") != nil || n.attribute("measure", "datatype") != "")

	location := n.attribute("schemaLocation")
	oldSchema := strings.Contains(location, "ids_0") || strings.Contains(location, "/0.9")
	oldRelease := slices.Contains(strings.Fields(n.attribute("ifcVersion")), "IFC4X3")

	return occurs || oldProperty || oldSchema || oldRelease || slices.ContainsFunc(n.children, isDraft)
}

func (r *reader) fail(at *node, format string, args ...any) {
	if r.err == nil {
		r.err = &Error{at.line, fmt.Sprintf(format, args...)}
	}
}

// warn takes a sentence without its full stop.
func (r *reader) warn(at *node, format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	if r.lines[warning] == nil {
		r.warnings = append(r.warnings, warning)
	}
	r.lines[warning] = append(r.lines[warning], at.line)
}

func (r *reader) wordWarnings() (sentences []string) {
	for _, warning := range r.warnings {
		lines := r.lines[warning]
		where := "line " + strconv.Itoa(lines[0])
		if len(lines) > 1 {
			where += " and " + report.Counted(len(lines)-1, "other place")
		}
		sentences = append(sentences, warning+" ("+where+").")
	}
	return sentences
}

// allow fails on a child with any other name, and on a second of one name. To pass over it would check less than was asked.
func (r *reader) allow(n *node, names ...string) {
	for _, child := range n.children {
		switch {
		case !slices.Contains(names, child.name):
			r.fail(child, "<%s> cannot stand in <%s>, which holds <%s>", child.name, n.name, strings.Join(names, ">, <"))
		case n.child(child.name) != child:
			r.fail(child, "<%s> has a second <%s>", n.name, child.name)
		}
	}
}

func (r *reader) specification(n *node) *Specification {
	s := &Specification{
		Name:        cmp.Or(oneLine(n.attribute("name")), "Specification at line "+strconv.Itoa(n.line)),
		Identifier:  oneLine(n.attribute("identifier")),
		Description: oneLine(n.attribute("description")), Instructions: oneLine(n.attribute("instructions")),
		Releases: strings.Fields(n.attribute("ifcVersion")),
	}
	r.current = s

	applicability := n.child("applicability")
	if n.name != "specification" {
		r.fail(n, "<%s> cannot stand in <specifications>, which holds <specification>", n.name)
	}
	r.allow(n, "applicability", "requirements")
	if applicability == nil {
		r.fail(n, "the specification %q has no <applicability>", s.Name)
		return s
	}

	s.Cardinality = r.occurrences(applicability)
	if applicability.attribute("minOccurs", "maxOccurs") == "" {
		s.Cardinality = r.occurrences(n) // as in the drafts
	}

	for _, child := range applicability.children {
		s.applicability = append(s.applicability, r.facet(child))
	}
	if len(s.applicability) == 0 {
		r.warn(applicability, "An empty applicability applies to nothing")
	}

	if list := n.child("requirements"); list != nil {
		s.Description = oneLine(s.Description + " " + list.attribute("description"))
		for _, child := range list.children {
			s.requirements = append(s.requirements, r.requirement(child))
		}
	}
	if s.Cardinality == Prohibited && len(s.requirements) > 0 {
		r.warn(n, "The requirements of a prohibited specification are ignored")
		s.requirements = nil
	}

	return s
}

// occurrences reads minOccurs and maxOccurs, which IDS uses only to spell a cardinality.
func (r *reader) occurrences(n *node) Cardinality {
	count := func(name string) uint64 {
		text := strings.TrimSpace(n.attribute(name))
		if text == "" || text == "unbounded" && name == "maxOccurs" {
			return 1
		}

		count, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			r.fail(n, "%s=%q is not a count", name, text)
		} else if count > 1 || count == 1 && name == "maxOccurs" && (n.name == "applicability" || n.name == "specification") {
			r.warn(n, "IDS cannot ask for a number of elements, so %s=%q is not checked", name, text)
		}
		return count
	}

	switch least, most := count("minOccurs"), count("maxOccurs"); {
	case most == 0:
		return Prohibited
	case least == 0:
		return Optional
	}
	return Required
}

func (r *reader) requirement(n *node) requirement {
	q := requirement{facet: r.facet(n), cardinality: r.occurrences(n), instructions: oneLine(n.attribute("instructions"))}

	if word := n.attribute("cardinality", "use"); word != "" {
		i := slices.Index(cardinalityNames[:], strings.ToLower(word))
		if i < 0 {
			r.fail(n, "%q is not a cardinality: write required, optional or prohibited", word)
		}
		q.cardinality = Cardinality(max(i, 0))
	}

	if r.err == nil {
		q.wanted, q.wantedValue = "it "+wording{}.requirement(&q), wording{}.requiredValue(&q)
	}
	return q
}

// facet's result is of no use after a fault.
func (r *reader) facet(n *node) facet {
	switch n.name {
	case "entity":
		return r.entity(n)
	case "attribute":
		r.allow(n, "name", "value")
		return &attributeFacet{r.parameter(n, "name"), r.constraint(n.child("value"))}
	case "property":
		return r.property(n)
	case "classification":
		r.allow(n, "value", "system")
		return &classificationFacet{r.constraint(n.child("system")), r.constraint(n.child("value"))}
	case "material":
		r.allow(n, "value")
		return &materialFacet{r.constraint(n.child("value"))}
	case "partOf":
		return r.partOf(n)
	}

	r.fail(n, "<%s> is not a facet: write entity, attribute, property, classification, material or partOf", n.name)
	return nil
}

// parameter reads a child that must be there.
func (r *reader) parameter(n *node, name string) *constraint {
	if n.child(name) == nil {
		r.fail(n, "<%s> has no <%s>", n.name, name)
		return new(constraint)
	}
	return r.constraint(n.child(name))
}

func (r *reader) entity(n *node) *entityFacet {
	var f entityFacet
	if r.isDraft && (n.child("simpleValue") != nil || n.child("restriction") != nil) { // as once within partOf
		f.name = r.constraint(n)
	} else {
		r.allow(n, "name", "predefinedType")
		f.name, f.predefinedType = r.parameter(n, "name"), r.constraint(n.child("predefinedType"))
	}

	for i, choice := range f.name.choices {
		if capitals := strings.ToUpper(choice.text); r.isDraft {
			f.name.choices[i].text = capitals
		} else if capitals != choice.text {
			r.warn(n, "A class must be written in capitals, so %q matches nothing", choice.text)
		}
	}
	return &f
}

func (r *reader) property(n *node) *propertyFacet {
	nameTag := "baseName"
	if n.child("name") != nil {
		nameTag = "name"
	}
	r.allow(n, "propertySet", nameTag, "value")

	f := &propertyFacet{set: r.parameter(n, "propertySet"), name: r.parameter(n, nameTag), value: r.constraint(n.child("value"))}
	f.setWords, f.nameWords = wording{}.name(f.set), wording{}.name(f.name)

	f.dataType = strings.ToUpper(strings.TrimSpace(n.attribute("dataType", "datatype", "measure")))
	if r.isDraft && f.dataType != "" && !strings.HasPrefix(f.dataType, "IFC") {
		r.warn(n, "The measure %s is not a type of IFC, and is not checked", f.dataType)
		f.dataType = ""
	}
	return f
}

func (r *reader) partOf(n *node) *partOfFacet {
	r.allow(n, "entity")
	f := new(partOfFacet)

	switch class := strings.ToUpper(n.attribute("entity")); {
	case n.child("entity") != nil:
		f.whole = r.entity(n.child("entity"))
	case class != "" && r.isDraft:
		f.whole = &entityFacet{name: &constraint{choices: []literal{newLiteral(class)}}}
	default:
		r.fail(n, "<partOf> has no <entity>")
	}

	for name := range strings.FieldsSeq(n.attribute("relation")) {
		i := slices.IndexFunc(relations[:], func(known relation) bool { return strings.EqualFold(known.name, name) })
		if i < 0 {
			r.fail(n, "%q is not a relation that partOf can follow, such as IFCRELAGGREGATES", name)
			continue
		}
		f.named = append(f.named, relations[i].name)
	}
	return f
}
