package ifcxml

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"lintel/model/parallel"
)

// An id like "i12" keeps its number. Other elements get numbers above all of those, in the order in which
// they are first met. A [part] cannot know how many come before it, so it counts them by itself.

// A reference is a record's # number or, if it is negative, a part's own count. It is 0 for no record.
type reference int64

// countMark follows the # of a part's own count, until it is replaced. No other text has that byte.
const countMark = 1

const longestNumber = 12 // digits

func (r reference) appendTo(dst []byte) []byte {
	switch {
	case r == 0:
		return append(dst, unset...)
	case r < 0:
		return strconv.AppendInt(append(dst, '#', countMark), int64(-r), 10)
	}
	return strconv.AppendInt(append(dst, '#'), int64(r), 10)
}

func (r reference) String() string { return string(r.appendTo(nil)) }

// ownNumber returns the number that some digits are, or 0 if they are none that a record can have.
func ownNumber(digits string) (number reference) {
	if len(digits) > longestNumber || strings.HasPrefix(digits, "0") {
		return 0
	}

	for i := range len(digits) {
		if digits[i] < '0' || digits[i] > '9' {
			return 0
		}
		number = 10*number + reference(digits[i]-'0')
	}
	return number
}

// highestNumber returns a number that no id like "i12" in a document exceeds.
func highestNumber(document string) reference {
	const size = 256 << 10 // stays in the cache for all three searches

	highest := make([]reference, len(document)/size+1)
	parallel.Ranges(len(document), size, func(from, to int) {
		for _, opener := range [...]string{`"i`, `'i`, `#i`} {
			for at, end := from, min(to+1, len(document)); ; {
				offset := strings.Index(document[at:end], opener)
				if offset < 0 {
					break
				}

				at += offset + len(opener)
				if length := strings.IndexAny(document[at:min(at+longestNumber+1, len(document))], `"'`); length > 0 {
					highest[from/size] = max(highest[from/size], ownNumber(document[at:at+length]))
				}
			}
		}
	})
	return slices.Max(highest)
}

// counted is an element that has no number of its own.
type counted struct {
	id     string // or ""
	used   bool   // something refers to it by that id
	number reference
}

// reference returns the reference for an id, or a new one for "".
func (p *part) reference(id string) reference {
	if digits, ok := strings.CutPrefix(id, "i"); ok {
		if number := ownNumber(digits); number != 0 {
			return number
		}
	}

	if id != "" && p.named[id] != 0 {
		return p.named[id]
	}

	p.counted = append(p.counted, counted{id: id})
	count := reference(-len(p.counted))
	if id != "" {
		p.named[id] = count
	}
	return count
}

// number gives what the parts have counted its numbers.
func (d *document) number() {
	if !slices.ContainsFunc(d.parts, func(p *part) bool { return len(p.counted) > 0 }) {
		return
	}

	last, named := highestNumber(d.reader.document), map[string]reference{}
	for _, p := range d.parts {
		for i := range p.counted {
			c := &p.counted[i]
			c.number = named[c.id]
			if c.number != 0 {
				continue
			}

			last++
			c.number = last
			if c.id != "" {
				named[c.id] = last
			}
		}
	}
}

// numberOf returns the # number that one of the part's references has come to.
func (p *part) numberOf(r reference) reference {
	if r < 0 {
		return p.counted[-r-1].number
	}
	return r
}

// appendNumbered appends some of the part's text with each count replaced by its number.
func (p *part) appendNumbered(dst, text []byte) []byte {
	for {
		mark := bytes.IndexByte(text, countMark)
		if mark < 0 {
			return append(dst, text...)
		}

		count, end := reference(0), mark+1
		for ; end < len(text) && '0' <= text[end] && text[end] <= '9'; end++ {
			count = 10*count + reference(text[end]-'0')
		}

		dst = strconv.AppendInt(append(dst, text[:mark]...), int64(p.numberOf(-count)), 10)
		text = text[end:]
	}
}
