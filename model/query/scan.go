package query

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	operatorToken
	notToken // - or ! directly before a word
	openToken
	closeToken
	commaToken
)

type token struct {
	kind        tokenKind
	text        string // without quotes
	quoted      bool
	offset, end int
}

func (t token) isKeyword(keyword string) bool {
	return t.kind == wordToken && !t.quoted && strings.EqualFold(t.text, keyword)
}

const operatorBytes = "=<>~"

var punctuation = map[byte]tokenKind{'(': openToken, ')': closeToken, ',': commaToken}

var closingQuotes = map[rune]rune{'"': '"', '\'': '\'', '“': '”', '„': '“'}

func scan(text string) (tokens []token, err error) {
	previous := token{}
	for {
		rest := strings.TrimLeftFunc(text[previous.end:], unicode.IsSpace)
		t := token{offset: len(text) - len(rest), end: len(text)}
		isValue := previous.kind == operatorToken || previous.kind == commaToken // which may be negative
		switch {
		case rest == "":
			return append(tokens, t), nil
		case punctuation[rest[0]] != endToken:
			t.kind, t.text, t.end = punctuation[rest[0]], rest[:1], t.offset+1
		case startsOperator(rest):
			t.kind, t.end = operatorToken, len(text)-len(strings.TrimLeft(rest[1:], operatorBytes))
			t.text = text[t.offset:t.end]
		case !isValue && strings.IndexByte("-!", rest[0]) >= 0 && len(rest) > 1 && rest[1] != ' ':
			t.kind, t.text, t.end = notToken, rest[:1], t.offset+1
		default:
			if t, err = scanWord(text, t.offset); err != nil {
				return nil, err
			}
		}
		tokens, previous = append(tokens, t), t
	}
}

func startsOperator(rest string) bool {
	rest = strings.TrimPrefix(rest, "!")
	return rest != "" && strings.IndexByte(operatorBytes, rest[0]) >= 0
}

// scanWord reads a word. A quote counts only at its start or after a full stop, so that 36" and
// "Pset Wall"."Fire rating" both read as they are meant.
func scanWord(text string, start int) (token, error) {
	t := token{kind: wordToken, offset: start, end: start}
	var word strings.Builder
	for t.end < len(text) {
		r, size := utf8.DecodeRuneInString(text[t.end:])
		if closing, isQuote := closingQuotes[r]; isQuote && (t.end == start || text[t.end-1] == '.') {
			length, closed := unquote(&word, text[t.end+size:], closing)
			if !closed {
				return t, &Error{text, t.end, len(text) - t.end, "this quotation is never closed"}
			}
			t.quoted, t.end = true, t.end+size+length
			continue
		}
		if unicode.IsSpace(r) || punctuation[text[t.end]] != endToken || startsOperator(text[t.end:]) {
			break
		}
		word.WriteRune(r)
		t.end += size
	}
	t.text = word.String()
	return t, nil
}

// unquote copies text up to the closing quote, which a doubled one is not, and returns the bytes read.
func unquote(word *strings.Builder, text string, closing rune) (length int, closed bool) {
	quote := string(closing)
	for {
		inside, rest, found := strings.Cut(text[length:], quote)
		word.WriteString(inside)
		length = len(text) - len(rest)
		if !found || !strings.HasPrefix(rest, quote) {
			return length, found
		}
		word.WriteString(quote)
		length += len(quote)
	}
}
