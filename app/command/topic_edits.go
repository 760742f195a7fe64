package command

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/geom"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/topics"
)

func (c commands) editingTopics() []*row {
	text := args{{Name: "TEXT", Kind: action.Text}}

	rows := requiring(func() bool { return c.desk.Chosen() != nil }, topics.ErrNoTopic, []*row{{
		Name: "set-topic", Title: "Change a field of the topic", Run: quietly(c.setTopic),
		Args: args{{Name: "FIELD"}, {Name: "VALUE", Kind: action.Text, Optional: true}},
		Help: "Sets the title, description, status, type, priority, assignee, label, stage or due date. Labels have commas between; no value clears a field.",
	}, {
		Name: "comment", Title: "Comment on the topic", Args: text, Help: "Adds a comment, which points at the viewpoint last shown.",
		Run: quietly(func(words []string) error {
			c.desk.Post()
			defer c.desk.Post()
			return c.desk.Type(words[0])
		}),
	}, {
		Name: "add-viewpoint", Title: "Add this view", Icon: icon.NewTopic, Enabled: c.hasModel, Long: c.addViewpoint,
		Help: "Adds the view as it is to the topic, as another viewpoint with a snapshot.",
	}, {
		Name: "mark", Title: "Draw on the snapshot", Run: quietly(c.mark),
		Args: args{{Name: "arrow|box|text"}, {Name: "X,Y"}, {Name: "X,Y|TEXT", Kind: action.Text}},
		Help: "Draws an arrow or a box between two points, or a text at one. Points run from 0,0 at the top left to 1,1.",
	}, {
		Name: "delete-topic", Title: "Delete the topic", Icon: icon.Bin, Help: "Removes the chosen topic.",
		Run: quietly(func([]string) error { return c.desk.Delete() }),
	}, {
		Name: "delete-viewpoint", Title: "Delete this viewpoint", Icon: icon.Bin, Help: "Removes the viewpoint last shown. Its comments stay.",
		Run: quietly(func([]string) error { return c.desk.DeleteViewpoint() }),
	}, {
		Name: "delete-comment", Title: "Delete a comment", Args: args{{Name: "NUMBER"}}, Help: "Removes a comment, counted from 1.",
		Run: quietly(func(words []string) error {
			number, err := strconv.Atoi(words[0])
			if err != nil {
				return fmt.Errorf("%q is not the number of a comment", words[0])
			}
			return c.desk.DeleteComment(number - 1)
		}),
	}})

	return append(rows, &row{
		Name: "restore-deleted", Title: "Bring back what was deleted", Icon: icon.Undo,
		Help: "Brings back the topic, comment or viewpoint that was last deleted, and then the one before.",
		Enabled: func() bool {
			_, found := c.desk.LastDeletion()
			return found
		},
		Run: func([]string) (string, error) {
			what, err := c.desk.Restore()
			return "Brought back " + what, err
		},
	}, &row{
		Name: "author", Title: "Your name in topics", Args: text, Current: c.desk.Signature,
		Help: "Sets the name or e-mail address that signs your topics and comments. At first it is the name of your account.",
		Run: quietly(func(words []string) error {
			c.desk.Author = words[0]
			return nil
		}),
	})
}

func (c commands) setTopic(words []string) error {
	field, err := parseField(words[0])
	if err != nil {
		return err
	}
	return c.desk.SetField(field, optional(words, 1))
}

func (c commands) addViewpoint([]string) (action.Task, error) {
	if !c.hasModel() {
		return action.Task{}, errNoModel
	}

	note, err := c.desk.AddViewpoint()
	if err != nil {
		return action.Task{}, err
	}
	return c.photographing(note), nil
}

func (c commands) mark(words []string) error {
	shapes := []bcf.Shape{bcf.Arrow, bcf.Box, bcf.Text}
	shape, err := parseKeyword(words[0], string(bcf.Arrow), string(bcf.Box), string(bcf.Text))
	if err != nil {
		return err
	}

	m := bcf.Mark{Shape: shapes[shape]}
	m.From, err = parseShare(words[1])
	if m.Shape == bcf.Text {
		m.Text = words[2]
	} else if err == nil {
		m.To, err = parseShare(words[2])
	}
	if err != nil {
		return err
	}

	t := c.desk.Chosen()
	if len(t.Viewpoints) == 0 || !t.Viewpoints[c.desk.Viewpoint()].HasSnapshot() {
		return errors.New("there is no snapshot to draw on")
	}
	return c.desk.SetMarks(append(slices.Clip(t.Viewpoints[c.desk.Viewpoint()].Marks), m))
}

// parseShare reads a point of a picture, in shares of its width and height.
func parseShare(word string) (geom.Vec2, error) {
	across, down, _ := strings.Cut(word, ",")
	numbers, err := parseNumbers([]string{across, down})

	if p := geom.V2(numbers[0], numbers[1]); err == nil && min(p.X, p.Y) >= 0 && max(p.X, p.Y) <= 1 {
		return p, nil
	}
	return geom.Vec2{}, fmt.Errorf("%q is not a point of the picture: write X,Y, each from 0 to 1", word)
}
