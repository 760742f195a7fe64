package step

import (
	"bytes"
	"math/bits"
)

// The functions here step over the text of an indexed record. They rely on the index for two
// things: the record holds no comments, and the text ends in a semicolon, at which each of them stops.

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isKeywordByte(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }

func skipSpace(data []byte, at int) int {
	for at < len(data) && data[at] <= ' ' {
		at++
	}
	return at
}

func skipKeyword(data []byte, at int) int {
	for at < len(data) && isKeywordByte(data[at]) {
		at++
	}
	return at
}

// keywordBefore returns the name in front of an opening parenthesis.
func keywordBefore(data []byte, open int) []byte {
	end := open
	for end > 0 && data[end-1] <= ' ' {
		end--
	}
	start := end
	for start > 0 && isKeywordByte(data[start-1]) {
		start--
	}
	return data[start:end]
}

// endsValue reports whether only blanks lie between at and the end of a list member.
func endsValue(data []byte, at int) bool {
	c := data[skipSpace(data, at)]
	return c == ',' || c == ')'
}

// skipString returns the offset behind the string that opens at an offset, or len(data) if it
// never closes. An apostrophe that the writer failed to double, as in 'O'Brien', is text unless
// what follows it can follow a string; stray reports that there was one. Such a string is given up
// once it has run over the start of a record, or each of many would be followed to the file's end.
func skipString(data []byte, at int) (end int, stray bool) {
	at++
	for searched := at; ; {
		n := bytes.IndexByte(data[at:], '\'')
		if n < 0 {
			return len(data), true
		}
		at += n + 1
		next := skipSpace(data, at)
		switch {
		case next == len(data):
			return next, stray
		case data[next] == ',', data[next] == ')', data[next] == '/' && bytes.HasPrefix(data[next:], commentOpen):
			return at, stray
		case data[next] == '\'' && (next == at || isLineEnd(data[at])):
			at = next + 1
		default:
			stray = true
		}
		if stray {
			if nextRecordLine(data[:at], searched) < at {
				return at, true
			}
			searched = at
		}
	}
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// structural marks the bytes at which skipValue must look twice.
var structural = [256]bool{',': true, '(': true, ')': true, '\'': true, ';': true}

// skipValue returns the offset of the comma or parenthesis that ends the list member at an offset.
func skipValue(data []byte, at int) int {
	for {
		for !structural[data[at]] {
			at++
		}
		switch data[at] {
		case '(':
			at = skipList(data, at)
		case '\'':
			at = skipIndexedString(data, at)
		default:
			return at
		}
	}
}

// skipList returns the offset behind the list that opens at an offset.
func skipList(data []byte, at int) int {
	for depth := 0; ; at++ {
		at = nextBracket(data, at)

		switch data[at] {
		case '(':
			depth++
			if depth == 2 {
				next, open := skipTuples(data, at+1)
				at, depth = next-1, 1+open
			}
		case ')':
			depth--
			if depth == 0 {
				return at + 1
			}
		case '\'':
			at = skipIndexedString(data, at) - 1
		case ';':
			return at
		}
	}
}

// nextBracket passes eight bytes at a time over text that has no parenthesis, apostrophe or semicolon.
// It may stop at any byte before one of those.
func nextBracket(data []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	zeros := func(word uint64) uint64 { return (word - ones) &^ word & highs }

	for ; at+8 <= len(data); at += 8 {
		word := wordAt(data, at) // the two parentheses differ only in bit 0
		if found := zeros((word|ones)^(ones*')')) | zeros(word^(ones*'\'')) | zeros(word^(ones*';')); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}

	return min(at, len(data)-1)
}

// skipIndexedString is skipString that never passes the text's last semicolon.
func skipIndexedString(data []byte, at int) int {
	end, _ := skipString(data, at)
	return min(end, len(data)-1)
}

// firstMember, nextMember, afterMember and member return the offset of a list member, or 0 past
// the last one.
func firstMember(data []byte, open int) int {
	if at := skipSpace(data, open+1); data[at] != ')' {
		return at
	}
	return 0
}

func nextMember(data []byte, at int) int { return afterMember(data, skipValue(data, at)) }

func afterMember(data []byte, end int) int {
	if data[end] != ',' {
		return 0
	}
	return skipSpace(data, end+1)
}

func member(data []byte, open, n int) int {
	at := firstMember(data, open)
	for ; n > 0 && at != 0; n-- {
		if end := plainValueEnd(data, at); data[end] == ',' && data[end+1] > ' ' {
			at = end + 1
		} else {
			at = nextMember(data, at)
		}
	}

	return at
}

// plainValueEnd guesses where the value at an offset ends. The guess is right if a comma stands there.
func plainValueEnd(data []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080

	switch data[at] {
	case '$':
		return at + 1
	case '#':
		if at+9 < len(data) {
			_, digits := leadingDigits(wordAt(data, at+1))
			return at + 1 + digits
		}
	case '\'':
		for next := at + 1; next+8 < len(data); next += 8 {
			word := wordAt(data, next) ^ (ones * '\'')
			if found := (word - ones) &^ word & highs; found != 0 {
				return next + bits.TrailingZeros64(found)/8 + 1
			}
		}
	}

	return at
}
