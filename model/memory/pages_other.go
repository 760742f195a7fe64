//go:build !linux

package memory

func preferHugePages([]byte) bool { return false }
