package inflate

import "encoding/binary"

// A match is copied in strides, of which the last may overshoot.
const stride = 16

// decodeQuickly unpacks the symbols that need no care, which are nearly all: those with short codes, far from
// the ends of the input and of out. It leaves any other unread, for [Stream.decodeOne].
func (s *Stream) decodeQuickly(out []byte, filled int) int {
	const mask = 1<<quickBits - 1

	packed, at, word, count := s.bits.packed, s.bits.at, s.bits.word, s.bits.count
	for at+8 <= len(packed) && filled+2*stride <= len(out) {
		// Top up to 56 bits or more. A length and a distance take at most 27 and 25.
		word |= binary.LittleEndian.Uint64(packed[at:at+8]) << (count & 63)
		at += int(63-count) >> 3
		count |= 56

		e := s.literals.quick[word&mask]
		if e&literal != 0 {
			out[filled] = byte(e.value())
			filled, word, count = filled+1, word>>e.allBits(), count-e.allBits()

			e = s.literals.quick[word&mask]
			if e&literal != 0 {
				out[filled] = byte(e.value())
				filled, word, count = filled+1, word>>e.allBits(), count-e.allBits()
			}
			continue
		}

		rest := word >> e.allBits()
		d := s.distances.quick[rest&mask]
		length, distance := e.valueIn(word), d.valueIn(rest)
		if e&d&ranged == 0 || distance > filled || filled+length+stride > len(out) {
			break
		}
		word, count = rest>>d.allBits(), count-e.allBits()-d.allBits()

		from, end := filled-distance, filled+length
		if distance < stride {
			for ; filled < end; filled, from = filled+1, from+1 {
				out[filled] = out[from]
			}
			continue
		}

		for ; filled < end; filled, from = filled+stride, from+stride {
			*(*[stride]byte)(out[filled : filled+stride]) = *(*[stride]byte)(out[from : from+stride])
		}
		filled = end
	}

	s.bits.at, s.bits.word, s.bits.count = at, word, count
	return filled
}

// valueIn returns the length or the distance with which some bits start.
func (e entry) valueIn(bits uint64) int {
	return e.value() + int(bits&(1<<e.allBits()-1)>>e.codeBits())
}
