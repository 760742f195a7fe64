package step

import (
	"bytes"
	"context"
)

// HeadStart is the first chunks of a text, scanned while the rest of it was still being unpacked. Its zero
// value has none. It belongs to one goroutine at a time.
type HeadStart struct {
	scanner    scanner
	chunks     []chunk
	statements int
	ended      bool // it has met something that it leaves to the parser
}

// Scan goes on through the beginning of a text, which must start with what Scan was last given.
func (h *HeadStart) Scan(beginning []byte) {
	const margin = 128 << 10       // a chunk that ends this far from the end has not looked past it
	const longestRecord = 16 << 20 // up to here, one that is not whole yet is tried again with more text

	if len(beginning) < margin {
		return
	}

	first := firstStatement(beginning)
	if !bytes.HasPrefix(beginning[first:], []byte("ISO-10303-21;")) {
		return
	}

	h.scanner.data = beginning
	for limit := first + (len(h.chunks)+1)*chunkSize; !h.ended && limit+margin < len(beginning); limit += chunkSize {
		start := first
		if len(h.chunks) > 0 {
			start = h.chunks[len(h.chunks)-1].end
		}

		c := h.scanner.scan(start, limit)
		if c.cutAt >= 0 || c.end+margin > len(beginning) {
			h.ended = len(beginning)-limit > longestRecord
			return
		}

		// How a damaged record is read can depend on text that is far ahead.
		h.statements += c.statements()
		h.ended = len(c.damaged) > 0 || h.statements > len(beginning)/bytesPerStatement
		if !h.ended {
			h.chunks = append(h.chunks, c)
		}
	}
}

// Parse is [Parse], and does not scan again what h has. It makes no use of h if that is nil, or if data
// does not lie where the text that it scanned does.
func (h *HeadStart) Parse(ctx context.Context, data []byte) (*File, error) {
	if h == nil || len(h.chunks) == 0 || len(data) < len(h.scanner.data) || &data[0] != &h.scanner.data[0] {
		return Parse(ctx, data)
	}

	scanned := h.chunks
	*h = HeadStart{}
	return parse(ctx, data, chunkSize, scanned...)
}
