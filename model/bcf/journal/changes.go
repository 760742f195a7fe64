package journal

import (
	"cmp"
	"reflect"
	"slices"

	"lintel/model/bcf"
)

// Changes are how a set differs from its file. Each has what was there before, so that it can be
// merged with a file that has since changed too.
type Changes struct {
	Project *ProjectChange // nil if that is the same
	Topics  []TopicChange
}

// ProjectChange is a change in what belongs to no topic.
type ProjectChange struct {
	Before bcf.Project `json:"before"`
	After  bcf.Project `json:"after"`
}

// TopicChange has no Before for a new topic, and no After for one that is deleted.
type TopicChange struct {
	Before *bcf.Topic `json:"before,omitempty"`
	After  *bcf.Topic `json:"after,omitempty"`
}

func (c *ProjectChange) equal(other *ProjectChange) bool { return reflect.DeepEqual(c, other) }

func (c TopicChange) guid() bcf.GUID { return cmp.Or(c.After, c.Before).GUID }

// Empty reports whether there is nothing to save.
func (c Changes) Empty() bool { return c.Project == nil && len(c.Topics) == 0 }

// Between returns the changes that lead from one set to another.
func Between(before, after bcf.Set) (c Changes) {
	if !reflect.DeepEqual(before.Project, after.Project) {
		c.Project = &ProjectChange{before.Project, after.Project}
	}

	old := before.ByGUID()
	for _, t := range after.Topics {
		if old[t.GUID] != t && !reflect.DeepEqual(old[t.GUID], t) {
			c.Topics = append(c.Topics, TopicChange{old[t.GUID], t})
		}
		delete(old, t.GUID)
	}

	for _, t := range before.Topics {
		if old[t.GUID] != nil {
			c.Topics = append(c.Topics, TopicChange{Before: t})
		}
	}
	return c
}

// Apply merges the changes with what their file holds now.
func (c Changes) Apply(file bcf.Set) bcf.Set {
	var before, after, added []*bcf.Topic
	deleted := map[bcf.GUID]bool{}
	for _, change := range c.Topics {
		switch {
		case change.Before == nil:
			added = append(added, change.After)
		case change.After == nil:
			before, deleted[change.guid()] = append(before, change.Before), true
		default:
			before, after = append(before, change.Before), append(after, change.After)
		}
	}

	base, ours := file.With(before...), file.With(after...)
	ours.Topics = slices.DeleteFunc(ours.Topics, func(t *bcf.Topic) bool { return deleted[t.GUID] })
	if c.Project != nil {
		base.Project, ours.Project = c.Project.Before, c.Project.After
	}
	merged, _ := bcf.Merge(base, ours, file)

	// The file has a new topic already if the program was killed just after saving. The journal's is no older.
	saved := merged.ByGUID()
	for i, t := range added {
		if copied := saved[t.GUID]; copied != nil {
			added[i] = bcf.Rebase(bcf.Set{}, bcf.Set{Topics: []*bcf.Topic{t}}, bcf.Set{Topics: []*bcf.Topic{copied}}).Topics[0]
		}
	}
	return merged.With(added...)
}
