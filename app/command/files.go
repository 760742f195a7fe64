package command

import (
	"fmt"
	"slices"

	"lintel/assets"
	"lintel/geom/icon"
	"lintel/model/action"
	"lintel/model/project"
	"lintel/model/source"
	"lintel/model/view"
)

// Sample is the built-in house.
func Sample() view.Input { return view.Input{Path: assets.SampleName, Text: assets.Sample} }

func (c commands) opening() []*row {
	file := args{{Name: "FILE", Kind: action.OpenFile}}
	return []*row{{
		Name: "open", Title: "Open", Icon: icon.Open, Menu: "File", Keys: keys{"Ctrl+O"}, Args: file,
		Help: "Opens a model or a project in place of those that are open.",
		Run: func(words []string) (string, error) {
			project.Open(c.View, view.Input{Path: words[0]})
			return "", nil
		},
	}, {
		Name: "add", Title: "Add a model", Icon: icon.AddFile, Menu: "File", Keys: keys{"Ctrl+Shift+O"}, Args: file,
		Help: "Opens a model beside those that are open, lined up by their map conversions.",
		Run:  quietly(c.add),
	}, {
		Name: "sample", Title: "Open the sample house", Icon: icon.Home, Menu: "File", Help: "Opens the built-in sample.",
		Run: simply(func() { c.Open(Sample()) }),
	}}
}

func (c commands) add(words []string) error {
	if project.Is(words[0]) {
		return fmt.Errorf("%s is a project, so it can be opened but not added", words[0])
	}

	c.Add(view.Input{Path: words[0]})
	return nil
}

func (c commands) models() []*row {
	someModel := args{{Name: "MODEL", Kind: action.Text, Optional: true}}
	return []*row{{
		Name: "reload", Title: "Reload", Icon: icon.Reload, Menu: "File", Keys: keys{"F5"}, Args: someModel,
		Help: "Reads a model's file again, or all of them, and keeps the view.", Run: c.eachModel(c.Reload),
	}, {
		Name: "encoding", Title: "Text encoding", Menu: "File", Help: "Reloads with the code page in which names were written, or with auto to guess it.",
		Args: args{{Name: "NAME", Choices: func() []string { return append([]string{"auto"}, source.Encodings()...) }}},
		Run: quietly(func(words []string) error {
			if words[0] == "auto" {
				return c.SetEncoding("")
			}
			return c.SetEncoding(words[0])
		}),
	}, {
		Name: "close", Title: "Close", Menu: "File", Keys: keys{"Ctrl+W"}, Args: someModel,
		Help: "Closes a model, or all of them.", Run: c.eachModel(c.Close),
	}, {
		Name: "resume", Title: "Resume loading", Enabled: c.Incomplete,
		Help: "Builds the shapes that are missing because loading was cancelled.", Run: simply(c.Resume),
	}}
}

func (c commands) modelNames() (names []string) {
	for _, d := range c.Documents {
		names = append(names, d.Model.Name)
	}
	return distinct(names)
}

// eachModel acts on the model that the argument names, or on all.
func (c commands) eachModel(do func(*view.Document)) runFunc {
	return quietly(func(words []string) error {
		documents := slices.Clone(c.Documents)
		if len(words) > 0 {
			i, err := choose("model", words[0], c.modelNames())
			if err != nil {
				return err
			}
			documents = documents[i : i+1]
		}

		for _, d := range documents {
			do(d)
		}
		return nil
	})
}
