// Package pattern matches the regular expressions of XML Schema, and the habits of other dialects that
// authors mix into them. Matching takes time in proportion to the text's length, whatever the pattern.
package pattern

import (
	"errors"
	"regexp"
	"regexp/syntax"
)

// Pattern is a compiled expression. It is safe for concurrent use.
type Pattern struct {
	Source string

	// Foreign lists what the source uses that XML Schema lacks, such as "look-ahead".
	Foreign []string

	plain   *regexp.Regexp // nil if there is look-ahead
	program *program
}

// Compile reads a pattern. Its error gives the reason alone, without the source.
func Compile(source string) (*Pattern, error) {
	t := translator{rest: source}
	expression, err := t.translate()
	if err != nil {
		return nil, err
	}

	p := &Pattern{Source: source, Foreign: t.foreign}
	expression = `\A(?:` + expression + `)\z`
	if len(t.lookAheads) == 0 {
		p.plain, err = regexp.Compile(expression)
	} else {
		p.program, err = compileProgram(expression, t.lookAheads)
	}

	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, errors.New(fault.Code.String()) // its text would quote the translation
	}
	return p, err
}

// Matches reports whether the whole of a text fits.
func (p *Pattern) Matches(text string) bool {
	if p.plain != nil {
		return p.plain.MatchString(text)
	}
	return p.program.matchesFrom([]rune(text))[0]
}
