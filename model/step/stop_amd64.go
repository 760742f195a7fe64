package step

// nextStop returns the offset of the first byte from at on that [isStop], or len(data).
func nextStop(data []byte, at int) int {
	at = skipPlainBlocks(data, at)
	for at < len(data) && !isStop(data[at]) {
		at++
	}
	return at
}

// skipPlainBlocks is nextStop for as long as sixteen bytes remain. It needs only SSE2.
//
//go:noescape
func skipPlainBlocks(data []byte, at int) int
