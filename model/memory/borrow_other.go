//go:build !linux

package memory

import "os"

// Borrow lends a file's pages to a text only on Linux. Here it leaves all the bytes to be read.
func Borrow([]byte, *os.File) (int, error) { return 0, nil }
