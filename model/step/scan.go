package step

import (
	"bytes"
	"encoding/binary"
	"math"

	"lintel/geom/pages"
	"lintel/model/schema"
)

var commentOpen, commentClose = []byte("/*"), []byte("*/")

// found is a record as a chunk's scan leaves it: 12 bytes, for there is one for every record.
type found struct {
	idLow  uint32
	offset uint32 // of the opening parenthesis, from the chunk's start
	idHigh uint16
	class  schema.Class
}

func (r *found) id() uint64 { return uint64(r.idHigh)<<32 | uint64(r.idLow) }

// extent is the text of one statement, without its semicolon.
type extent struct{ from, to int }

// damage is a broken statement that scanning met. It becomes a [Problem] once its line is known.
type damage struct {
	at      int
	id      uint64
	message string
}

// chunk is the result of scanning the statements that start in one stretch of the file. Scanning
// changes no bytes, since a chunk may turn out to have started inside a string or a comment.
type chunk struct {
	start, end int
	records    []found
	greatest   uint64   // of the records' # numbers
	untidy     []extent // records that must be rewritten before they can be indexed
	others     []extent // statements that are no records: the header and the section marks
	damaged    []damage
	cutAt      int // where a statement starts that the file's end cuts off, or -1
	zeroAt     int // see firstZero
}

func (c *chunk) statements() int {
	return len(c.records) + len(c.untidy) + len(c.others) + len(c.damaged)
}

// add lists a record whose parenthesis lies within 4 GiB of the chunk's start.
func (c *chunk) add(id uint64, class schema.Class, open int) {
	c.records = append(c.records, found{uint32(id), uint32(open - c.start), uint16(id >> 32), class})
}

// greatestID returns the greatest # number of the chunk's records.
func (c *chunk) greatestID() (greatest uint64) {
	for i := range c.records {
		greatest = max(greatest, c.records[i].id())
	}

	return greatest
}

// scanner holds what one goroutine keeps from chunk to chunk.
type scanner struct {
	data    []byte
	records []found // lent to each chunk while it is scanned
	classes [256]struct {
		name  string
		class schema.Class
	}
	stops    stopList
	starts   []uint16 // of plain records, in the same window as stops
	keywords keywordTable
}

// scan reads statements from start until one begins at or behind limit.
func (s *scanner) scan(start, limit int) chunk {
	c := chunk{start: start, records: s.records[:0], cutAt: -1}

	at := skipGap(s.data, start)
	for at < limit {
		next := s.scanWindow(&c, at, limit)
		if next == at { // the statement is longer than a window, or near the end of the text
			next = skipGap(s.data, s.statement(&c, at))
		}
		at = next
	}

	c.zeroAt = firstZero(s.data, start, at)
	c.end, c.greatest, s.records = at, c.greatestID(), c.records
	c.records = pages.Make[found](len(s.records))
	copy(c.records, s.records)

	return c
}

// statement reads the statement at an offset and returns the offset behind it.
func (s *scanner) statement(c *chunk, at int) int {
	data := s.data
	id, class, open := s.head(at)
	end, ending := statementEnd(data, at) // not from open: so the processor can work on both at once
	if ending == tidy && open > 0 && open-c.start <= math.MaxUint32 {
		c.add(id, class, open)
		return end + 1
	}
	if next := recordBehindStrayText(data[:min(end+1, len(data))], at); next > 0 {
		end, ending = next-1, runsOn
	}
	switch {
	case ending == cutOff:
		c.cutAt = at
		return len(data)
	case ending == openString:
		c.damaged = append(c.damaged, damage{at, id, "a string is not closed, so the record is left out"})
	case ending == runsOn && data[at] == '#':
		c.damaged = append(c.damaged, damage{at, id, "the record does not end in a semicolon, and is left out"})
	case data[at] == '#':
		c.untidy = append(c.untidy, extent{at, end})
	default:
		c.others = append(c.others, extent{at, end})
	}
	return end + 1
}

// recordBehindStrayText returns the offset of a record that text with no semicolon would swallow, or 0.
func recordBehindStrayText(data []byte, at int) int {
	if keywordEnd := skipKeyword(data, at); data[at] == '#' || keywordEnd > at && bytes.HasPrefix(data[keywordEnd:], []byte("(")) {
		return 0
	}
	for ; at < len(data) && !bytes.HasPrefix(data[at:], commentOpen); at++ {
		if startsRecord(data, at) {
			return at
		}
	}
	return 0
}

