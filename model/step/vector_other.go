//go:build !amd64

package step

// vector_amd64.go says what these are for. Here they all decline.

const hasAVX2 = false

func listStops([]byte, *stopList) int { return 0 }

func (s *scanner) knownHeads(int, []uint16, []found, int) int { return 0 }

func scanTuple([]byte, int, *[3]decimal) (end int) { return 0 }

func skipTuples(_ []byte, at int) (next, open int) { return at, 1 }

func prefetch([]byte) {}
