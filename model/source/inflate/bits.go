package inflate

import "io"

// bitReader reads bits from the lowest of each byte up. It keeps its first error, so that a caller
// can read a whole header or match and then check once.
type bitReader struct {
	packed []byte
	at     int // of the first byte that is not yet counted in word

	word  uint64 // the next bits; those above count are zeros, or the stream's own
	count uint
	err   error
}

func (b *bitReader) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// peek returns the next n bits, at most 16. Past the end of the stream they are zeros.
func (b *bitReader) peek(n uint) uint32 {
	for ; b.count < n && b.at < len(b.packed); b.at++ {
		b.word |= uint64(b.packed[b.at]) << b.count
		b.count += 8
	}
	return uint32(b.word) & (1<<n - 1)
}

// skip passes over bits that peek has shown, and fails if they lie past the end.
func (b *bitReader) skip(n uint) {
	if n > b.count {
		b.fail(io.ErrUnexpectedEOF)
		n = b.count
	}
	b.word >>= n
	b.count -= n
}

func (b *bitReader) take(n uint) uint32 {
	bits := b.peek(n)
	b.skip(n)
	return bits
}

// alignToByte drops the rest of a byte that has been begun, so that the stream goes on at b.at.
func (b *bitReader) alignToByte() {
	b.at -= int(b.count / 8)
	b.word, b.count = 0, 0
}
