package memory

import (
	"os"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"unsafe"
)

// preferHugePages asks for transparent huge pages under b where they pay, and reports whether they
// do and the kernel has them.
func preferHugePages(b []byte) bool {
	toPageStart := -uintptr(unsafe.Pointer(&b[0])) % uintptr(os.Getpagesize())
	return !hostTakesHugePages() && syscall.Madvise(b[toPageStart:], syscall.MADV_HUGEPAGE) == nil
}

// hostTakesHugePages reports whether this is a virtual machine that hands its free huge pages back to
// its host. Getting one again costs several times as much as the small pages that are still at hand.
var hostTakesHugePages = sync.OnceValue(func() bool {
	order, _ := os.ReadFile("/sys/module/page_reporting/parameters/page_reporting_order") // absent where nothing is reported
	return reportsHugePages(string(order))
})

// reportsHugePages reads the order of the least block that the kernel reports as free. With no host
// to report to, that is -1 or above the order of any block.
func reportsHugePages(order string) bool {
	const hugeOrder = 9
	n, err := strconv.ParseUint(strings.TrimSpace(order), 10, 32)
	return err == nil && n <= hugeOrder
}
