package memory

import (
	"os"
	"sync/atomic"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"lintel/model/parallel"
)

// Copying a file into fresh memory takes longer than indexing it. So on Linux the text first borrows
// the pages of the system's cache, and is copied once the model has had time to load.
//
// A read lease (fcntl(2)) makes that safe: whoever opens the file for writing, or truncates it, waits
// until the lease is given up. The text is then copied at once, so it never sees the file change.

const (
	leasePoll = 10 * time.Millisecond
	loanBlock = 4 << 20 // bytes that are mapped, or copied, in one step
)

// loanTime returns how long a text may stay borrowed: longer than most models of its size take to load.
func loanTime(size int) time.Duration {
	const least, perByte = time.Second, 10 * time.Nanosecond
	return least + time.Duration(size)*perByte
}

// loan is the part of a text that lies on a file's pages.
type loan struct {
	pages []byte
	lease int // a descriptor of the file
}

// Borrow makes the start of text, a new buffer from [ForText], hold that of a file which is open only
// for reading. It returns the number of bytes, which may be none; the caller reads the rest. Later
// changes to the file do not show in the text. Changes to the text must be made within [Edit].
func Borrow(text []byte, file *os.File) (int, error) {
	page := os.Getpagesize()
	if len(text) < smallFile || uintptr(unsafe.Pointer(&text[0]))%uintptr(page) != 0 {
		return 0, nil
	}

	lease, ok := takeLease(file, len(text))
	if !ok {
		return 0, nil
	}

	l := &loan{text[:len(text)/page*page], lease}
	if !l.mapFile() {
		defer l.endLease()
		return 0, mapOver(l.pages, unix.MAP_ANONYMOUS, -1)
	}

	borrowed := len(l.pages)
	go l.watch(time.Now().Add(loanTime(len(text))))

	return borrowed, nil
}

// takeLease returns a new descriptor that holds a read lease on a file of some size. There is none to be
// had on another user's file, or on one that is open for writing.
func takeLease(file *os.File, size int) (lease int, ok bool) {
	lease, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return 0, false
	}

	if isLocal(lease) {
		var status unix.Stat_t
		_, err := unix.FcntlInt(uintptr(lease), unix.F_SETLEASE, unix.F_RDLCK)
		if err == nil && unix.Fstat(lease, &status) == nil && status.Size == int64(size) {
			return lease, true
		}
	}

	(&loan{lease: lease}).endLease()
	return 0, false
}

// isLocal reports whether a file is on a system that only this kernel writes to, so that a lease holds.
func isLocal(descriptor int) bool {
	var system unix.Statfs_t
	if unix.Fstatfs(descriptor, &system) != nil {
		return false
	}

	switch uint32(system.Type) {
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC, unix.F2FS_SUPER_MAGIC, unix.TMPFS_MAGIC:
		return true
	}

	return false
}

// mapOver replaces whole pages by a private mapping. Like moveOver it makes the system call itself:
// package unix would turn the result into a pointer, which Go's pointer checks refuse within the heap.
func mapOver(pages []byte, flags, descriptor int) error {
	_, _, failure := unix.Syscall6(unix.SYS_MMAP, uintptr(unsafe.Pointer(&pages[0])), uintptr(len(pages)),
		unix.PROT_READ|unix.PROT_WRITE, uintptr(flags|unix.MAP_PRIVATE|unix.MAP_FIXED), uintptr(descriptor), 0)
	if failure != 0 {
		return failure
	}
	return nil
}

// moveOver replaces whole pages by a mapping of the same size.
func moveOver(pages []byte, mapping unsafe.Pointer) error {
	size := uintptr(len(pages))
	_, _, failure := unix.Syscall6(unix.SYS_MREMAP, uintptr(mapping), size, size,
		unix.MREMAP_MAYMOVE|unix.MREMAP_FIXED, uintptr(unsafe.Pointer(&pages[0])), 0)
	if failure != 0 {
		return failure
	}
	return nil
}

// mapFile maps the file and fetches its pages, so that a disk's error shows now and not as a signal later.
func (l *loan) mapFile() bool {
	if mapOver(l.pages, 0, l.lease) != nil {
		return false
	}

	// A disk that is slow enough to hold up a writer could outlast the lease, which the kernel then ends.
	var failed atomic.Bool
	parallel.Ranges(len(l.pages), loanBlock, func(from, to int) {
		if failed.Load() || unix.Madvise(l.pages[from:to], unix.MADV_POPULATE_READ) != nil || l.recalled() {
			failed.Store(true)
		}
	})

	return !failed.Load()
}

// recalled reports whether someone waits to write to the file.
func (l *loan) recalled() bool {
	kind, err := unix.FcntlInt(uintptr(l.lease), unix.F_GETLEASE, 0)
	return err != nil || kind != unix.F_RDLCK
}

// watch ends the loan at a time, or as soon as it is recalled. If memory is short it keeps trying.
func (l *loan) watch(until time.Time) {
	for time.Now().Before(until) && !l.recalled() {
		time.Sleep(leasePoll)
	}

	for len(l.pages) > 0 {
		block := l.pages[:min(loanBlock, len(l.pages))]
		if replaceByCopy(block) == nil {
			l.pages = l.pages[len(block):]
		} else {
			time.Sleep(leasePoll)
		}
	}

	l.endLease()
}

// replaceByCopy puts the process's own pages in the place of others. Readers notice nothing.
func replaceByCopy(pages []byte) error {
	size := uintptr(len(pages))
	fresh, err := unix.MmapPtr(-1, 0, nil, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_POPULATE)
	if err != nil {
		return err
	}

	editing.Lock()
	defer editing.Unlock()

	copy(unsafe.Slice((*byte)(fresh), size), pages)
	err = moveOver(pages, fresh)
	if err != nil {
		_ = unix.MunmapPtr(fresh, size) // it is a whole mapping, so this cannot fail
	}

	return err
}

// endLease lets writers go on. It has nothing to do about a failure: closing ends the lease too.
func (l *loan) endLease() {
	_, _ = unix.FcntlInt(uintptr(l.lease), unix.F_SETLEASE, unix.F_UNLCK)
	_ = unix.Close(l.lease)
}
