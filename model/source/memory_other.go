//go:build !linux

package source

// preferHugePages does nothing: only Linux takes the hint.
func preferHugePages([]byte) {}
