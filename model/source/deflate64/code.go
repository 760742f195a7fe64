package deflate64

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	longestCode = 15 // bits
	quickBits   = 10 // codes up to this length are found by one look-up

	literalSymbols  = 288
	distanceSymbols = 32
)

// code is a canonical Huffman code.
type code struct {
	quick   [1 << quickBits]quickEntry // by the next bits of the stream
	counts  [longestCode + 1]uint16    // of the codes of each length
	symbols [literalSymbols]uint16     // in the order of their codes
}

// quickEntry has the length 0 where the code is longer than quickBits, or not in use.
type quickEntry struct{ symbol, length uint16 }

// assign gives each symbol a code of its length, or none for 0. It reports false if there are not enough
// codes of those lengths. Codes that are left over are an error only when the stream uses one.
func (c *code) assign(lengths []uint8) bool {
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

		// The stream has a code's highest bit first, so the table is indexed by the reversed code.
		if length <= quickBits {
			reversed := int(bits.Reverse16(uint16(nextCode[length])) >> (16 - length))
			for i := reversed; i < len(c.quick); i += 1 << length {
				c.quick[i] = quickEntry{uint16(symbol), uint16(length)}
			}
		}
		c.symbols[nextPlace[length]] = uint16(symbol)
		nextCode[length]++
		nextPlace[length]++
	}
	return true
}

// decode reads one symbol. The result means nothing if that sets the stream's error.
func (c *code) decode(stream *bitReader) int {
	next := stream.peek(longestCode)
	if entry := c.quick[next%uint32(len(c.quick))]; entry.length > 0 {
		stream.skip(uint(entry.length))
		return int(entry.symbol)
	}

	// The codes of one length are consecutive numbers, so try each length in turn.
	wanted, firstCode, firstPlace := 0, 0, 0
	for length := uint(1); length <= longestCode; length++ {
		wanted = wanted<<1 | int(next>>(length-1)&1)
		count := int(c.counts[length])
		if wanted-firstCode < count {
			stream.skip(length)
			return int(c.symbols[firstPlace+wanted-firstCode])
		}
		firstCode, firstPlace = (firstCode+count)<<1, firstPlace+count
	}

	stream.fail(ErrCorrupt)
	return 0
}

// fixedCodes are those of RFC 1951, section 3.2.6.
var fixedCodes = sync.OnceValues(func() (literals, distances code) {
	run := func(length uint8, count int) []uint8 { return slices.Repeat([]uint8{length}, count) }

	literals.assign(slices.Concat(run(8, 144), run(9, 112), run(7, 24), run(8, 8)))
	distances.assign(run(5, distanceSymbols))
	return literals, distances
})

// headerOrder is the order in which a dynamic block gives the lengths of its header's own code.
var headerOrder = [...]uint8{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}

// readCodes reads the header of a dynamic block: RFC 1951, section 3.2.7.
func (r *reader) readCodes() {
	literalCount := endOfBlock + 1 + int(r.bits.take(5))
	distanceCount := 1 + int(r.bits.take(5))
	headerCount := 4 + int(r.bits.take(4))

	var headerLengths [len(headerOrder)]uint8
	for _, symbol := range headerOrder[:headerCount] {
		headerLengths[symbol] = uint8(r.bits.take(3))
	}
	var header code
	if !header.assign(headerLengths[:]) {
		r.bits.fail(ErrCorrupt)
		return
	}

	var buffer [literalSymbols + distanceSymbols]uint8
	lengths := buffer[:literalCount+distanceCount]
	r.readLengths(&header, lengths)

	if !r.literals.assign(lengths[:literalCount]) || !r.distances.assign(lengths[literalCount:]) {
		r.bits.fail(ErrCorrupt)
	}
}

// readLengths fills lengths, of which runs are written as a symbol and a count.
func (r *reader) readLengths(header *code, lengths []uint8) {
	const repeatLast, fewZeros, manyZeros = 16, 17, 18

	for i := 0; i < len(lengths) && r.bits.err == nil; {
		length, count := uint8(0), 1
		switch symbol := header.decode(&r.bits); {
		case symbol == repeatLast && i == 0:
			r.bits.fail(ErrCorrupt)
		case symbol == repeatLast:
			length, count = lengths[i-1], 3+int(r.bits.take(2))
		case symbol == fewZeros:
			count = 3 + int(r.bits.take(3))
		case symbol == manyZeros:
			count = 11 + int(r.bits.take(7))
		default:
			length = uint8(symbol)
		}

		if i+count > len(lengths) {
			r.bits.fail(ErrCorrupt)
			return
		}
		for range count {
			lengths[i] = length
			i++
		}
	}
}