// head reads "#12=IFCWALL(" and returns the offset of the parenthesis, or 0 for any other text.
func (s *scanner) head(at int) (id uint64, class schema.Class, open int) {
	const longestName = 80
	data := s.data
	if data[at] != '#' {
		return 0, 0, 0
	}
	id, end := parseID(data, at+1)
	equals := skipSpace(data, end)
	if end == at+1 || equals == len(data) || data[equals] != '=' {
		return id, 0, 0
	}
	name := skipSpace(data, equals+1)
	length := bytes.IndexByte(data[name:min(name+longestName, len(data))], '(')
	if length < 1 {
		return id, 0, 0
	}
	class, ok := s.classOf(data[name : name+length])
	if !ok {
		return id, 0, 0
	}
	return id, class, name + length
}

// classOf looks up a keyword with any trailing blanks. It fails if the text is no keyword.
func (s *scanner) classOf(name []byte) (schema.Class, bool) {
	key := uint64(len(name))
	if len(name) >= 8 {
		key += binary.LittleEndian.Uint64(name)>>8 + binary.LittleEndian.Uint64(name[len(name)-8:])
	}
	slot := &s.classes[key*0x9E3779B97F4A7C15>>56]
	if slot.name != string(name) {
		end := skipKeyword(name, 0)
		if end == 0 || skipSpace(name, end) != len(name) {
			return 0, false
		}
		slot.name = string(name)
		slot.class = schema.Lookup(slot.name[:end])
	}
	return slot.class, true
}

// ending says how a statement ends.
type ending uint8

const (
	tidy       ending = iota // in a semicolon
	untidy                   // in a semicolon, but with a comment or a token wrapped over lines before it
	runsOn                   // where the next record starts
	openString               // where the next record starts, inside a string
	cutOff                   // at the end of the file
)

// statementEnd returns the offset of a statement's last byte: its semicolon, if it has one.
func statementEnd(data []byte, at int) (end int, how ending) {
	for {
		if at = nextStop(data, at); at == len(data) {
			return at, cutOff
		}
		switch c := data[at]; {
		case c == ';':
			return at, how
		case c == '\'':
			behind, stray := skipString(data, at)
			if stray {
				if next := nextRecordLine(data[:behind], at); next < behind {
					return next - 1, openString
				}
			}
			at = behind
		case bytes.HasPrefix(data[at:], commentOpen):
			at, how = skipComment(data, at), untidy
		case isLineEnd(c):
			next := skipSpace(data, at)
			if startsRecord(data, next) {
				return next - 1, runsOn
			}
			if at > 0 && next < len(data) && !structural[data[at-1]] && !structural[data[next]] {
				how = untidy
			}
			at = next
		default:
			at++
		}
	}
}

// skipComment returns the offset behind the comment that opens at an offset.
func skipComment(data []byte, at int) int {
	at += len(commentOpen)
	if n := bytes.Index(data[at:], commentClose); n >= 0 {
		return at + n + len(commentClose)
	}
	return len(data)
}

// skipGap passes the blanks and comments between statements.
func skipGap(data []byte, at int) int {
	for {
		if at = skipSpace(data, at); at >= len(data) || data[at] != '/' || !bytes.HasPrefix(data[at:], commentOpen) {
			return min(at, len(data))
		}
		at = skipComment(data, at)
	}
}

// startsRecord reports whether "#12=" stands at an offset.
func startsRecord(data []byte, at int) bool {
	if at >= len(data) || data[at] != '#' {
		return false
	}
	_, end := parseID(data, at+1)
	equals := skipSpace(data, end)
	return end > at+1 && equals < len(data) && data[equals] == '='
}

// nextRecordLine returns the offset of the first "#12=" behind a semicolon from at on, or len(data).
// It does not know whether the semicolon is in a string or a comment.
func nextRecordLine(data []byte, at int) int {
	for {
		n := bytes.IndexByte(data[at:], ';')
		if n < 0 {
			return len(data)
		}
		if at = skipSpace(data, at+n+1); startsRecord(data, at) {
			return at
		}
	}
}
