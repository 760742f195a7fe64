package command

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lintel/app/export"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/findings"
	"lintel/model/topics"
	"lintel/model/viewpoint"
)

const topicsMenu = "Tools/Topics"

var errNoTopics = errors.New("there are no topics; run open-bcf, new-topic or make-topics first")

func (c commands) topics() []*row {
	return slices.Concat(c.makingTopics(), c.topicFiles(), c.showingTopics(), c.editingTopics())
}

func (c commands) makingTopics() []*row {
	return requiring(c.hasModel, errNoModel, []*row{{
		Name: "new-topic", Title: "New topic", Icon: icon.NewTopic, Menu: topicsMenu, Keys: keys{"P"},
		Args: args{{Name: "TITLE", Kind: action.Text, Optional: true}},
		Help: "Makes a BCF topic of the view as it is, with a snapshot to draw on.",
		Long: func(words []string) (action.Task, error) { return c.photographing(c.desk.Add(optional(words, 0))), nil },
	}, {
		Name: "make-topics", Title: "Topics from the findings", Icon: icon.Topic, Menu: topicsMenu, Enabled: c.hasReport, Long: c.makeTopics,
		Args: args{{Name: "groups|findings|chosen", Choices: among(grainWords()...)}},
		Help: "Makes a topic for each group or each finding that passes the filter, or for the chosen finding. Those of an earlier run are brought up to date.",
	}})
}

func grainWords() []string { return append(topics.GrainNames(), "chosen") }

// photographing returns the task of taking the snapshot of a viewpoint that has just been made.
func (c commands) photographing(note string) action.Task {
	studio := &export.Studio{Options: c.options}
	return withNotes(c.desk.Photograph(studio.Snapshot, studio.Close), func() []string { return append(studio.Notes(), note) })
}

// withNotes adds sentences to the line that a task ends with.
func withNotes(task action.Task, notes func() []string) action.Task {
	finish := task.Finish
	task.Finish = func() string { return strings.TrimSpace(finish() + " " + strings.Join(notes(), " ")) }
	return task
}

func (c commands) makeTopics(words []string) (action.Task, error) {
	choice, err := parseKeyword(words[0], grainWords()...)
	if err != nil {
		return action.Task{}, err
	}
	if !c.hasReport() {
		return action.Task{}, errNoReport
	}

	list := c.board.Current().List
	source := topics.SourceOf(list, min(topics.Grain(choice), topics.EachFinding))
	if choice == len(topics.GrainNames()) {
		cursor, chosen := list.Cursor()
		if !chosen {
			return action.Task{}, errors.New("no finding is chosen; run next-finding")
		}
		source.Rows, source.Whole = []findings.Row{cursor}, false
	}

	studio := &export.Studio{Options: c.options}
	return withNotes(c.desk.Make(source, studio.Snapshot, studio.Close), studio.Notes), nil
}

func (c commands) showingTopics() []*row {
	listed := func() bool { return len(c.desk.Listed()) > 0 }
	stepping := func(backwards bool) runFunc {
		return func([]string) (string, error) {
			next := c.desk.Next(backwards)
			if next == nil {
				return "", errors.New("no topic is listed")
			}
			return c.showTopic(next, 0), nil
		}
	}

	rows := requiring(c.desk.InUse, errNoTopics, []*row{{
		Name: "topic", Title: "Show a topic", Args: args{{Name: "GUID"}, {Name: "VIEWPOINT", Optional: true}}, Run: c.topic,
		Help: "Turns to a topic by its GUID, its number in the list or its title, and shows its first viewpoint or the one with a number.",
	}, {
		Name: "next-topic", Title: "Next topic", Icon: icon.ArrowDown, Keys: keys{"J"}, Enabled: listed, Run: stepping(false),
		Help: "Shows the next topic that passes the filter.",
	}, {
		Name: "previous-topic", Title: "Previous topic", Icon: icon.ArrowUp, Keys: keys{"Shift+J"}, Enabled: listed, Run: stepping(true),
		Help: "Goes back to the topic before.",
	}, {
		Name: "filter-topics", Title: "List all topics", Run: c.filterTopics,
		Args: args{{Name: "FIELD", Optional: true}, {Name: "VALUE", Kind: action.Text, Optional: true}},
		Help: "Lists only the topics with a status, type, priority, assignee, label or stage, or with some text. With no value, any will do; with no field, all are listed.",
	},
		toggle(row{Name: "pins", Title: "Pins", Icon: icon.Pin, Help: "Marks the listed topics in the window's picture while their panel is open."},
			func() bool { return !c.desk.NoPins }, func(on bool) { c.desk.NoPins = !on }),
	})

	return append(rows, requiring(c.hasModel, errNoModel, []*row{{
		Name: "leave-viewpoint", Title: "Show the whole model", Icon: icon.Show,
		Help: "Takes back what a viewpoint has cut, hidden, coloured and drawn, and leaves the camera where it is.",
		Run:  simply(func() { viewpoint.Leave(c.View) }),
	}})...)
}

func (c commands) topic(words []string) (string, error) {
	t, err := c.topicMeant(words[0])
	if err != nil {
		return "", err
	}

	number, err := strconv.Atoi(cmp.Or(optional(words, 1), "1"))
	if err != nil || number < 1 || number > max(len(t.Viewpoints), 1) {
		return "", fmt.Errorf("the topic has no viewpoint %q: it has %d", words[1], len(t.Viewpoints))
	}
	return c.showTopic(t, number-1), nil
}

func (c commands) topicMeant(word string) (*bcf.Topic, error) {
	set := c.desk.Set()
	if t := set.Find(bcf.ParseGUID(word)); t != nil {
		return t, nil
	}
	if number, err := strconv.Atoi(word); err == nil && number >= 1 && number <= len(set.Topics) {
		return set.Topics[number-1], nil
	}

	var titles []string
	for _, t := range set.Topics {
		titles = append(titles, topics.TitleOf(t))
	}

	i, err := choose("topic", word, titles)
	if err != nil {
		return nil, err
	}
	return set.Topics[i], nil
}

func (c commands) showTopic(t *bcf.Topic, position int) string {
	return strings.Join(c.desk.Show(t, position), " ")
}

func (c commands) filterTopics(words []string) (string, error) {
	filter := c.desk.Filter()

	switch {
	case len(words) == 0:
		filter = bcf.Filter{}
	case strings.EqualFold(words[0], "text"):
		filter.Words = optional(words, 1)
	default:
		field, err := parseField(words[0])
		if err != nil {
			return "", fmt.Errorf("%w, or text", err)
		}
		filter.Values[field] = optional(words, 1)
	}

	c.desk.SetFilter(filter)
	return counted(len(c.desk.Listed()), "topic"), nil
}

func parseField(word string) (bcf.Field, error) {
	var names []string
	for _, f := range bcf.Fields() {
		names = append(names, f.String())
	}

	i, err := parseKeyword(word, names...)
	return bcf.Field(i), err
}
