package export

import (
	"lintel/model/bcf"
)

// The form of `lintel bcf --json`. docs/bcf.md describes it. Lists are empty, never null.
type (
	jsonTopics struct {
		Version bcf.Version `json:"version"`
		Project string      `json:"project"`
		Notes   []string    `json:"notes"`
		Topics  []jsonTopic `json:"topics"`
	}
	jsonTopic struct {
		GUID        bcf.GUID        `json:"guid"`
		Title       string          `json:"title"`
		Status      string          `json:"status"`
		Type        string          `json:"type"`
		Priority    string          `json:"priority"`
		Assignee    string          `json:"assignee"`
		Stage       string          `json:"stage"`
		Labels      []string        `json:"labels"`
		Due         bcf.Date        `json:"due,omitempty"`
		Description string          `json:"description"`
		Author      string          `json:"author"`
		Date        bcf.Date        `json:"date,omitempty"`
		Models      []string        `json:"models"`
		Comments    []jsonComment   `json:"comments"`
		Viewpoints  []jsonViewpoint `json:"viewpoints"`
	}
	jsonComment struct {
		GUID      bcf.GUID `json:"guid"`
		Author    string   `json:"author"`
		Date      bcf.Date `json:"date,omitempty"`
		Text      string   `json:"text"`
		Viewpoint bcf.GUID `json:"viewpoint,omitempty"`
	}
	jsonViewpoint struct {
		GUID     bcf.GUID `json:"guid"`
		Selected []string `json:"selected"`
		Snapshot bool     `json:"snapshot"`
		Absent   *int     `json:"absent,omitempty"`
	}
)

func (l *TopicList) jsonForm() jsonTopics {
	form := jsonTopics{l.Version, l.Project.Name, append([]string{}, l.Notes...), []jsonTopic{}}

	for _, t := range l.Topics {
		topic := jsonTopic{
			t.GUID, t.Title, t.Status, t.Type, t.Priority, t.Assignee, t.Stage, append([]string{}, t.Labels...), t.Due,
			t.Description, t.Created.Author, t.Created.Date, []string{}, []jsonComment{}, []jsonViewpoint{},
		}

		for _, m := range t.Models {
			topic.Models = append(topic.Models, m.Name)
		}
		for _, c := range t.Comments {
			topic.Comments = append(topic.Comments, jsonComment{c.GUID, c.Created.Author, c.Created.Date, c.Text, c.Viewpoint})
		}
		for _, v := range t.Viewpoints {
			topic.Viewpoints = append(topic.Viewpoints, l.jsonViewpoint(v))
		}

		form.Topics = append(form.Topics, topic)
	}
	return form
}

func (l *TopicList) jsonViewpoint(v bcf.Viewpoint) jsonViewpoint {
	form := jsonViewpoint{GUID: v.GUID, Selected: []string{}, Snapshot: v.HasSnapshot()}
	for _, c := range v.Scene.Selected {
		if c.GlobalID != "" {
			form.Selected = append(form.Selected, c.GlobalID)
		}
	}

	if l.Absent != nil {
		form.Absent = new(l.Absent(&v.Scene))
	}
	return form
}
