package cli

import "github.com/spf13/pflag"

// subcommand is one row of the table.
type subcommand struct {
	name    string // "" for the window
	usage   string // what follows the name
	summary string

	// The number of files that it takes, counting --sample as one. So does a project, though it
	// reaches the subcommand as all its models.
	leastFiles, mostFiles int

	// setUp declares the options that it takes besides the common ones, and returns what runs it.
	setUp func(p *program, flags *pflag.FlagSet) (run func() error)
}

const anyNumber = 1 << 30

// subcommands are in the order of the help text.
func subcommands() []subcommand {
	return []subcommand{
		{"", "[FILE...] [--do COMMAND]...", "open the window", 0, anyNumber, setUpWindow},
		{"info", "FILE [--json]", "load the model and summarise it", 1, 1, setUpInfo},
		{"check", "FILE [--json] [-o OUT]", "test the model against the standard's rules", 1, 1, setUpCheck},
		{"ids", "RULES.ids FILE... [-o OUT]", "test the models against a client's IDS", 2, anyNumber, setUpIDSCheck},
		{"clash", "FILE... [-o OUT]", "find elements that overlap or come too near", 1, anyNumber, setUpClash},
		{"compare", "OLD NEW [--json] [-o OUT]", "list what has changed between two revisions", 2, 2, setUpCompare},
		{"bcf", "ISSUES.bcf [FILE...]", "list, convert or print the topics of a BCF file", 1, anyNumber, setUpBCF},
		{"export", "FILE... -o OUT", "write what the window would show", 1, anyNumber, setUpExport},
		{"commands", "", "list what --do can do", 0, 0, setUpCommands},
	}
}

// title names a subcommand in a sentence.
func (s subcommand) title() string {
	if s.name == "" {
		return "the window"
	}
	return s.name
}
