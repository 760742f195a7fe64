package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lintel/app/export"
	"lintel/assets"
	"lintel/geom"
	"lintel/model/action"
	"lintel/model/source"
	"lintel/model/view"
)

// Sample is the built-in house.
func Sample() view.Input { return view.Input{Path: assets.SampleName, Text: assets.Sample} }

func (c commands) files() []*row {
	file := args{{Name: "FILE", Kind: action.OpenFile}}
	someModel := args{{Name: "MODEL", Kind: action.Text, Optional: true}}
	opening := []*row{{
		Name: "open", Title: "Open", Menu: "File", Keys: keys{"Ctrl+O"}, Args: file,
		Help: "Opens a model in place of those that are open.",
		Run:  func(words []string) (string, error) { c.Open(view.Input{Path: words[0]}); return "", nil },
	}, {
		Name: "add", Title: "Add a model", Menu: "File", Keys: keys{"Ctrl+Shift+O"}, Args: file,
		Help: "Opens a model beside those that are open, lined up by their map conversions.",
		Run:  func(words []string) (string, error) { c.Add(view.Input{Path: words[0]}); return "", nil },
	}, {
		Name: "sample", Title: "Open the sample house", Menu: "File", Help: "Opens the built-in sample.",
		Run: simply(func() { c.Open(Sample()) }),
	}}
	return append(opening, c.needingModel([]*row{{
		Name: "reload", Title: "Reload", Menu: "File", Keys: keys{"F5"}, Args: someModel,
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
	}})...)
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

func (c commands) exports() (rows []*row) {
	for _, format := range export.Formats() {
		rows = append(rows, &row{
			Name: "export-" + format.Suffix[1:], Title: fmt.Sprintf("%s (%s)", format.Title, format.Suffix), Menu: "File/Export",
			Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: format.Suffix}}, Help: format.Description,
			Run: func(words []string) (string, error) { return c.write(words[0], format.Suffix) },
		})
	}
	return c.needingModel(append(rows, &row{
		Name: "picture-size", Title: "Picture size", Menu: "File/Export",
		Args: args{{Name: "WxH|window", Choices: among("window", "1920x1080", "3840x2160", "7680x4320")}},
		Help: "Sets the size in pixels of exported pictures. They show as much from top to bottom as the window does.",
		Run: quietly(func(words []string) error {
			if words[0] == "window" {
				c.PictureSize = geom.Vec2{}
				return nil
			}
			size, err := export.ParseSize(words[0])
			c.PictureSize = cmp.Or(size, c.PictureSize)
			return err
		}),
	}, &row{
		Name: "scale", Title: "Drawing scale", Menu: "File/Export", Help: "Sets the scale of exported drawings, as 50 or 1:50. It is 1:100 at first.",
		Args: args{{Name: "SCALE", Choices: among("1:20", "1:50", "1:100", "1:200", "1:500", "1:1000")}},
		Run: quietly(func(words []string) error {
			const largest, smallest = 0.01, 1e6
			scale, err := parsePositive(strings.TrimPrefix(words[0], "1:"))
			if err == nil && (scale < largest || scale > smallest) {
				return errors.New("it must be from 1:0.01 to 1:1000000")
			}
			c.Scale = cmp.Or(scale, c.Scale)
			return err
		}),
	}))
}

// write does not add a missing suffix if that would replace a file which the user has not named.
func (c commands) write(path, suffix string) (string, error) {
	if !strings.EqualFold(filepath.Ext(path), suffix) {
		if _, err := os.Lstat(path + suffix); err == nil {
			return "", fmt.Errorf("%s exists; give that name in full to replace it", path+suffix)
		}
		path += suffix
	}
	return "Wrote " + path, export.Write(c.View, path, c.options)
}

func (c commands) savedViews() []*row {
	// A view of several models is kept with the first.
	identity := func() string { return c.Documents[0].Identity() }
	saved := args{{Name: "NAME", Kind: action.Text, Choices: func() (names []string) {
		if c.hasModel() {
			views, _ := c.store.Views(identity()) // saving or restoring tells what is wrong
			for _, v := range views {
				names = append(names, v.Name)
			}
		}
		return names
	}}}
	return []*row{{
		Name: "save-view", Title: "Save the view", Menu: "View/Saved views", Keys: keys{"Ctrl+S"}, Args: args{{Name: "NAME", Kind: action.Text}},
		Help: "Stores the camera, sections, visibility and colours under a name, in place of any view with that name.",
		Run: func(words []string) (string, error) {
			if strings.TrimSpace(words[0]) == "" {
				return "", errors.New("a view needs a name")
			}
			return "Saved the view " + words[0], c.store.SaveView(identity(), c.Save(words[0]))
		},
	}, {
		Name: "restore-view", Title: "Go to a saved view", Menu: "View/Saved views", Args: saved,
		Help: "Returns to a saved view, also in a later edition of the model.",
		Run: func(words []string) (string, error) {
			v, err := c.store.View(identity(), words[0])
			if err != nil {
				return "", err
			}
			missing, err := c.Restore(v)
			if missing > 0 {
				return "The model no longer has " + counted(missing, "element") + " of this view", err
			}
			return "", err
		},
	}, {
		Name: "delete-view", Title: "Delete a saved view", Menu: "View/Saved views", Args: saved, Help: "Removes a saved view for good.",
		Run: func(words []string) (string, error) {
			return "Deleted the view " + words[0], c.store.DeleteView(identity(), words[0])
		},
	}}
}
