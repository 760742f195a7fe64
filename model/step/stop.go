package step

import (
	"encoding/binary"
	"math/bits"
)

// isStop reports whether a byte can end a record, or open a string, a comment or a new line in it.
func isStop(c byte) bool { return c == ';' || c == '\'' || c == '/' || c <= '\r' }

// nextStopByWords is the portable form of nextStop: it tests eight bytes at a time.
func nextStopByWords(data []byte, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	// below marks the first byte of a word that is less than limit, and perhaps later ones.
	below := func(word, limit uint64) uint64 { return (word - ones*limit) &^ word & highs }
	for ; at+8 <= len(data); at += 8 {
		word := binary.LittleEndian.Uint64(data[at:])
		// An apostrophe and a slash differ only in bit 3.
		if found := below(word^(ones*';'), 1) | below((word|ones*8)^(ones*'/'), 1) | below(word, '\r'+1); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(data) && !isStop(data[at]) {
		at++
	}
	return at
}
