package check

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"lintel/model/check/rulebook"
	"lintel/model/schema"
	"lintel/model/schema/attr"
	"lintel/model/step"
)

// topic places rules in a family, and says why they matter.
type topic struct {
	family    string
	otherwise string // ends the sentence "Otherwise …"
}

func (t topic) rule(name, says string) *rulebook.Rule {
	return &rulebook.Rule{Name: name, Family: t.family, Severity: step.Error, Why: says + ". Otherwise " + t.otherwise + "."}
}

// table is some rules that matter for one reason.
type table struct {
	topic
	rules []rule
}

func tables() []table {
	const misdrawn = "programs draw the shape differently, or leave it out"

	return []table{
		{topic{"geometry", "programs place or draw the shape differently, or leave it out"}, curveRules()},
		{topic{"geometry", misdrawn}, surfaceRules()},
		{topic{"geometry", misdrawn}, solidRules()},
		{topic{"geometry", "the profile is not a possible section, and its shape and quantities are unreliable"}, profileRules()},
		{topic{"topology", "the shape has no clear inside, so volumes, cuts and clash tests are unreliable"}, topologyRules()},
		{topic{"representation", "programs may pick the wrong shape for an element, or none"}, representationRules()},
		{topic{"presentation", "colours, textures and layers differ from one program to the next"}, presentationRules()},
		{topic{"presentation", "drawings look different from one program to the next"}, annotationRules()},
		{topic{"objects", "the object may be misread, or missed in schedules and searches"}, objectRules()},
		{topic{"spatial", "there is no telling where in the building it belongs"}, containmentRules()},
		{topic{"relationships", "programs disagree on what belongs to what"}, relationshipRules()},
		{topic{"properties", "schedules and take-offs may show a wrong value, or none"}, propertyRules()},
		{topic{"units", "the model's numbers may be read at the wrong scale"}, unitRules()},
		{topic{"georeferencing", "the model may land in the wrong place on the map"}, mapRules()},
		{topic{"structural", "an analysis may apply the wrong loads or sections"}, structureRules()},
		{topic{"management", "the record tells too little, or too much, for another program to use"}, managementRules()},
	}
}

// catalogue is the rules of one release, under the names that it gives them. It is immutable.
type catalogue struct {
	release     *schema.Release
	constraints schema.Constraints
	formal      map[string]bool // the names of the release's WHERE rules

	form    formRules
	records []boundRule
	values  map[string][]boundTypeRule // by the name of a type
	wholes  []boundWholeRule
}

// boundRule holds for each record of a class and of its subtypes.
type boundRule struct {
	*rulebook.Rule
	class schema.Class
	test  test
}

type boundWholeRule struct {
	*rulebook.Rule
	class schema.Class // without records of which there is nothing to test
	test  wholeTest
}

var catalogues [schema.VersionCount]struct {
	once  sync.Once
	rules *catalogue
}

// catalogueOf returns a release's rules, which are put together on first use.
func catalogueOf(version schema.Version) *catalogue {
	slot := &catalogues[version]
	slot.once.Do(func() { slot.rules = newCatalogue(version) })
	return slot.rules
}

func newCatalogue(version schema.Version) *catalogue {
	c := &catalogue{release: version.Release(), constraints: version.Constraints(), formal: map[string]bool{}, form: newFormRules()}
	for _, p := range c.constraints.Where {
		c.formal[p.Name()] = true
	}

	c.bindTables()
	c.bindPatterns()
	c.bindTypeRules()
	c.bindWholeRules()
	c.bindInverses()

	return c
}

// isInformal reports whether a label is that of a rule which the standard states only in words.
func isInformal(label string) bool {
	numbered := len(label) == len("IP1") && (label[:2] == "IP" || label[:2] == "IR")
	return numbered || slices.Contains([]string{"Acyclic", "Closed", "Outwards", "Length", "Alphabet"}, label)
}

// nameOf returns a rule's full name, or "" if the release lacks the rule. Where the release has a
// table of its constraints, that has the last word.
func (c *catalogue) nameOf(owner string, n names) string {
	label := n.in(c.release.Version)
	name := owner + "." + label
	if label == "" || len(c.formal) > 0 && !c.formal[name] && !isInformal(label) {
		return ""
	}
	return name
}

func (c *catalogue) bindTables() {
	for _, t := range tables() {
		for _, r := range t.rules {
			if name := c.nameOf(r.class.String(), r.names); name != "" && c.release.Entity(r.class) != nil {
				c.records = append(c.records, boundRule{t.rule(name, r.says), r.class, r.test})
			}
		}
	}
}

