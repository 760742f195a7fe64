package bcf

import (
	"fmt"
	"slices"
	"strings"
)

// Field is one of the values of a topic that people edit.
type Field uint8

// The fields. A journal stores their order.
const (
	Title Field = iota
	Description
	Status
	Type
	Priority
	Assignee
	Labels
	Stage
	Due
	fieldCount
)

// Fields lists them all.
func Fields() []Field {
	return []Field{Title, Description, Status, Type, Priority, Assignee, Labels, Stage, Due}
}

func (f Field) String() string {
	return [...]string{"title", "description", "status", "type", "priority", "assignee", "label", "stage", "due"}[f]
}

// text returns where a topic holds a field. It must not be Labels.
func (t *Topic) text(f Field) *string {
	return [...]*string{
		Title: &t.Title, Description: &t.Description, Status: &t.Status, Type: &t.Type, Priority: &t.Priority,
		Assignee: &t.Assignee, Stage: &t.Stage, Due: (*string)(&t.Due),
	}[f]
}

// Values returns the labels, or the one value of another field, or nothing. The caller must not change the slice.
func (t *Topic) Values(f Field) []string {
	switch {
	case f == Labels:
		return t.Labels
	case *t.text(f) == "":
		return nil
	case f == Due:
		return []string{t.Due.Day()}
	}
	return []string{*t.text(f)}
}

// Get returns a field as people write it, with commas between labels.
func (t *Topic) Get(f Field) string { return strings.Join(t.Values(f), ", ") }

// Put is the reverse of [Topic.Get], for a topic that is not yet in a set.
func (t *Topic) Put(f Field, value string) error {
	switch f {
	case Labels:
		t.Labels = nil
		for label := range strings.SplitSeq(value, ",") {
			t.Labels = withText(t.Labels, strings.TrimSpace(label))
		}
	case Due:
		t.Due = ParseDate(value)
		if t.Due == "" && strings.TrimSpace(value) != "" {
			return fmt.Errorf("%q is not a date: write it as 2027-03-31", value)
		}
	default:
		*t.text(f) = value
	}
	return nil
}

// withText adds a text to a list, unless it is empty or there already.
func withText(list []string, text string) []string {
	if text == "" || slices.Contains(list, text) {
		return list
	}
	return append(slices.Clip(list), text)
}

// Used returns the values that the topics have in a field, in the order in which they come.
func (s Set) Used(f Field) (values []string) {
	for _, t := range s.Topics {
		values = append(values, t.Values(f)...)
	}
	return union(values)
}

// Choices returns the values to offer for a field: those of the project's list, or else the usual
// ones, and all that are in use.
func (s Set) Choices(f Field) []string {
	listed := s.Project.Choices[f]
	if len(listed) == 0 {
		listed = map[Field][]string{
			Status:   {"Open", "In Progress", "Resolved", "Closed"},
			Type:     {"Issue", "Clash", "Change", "Request", "Remark"},
			Priority: {"Low", "Normal", "High", "Critical"},
		}[f]
	}
	return union(listed, s.Used(f))
}

// Settled reports whether a topic's status is one of the usual English words for having been dealt with.
func (t *Topic) Settled() bool {
	return slices.Contains([]string{"closed", "resolved", "solved", "done", "approved"}, strings.ToLower(t.Status))
}

// union returns the members of some lists once each, in their order.
func union[T comparable](lists ...[]T) (all []T) {
	return unionBy(func(member T) T { return member }, lists...)
}

// unionBy is union for members that are told apart by a key. The first with each key stays.
func unionBy[T any, K comparable](keyOf func(T) K, lists ...[]T) (all []T) {
	seen := map[K]bool{}
	for _, member := range slices.Concat(lists...) {
		if key := keyOf(member); !seen[key] {
			seen[key], all = true, append(all, member)
		}
	}
	return all
}
