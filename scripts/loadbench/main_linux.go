// Command loadbench times "lintel info" as a whole process, on one core and on all, beside the time
// that it takes just to read the same bytes. It prints a Markdown table.
//
//	go run ./scripts/loadbench ./lintel MODEL...
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// runs is the number of turns that each measurement gets. The best counts.
const runs = 3

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "loadbench:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) < 2 {
		return errors.New("name the program and at least one model")
	}
	fmt.Printf("| Model | Size | Read only | 1 core | %d cores | Gain | Peak memory over size |\n|---|---|---|---|---|---|---|\n", runtime.NumCPU())
	for _, model := range args[1:] {
		if err := printRow(args[0], model); err != nil {
			return fmt.Errorf("%s: %w", model, err)
		}
	}
	return nil
}

func printRow(lintel, model string) error {
	floor, one, all := math.Inf(1), math.Inf(1), math.Inf(1)
	var size, peak int64
	for range runs {
		reading, errRead := read(model)
		single, errSingle := load(lintel, model, 1)
		spread, errSpread := load(lintel, model, runtime.NumCPU())
		if err := errors.Join(errRead, errSingle, errSpread); err != nil {
			return err
		}
		floor, one, all = min(floor, reading.seconds), min(one, single.seconds), min(all, spread.seconds)
		size, peak = reading.bytes, max(peak, spread.bytes)
	}
	fmt.Printf("| %s | %.0f MB | %.3f s | %.2f s | %.2f s | %.2f | %.2f |\n",
		filepath.Base(model), float64(size)/1e6, floor, one, all, one/all, float64(peak)/float64(size))
	return nil
}

type cost struct {
	seconds float64
	bytes   int64
}

// read passes over a file on one core without keeping it, and gives its size.
func read(path string) (cost, error) {
	start := time.Now()
	file, err := os.Open(path)
	if err != nil {
		return cost{}, err
	}
	defer file.Close()
	size, buffer := 0, make([]byte, 1<<20)
	for {
		n, err := file.Read(buffer)
		if size += n; errors.Is(err, io.EOF) {
			return cost{time.Since(start).Seconds(), int64(size)}, nil
		} else if err != nil {
			return cost{}, err
		}
	}
}

// load runs the program and gives its peak resident memory.
func load(lintel, model string, cores int) (cost, error) {
	command := exec.Command(lintel, "info", model, "--json")
	command.Env, command.Stderr = append(os.Environ(), "GOMAXPROCS="+strconv.Itoa(cores)), os.Stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return cost{}, err
	}
	usage, ok := command.ProcessState.SysUsage().(*syscall.Rusage)
	if !ok {
		return cost{}, errors.New("the system does not report memory use")
	}
	return cost{time.Since(start).Seconds(), usage.Maxrss << 10}, nil
}
