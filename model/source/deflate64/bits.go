package deflate64

import (
	"errors"
	"io"
)

// bitReader reads bits from the lowest of each byte up. It keeps its first error, so that a caller
// can read a whole header or match and then check once.
type bitReader struct {
	source    io.Reader
	sourceErr error // why source has no more
	buffer    [4096]byte
	pending   []byte // the part of buffer that is not yet in word

	word  uint64 // the next bits, with zeros above them
	count uint   // of the bits in word
	err   error
}

func (b *bitReader) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// peek returns the next n bits, at most 16. Past the end of the stream they are zeros.
func (b *bitReader) peek(n uint) uint32 {
	if b.count < n {
		b.refill()
	}
	return uint32(b.word) & (1<<n - 1)
}

// skip passes over bits that peek has shown, and fails if they lie past the end.
func (b *bitReader) skip(n uint) {
	if n > b.count {
		b.fail(b.sourceErr)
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

func (b *bitReader) alignToByte() { b.skip(b.count % 8) }

func (b *bitReader) refill() {
	for b.count <= 64-8 {
		if len(b.pending) == 0 && !b.readSource() {
			return
		}
		b.word |= uint64(b.pending[0]) << b.count
		b.count += 8
		b.pending = b.pending[1:]
	}
}

// readSource fills pending, and reports whether there was anything left.
func (b *bitReader) readSource() bool {
	if b.sourceErr != nil {
		return false
	}

	n, err := io.ReadAtLeast(b.source, b.buffer[:], 1)
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	b.pending, b.sourceErr = b.buffer[:n], err
	return n > 0
}
