package cli

import (
	"cmp"

	"lintel/app/export"
	"lintel/model"
	"lintel/model/step"
	"lintel/model/view"
)

func (p *program) export() error {
	v := view.New(p.viewOptions())
	defer v.CloseAll()
	v.Camera.Viewport = cmp.Or(p.size, v.Camera.Viewport)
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
	err := export.Write(v, p.output, export.Options{Picture: p.hooks.Picture, Generator: "Lintel " + Version})
	p.lap("write")
	for _, d := range v.Documents {
		p.tellProblems(d.Model, d.Problems())
	}
	return err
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
