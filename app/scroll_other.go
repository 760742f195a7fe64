//go:build !darwin

package app

// scrollIsPrecise is false here, where trackpads too count in notches of a wheel.
func scrollIsPrecise() bool { return false }
