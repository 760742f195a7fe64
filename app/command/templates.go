package command

import (
	"slices"
	"strings"

	"lintel/model/schedule"
	"lintel/model/takeoff"
)

func templateCalled(name string) func(takeoff.Template) bool {
	return func(t takeoff.Template) bool { return strings.EqualFold(t.Name, name) }
}

// ownTemplates returns the user's templates and the project's. With an error it still returns the project's.
func (c commands) ownTemplates() ([]takeoff.Template, error) {
	return c.withProjectTemplates(c.store.Templates())
}

// allTemplates is ownTemplates with the shipped ones.
func (c commands) allTemplates() ([]takeoff.Template, error) {
	return c.withProjectTemplates(c.store.AllTemplates())
}

// withProjectTemplates adds the project's templates to stored ones, in place of any with their names.
func (c commands) withProjectTemplates(stored []takeoff.Template, err error) ([]takeoff.Template, error) {
	for _, template := range schedule.Templates(c.View) {
		stored = append(slices.DeleteFunc(stored, templateCalled(template.Name)), template)
	}

	return stored, err
}

// saveTemplate stores a template for the user at once, and replaces any of the project's with its name.
func (c commands) saveTemplate(template takeoff.Template) error {
	if err := c.store.SaveTemplate(template); err != nil {
		return err
	}

	own := slices.Clone(schedule.Templates(c.View))
	if i := slices.IndexFunc(own, templateCalled(template.Name)); i >= 0 {
		own[i] = template
		schedule.SetTemplates(c.View, own)
	}

	return nil
}

// deleteTemplate removes a template from the project, and from the user's own.
func (c commands) deleteTemplate(name string) error {
	own := schedule.Templates(c.View)

	stored, _ := c.store.Templates() // deleting tells what is wrong
	if slices.ContainsFunc(stored, templateCalled(name)) || !slices.ContainsFunc(own, templateCalled(name)) {
		if err := c.store.DeleteTemplate(name); err != nil {
			return err
		}
	}

	schedule.SetTemplates(c.View, slices.DeleteFunc(slices.Clone(own), templateCalled(name)))
	return nil
}
