package pages

import (
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// populate is only a hint, so its failure, as before Linux 5.14, is of no account.
func populate(start unsafe.Pointer, size uintptr) {
	intoPage := uintptr(start) % uintptr(syscall.Getpagesize())
	_, _, _ = syscall.RawSyscall(unix.SYS_MADVISE, uintptr(start)-intoPage, size+intoPage, unix.MADV_POPULATE_WRITE)
}
