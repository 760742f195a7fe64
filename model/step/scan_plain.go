package step

import (
	"math"
	"slices"

	"lintel/model/schema"
)

// Nearly all records are plain: they have no comment, no apostrophe within a string, and no line end within a
// token. The functions here scan those with few branches that depend on the text, and leave every
// other statement to [scanner.statement], which gives the same result for plain ones.

// stopWindow is the most text whose stops are listed at once. It and its list stay in the first cache.
const stopWindow = 16 << 10

// stopList holds offsets into a window. The room at its end is for writing a block's offsets eight at a time.
type stopList [stopWindow + 8]uint16

// headRoom is the number of bytes from a record's start on that knownHeads may look at. It may also look
// at leadRoom bytes before.
const headRoom, leadRoom = 64, 8

// scanWindow reads the statements that start from at on and before limit, as far as they end within
// one window. It returns the offset of the next. Without vector instructions it reads none.
func (s *scanner) scanWindow(c *chunk, at, limit int) int {
	const block = 64
	data, base := s.data, at
	size := min(stopWindow, len(data)-headRoom-base) &^ (block - 1)
	if !hasAVX2 || size <= 0 || base < leadRoom || base+size-c.start > math.MaxUint32 {
		return at
	}

	stops := s.stops[:listStops(data[base:base+size], &s.stops)]
	for at < limit {
		at, stops = s.listPlain(base, at, limit, stops)
		s.addPlain(c, base)
		if at >= limit || len(stops) == 0 {
			break
		}

		at = skipGap(data, s.statement(c, at))
	}

	return at
}

// listPlain lists in s.starts the plain records from at on and before limit, in a window that starts at base.
// It returns the offset of the next statement, and the stops from there on. If there are none, that
// statement ends beyond the window.
func (s *scanner) listPlain(base, at, limit int, stops []uint16) (next int, rest []uint16) {
	data, starts, k := s.data, s.starts[:0], 0
	for {
		for k < len(stops) && base+int(stops[k]) < at {
			k++
		}
		if k == len(stops) || at >= limit || data[at] != '#' {
			break
		}

		last := k
		if data[base+int(stops[k])] != ';' {
			last = passPlainStops(data, base, stops, k)
			if last >= len(stops) {
				k = len(stops)
				break
			}
			if data[base+int(stops[last])] != ';' {
				break
			}
		}
		starts = append(starts, uint16(at-base))

		// The next record mostly follows a line end of one or two bytes.
		at, k = base+int(stops[last])+1, last+1
		if data[at] == '\r' {
			at++
		}
		if data[at] == '\n' {
			at++
		}
		if data[at] != '#' {
			at = skipGap(data, at)
		}
	}

	s.starts = starts
	return at, stops[k:]
}

// addPlain adds the records of s.starts to a chunk.
func (s *scanner) addPlain(c *chunk, base int) {
	for starts := s.starts; len(starts) > 0; starts = starts[1:] {
		first := len(c.records)
		c.records = slices.Grow(c.records, len(starts))

		known := s.knownHeads(base, starts, c.records[first:first+len(starts)], c.start)
		c.records, starts = c.records[:first+known], starts[known:]
		if len(starts) == 0 {
			return
		}

		at := base + int(starts[0])
		if id, class, open := s.newHead(at); open > 0 {
			c.add(id, class, open)
		} else {
			s.statement(c, at)
		}
	}
}

// passPlainStops returns the first stop from k on that is neither part of a plain string nor a plain line
// end. That is at or past the end of the list if the window, which starts at base, ends first.
func passPlainStops(data []byte, base int, stops []uint16, k int) int {
	for k < len(stops) {
		switch at := base + int(stops[k]); data[at] {
		case '\'':
			closing := k + 1
			for closing < len(stops) && data[base+int(stops[closing])] != '\'' {
				closing++
			}
			if closing == len(stops) {
				return closing
			}

			next := skipSpace(data, base+int(stops[closing])+1)
			if next == len(data) || !endsMember[data[next]] {
				return k
			}
			k = closing + 1
		case '\r', '\n':
			next := skipSpace(data, at)
			if next == len(data) || !structural[data[at-1]] && !structural[data[next]] || startsRecord(data, next) {
				return k
			}

			for k < len(stops) && base+int(stops[k]) < next {
				k++
			}
		default:
			return k
		}
	}

	return k
}

const (
	keywordRoom = 32 // bytes for a name and its parenthesis
	keywordBits = 10
)

// keyword is an entity's name as a file spells it, with the parenthesis that follows.
type keyword struct {
	text  [keywordRoom]byte
	class schema.Class
}

// keywordTable holds the names that a scanner has met, by a hash of their length and their last eight bytes.
type keywordTable [1 << keywordBits]keyword

const keywordHash = 0x1E3779B97F4A7C15

// newHead is [scanner.head], and notes the name for knownHeads to find.
func (s *scanner) newHead(at int) (id uint64, class schema.Class, open int) {
	id, class, open = s.head(at)
	if open == 0 || s.data[open-1] <= ' ' {
		return id, class, open
	}

	if name := keywordBefore(s.data, open); len(name) < keywordRoom {
		slot := &s.keywords[(wordAt(s.data, open-8)+uint64(len(name)))*keywordHash>>(64-keywordBits)]
		*slot = keyword{class: class}
		copy(slot.text[:], s.data[open-len(name):open+1])
	}

	return id, class, open
}
