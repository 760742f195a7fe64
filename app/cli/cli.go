// Package cli is Lintel's command line. It needs no display: the window and the renderer come in as hooks.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/pprof"
	"time"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model/action"
	"lintel/model/bcf"
	"lintel/model/job"
	"lintel/model/shape"
	"lintel/model/view"
)

// Version is set when a release is linked.
var Version = "development"

// The exit codes.
const (
	exitOK        = 0
	exitFailed    = 1
	exitWrongCall = 2
)

// Hooks are the parts of the program that need OpenGL. Either may be nil.
type Hooks struct {
	Window     func(Launch) error             // runs the window until it is closed
	NewPainter func() (export.Painter, error) // draws with no display
}

// Launch is what the command line asks of the window.
type Launch struct {
	Inputs   []view.Input
	Commands []string // to run in order, each when the view is no longer busy
	Encoding string
	Quality  *shape.Quality     // nil leaves it to the settings
	Lap      func(phase string) // to call at the end of each phase of starting up, for --timings
}

// wrongCall is an error in the arguments.
type wrongCall struct{ error }

func (w wrongCall) Unwrap() error { return w.error }

// errReported is a failure that has been told already.
var errReported = errors.New("failed")

// program is one run of Lintel.
type program struct {
	common
	inputs         []view.Input
	hooks          Hooks
	stdout, stderr io.Writer
	lapStart       time.Time

	// tested is the view in which a report's places lie, if its tool had one. It has finished loading.
	tested *view.View
}

// Run carries out the arguments that follow the program's name, and returns the exit code.
func Run(args []string, stdout, stderr io.Writer, hooks Hooks) int {
	p := &program{hooks: hooks, stdout: stdout, stderr: stderr, lapStart: time.Now()}
	run, err := p.parse(args)
	if err == nil {
		err = p.profiled(run)
	}

	switch {
	case err == nil:
		return exitOK
	case errors.As(err, new(wrongCall)):
		p.tell(err.Error())
		p.pointAt(err)
		fmt.Fprintln(stderr, "Try 'lintel --help' or 'lintel commands'.")
		return exitWrongCall
	case !errors.Is(err, errReported):
		p.tellError(err)
	}
	return exitFailed
}

func (p *program) printVersion() error {
	_, err := fmt.Fprintln(p.stdout, "Lintel", Version)
	return err
}

func setUpWindow(p *program, flags *pflag.FlagSet) func() error {
	commands := declareDo(flags)

	return func() error {
		if p.hooks.Window == nil {
			return errors.New("this build has no window")
		}

		var models []view.Input
		var openings []string
		hasTopics := false
		for _, in := range p.inputs {
			switch opener := action.OpenerOf(in.Path); {
			case opener == "":
				models = append(models, in)
			case bcf.Is(in.Path) && hasTopics: // opening it would close the first
				openings = append(openings, "import-bcf "+in.Path)
			default:
				openings, hasTopics = append(openings, opener+" "+in.Path), hasTopics || bcf.Is(in.Path)
			}
		}

		return p.hooks.Window(Launch{models, append(openings, *commands...), p.encoding, p.quality, p.lap})
	}
}

func (p *program) profiled(run func() error) error {
	if p.cpuProfile == "" {
		return run()
	}

	// An existing file is never replaced: a forgotten argument would put the model in this place.
	file, err := os.OpenFile(p.cpuProfile, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot write the profile: %w", err)
	}

	defer file.Close()
	if err := pprof.StartCPUProfile(file); err != nil {
		return err
	}

	defer pprof.StopCPUProfile()
	return run()
}

// lap reports, if timings were asked for, how long the phase that has just ended took.
func (p *program) lap(phase string) {
	if p.timings {
		fmt.Fprintf(p.stderr, "%-12s%9.1f ms\n", phase, time.Since(p.lapStart).Seconds()*1000)
		p.lapStart = time.Now()
	}
}

// tell writes a message to standard error.
func (p *program) tell(message string) {
	fmt.Fprintln(p.stderr, "lintel:", export.EscapeControls(message))
}

// tellError is tell for an error. A bug comes with its stack, for a report.
func (p *program) tellError(err error) {
	p.tell(err.Error())
	if bug, ok := errors.AsType[*job.PanicError](err); ok {
		fmt.Fprintf(p.stderr, "\n%s", bug.Stack)
	}
}
