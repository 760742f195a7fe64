// Package deflate64 unpacks method 9 of the zip format, which Windows chooses for large files.
//
// It is Deflate (RFC 1951) with three changes: a match may reach back 64 KiB, the distance codes 30
// and 31 are in use, and the length code 285 is followed by 16 extra bits.
package deflate64

import (
	"errors"
	"io"
)

// ErrCorrupt is the error for bits that no packer can have written.
var ErrCorrupt = errors.New("the Deflate64 data is corrupt")

const (
	windowSize = 64 << 10  // how far back a match may start
	batchSize  = 256 << 10 // how much is unpacked at a time, but for the end of the last match

	endOfBlock = 256
)

// blockKind is the type in a block's header.
type blockKind uint32

const (
	storedBlock blockKind = iota
	fixedBlock
	dynamicBlock
)

type reader struct {
	bits bitReader

	// out holds the window, followed from the position unread by what Read has yet to hand out.
	out    []byte
	unread int
	err    error // is returned once all of out has been read

	inBlock, lastBlock  bool
	kind                blockKind
	storedLeft          int // bytes of the current stored block
	literals, distances code
}

// NewReader returns a reader of the unpacked data, which needs a fixed amount of memory. Of a stream
// that is cut off or corrupt it gives all that comes before, and then [io.ErrUnexpectedEOF] or
// [ErrCorrupt]. It may read past the end of the stream, and does not close packed.
func NewReader(packed io.Reader) io.ReadCloser {
	return &reader{bits: bitReader{source: packed}}
}

func (r *reader) Close() error { return nil }

func (r *reader) Read(buffer []byte) (int, error) {
	if r.unread == len(r.out) && r.err == nil {
		r.err = r.unpackBatch()
	}
	if r.unread == len(r.out) {
		return 0, r.err
	}

	n := copy(buffer, r.out[r.unread:])
	r.unread += n
	return n, nil
}

// unpackBatch drops what lies before the window, and appends to it. The error is [io.EOF] at the end.
func (r *reader) unpackBatch() error {
	window := r.out[max(0, len(r.out)-windowSize):]
	r.out = append(r.out[:0], window...)
	r.unread = len(r.out)

	var err error
	for limit := r.unread + batchSize; len(r.out) < limit && err == nil; {
		switch {
		case !r.inBlock && r.lastBlock:
			err = io.EOF
		case !r.inBlock:
			err = r.startBlock()
		case r.kind == storedBlock:
			err = r.copyStored(limit)
		default:
			err = r.decodeSymbols(limit)
		}
	}
	return err
}

func (r *reader) startBlock() error {
	header := r.bits.take(3)
	r.inBlock, r.lastBlock, r.kind = true, header&1 != 0, blockKind(header>>1)

	switch r.kind {
	case storedBlock:
		r.bits.alignToByte()
		size, complement := r.bits.take(16), r.bits.take(16)
		if size^complement != 0xffff {
			r.bits.fail(ErrCorrupt)
		}
		r.storedLeft = int(size)
	case fixedBlock:
		r.literals, r.distances = fixedCodes()
	case dynamicBlock:
		r.readCodes()
	default:
		r.bits.fail(ErrCorrupt)
	}
	return r.bits.err
}

func (r *reader) copyStored(limit int) error {
	for ; r.storedLeft > 0 && len(r.out) < limit; r.storedLeft-- {
		next := byte(r.bits.take(8))
		if r.bits.err != nil {
			return r.bits.err
		}
		r.out = append(r.out, next)
	}

	r.inBlock = r.storedLeft > 0
	return nil
}

// decodeSymbols unpacks literals and matches until the block ends or out has reached the limit.
func (r *reader) decodeSymbols(limit int) error {
	for len(r.out) < limit {
		switch symbol := r.literals.decode(&r.bits); {
		case r.bits.err != nil:
			return r.bits.err
		case symbol < endOfBlock:
			r.out = append(r.out, byte(symbol))
		case symbol == endOfBlock:
			r.inBlock = false
			return nil
		default:
			if err := r.copyMatch(symbol); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *reader) copyMatch(symbol int) error {
	length, distance := r.matchLength(symbol), r.matchDistance()
	if distance > len(r.out) {
		r.bits.fail(ErrCorrupt)
	}
	if r.bits.err != nil {
		return r.bits.err
	}

	// A match that is longer than its distance repeats itself, so each copy can be twice the last.
	start, end := len(r.out)-distance, len(r.out)+length
	for len(r.out) < end {
		size := min(len(r.out)-start, end-len(r.out))
		r.out = append(r.out, r.out[start:start+size]...)
	}
	return nil
}

// matchLength reads a length of 3 to 65,538. After the first eight codes, each four have one more extra bit.
func (r *reader) matchLength(symbol int) int {
	const shortest, longCode = 3, 285

	switch n := symbol - (endOfBlock + 1); {
	case n < 8:
		return shortest + n
	case symbol < longCode:
		extra := uint(n/4 - 1)
		return shortest + (4+n%4)<<extra + int(r.bits.take(extra))
	case symbol == longCode:
		return shortest + int(r.bits.take(16))
	}

	r.bits.fail(ErrCorrupt)
	return 0
}

// matchDistance reads a distance of 1 to 65,536. After the first four codes, each two have one more extra bit.
func (r *reader) matchDistance() int {
	n := r.distances.decode(&r.bits)
	if n < 4 {
		return 1 + n
	}

	extra := uint(n/2 - 1)
	return 1 + (2+n%2)<<extra + int(r.bits.take(extra))
}
