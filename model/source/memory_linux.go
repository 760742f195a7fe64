package source

import "golang.org/x/sys/unix"

// preferHugePages asks for a large, untouched buffer to be backed by 2 MiB pages. Filling it then
// takes 512 times fewer page faults, which otherwise cost more than the copying.
func preferHugePages(buffer []byte) {
	if len(buffer) >= readBlock {
		_ = unix.Madvise(buffer, unix.MADV_HUGEPAGE) // only a hint
	}
}
