package memory

import "golang.org/x/sys/unix"

// systemRoom returns the physical memory that Lintel does not hold already. What other programs hold
// is not counted, since macOS compresses it and adds swap as it needs.
func systemRoom() room {
	physical, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	mapped, released := runtimeBytes()

	return room{int64(physical) - (mapped - released), onThisComputer}
}
