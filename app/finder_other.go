//go:build !darwin

package app

// watchOpenEvents returns a channel that never delivers: here the desktop passes files as arguments.
func watchOpenEvents() <-chan string { return nil }
