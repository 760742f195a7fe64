package memory

import (
	"errors"
	"os"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
)

func TestRoomIsTheLeastOfMachineAndControlGroups(t *testing.T) {
	const noSwap, swap = "MemAvailable:   1000 kB\nSwapFree:  0 kB\n", "MemAvailable:   1000 kB\nSwapFree:  1 kB\n"
	const v1, v2 = "sys/fs/cgroup/memory/", "sys/fs/cgroup/"

	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"nothing to read": {nil, unlimited.bytes},
		"no limit": {map[string]string{
			"proc/meminfo": swap, "proc/self/cgroup": "4:memory:/\n0::/a\n",
			v2 + "a/memory.max": "max\n", v1 + "memory.limit_in_bytes": "9223372036854771712\n",
		}, 1001 * 1024},
		"a parent's limit, less cached files": {map[string]string{
			"proc/meminfo": noSwap, "proc/self/cgroup": "0::/a/b\n", v2 + "a/b/memory.max": "9000\n",
			v2 + "a/memory.max": "5000\n", v2 + "a/memory.current": "4000\n", v2 + "a/memory.stat": "inactive_file 200\nactive_file 30\n",
		}, 1230},
		"limited swap": {map[string]string{
			"proc/meminfo": swap, "proc/self/cgroup": "0::/\n", v2 + "memory.max": "5000\n", v2 + "memory.swap.max": "100\n",
		}, 5100},
		"version 1 in a container": {map[string]string{
			"proc/meminfo": swap, "proc/self/cgroup": "5:cpu:/x\n4:memory:/docker/unseen\n",
			v1 + "memory.limit_in_bytes": "5000\n", v1 + "memory.usage_in_bytes": "1000\n",
			v1 + "memory.memsw.limit_in_bytes": "5500\n", v1 + "memory.memsw.usage_in_bytes": "1000\n",
			v1 + "memory.stat": "inactive_file 1\ntotal_inactive_file 7\n",
		}, 4507},
	} {
		root := fstest.MapFS{}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}

		if got := machineRoom(root); got.bytes != c.want {
			t.Errorf("%s: the room is %v, want %d", name, got, c.want)
		}
	}
}

func TestTheLimitOnAddressSpaceRefusesAText(t *testing.T) {
	var before syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_AS, &before); err != nil {
		t.Fatal(err)
	}
	usedKB, _ := numberAfter(readText(os.DirFS("/"), "proc/self/status"), "VmSize:")
	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: uint64(usedKB<<10 + 512<<20), Max: before.Max}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Setrlimit(syscall.RLIMIT_AS, &before) })

	mustText(t, 2*smallFile)

	_, err := ForText(2 << 30)
	if shortage, ok := errors.AsType[*ShortageError](err); !ok || !strings.Contains(shortage.Limit, "ulimit -v") {
		t.Errorf("the error is %v", err)
	}
}