// bindPatterns adds the two rules that the schemas repeat for class after class.
func (c *catalogue) bindPatterns() {
	unnamed := topic{"types", "nobody can tell what kind of thing it is"}
	mistyped := topic{"types", "it gets the properties and shape of another kind of thing"}

	for _, p := range c.constraints.Where {
		class := schema.Lookup(p.Owner)

		switch {
		case len(p.Terms) == 0:
		case p.Terms[0] == "named":
			says := fmt.Sprintf("A %s of USERDEFINED is named in %s", p.Terms[1], p.Terms[2])
			test := userDefinedIsNamed(attr.Lookup(p.Terms[1]), attr.Lookup(p.Terms[2]))
			c.records = append(c.records, boundRule{unnamed.rule(p.Name(), says), class, test})
		case p.Terms[0] == "typed":
			typeClass := cmp.Or(schema.Lookup(p.Terms[1]), schema.Lookup(p.Owner+"Type")) // IFC4 misspells one
			c.records = append(c.records, boundRule{mistyped.rule(p.Name(), "Its type is an "+typeClass.String()), class, typedBy(typeClass)})
		}
	}
}

func (c *catalogue) bindWholeRules() {
	const globalIDs = "IfcRoot.UR1"
	confused := topic{"identity", "issues, comparisons and links may lead to the wrong one"}
	c.wholes = append(c.wholes, boundWholeRule{confused.rule(globalIDs, "No two records have one GlobalId"), schema.IfcRoot, uniqueGlobalIDs()})

	for _, p := range c.constraints.Unique {
		if class := schema.Lookup(p.Owner); p.Name() != globalIDs {
			says := fmt.Sprintf("No two of %s have the same %s", class, strings.Join(p.Terms, " and "))
			c.wholes = append(c.wholes, boundWholeRule{confused.rule(p.Name(), says), class, uniqueAttributes(class, p.Terms)})
		}
	}

	for _, r := range globalRules() {
		if slices.Contains(c.constraints.Global, r.name) {
			c.wholes = append(c.wholes, boundWholeRule{r.topic.rule(r.name, r.says), r.class, r.test})
		}
	}
}

// bindInverses adds the bounds of all inverse attributes. Older releases have some in the tables.
func (c *catalogue) bindInverses() {
	if c.release.Version < v2x3 {
		return
	}

	for class := range schema.Class(schema.ClassCount) {
		for _, inverse := range c.release.OwnInverses(class) {
			if inverse.Min == 0 && inverse.Max == schema.Unbounded {
				continue
			}

			bounds, otherwise := fmt.Sprint("At most ", inverse.Max), "each program heeds a different one"
			switch {
			case inverse.Max == schema.Unbounded:
				bounds, otherwise = fmt.Sprint("At least ", inverse.Min), "it is of no use, or something that needs it is missing"
			case inverse.Min == inverse.Max:
				bounds, otherwise = fmt.Sprint("Exactly ", inverse.Min), "there is no telling what it belongs to"
			}

			says := fmt.Sprintf("%s %s has it in %s", bounds, inverse.From, inverse.Via)
			r := topic{"inverses", otherwise}.rule(class.String()+"."+inverse.Name, says)
			c.wholes = append(c.wholes, boundWholeRule{r, class, inverseBounds(inverse)})
		}
	}
}

// rules returns all that the catalogue holds.
func (c *catalogue) rules() []*rulebook.Rule {
	rules := c.form.all()
	for _, r := range c.records {
		rules = append(rules, r.Rule)
	}
	for _, r := range c.wholes {
		rules = append(rules, r.Rule)
	}
	for _, typeName := range slices.Sorted(maps.Keys(c.values)) {
		for _, r := range c.values[typeName] {
			rules = append(rules, r.Rule)
		}
	}
	return rules
}

// byClass returns, for each class that has records in a file, its rules that are switched on.
func (c *catalogue) byClass(f *step.File, skip Skip) [][]boundRule {
	wanted := slices.DeleteFunc(slices.Clone(c.records), func(r boundRule) bool { return skip.has(r.Rule) })
	bound := make([][]boundRule, schema.ClassCount)

	for class := range schema.Class(schema.ClassCount) {
		if f.Count(class) == 0 {
			continue
		}
		for _, r := range wanted {
			if f.Schema.Is(class, r.class) {
				bound[class] = append(bound[class], r)
			}
		}
	}

	return bound
}
