package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"lintel/app/command"
	"lintel/app/export"
	"lintel/model"
	"lintel/model/action"
	"lintel/model/query"
	"lintel/model/safefile"
	"lintel/model/settings"
	"lintel/model/step"
	"lintel/model/view"
)

// export takes saved views from the configuration folder but no settings, so that a script gives
// the same result for everyone.
func (p *program) export() error {
	v := view.New(p.viewOptions())
	defer v.CloseAll()
	v.Camera.Viewport = cmp.Or(p.size, v.Camera.Viewport)
	options := export.Options{Picture: p.hooks.Picture, Generator: "Lintel " + Version}
	table := command.New(command.Host{View: v, Store: &settings.Store{Folder: settings.UserFolder(), Notify: p.tell}, Export: options})
	for _, line := range p.commands {
		if _, _, err := table.Parse(line); err != nil {
			return wrongCall{err} // before a long load
		}
	}
	for _, in := range p.inputs {
		v.Add(in)
	}
	if err := p.wait(v); err != nil {
		return err
	}
	if p.all {
		showEveryBody(v)
	}
	p.lap("load")
	for _, line := range p.commands {
		if err := cmp.Or(p.do(table, line), p.wait(v)); err != nil {
			return err
		}
	}
	p.lap("commands")
	var err error
	for i := 0; i < len(p.outputs) && err == nil; i++ {
		err = export.Write(v, p.outputs[i], options)
	}
	p.lap("write")
	for _, d := range v.Documents {
		p.tellProblems(d.Model, d.Problems())
	}
	return err
}

// do runs a command. Its failure is a wrong call, unless a file could not be written.
func (p *program) do(table *action.Table, line string) error {
	result, err := table.Run(line)
	if errors.Is(err, safefile.ErrCannotWrite) {
		return err
	} else if err != nil {
		return wrongCall{err}
	}
	if result != "" {
		_, err = fmt.Fprintln(p.stdout, harmless(result))
	}
	return err
}

// pointAt shows where in a query the mistake is, if err is about one.
func (p *program) pointAt(err error) {
	if mistake, ok := errors.AsType[*query.Error](err); ok {
		for line := range strings.Lines(mistake.Pointer()) {
			fmt.Fprintln(p.stderr, "   ", harmless(strings.TrimSuffix(line, "\n")))
		}
	}
}

// wait lets the view finish and tells its messages. It fails if a file could not be read.
func (p *program) wait(v *view.View) (err error) {
	v.Wait()
	for _, message := range v.TakeMessages() {
		p.tell(message.Text)
		if message.Severity == step.Error {
			err = errReported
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

func (p *program) listCommands() error {
	_, err := io.WriteString(p.stdout, command.Listing(command.New(command.Host{View: view.New(view.Options{})})))
	return err
}
