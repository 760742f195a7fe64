package memory

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// systemRoom returns the least room under the machine's memory, the control groups and the process's limits.
func systemRoom() room {
	root := os.DirFS("/")

	return machineRoom(root).least(processRoom(root))
}

// machineRoom reads /proc and /sys below root. Swap counts as room: a slow model is better than none.
func machineRoom(root fs.FS) room {
	const kB = 1024
	info := readText(root, "proc/meminfo")
	swap, _ := numberAfter(info, "SwapFree:")

	free := unlimited
	if available, known := numberAfter(info, "MemAvailable:"); known {
		free = room{(available + swap) * kB, onThisComputer}
	}

	for line := range strings.Lines(readText(root, "proc/self/cgroup")) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		if version, known := cgroupVersions[controllers]; known {
			free = free.least(version.room(root, group, swap*kB))
		}
	}

	return free
}

// cgroupFiles names what one version of control groups offers.
type cgroupFiles struct {
	mount, limit, usage  string
	swapLimit, swapUsage string
	swapIncludesMemory   bool
	statPrefix           string // of the keys in memory.stat that cover the groups below too
}

// cgroupVersions is keyed by the controllers that /proc/self/cgroup lists for a group.
var cgroupVersions = map[string]cgroupFiles{
	"": {
		mount: "sys/fs/cgroup", limit: "memory.max", usage: "memory.current",
		swapLimit: "memory.swap.max", swapUsage: "memory.swap.current",
	},
	"memory": {
		mount: "sys/fs/cgroup/memory", limit: "memory.limit_in_bytes", usage: "memory.usage_in_bytes",
		swapLimit: "memory.memsw.limit_in_bytes", swapUsage: "memory.memsw.usage_in_bytes",
		swapIncludesMemory: true, statPrefix: "total_",
	},
}

// room returns the least room in a group and those above it. In a container, only the top one may be visible.
func (c cgroupFiles) room(root fs.FS, group string, freeSwap int64) room {
	free := unlimited
	for group = path.Clean("/" + group); ; group = path.Dir(group) {
		free = free.least(c.ownRoom(root, path.Join(c.mount, group), freeSwap))
		if group == "/" {
			return free
		}
	}
}

func (c cgroupFiles) ownRoom(root fs.FS, folder string, freeSwap int64) room {
	left := func(limitFile, usageFile string) (int64, bool) {
		limit, known := numberAfter(readText(root, path.Join(folder, limitFile)), "")
		if !known || limit >= unlimited.bytes {
			return 0, false
		}
		usage, _ := numberAfter(readText(root, path.Join(folder, usageFile)), "")

		return limit - usage, true
	}

	memory, limited := left(c.limit, c.usage)
	if !limited {
		return unlimited
	}

	if swap, limited := left(c.swapLimit, c.swapUsage); limited {
		if c.swapIncludesMemory {
			swap -= memory
		}
		freeSwap = min(freeSwap, swap)
	}

	// The usage includes cached files, which the kernel drops when it must.
	stat := readText(root, path.Join(folder, "memory.stat"))
	active, _ := numberAfter(stat, c.statPrefix+"active_file ")
	inactive, _ := numberAfter(stat, c.statPrefix+"inactive_file ")

	return room{memory + freeSwap + active + inactive, "within the limit of this container or control group"}
}

// processRoom applies the limits of ulimit.
func processRoom(root fs.FS) room {
	// The heap reserves addresses in arenas of 64 MiB, and needs one to spare for aligning them.
	const arenaSlack = 128 << 20

	free := unlimited
	for _, limit := range []struct {
		resource    int
		usage, name string
		slack       int64
	}{
		{syscall.RLIMIT_AS, "VmSize:", "within the limit on address space (ulimit -v)", arenaSlack},
		{syscall.RLIMIT_DATA, "VmData:", "within the limit on data (ulimit -d)", 0},
	} {
		var set syscall.Rlimit
		if syscall.Getrlimit(limit.resource, &set) != nil || set.Cur >= uint64(unlimited.bytes) {
			continue
		}

		usedKB, _ := numberAfter(readText(root, "proc/self/status"), limit.usage)
		_, reusable := runtimeBytes()
		free = free.least(room{int64(set.Cur) - usedKB<<10 + reusable - limit.slack, limit.name})
	}

	return free
}

// readText returns "" for a file that cannot be read.
func readText(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, name)

	return string(text)
}

// numberAfter returns the number that follows key at the start of a line.
func numberAfter(text, key string) (int64, bool) {
	for line := range strings.Lines(text) {
		if rest, found := strings.CutPrefix(line, key); found {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			number, err := strconv.ParseInt(digits, 10, 64)

			return number, err == nil
		}
	}

	return 0, false
}

func (r room) least(other room) room {
	if other.bytes < r.bytes {
		return other
	}

	return r
}
