package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/command"
	"lintel/model/project"
	"lintel/model/view"
)

// parser is a subcommand with its options declared.
type parser struct {
	subcommand
	own *pflag.FlagSet // without the common options
	run func() error
}

func newFlagSet() *pflag.FlagSet {
	flags := pflag.NewFlagSet("lintel", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	return flags
}

// parse reads the arguments, and returns what they ask for. Its error is a wrong call.
func (p *program) parse(args []string) (run func() error, err error) {
	flags, every := newFlagSet(), newFlagSet()
	p.declare(flags)
	every.AddFlagSet(flags)

	var parsers []parser
	for _, s := range subcommands() {
		own := newFlagSet()
		parsers = append(parsers, parser{s, own, s.setUp(p, own)})
		every.AddFlagSet(own)
	}
	showHelp := func() error {
		_, err := io.WriteString(p.stdout, helpText(parsers))
		return err
	}
	if len(args) > 0 && args[0] == "help" {
		return showHelp, nil
	}

	options, words, literal := splitArguments(args, every)
	chosen := parsers[0]
	if i := slices.IndexFunc(parsers, func(c parser) bool { return len(words) > 0 && c.name != "" && c.name == words[0] }); i >= 0 {
		chosen, words = parsers[i], words[1:]
	}

	flags.AddFlagSet(chosen.own)
	if err := flags.Parse(options); p.help {
		return showHelp, nil
	} else if err != nil {
		return nil, wrongCall{reworded(err, parsers)}
	}
	if p.version {
		return p.printVersion, nil
	}

	for _, path := range append(words, literal...) {
		p.inputs = append(p.inputs, view.Input{Path: path})
	}
	if p.sample {
		p.inputs = append(p.inputs, command.Sample())
	}
	if err := chosen.checkFiles(p.inputs); err != nil {
		return nil, wrongCall{err}
	}
	if chosen.name == "" || chosen.name == "export" || chosen.name == "clash" {
		return chosen.run, nil // these open a project whole
	}

	return func() (err error) {
		p.inputs, err = project.Models(p.inputs)
		if err != nil {
			return err
		}
		return chosen.run()
	}, nil
}

// splitArguments parts the options, with their values, from the words, so that the subcommand can
// stand anywhere. Whatever follows "--" is a literal file name. An option may have one dash or two,
// as with Go's package flag; it comes back as pflag wants it.
func splitArguments(args []string, known *pflag.FlagSet) (options, words, literal []string) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return options, words, args[i+1:]
		}
		if len(arg) < 2 || arg[0] != '-' {
			words = append(words, arg)
			continue
		}

		spelling := strings.TrimPrefix(arg[1:], "-")
		name, _, hasValue := strings.Cut(spelling, "=")
		option, dashes := known.Lookup(name), "--"
		if len(name) == 1 {
			option, dashes = known.ShorthandLookup(name), "-"
		}
		options = append(options, dashes+spelling)

		if option != nil && option.NoOptDefVal == "" && !hasValue && i+1 < len(args) {
			i++
			options = append(options, args[i])
		}
	}
	return options, words, nil
}

// reworded puts an error of pflag in the words of the help text.
func reworded(err error, parsers []parser) error {
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return fmt.Errorf("a value is missing after %s", withDashes(missing.GetSpecifiedName()))
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("%q is not a valid value for --%s: %w", invalid.GetValue(), invalid.GetFlag().Name, invalid.Unwrap())
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}

	name := unknown.GetSpecifiedName()
	var takers []string
	for _, c := range parsers {
		if c.own.Lookup(name) != nil || len(name) == 1 && c.own.ShorthandLookup(name) != nil {
			takers = append(takers, c.title())
		}
	}
	if len(takers) == 0 {
		return fmt.Errorf("there is no option %s", withDashes(name))
	}
	return fmt.Errorf("%s goes only with %s", withDashes(name), strings.Join(takers, " or "))
}

func withDashes(option string) string {
	if len(option) == 1 {
		return "-" + option
	}
	return "--" + option
}

func (s subcommand) checkFiles(inputs []view.Input) error {
	files := func(n int) string { return [...]string{"no file", "one file", "two files"}[n] }

	switch n := len(inputs); {
	case s.name == "" && n > 0:
		return checkNotMisspelt(inputs[0].Path)
	case n == 0 && s.leastFiles == 1:
		return fmt.Errorf("%s needs a file", s.name)
	case n < s.leastFiles:
		return fmt.Errorf("%s needs %s", s.name, files(s.leastFiles))
	case n > s.mostFiles:
		return fmt.Errorf("%s takes %s", s.name, files(s.mostFiles))
	}
	return nil
}

// checkNotMisspelt keeps a script with a slip, as in "lintel inof a.ifc", from waiting on a window.
func checkNotMisspelt(word string) error {
	if strings.ContainsAny(word, `./\`) {
		return nil
	}
	if _, err := os.Stat(word); err == nil {
		return nil
	}

	var names []string
	for _, s := range subcommands()[1:] {
		names = append(names, s.name)
	}
	return fmt.Errorf("%q is neither a file nor one of the subcommands %s", word, strings.Join(names, ", "))
}
