package command

import (
	"context"
	"errors"
	"fmt"

	"lintel/app/export"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/topics"
	"lintel/model/view"
)

func (c commands) topicFiles() []*row {
	toRead := args{{Name: "FILE", Kind: action.OpenFile, Suffix: bcf.Suffix}}

	rows := []*row{{
		Name: "open-bcf", Title: "Open a BCF file", Icon: icon.Open, Menu: topicsMenu, Args: toRead,
		Help: "Opens the topics of a .bcf or .bcfzip in place of those that are open, and says which of its models are not open.",
		Long: func(words []string) (action.Task, error) { return c.desk.Open(words[0]) },
	}, {
		Name: "import-bcf", Title: "Merge an answer", Icon: icon.AddFile, Args: toRead,
		Help: "Merges the topics, comments and viewpoints of another BCF file into those that are open.",
		Long: func(words []string) (action.Task, error) { return c.desk.Import(words[0]), nil },
	}, {
		Name: "recover-topics", Title: "Recover unsaved topics", Enabled: func() bool { return !c.desk.Unsaved() },
		Help: "Brings back the latest topics that a crash has left unsaved. The window does so by itself when it starts.",
		Long: func([]string) (action.Task, error) {
			if c.desk.Unsaved() {
				return action.Task{}, topics.ErrUnsaved
			}
			return c.desk.Recover(), nil
		},
	}}

	inUse := []*row{{
		Name: "save-bcf", Title: "Save the topics", Icon: icon.Save, Menu: topicsMenu, Long: c.saveTopics,
		Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: bcf.Suffix, Optional: true}},
		Help: "Saves the topics in their BCF file, or in another from now on. Whatever that file holds, or has gained meanwhile, is merged with them.",
	}, {
		Name: "bcf-version", Title: "BCF version", Args: args{{Name: "2.1|3.0", Choices: among(string(bcf.V21), string(bcf.V30))}},
		Help:    "Sets the version in which topics are saved. At first it is 2.1, which most programs read, unless their file is 3.0.",
		Current: func() string { return string(c.desk.Version()) },
		Run: quietly(func(words []string) error {
			version, err := bcf.ParseVersion(words[0])
			if err == nil {
				c.desk.SetVersion(version)
			}
			return err
		}),
	}, {
		Name: "open-topic-models", Title: "Open the topics' models", Enabled: func() bool { return len(c.desk.FoundModels()) > 0 },
		Help: "Adds the models that the topics name, and that lie beside their file or in it.",
		Run: quietly(func([]string) error {
			if !c.desk.OpenModels() {
				return errors.New("no other model that the topics name lies beside their file")
			}
			return nil
		}),
	}, {
		Name: "close-bcf", Title: "Close the topics", Icon: icon.Close, Help: "Closes the topics, which must be saved. The window asks.",
		Run: quietly(func([]string) error {
			if c.desk.Unsaved() {
				return topics.ErrUnsaved
			}
			c.desk.Discard()
			return nil
		}),
	}, {
		Name: "discard-topics", Title: "Close the topics without saving", Help: "Closes the topics, and gives up what is not saved.",
		Run: simply(c.desk.Discard),
	}}

	for _, format := range export.TopicFormats() {
		inUse = append(inUse, c.topicWriter(format))
	}
	return append(rows, requiring(c.desk.InUse, errNoTopics, inUse)...)
}

// saveTopics adds a missing suffix. A file that has that name is merged, and so is not lost.
func (c commands) saveTopics(words []string) (action.Task, error) {
	path := optional(words, 0)
	if path != "" && !bcf.Is(path) {
		path += bcf.Suffix
	}
	return c.desk.Save(path)
}

func (c commands) topicWriter(format export.Format) *row {
	return &row{
		Name: "topics-" + format.Name, Title: fmt.Sprintf("%s (%s)", format.Title, format.Suffix), Group: topics.WritersGroup,
		Icon: format.Icon, Help: format.Description, Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: format.Suffix}},
		Long: func(words []string) (action.Task, error) {
			list, own, version := export.NewTopicList(c.desk.Name(), c.desk.Set(), c.desk.Filter()), c.desk.Path(), c.desk.Version()
			list.Version = version

			return c.writing(words[0], format, func(ctx context.Context, _ *view.View, path string, options export.Options) error {
				if topics.SameFile(path, own) {
					return fmt.Errorf("%s is the topics' own file: save them, or choose another name", path)
				}

				options.BCFVersion = version
				return export.WriteTopics(ctx, list, format, path, options)
			})
		},
	}
}
