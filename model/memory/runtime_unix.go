//go:build linux || darwin

package memory

import "runtime/metrics"

// runtimeBytes returns the address space that Go's runtime has mapped, and the part of that which it
// has given back to the system and can use again.
func runtimeBytes() (mapped, released int64) {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)

	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}
