package action

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// Run carries out a line such as "section z 2.5". See [Command.Run] for the result.
func (t *Table) Run(line string) (string, error) {
	c, args, err := t.Parse(line)
	if err != nil {
		return "", err
	}
	result, err := c.Run(args)
	if err != nil {
		return "", fmt.Errorf("%s: %w", c.Name, err)
	}
	return result, nil
}

// Parse splits a line into a command and its arguments. Spaces part words, unless they stand
// within single or double quotes.
func (t *Table) Parse(line string) (*Command, []string, error) {
	name, rest, err := cutWord(line)
	if err != nil {
		return nil, nil, err
	}

	c := t.Find(name)
	if c == nil {
		return nil, nil, t.unknown(name)
	}

	args, err := c.split(rest)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w; write: %s", c.Name, err, c.Usage())
	}
	return c, args, nil
}

func (c *Command) split(rest string) (args []string, err error) {
	for next := 0; rest != ""; {
		if next == len(c.Args) {
			return nil, fmt.Errorf("%q is one argument too many", rest)
		}

		var word string
		switch kind := c.Args[next].Kind; kind {
		case Word, Words:
			word, rest, err = cutWord(rest)
			if err != nil {
				return nil, err
			}
			if kind == Word {
				next++
			}
		case Query:
			word, rest = rest, ""
		default:
			word, rest = unquoted(rest), ""
		}

		args = append(args, word)
	}

	if len(args) < len(c.Args) && !c.Args[len(args)].Optional {
		return nil, fmt.Errorf("%s is missing", c.Args[len(args)].Name)
	}
	return args, nil
}

// cutWord returns the first word of text without its quotes, and what follows it.
func cutWord(text string) (word, rest string, err error) {
	text = strings.TrimSpace(text)
	if text != "" && (text[0] == '"' || text[0] == '\'') {
		word, rest, closed := strings.Cut(text[1:], text[:1])
		if !closed {
			return "", "", errors.New("a quote is not closed")
		}
		return word, strings.TrimSpace(rest), nil
	}

	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:]), nil
	}
	return text, "", nil
}

// unquoted removes quotes that enclose the whole of text.
func unquoted(text string) string {
	if word, rest, err := cutWord(text); err == nil && rest == "" {
		return word
	}
	return text
}

func (t *Table) unknown(name string) error {
	if name == "" {
		return errors.New("the command is empty")
	}
	// A slip is usually near the end, so ever shorter beginnings are tried.
	for letters := []rune(name); len(letters) >= 3; letters = letters[:len(letters)-1] {
		if like := t.Search(string(letters)); len(like) > 0 {
			return fmt.Errorf("there is no command %q; did you mean %s?", name, like[0].Name)
		}
	}
	return fmt.Errorf("there is no command %q", name)
}
