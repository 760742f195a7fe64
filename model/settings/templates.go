package settings

import (
	"fmt"
	"slices"
	"strings"

	"lintel/model/takeoff"
)

const templatesName = "take-off-templates.json"

// Templates returns the user's own templates for take-offs, the oldest first.
func (s *Store) Templates() ([]takeoff.Template, error) {
	return read(s, templatesName, func() []takeoff.Template { return nil })
}

// SaveTemplate stores a template, in place of any of the user's own with that name. It reads the file
// anew, so that those which another window has saved are kept.
func (s *Store) SaveTemplate(template takeoff.Template) error {
	templates, err := s.Templates()
	if err != nil {
		return err
	}

	if i := templateIndex(templates, template.Name); i >= 0 {
		templates[i] = template
	} else {
		templates = append(templates, template)
	}
	return write(s, templatesName, templates)
}

// DeleteTemplate removes one of the user's own templates.
func (s *Store) DeleteTemplate(name string) error {
	templates, err := s.Templates()
	if err != nil {
		return err
	}

	i := templateIndex(templates, name)
	if i < 0 {
		return fmt.Errorf("you have saved no template as %q", name)
	}
	return write(s, templatesName, slices.Delete(templates, i, i+1))
}

// AllTemplates returns the shipped templates and then the user's own. One of those takes the place of
// a shipped one with its name. With an error it still returns the shipped ones.
func (s *Store) AllTemplates() ([]takeoff.Template, error) {
	own, err := s.Templates()
	shipped := slices.DeleteFunc(takeoff.ShippedTemplates(), func(t takeoff.Template) bool { return templateIndex(own, t.Name) >= 0 })
	return append(shipped, own...), err
}

func templateIndex(templates []takeoff.Template, name string) int {
	return slices.IndexFunc(templates, func(t takeoff.Template) bool { return strings.EqualFold(t.Name, name) })
}
