package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"lintel/app/command"
	"lintel/app/export"
	"lintel/geom"
	"lintel/model/shape"
	"lintel/model/source"
	"lintel/model/view"
)

const usage = `Lintel shows IFC building models.

Usage:
  lintel [FILE...] [--do COMMAND]...     open the window
  lintel info FILE [--json]              load the model and summarise it
  lintel check FILE [--json]             test the model against the standard's rules
  lintel export FILE... -o OUT           write what the window would show
  lintel commands                        list what --do can do

Options:
  --do COMMAND       run a command once the models have loaded; may be repeated
  --json             make info and check answer in JSON
  --sample           use the built-in sample house as a FILE
  --encoding NAME    read text in this code page, such as shift_jis or windows-1251
  --quality LEVEL    divide curves coarse, normal or fine
  --timings          report how long each phase took
  --cpuprofile FILE  write a CPU profile to a new file
  --version, --help

Options of export:
  -o OUT             the suffix picks the format: .glb .obj .png .svg .json .csv .xlsx;
                     may be repeated
  --all              add spaces and the other bodies that are hidden at first
  --size WxH         the size of a picture in pixels (1600x1000)

Examples:
  lintel export house.ifc -o house.glb
  lintel export house.ifc -o plan.svg --do 'plan Ground floor' --do 'scale 50'
  lintel export house.ifc -o walls.xlsx --do 'search class=IfcWall'

The exit code is 0 on success, 1 if a file cannot be read or written or breaks a rule,
and 2 for a wrong call.
`

// call is what the arguments ask for.
type call struct {
	subcommand string // "" for the window
	inputs     []view.Input
	commands   []string
	outputs    []string
	encoding   string
	cpuProfile string
	quality    *shape.Quality
	size       geom.Vec2 // of a picture, or zero

	all, json, sample, timings, version bool
}

var subcommands = []string{"info", "check", "export", "commands"}

func (c *call) parse(args []string) error {
	if len(args) > 0 && args[0] == "help" {
		return flag.ErrHelp
	}
	words, err := c.parseFlags(args)
	if err != nil {
		return err
	}
	for _, path := range words {
		c.inputs = append(c.inputs, view.Input{Path: path})
	}
	if c.sample {
		c.inputs = append(c.inputs, command.Sample())
	}
	if err := c.validate(); err != nil && !c.version {
		return wrongCall{err}
	}
	return nil
}

// parseFlags takes the flags and the subcommand from wherever they stand, and returns the files.
func (c *call) parseFlags(args []string) (files []string, err error) {
	var literal []string
	if end := slices.Index(args, "--"); end >= 0 {
		args, literal = args[:end], args[end+1:]
	}
	flags := c.flags()
	for {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, wrongCall{reworded(err)}
		}
		if flags.NArg() == 0 {
			break
		}
		files, args = append(files, flags.Arg(0)), flags.Args()[1:]
	}
	if len(files) > 0 && slices.Contains(subcommands, files[0]) {
		c.subcommand, files = files[0], files[1:]
	}
	flags.Visit(func(f *flag.Flag) {
		if users := strings.Fields(f.Usage); len(users) > 0 && !slices.Contains(users, c.name()) {
			err = wrongCall{fmt.Errorf("%s goes only with %s", spelt(f.Name), strings.Replace(strings.Join(users, " or "), "window", "the window", 1))}
		}
	})
	return append(files, literal...), err
}

// reworded puts an error of package flag in the words and the spelling of the usage text.
func reworded(err error) error {
	start, name, found := strings.Cut(err.Error(), ": -")
	switch {
	case found && start == "flag provided but not defined":
		return fmt.Errorf("there is no option %s", spelt(name))
	case found && start == "flag needs an argument":
		return fmt.Errorf("a value is missing after %s", spelt(name))
	}
	return errors.New(strings.Replace(err.Error(), "for flag -", "for --", 1))
}

func spelt(option string) string {
	if len(option) == 1 {
		return "-" + option
	}
	return "--" + option
}

func (c *call) name() string {
	if c.subcommand == "" {
		return "window"
	}
	return c.subcommand
}

// flags declares the options. The usage text of each lists the subcommands that take it, if not all do.
func (c *call) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("lintel", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&c.all, "all", false, "export")
	flags.BoolVar(&c.json, "json", false, "info check")
	flags.BoolVar(&c.sample, "sample", false, "")
	flags.BoolVar(&c.timings, "timings", false, "")
	flags.BoolVar(&c.version, "version", false, "")
	flags.Func("o", "export", func(path string) error {
		c.outputs = append(c.outputs, path)
		return nil
	})
	flags.StringVar(&c.cpuProfile, "cpuprofile", "", "")
	flags.Func("do", "export window", func(line string) error {
		c.commands = append(c.commands, line)
		return nil
	})
	flags.Func("size", "export", func(text string) (err error) {
		c.size, err = export.ParseSize(text)
		return err
	})
	flags.Func("encoding", "", func(name string) error {
		c.encoding = name
		return source.CheckEncoding(name)
	})
	flags.Func("quality", "", func(name string) error {
		quality, err := view.ParseQuality(name)
		c.quality = &quality
		return err
	})
	return flags
}

func (c *call) validate() error {
	switch {
	case c.subcommand == "":
		return c.misspeltSubcommand()
	case c.subcommand == "commands" && len(c.inputs) > 0:
		return errors.New("commands takes no file")
	case c.subcommand == "commands":
		return nil
	case len(c.inputs) == 0:
		return fmt.Errorf("%s needs a file", c.subcommand)
	case c.subcommand != "export" && len(c.inputs) > 1:
		return fmt.Errorf("%s takes one file", c.subcommand)
	case c.subcommand != "export":
		return nil
	case len(c.outputs) == 0:
		return errors.New("export needs -o and the file to write")
	}
	for _, path := range c.outputs {
		if _, err := export.FormatOf(path); err != nil {
			return err
		}
	}
	return nil
}

// misspeltSubcommand keeps a script with a slip, as in "lintel inof a.ifc", from waiting on a window.
func (c *call) misspeltSubcommand() error {
	if len(c.inputs) == 0 || strings.ContainsAny(c.inputs[0].Path, `./\`) {
		return nil
	}
	if _, err := os.Stat(c.inputs[0].Path); err == nil {
		return nil
	}
	return fmt.Errorf("%q is neither a file nor one of the subcommands %s", c.inputs[0].Path, strings.Join(subcommands, ", "))
}

func (c *call) viewOptions() view.Options {
	options := view.Options{Encoding: c.encoding}
	if c.quality != nil {
		options.Quality = *c.quality
	}
	return options
}
