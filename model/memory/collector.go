package memory

import (
	"os"
	"runtime/debug"
	"sync"
)

const (
	// garbageAllowance is about how much garbage may pile up on account of the texts, in bytes.
	garbageAllowance = 48 << 20
	leastPercent     = 10
)

// collectorPacer lowers the collector's percentage for as long as large texts are in memory. They
// are most of the heap and cost nothing to mark, and by default garbage would pile up to their size.
type collectorPacer struct {
	mutex     sync.Mutex
	textBytes int
	lowered   bool
	usual     int // the percentage to go back to
}

var pacer collectorPacer

// add notes that texts of so many bytes have been allocated or, if negative, collected.
func (p *collectorPacer) add(bytes int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()

	p.textBytes += bytes
	wanted := p.textBytes > garbageAllowance && os.Getenv("GOGC") == "" // the user's choice stands

	switch {
	case wanted:
		previous := debug.SetGCPercent(max(100*garbageAllowance/p.textBytes, leastPercent))
		if !p.lowered {
			p.usual = previous
		}
	case p.lowered:
		debug.SetGCPercent(p.usual)
	}
	p.lowered = wanted
}
