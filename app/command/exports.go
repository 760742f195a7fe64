package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"lintel/app/export"
	"lintel/geom"
	"lintel/model/action"
	"lintel/model/drawing"
	"lintel/model/view"
)

func (c commands) exports() (rows []*row) {
	for _, format := range export.ViewFormats() {
		rows = append(rows, &row{
			Name: "export-" + format.Name, Title: fmt.Sprintf("%s (%s)", format.Title, format.Suffix), Menu: "File/Export",
			Icon: format.Icon, Help: format.Description,
			Args: args{{Name: "FILE", Kind: action.SaveFile, Suffix: format.Suffix, Settings: format.Settings}},
			Long: func(words []string) (action.Task, error) {
				return c.writing(words[0], format, func(ctx context.Context, v *view.View, path string, options export.Options) error {
					return export.Write(ctx, v, format, path, options)
				})
			},
		})
	}

	return append(rows, &row{
		Name: "picture-size", Title: "Picture size", Menu: "File/Export", Group: "export settings",
		Args: args{{Name: "WxH|window", Choices: among("window", "1920x1080", "3840x2160", "7680x4320")}},
		Help: "Sets the size in pixels of exported pictures. They show as much from top to bottom as the window does.",
		Current: func() string {
			if c.PictureSize == (geom.Vec2{}) {
				return "window"
			}
			return fmt.Sprintf("%.0fx%.0f", c.PictureSize.X, c.PictureSize.Y)
		},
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
		Name: "scale", Title: "Drawing scale", Menu: "File/Export", Group: "export settings", Help: "Sets the scale of exported drawings, as 50 or 1:50. It is 1:100 at first.",
		Args:    args{{Name: "SCALE", Choices: among("1:20", "1:50", "1:100", "1:200", "1:500", "1:1000")}},
		Current: func() string { return fmt.Sprint("1:", c.Scale) },
		Run: quietly(func(words []string) error {
			const largest, smallest = 0.01, 1e6
			scale, err := parsePositive(strings.TrimPrefix(words[0], "1:"))
			if err == nil && (scale < largest || scale > smallest) {
				return errors.New("it must be from 1:0.01 to 1:1000000")
			}
			c.Scale = cmp.Or(scale, c.Scale)
			return err
		}),
	}, &row{
		Name: "paper", Title: "Paper size", Menu: "File/Export", Group: "export settings",
		Args:    args{{Name: "SIZE", Choices: among(drawing.AutoPaper, "A4", "A3", "A2", "A1", "A0")}},
		Help:    "Sets the paper of PDF sheets: A4 to A0, Letter, Tabloid, ANSI-C to E, ARCH-C to E, or millimetres as in 900x600. At first it is auto: the smallest that holds the drawing.",
		Current: func() string { return cmp.Or(c.Paper, drawing.AutoPaper) },
		Run: quietly(func(words []string) error {
			paper, err := drawing.ParsePaper(words[0])
			if err == nil {
				c.Paper = paper.Name
			}
			return err
		}),
	})
}

type writeFunc func(ctx context.Context, v *view.View, path string, options export.Options) error

// writing returns the task of writing a file from a snapshot. It adds a missing suffix, unless that
// would replace a file which the user has not named.
func (c commands) writing(named string, format export.Format, write writeFunc) (action.Task, error) {
	path, snapshot := named, c.Snapshot()
	if !strings.EqualFold(filepath.Ext(named), format.Suffix) {
		path += format.Suffix
	}

	told, options := []string{"Wrote " + path}, c.options
	options.Note = func(sentence string) { told = append(told, strings.TrimSuffix(sentence, ".")) }
	options.BCFVersion, options.Author = cmp.Or(c.desk.ChosenVersion(), options.BCFVersion), c.desk.Signature()

	return action.Task{
		Title: "Writing " + filepath.Base(path),
		Work: func(ctx context.Context) error {
			defer snapshot.CloseAll()
			if _, err := os.Lstat(path); path != named && err == nil {
				return fmt.Errorf("%s exists; give that name in full to replace it", path)
			}
			return write(ctx, snapshot, path, options)
		},
		Finish: func() string { return strings.Join(told, ". ") },
	}, nil
}
