// Command ratiobench times each export of a model, and loading it from an archive or as ifcXML, as multiples
// of the time that "lintel info" takes on the plain model. Each is a whole process, so an export includes its
// load. It prints a Markdown table.
//
//	go run ./scripts/ratiobench [-plan STOREY] [-xml SMALL.ifcxml] [-only WORDS] ./lintel MODEL.ifc
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"lintel/model/takeoff"
)

var (
	storey = flag.String("plan", "", "the storey whose plan is drawn; with none, no drawing is timed")
	sample = flag.String("xml", "", "an ifcXML file, which is repeated up to the model's size")
	only   = flag.String("only", "", "time only the tasks whose names have one of these words")
	runs   = flag.Int("runs", 3, "the turns that each task gets; the best counts")
)

func main() {
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "ratiobench:", err)
		os.Exit(1)
	}
}

// task is one call of the program.
type task struct {
	name string
	args []string

	// prepare makes its input, if it needs one. It returns how many times the model's bytes that holds.
	prepare func() (share float64, err error)
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("name the program and one model")
	}
	lintel, model := args[0], args[1]

	scratch, err := os.MkdirTemp("", "ratiobench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	fmt.Printf("| %s | Time | Load | Ratio | In processor time | Peak memory | The load's |\n|---|---|---|---|---|---|---|\n", filepath.Base(model))
	for _, t := range tasksFor(model, scratch) {
		if *only != "" && !slices.ContainsFunc(strings.Fields(*only), func(word string) bool { return strings.Contains(t.name, word) }) {
			continue
		}
		if err := printRow(lintel, model, t); err != nil {
			return fmt.Errorf("%s: %w", t.name, err)
		}
	}
	return nil
}

func tasksFor(model, scratch string) []task {
	export := func(name, suffix string, commands ...string) task {
		args := []string{"export", model, "-o", filepath.Join(scratch, "out"+suffix)}
		for _, command := range commands {
			args = append(args, "--do", command)
		}
		return task{name: name, args: args}
	}
	load := func(name, file string, write func(path string) (float64, error)) task {
		path := filepath.Join(scratch, file)
		return task{name, []string{"info", path, "--json"}, func() (float64, error) { return write(path) }}
	}

	tasks := []task{
		export(".csv", ".csv"), export(".xlsx", ".xlsx"),
		export("All measured columns", ".csv", "columns id globalId class name storey "+strings.Join(takeoff.ComputedColumns(), " ")),
		export(".obj", ".obj"), export(".glb", ".glb"), export(".json", ".json"),
	}

	// At 1:100 the copies of an enlarged model outgrow the largest page.
	if plan := "plan " + *storey; *storey != "" {
		tasks = append(tasks, export("Plan as .svg", ".svg", plan), export("Plan as .dxf", ".dxf", plan), export("Plan as .pdf", ".pdf", plan, "scale 200"))
	}

	tasks = append(tasks,
		load("Loading a zip", "model.ifczip", func(path string) (float64, error) { return 1, writeZip(path, model) }),
		load("Loading a gzip", "model.ifc.gz", func(path string) (float64, error) { return 1, writeGzip(path, model) }))
	if *sample != "" {
		tasks = append(tasks, load("Loading ifcXML, for each byte", "model.ifcxml", func(path string) (float64, error) { return writeXML(path, *sample, model) }))
	}
	return tasks
}

// printRow lets the task and the load take turns, since a machine's speed drifts.
func printRow(lintel, model string, t task) (err error) {
	share := 1.0
	if t.prepare != nil {
		share, err = t.prepare()
		if err != nil {
			return err
		}
	}

	var own, load cost
	for range *runs {
		if err := errors.Join(load.lowerBy(lintel, "info", model, "--json"), own.lowerBy(lintel, t.args...)); err != nil {
			return err
		}
	}

	fmt.Printf("| %s | %.2f s | %.2f s | %.1f | %.1f | %d MiB | %d MiB |\n", t.name, own.wall, load.wall,
		own.wall/share/load.wall, own.processor/share/load.processor, own.peak>>20, load.peak>>20)
	return nil
}

// cost is the least of several runs. The zero value has had none.
type cost struct {
	wall, processor float64 // seconds
	peak            int64   // bytes
}

// lowerBy runs the program once more.
func (c *cost) lowerBy(lintel string, args ...string) error {
	var messages strings.Builder
	command := exec.Command(lintel, args...)
	command.Stderr = &messages

	start := time.Now()
	if err := command.Run(); err != nil {
		return fmt.Errorf("%w: %s", err, messages.String())
	}

	state := command.ProcessState
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return errors.New("the system does not report memory use")
	}

	now := cost{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), usage.Maxrss << 10}
	if *c == (cost{}) {
		*c = now
	}
	*c = cost{min(c.wall, now.wall), min(c.processor, now.processor), min(c.peak, now.peak)}
	return nil
}
