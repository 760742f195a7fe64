// Package inflate unpacks Deflate (RFC 1951), and Deflate64, which Windows chooses for large files and the
// standard library lacks.
//
// It works from memory to memory. So it needs no window of its own and reads eight bytes at a time, which
// makes it several times as fast as a decoder of streams.
package inflate

import (
	"errors"
	"io"
)

// ErrCorrupt is the error for bits that no packer can have written.
var ErrCorrupt = errors.New("the packed data is corrupt")

// Form is a variant of the format.
type Form uint8

// The forms.
const (
	Deflate Form = iota
	// Deflate64 has three changes: a match may reach back 64 KiB, the distance codes 30 and 31 are in use,
	// and the length code 285 is followed by 16 extra bits.
	Deflate64
)

// blockKind is the type in a block's header.
type blockKind uint32

const (
	storedBlock blockKind = iota
	fixedBlock
	dynamicBlock
)

// Stream is packed data that is being unpacked.
type Stream struct {
	bits      bitReader
	alphabets alphabets

	inBlock, lastBlock  bool
	kind                blockKind
	literals, distances code

	// What is left of a stored block or of a match that did not fit.
	storedLeft, matchLeft, matchDistance int
}

// New returns a stream that starts at the first byte of packed. Anything may follow its end.
func New(packed []byte, form Form) *Stream {
	return &Stream{bits: bitReader{packed: packed}, alphabets: alphabetsOf(form)}
}

// Rest returns what follows a stream that has ended.
func (s *Stream) Rest() []byte {
	s.bits.alignToByte()
	return s.bits.packed[s.bits.at:]
}

// Fill unpacks into out from filled on, and returns how far out is filled then. Before filled, out must hold
// what has been unpacked so far, or its last 64 KiB. Any byte behind the result may be changed.
//
// It stops when out is full, or with [io.EOF] at the end. Of a stream that is cut off or corrupt it gives all
// that comes before, and then [io.ErrUnexpectedEOF] or [ErrCorrupt].
func (s *Stream) Fill(out []byte, filled int) (int, error) {
	for filled < len(out) && s.bits.err == nil {
		switch {
		case s.matchLeft > 0:
			filled = s.copyMatch(out, filled)
		case !s.inBlock && s.lastBlock:
			return filled, io.EOF
		case !s.inBlock:
			s.startBlock()
		case s.kind == storedBlock:
			filled = s.copyStored(out, filled)
		default:
			filled = s.decodeOne(out, s.decodeQuickly(out, filled))
		}
	}
	return filled, s.bits.err
}

func (s *Stream) startBlock() {
	header, before := s.bits.take(3), s.kind
	s.inBlock, s.lastBlock, s.kind = true, header&1 != 0, blockKind(header>>1)

	switch s.kind {
	case storedBlock:
		s.bits.alignToByte()
		size, complement := s.bits.take(16), s.bits.take(16)
		if size^complement != 0xffff {
			s.bits.fail(ErrCorrupt)
		}
		s.storedLeft = int(size)
	case fixedBlock:
		if before != fixedBlock {
			s.useFixedCodes()
		}
	case dynamicBlock:
		s.readCodes()
	default:
		s.bits.fail(ErrCorrupt)
	}
}

func (s *Stream) copyStored(out []byte, filled int) int {
	rest := s.bits.packed[s.bits.at:]
	if len(rest) == 0 && s.storedLeft > 0 {
		s.bits.fail(io.ErrUnexpectedEOF)
	}

	n := copy(out[filled:], rest[:min(len(rest), s.storedLeft)])
	s.bits.at += n
	s.storedLeft -= n
	s.inBlock = s.storedLeft > 0
	return filled + n
}

// decodeOne reads any one symbol, if out has room. A match is only noted.
func (s *Stream) decodeOne(out []byte, filled int) int {
	if filled == len(out) {
		return filled
	}

	switch e, value := s.literals.decode(&s.bits); {
	case s.bits.err != nil:
	case e&literal != 0:
		out[filled] = byte(value)
		filled++
	case e&endOfBlock != 0:
		s.inBlock = false
	default:
		_, s.matchDistance = s.distances.decode(&s.bits)
		s.matchLeft = value
		if s.matchDistance > filled {
			s.bits.fail(ErrCorrupt)
		}
	}
	return filled
}

func (s *Stream) copyMatch(out []byte, filled int) int {
	start, end := filled-s.matchDistance, min(filled+s.matchLeft, len(out))
	s.matchLeft -= end - filled

	// A match that is longer than its distance repeats itself, so each copy can be twice the last.
	for filled < end {
		filled += copy(out[filled:end], out[start:filled])
	}
	return filled
}
