package step

import "golang.org/x/sys/cpu"

// The functions here use vector instructions for the usual forms of text. Each may decline, and portable
// code then does the work. listStops and knownHeads may be called only if hasAVX2.

// hasAVX2 reports whether the processor has all that the assembly needs.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT

// listStops lists the offset of each byte that [isStop], and returns how many there are. The length of
// window is a multiple of 64, and at most stopWindow.
//
//go:noescape
func listStops(window []byte, list *stopList) int

// knownHeads fills records from the heads at some offsets from base, with offsets that count from origin,
// and returns how many it has filled. It stops at one that is not of the usual form: a number of up to eight
// digits, at most one blank on either side of the equals sign, and a name that is in s.keywords.
// Each head must start with a # and have leadRoom and headRoom.
func (s *scanner) knownHeads(base int, starts []uint16, records []found, origin int) int {
	return knownHeadsAVX2(&s.data[base], starts, &records[:len(starts)][0], &s.data[origin], &s.keywords)
}

// scanTuple reads up to three plain decimals, such as "-1.5,0.,2.25", and the closing parenthesis behind
// them. It returns the offset behind that, or 0. Those left out are not changed.
func scanTuple(data []byte, at int, numbers *[3]decimal) (end int) {
	const block = 32 // the assembly reads one for each number, and one that ends where the number does
	if !hasAVX2 || at <= block || at+3*block+3 > len(data) {
		return 0
	}

	return scanTupleAVX2(&data[0], at, numbers)
}

// skipTuples passes over some of a list of lists, from an offset within one of the inner lists. It returns an
// offset before any string and before the outer list's end, and how many inner lists are open there: 0 or 1.
func skipTuples(data []byte, at int) (next, open int) {
	if !hasAVX2 {
		return at, 1
	}

	return skipTuplesAVX2(data, at)
}

// prefetch starts to bring some bytes into the cache.
//
//go:noescape
func prefetch(text []byte)

//go:noescape
func knownHeadsAVX2(window *byte, starts []uint16, records *found, origin *byte, keywords *keywordTable) int

//go:noescape
func scanTupleAVX2(data *byte, at int, numbers *[3]decimal) (end int)

//go:noescape
func skipTuplesAVX2(data []byte, at int) (next, open int)
