package bcf

import (
	"slices"

	"github.com/beevik/etree"
)

// choiceList is one of a project's lists of allowed values, which the standard calls extensions.
type choiceList struct {
	wrapper, member string // in 3.0
	oldName         string // of its type in the schema that 2.0 and 2.1 use instead
	values          *[]string
}

// choiceLists are in the order of the schema.
func (p *Project) choiceLists() []choiceList {
	return []choiceList{
		{"TopicTypes", "TopicType", "TopicType", &p.Choices[Type]},
		{"TopicStatuses", "TopicStatus", "TopicStatus", &p.Choices[Status]},
		{"Priorities", "Priority", "Priority", &p.Choices[Priority]},
		{"TopicLabels", "TopicLabel", "TopicLabel", &p.Choices[Labels]},
		{"Users", "User", "UserIdType", &p.Choices[Assignee]},
		{"SnippetTypes", "SnippetType", "SnippetType", &p.Snippets},
		{"Stages", "Stage", "Stage", &p.Choices[Stage]},
	}
}

func (p *Project) readLists(root node) {
	for _, list := range p.choiceLists() {
		*list.values = textsOf(root.list(list.wrapper, list.member))
	}
}

// textsOf takes the different texts of some elements.
func textsOf(nodes []node) (texts []string) {
	for _, n := range nodes {
		if text := n.take(); text != "" {
			texts = append(texts, text)
		}
	}
	return union(texts)
}

func (p *Project) readOldLists(root node) {
	redefined := root.child("redefine")
	redefined.attribute("schemaLocation")

	for _, kind := range append(redefined.all("simpleType"), root.all("simpleType")...) {
		for _, list := range p.choiceLists() {
			if kind.attributeIf("name", func(name string) bool { return name == list.oldName }) == "" {
				continue
			}

			restriction := kind.child("restriction")
			restriction.attribute("base")

			var values []string
			for _, choice := range restriction.all("enumeration") {
				values = append(values, choice.attribute("value"))
			}
			*list.values = union(*list.values, slices.DeleteFunc(values, isBlank))
		}
	}
}

func isBlank(text string) bool { return tidy(text) == "" }

// withUsedValues returns the project with lists that allow all that the topics use. Before 3.0, a
// list that is absent allows anything, and so stays absent.
func withUsedValues(s Set, version Version) Project {
	var used Project
	for _, f := range [...]Field{Type, Status, Priority, Labels, Assignee, Stage} {
		used.Choices[f] = s.Used(f)
	}

	for _, t := range s.Topics {
		used.Snippets = append(used.Snippets, t.Snippet.Type)
		used.Choices[Assignee] = append(used.Choices[Assignee], t.Created.Author, t.Modified.Author)
		for _, c := range t.Comments {
			used.Choices[Assignee] = append(used.Choices[Assignee], c.Created.Author, c.Modified.Author)
		}
	}

	// In 3.0 the list is all that whoever answers can choose from, so it must let them close a topic.
	p, more := s.Project, used.choiceLists()
	if version == V30 {
		for _, f := range [...]Field{Type, Status, Priority} {
			p.Choices[f] = s.Choices(f)
		}
	}

	for i, list := range p.choiceLists() {
		if version == V30 || len(*list.values) > 0 {
			*list.values = slices.DeleteFunc(unionBy(tidy, *list.values, *more[i].values), isBlank)
		}
	}
	return p
}

func (p *Project) hasLists() bool {
	return slices.ContainsFunc(p.choiceLists(), func(list choiceList) bool { return len(*list.values) > 0 })
}

func (p *Project) listsXML() *etree.Element {
	root := etree.NewElement("Extensions")
	for _, list := range p.choiceLists() {
		addTexts(wrapperIf(len(*list.values) > 0, root, list.wrapper), list.member, *list.values)
	}
	return root
}

func (p *Project) oldListsXML() *etree.Element {
	root := etree.NewElement("schema")
	root.CreateAttr("xmlns", "http://www.w3.org/2001/XMLSchema")
	redefined := root.CreateElement("redefine")
	redefined.CreateAttr("schemaLocation", "markup.xsd")

	for _, list := range p.choiceLists() {
		if len(*list.values) == 0 {
			continue
		}

		kind := redefined.CreateElement("simpleType")
		kind.CreateAttr("name", list.oldName)
		restriction := kind.CreateElement("restriction")
		restriction.CreateAttr("base", list.oldName)
		for _, value := range *list.values {
			restriction.CreateElement("enumeration").CreateAttr("value", tidy(value))
		}
	}
	return root
}
