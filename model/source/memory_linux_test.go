package source

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"lintel/model/memory"
)

// limitAddressSpace lets the process grow by only so many bytes until the test ends.
func limitAddressSpace(t *testing.T, growth uint64) {
	t.Helper()
	var pages uint64
	var before syscall.Rlimit
	status, readErr := os.ReadFile("/proc/self/statm")
	_, scanErr := fmt.Sscan(string(status), &pages)
	if err := errors.Join(readErr, scanErr, syscall.Getrlimit(syscall.RLIMIT_AS, &before)); err != nil {
		t.Fatal(err)
	}

	if err := syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: pages*uint64(os.Getpagesize()) + growth, Max: before.Max}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Setrlimit(syscall.RLIMIT_AS, &before) })
}

func TestWhatCannotFitInMemoryIsRefused(t *testing.T) {
	const size = 3 << 30
	sparse := filepath.Join(t.TempDir(), "huge.ifc")
	if err := errors.Join(os.WriteFile(sparse, []byte(plain), 0o600), os.Truncate(sparse, size)); err != nil {
		t.Fatal(err)
	}

	// An archive that states the same size, and is large enough for that to be believed.
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	content := append([]byte(plain), bytes.Repeat([]byte(" "), size/maxExpansion)...)
	entry, err := packer.CreateRaw(&zip.FileHeader{Name: "huge.ifc", CompressedSize64: uint64(len(content)), UncompressedSize64: size})
	if err != nil {
		t.Fatal(err)
	}
	_, err = entry.Write(content)
	if err := errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}

	limitAddressSpace(t, 512<<20)

	if _, err := (Options{}).Read(t.Context(), sparse); !errors.As(err, new(*memory.ShortageError)) {
		t.Errorf("the file gives %v", err)
	}
	if _, err := (Options{}).FromBytes(t.Context(), "huge.zip", archive.Bytes()); !errors.As(err, new(*memory.ShortageError)) {
		t.Errorf("the archive gives %v", err)
	}
}
