package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/command"
	"lintel/app/export"
	"lintel/geom"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/job"
	"lintel/model/project"
	"lintel/model/query"
	"lintel/model/safefile"
	"lintel/model/settings"
	"lintel/model/step"
	"lintel/model/view"
)

// exportCall is the options of export.
type exportCall struct {
	outputs  *outputs
	commands *[]string
	all      bool
	size     geom.Vec2 // of a picture, or zero
}

func setUpExport(p *program, flags *pflag.FlagSet) func() error {
	call := exportCall{outputs: declareOutputs(flags, export.ViewFormats()), commands: declareDo(flags)}
	flags.BoolVar(&call.all, "all", false, "add spaces and the other bodies that are hidden at first")
	flags.Func("size", "make a picture `WxH` pixels large (1600x1000)", func(text string) (err error) {
		call.size, err = export.ParseSize(text)
		return err
	})

	return func() error { return p.export(call) }
}

// export takes saved views from the configuration folder but no settings, so that a script gives
// the same result for everyone.
func (p *program) export(call exportCall) error {
	v, options := view.New(p.viewOptions()), p.exportOptions(call.outputs)
	defer v.CloseAll()
	v.Camera.Viewport = cmp.Or(call.size, v.Camera.Viewport)
	table := command.New(command.Host{View: v, Store: &settings.Store{Folder: settings.UserFolder(), Notify: p.tell}, Export: options})

	formats, err := call.validate(table) // before a long load
	if err != nil {
		return err
	}

	project.Open(v, p.inputs...)
	if err := p.wait(v); err != nil {
		return err
	}

	// An output that lacked a model would pass for the whole project.
	mends := func(line string) bool {
		c, _, _ := table.Parse(line) // validate has read it
		return c.Name == "find-model" || c.Name == "drop-missing"
	}
	if !slices.ContainsFunc(*call.commands, mends) {
		if err := p.requireModels(v); err != nil {
			return err
		}
	}
	if call.all {
		showEveryBody(v)
	}
	p.lap("load")

	for _, line := range *call.commands {
		if err := cmp.Or(p.do(table, line), p.wait(v)); err != nil {
			return err
		}
	}
	p.lap("commands")

	if err := p.requireModels(v); err != nil {
		return err
	}

	for i := 0; i < len(formats) && err == nil; i++ {
		err = export.Write(context.Background(), v, formats[i], call.outputs.paths[i], options)
	}
	p.lap("write")

	for _, d := range v.Documents {
		p.tellProblems(d.Model, d.Problems())
	}
	return err
}

// requireModels fails, and names each, if the view's project lacks models.
func (p *program) requireModels(v *view.View) error {
	if !project.Incomplete(v) {
		return nil
	}

	for _, missing := range project.Wanted(v) {
		p.tell(missing.Error())
	}
	p.tell(`add --do "find-model FILE", or --do drop-missing to go on without`)

	return errReported
}

// validate returns the format of each output. Its error is a wrong call.
func (call exportCall) validate(table *action.Table) ([]export.Format, error) {
	if len(call.outputs.paths) == 0 {
		return nil, wrongCall{errors.New("export needs -o and the file to write")}
	}
	for _, line := range *call.commands {
		if _, _, err := table.Parse(line); err != nil {
			return nil, wrongCall{err}
		}
	}
	return call.outputs.resolve()
}

// do runs a command. Its failure is a wrong call, unless a file could not be written or it met a bug.
func (p *program) do(table *action.Table, line string) error {
	result, err := table.Run(line)
	if errors.Is(err, safefile.ErrCannotWrite) || errors.As(err, new(*job.PanicError)) {
		return err
	} else if err != nil {
		return wrongCall{err}
	}
	if result != "" {
		_, err = fmt.Fprintln(p.stdout, export.EscapeControls(result))
	}
	return err
}

// pointAt shows where in a query the mistake is, if err is about one.
func (p *program) pointAt(err error) {
	if mistake, ok := errors.AsType[*query.Error](err); ok {
		for line := range strings.Lines(mistake.Pointer()) {
			fmt.Fprintln(p.stderr, "   ", export.EscapeControls(strings.TrimSuffix(line, "\n")))
		}
	}
}

// wait lets the view finish and tells its messages. It fails if a file could not be read.
func (p *program) wait(v *view.View) (err error) {
	v.Wait()
	for _, message := range v.TakeMessages() {
		if message.Severity == step.Error {
			p.tellError(message.Cause)
			err = errReported
		} else {
			p.tell(message.Text)
		}
	}
	return err
}

func showEveryBody(v *view.View) {
	v.ShowRole(model.Space, true)
	v.ShowRole(model.Opening, true)
	for _, d := range v.Documents {
		for layer := range model.LayerID(len(d.Model.Layers)) {
			d.SetLayer(layer, true)
		}
	}
	v.Wait()
	v.FitAll()
}

func setUpCommands(p *program, _ *pflag.FlagSet) func() error {
	return func() error {
		_, err := io.WriteString(p.stdout, command.Listing(command.New(command.Host{View: view.New(view.Options{})})))
		return err
	}
}
