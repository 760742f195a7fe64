package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryStatus is laid out as MEMORYSTATUSEX.
type memoryStatus struct {
	length, _       uint32
	_               [3]uint64 // physical memory, total and free, and the total that can be committed
	availableCommit uint64
	_               [3]uint64 // address space
}

// systemRoom returns what the process may still commit, in memory and the page file together.
func systemRoom() room {
	status := memoryStatus{length: uint32(unsafe.Sizeof(memoryStatus{}))}
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unlimited
	}

	return room{int64(status.availableCommit), onThisComputer}
}
