package inflate

import (
	"math/bits"
	"slices"
)

const (
	longestCode = 15 // bits
	quickBits   = 11 // codes up to this length are found by one look-up

	literalSymbols  = 288
	distanceSymbols = 32
)

// code is a canonical Huffman code.
type code struct {
	quick   [1 << quickBits]entry   // by the next bits of the stream; 0 for a longer code, or one that is not in use
	counts  [longestCode + 1]uint16 // of the codes of each length
	entries [literalSymbols]entry   // in the order of their codes
}

// An entry is what a code stands for. From its lowest byte up, it has the length of the code with its extra
// bits, the length of the code alone with a kind above it, and in two bytes a value.
type entry uint32

// The kinds of entry. One that has none of them may not be used.
const (
	literal entry = 1 << (13 + iota) // the value stands for itself
	ranged                           // a length or a distance: the extra bits are added to the value
	endOfBlock
)

func rangeFrom(least, extraBits int) entry { return ranged | entry(least<<16|extraBits) }

func (e entry) withCodeLength(bits uint8) entry { return e + entry(bits)<<8 + entry(bits) }

func (e entry) allBits() uint  { return uint(e & 63) }
func (e entry) codeBits() uint { return uint(e >> 8 & 15) }
func (e entry) value() int     { return int(e >> 16) }

// alphabets give the entry of each symbol: RFC 1951, section 3.2.5.
type alphabets struct {
	literals  [literalSymbols]entry
	distances [distanceSymbols]entry
}

func alphabetsOf(form Form) (a alphabets) {
	const firstLength, lastLength, shortest = 257, 285, 3

	for symbol := range 256 {
		a.literals[symbol] = literal | entry(symbol<<16)
	}
	a.literals[firstLength-1] = endOfBlock

	// After the first eight lengths, each four have one more extra bit.
	for n, least := 0, shortest; n < lastLength-firstLength; n++ {
		extra := max(n/4-1, 0)
		a.literals[firstLength+n] = rangeFrom(least, extra)
		least += 1 << extra
	}

	// After the first four distances, each two have.
	for n, least := 0, 1; n < distanceSymbols; n++ {
		extra := max(n/2-1, 0)
		a.distances[n] = rangeFrom(least, extra)
		least += 1 << extra
	}

	a.literals[lastLength] = rangeFrom(shortest, 16)
	if form == Deflate {
		a.literals[lastLength], a.distances[30], a.distances[31] = rangeFrom(258, 0), 0, 0
	}
	return a
}

// assign gives each symbol a code of its length, or none for 0. It reports false if there are not enough
// codes of those lengths. Codes that are left over are an error only when the stream uses one.
func (c *code) assign(lengths []uint8, alphabet []entry) bool {
	*c = code{}
	for _, length := range lengths {
		c.counts[length]++
	}
	c.counts[0] = 0

	var nextCode, nextPlace [longestCode + 1]int
	for length := 1; length <= longestCode; length++ {
		shorter := int(c.counts[length-1])
		nextCode[length] = (nextCode[length-1] + shorter) << 1
		nextPlace[length] = nextPlace[length-1] + shorter
		if nextCode[length]+int(c.counts[length]) > 1<<length {
			return false
		}
	}

	for symbol, length := range lengths {
		if length == 0 {
			continue
		}

		e := alphabet[symbol].withCodeLength(length)
		c.entries[nextPlace[length]] = e

		// The stream has a code's highest bit first, so the table is indexed by the reversed code.
		if length <= quickBits {
			reversed := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length))
			for i := reversed; i < len(c.quick); i += 1 << length {
				c.quick[i] = e
			}
		}
		nextCode[length]++
		nextPlace[length]++
	}
	return true
}

// decode reads one code with its extra bits, and returns its entry and its value. They mean nothing if that
// sets the stream's error.
func (c *code) decode(stream *bitReader) (entry, int) {
	next := stream.peek(longestCode)
	e := c.quick[next%uint32(len(c.quick))]
	if e == 0 {
		e = c.find(next)
	}

	stream.skip(e.codeBits())
	if e&(literal|ranged|endOfBlock) == 0 {
		stream.fail(ErrCorrupt)
	}
	return e, e.value() + int(stream.take(e.allBits()-e.codeBits()))
}

// find returns the entry of the code with which some bits start, or 0.
func (c *code) find(next uint32) entry {
	// The codes of one length are consecutive numbers, so try each length in turn.
	wanted, firstCode, firstPlace := 0, 0, 0
	for length := uint(1); length <= longestCode; length++ {
		wanted = wanted<<1 | int(next>>(length-1)&1)
		count := int(c.counts[length])
		if wanted-firstCode < count {
			return c.entries[firstPlace+wanted-firstCode]
		}
		firstCode, firstPlace = (firstCode+count)<<1, firstPlace+count
	}
	return 0
}

// useFixedCodes sets those of RFC 1951, section 3.2.6.
func (s *Stream) useFixedCodes() {
	run := func(length uint8, count int) []uint8 { return slices.Repeat([]uint8{length}, count) }

	s.literals.assign(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8)), s.alphabets.literals[:])
	s.distances.assign(run(5, distanceSymbols), s.alphabets.distances[:])
}

// headerOrder is the order in which a dynamic block gives the lengths of its header's own code.
var headerOrder = [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// readCodes reads the header of a dynamic block: RFC 1951, section 3.2.7.
func (s *Stream) readCodes() {
	literalCount := 257 + int(s.bits.take(5))
	distanceCount := 1 + int(s.bits.take(5))
	headerCount := 4 + int(s.bits.take(4))

	var headerLengths [len(headerOrder)]uint8
	for _, symbol := range headerOrder[:headerCount] {
		headerLengths[symbol] = uint8(s.bits.take(3))
	}
	var header code
	if !header.assign(headerLengths[:], s.alphabets.literals[:]) {
		s.bits.fail(ErrCorrupt)
		return
	}

	var buffer [literalSymbols + distanceSymbols]uint8
	lengths := buffer[:literalCount+distanceCount]
	s.readLengths(&header, lengths)

	if !s.literals.assign(lengths[:literalCount], s.alphabets.literals[:]) || !s.distances.assign(lengths[literalCount:], s.alphabets.distances[:]) {
		s.bits.fail(ErrCorrupt)
	}
}

// readLengths fills lengths, of which runs are written as a symbol and a count.
func (s *Stream) readLengths(header *code, lengths []uint8) {
	const repeatLast, fewZeros, manyZeros = 16, 17, 18

	for i := 0; i < len(lengths) && s.bits.err == nil; {
		length, count := uint8(0), 1
		switch _, symbol := header.decode(&s.bits); {
		case symbol == repeatLast && i == 0:
			s.bits.fail(ErrCorrupt)
		case symbol == repeatLast:
			length, count = lengths[i-1], 3+int(s.bits.take(2))
		case symbol == fewZeros:
			count = 3 + int(s.bits.take(3))
		case symbol == manyZeros:
			count = 11 + int(s.bits.take(7))
		default:
			length = uint8(symbol)
		}

		if i+count > len(lengths) {
			s.bits.fail(ErrCorrupt)
			return
		}
		for range count {
			lengths[i] = length
			i++
		}
	}
}
