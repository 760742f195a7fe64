package memory

import (
	"os"
	"syscall"
	"unsafe"
)

// preferHugePages asks for transparent huge pages under b, and reports whether the kernel has them.
func preferHugePages(b []byte) bool {
	toPageStart := -uintptr(unsafe.Pointer(&b[0])) % uintptr(os.Getpagesize())
	return syscall.Madvise(b[toPageStart:], syscall.MADV_HUGEPAGE) == nil
}
