//go:build !windows

package safefile

import "os"

// replace gives the file at temporary the name target. Here, a program that has the target open is no obstacle.
func replace(temporary, target string) error { return os.Rename(temporary, target) }
