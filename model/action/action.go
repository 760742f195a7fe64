// Package action is the form of the one table of commands, which serves the menus, the keys, the
// palette, the help page and --do. Package app/command fills it.
package action

import (
	"fmt"
	"slices"
	"strings"

	"lintel/geom/icon"
)

// Kind says how an argument is asked for.
type Kind uint8

// The kinds of argument.
const (
	Word     Kind = iota // a number, a point or a keyword
	Text                 // the rest of the line, as it stands; only the last argument can be one
	Query                // a Text in the language of the search box
	OpenFile             // a Text that names a model or, if it has a Suffix, another file to read
	SaveFile             // a Text that names a file to write
	Words                // all remaining words; only the last argument can be one
)

// Argument is one argument of a command.
type Argument struct {
	Name     string // in capitals, such as STOREY; or the keywords, such as on|off
	Kind     Kind
	Optional bool
	Choices  func() []string // values to offer, as a submenu would; or nil

	// These are for a SaveFile, and the Suffix also for an OpenFile.
	Suffix   string   // such as ".glb"
	Settings []string // the commands whose values the window asks for before the file
}

// Command is one row of the table.
type Command struct {
	Name  string // as typed: lower case, with hyphens
	Title string // as shown in a menu
	Menu  string // such as "View", or "File/Export" for a submenu; "" for what the mouse or a panel does in the window
	Group string // a menu has a rule between commands of different groups
	Icon  icon.Icon
	Keys  []string // such as "F" or "Ctrl+Shift+Z"; a menu shows the first
	Args  []Argument
	Help  string // one or two sentences

	// Enabled reports whether running the command with no optional arguments makes sense now.
	// Nil means always.
	Enabled func() bool
	// Checked is nil unless the command is a switch or one of several alternatives.
	Checked func() bool
	// Current, if not nil, returns the value in force, as the first argument would give it.
	Current func() string
	// Run gets the arguments that were given, which are at least the required ones. Its result is
	// a line for the user, or "".
	Run func(args []string) (string, error)
	// Long takes the place of Run in a command that may last longer than a frame. It is called on the
	// view's goroutine, and returns at once. [Table.Add] gives such a command a Run that waits.
	Long func(args []string) (Task, error)
}

// Available reports whether a menu should offer the command now.
func (c *Command) Available() bool { return c.Enabled == nil || c.Enabled() }

// Needs returns the first argument that the user must be asked for, if there is one.
func (c *Command) Needs() (Argument, bool) {
	if len(c.Args) == 0 || c.Args[0].Optional {
		return Argument{}, false
	}
	return c.Args[0], true
}

// Usage returns the name with the arguments, such as "plan STOREY [HEIGHT]".
func (c *Command) Usage() string {
	usage := c.Name
	for _, arg := range c.Args {
		name := arg.Name
		if arg.Kind == Words {
			name += "..."
		}
		if arg.Optional {
			name = "[" + name + "]"
		}
		usage += " " + name
	}

	return usage
}

// Table is the commands, in the order of the menus.
type Table struct {
	Commands []*Command
}

// Add appends commands. It panics if a name or a key is taken.
func (t *Table) Add(commands ...*Command) {
	for _, c := range commands {
		if t.Find(c.Name) != nil || slices.ContainsFunc(c.Keys, func(key string) bool { return t.ForKey(key) != nil }) {
			panic(fmt.Sprintf("the name or a key of the command %s is taken", c.Name))
		}

		if c.Long != nil {
			c.Run = runAtOnce(c.Long)
		}
		t.Commands = append(t.Commands, c)
	}
}

// Find returns the command with a name, or nil.
func (t *Table) Find(name string) *Command {
	return t.first(func(c *Command) bool { return strings.EqualFold(c.Name, name) })
}

// ForKey returns the command that a key runs, or nil.
func (t *Table) ForKey(key string) *Command {
	return t.first(func(c *Command) bool { return slices.Contains(c.Keys, key) })
}

func (t *Table) first(matches func(*Command) bool) *Command {
	if i := slices.IndexFunc(t.Commands, matches); i >= 0 {
		return t.Commands[i]
	}
	return nil
}

// Search returns the commands that mention every word of text: first those whose name or title
// starts with it, then those with the words in their name, title or menu, then those with them in their help.
func (t *Table) Search(text string) []*Command {
	text = strings.ToLower(strings.TrimSpace(text))
	words := strings.Fields(text)
	mentions := func(in string) bool {
		in = strings.ToLower(in)
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(in, word) })
	}

	var starting, named, described []*Command
	for _, c := range t.Commands {
		switch names := c.Name + " " + c.Title + " " + c.Menu; {
		case strings.HasPrefix(c.Name, text) || strings.HasPrefix(strings.ToLower(c.Title), text):
			starting = append(starting, c)
		case mentions(names):
			named = append(named, c)
		case mentions(names + " " + c.Help):
			described = append(described, c)
		}
	}

	return slices.Concat(starting, named, described)
}
