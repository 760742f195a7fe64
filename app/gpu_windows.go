package app

// Go compiles gpu_windows.c only in a package that uses cgo.

import "C"
