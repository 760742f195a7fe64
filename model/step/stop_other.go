//go:build !amd64

package step

func nextStop(data []byte, at int) int { return nextStopByWords(data, at) }
