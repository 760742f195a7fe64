package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model"
	"lintel/model/scene"
	"lintel/model/view"
)

// summary is the output of info. docs/cli.md describes each field.
type summary struct {
	File        string           `json:"file"`
	Release     string           `json:"release"`
	Application string           `json:"application"`
	Records     int              `json:"records"`
	Elements    int              `json:"elements"`
	Triangles   int              `json:"triangles"`
	Bounds      *bounds          `json:"bounds"`
	Contexts    []contextSummary `json:"contexts"`
	Layers      []layerSummary   `json:"layers"`
	Diagnostics []diagnostic     `json:"diagnostics"`
}

type bounds struct {
	Min [3]float64 `json:"min"`
	Max [3]float64 `json:"max"`
}

type contextSummary struct {
	Name            string              `json:"name"`
	ID              int64               `json:"id"`
	Parent          int64               `json:"parent,omitempty"`
	Type            string              `json:"type,omitempty"`
	TargetView      string              `json:"targetView,omitempty"`
	Scale           string              `json:"scale,omitempty"`
	Representations []identifierSummary `json:"representations"`
}

type identifierSummary struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
	On    bool   `json:"on"`
}

type layerSummary struct {
	Name string `json:"name"`
	On   bool   `json:"on"`
}

type diagnostic struct {
	Severity string `json:"severity"`
	ID       int64  `json:"id"`
	Line     int    `json:"line"`
	Message  string `json:"message"`
}

func setUpInfo(p *program, flags *pflag.FlagSet) func() error {
	asJSON := declareJSON(flags)
	return func() error { return p.info(*asJSON) }
}

// info summarises a model, or each of a project's. Several give a list as JSON.
func (p *program) info(asJSON bool) error {
	var all []summary
	for i, in := range p.inputs {
		s, err := p.summaryOf(in, !asJSON)
		if err != nil {
			return err
		}

		all = append(all, s)
		if asJSON {
			continue
		}

		if i > 0 {
			fmt.Fprintln(p.stdout)
		}
		if err := s.print(p.stdout); err != nil {
			return err
		}
	}

	defer p.lap("report")
	switch {
	case !asJSON:
		return nil
	case len(all) == 1:
		return export.PrintJSON(p.stdout, all[0])
	}

	return export.PrintJSON(p.stdout, all)
}

// summaryOf does all that the window does before it can draw its first complete picture, and no more.
func (p *program) summaryOf(in view.Input, tellProblems bool) (summary, error) {
	ctx := context.Background()
	m, err := in.Read(ctx, p.encoding)
	if err != nil {
		return summary{}, err
	}
	p.lap("read")

	built := scene.New(m)
	if err := scene.NewPipeline(m, p.viewOptions().Quality).Build(ctx, m.Bodies(m.MainRole()), built); err != nil {
		return summary{}, err
	}
	p.lap("tessellate")

	problems := m.AllProblems(built.Problems)
	if tellProblems {
		p.tellProblems(m, problems)
	}

	return summarise(m, built, problems), nil
}

func summarise(m *model.Model, built *scene.Scene, problems []model.Problem) summary {
	s := summary{
		File: m.Name, Release: m.Version().String(), Application: m.File.Header.Application,
		Records: m.File.Len(), Triangles: built.Triangles, Contexts: summariseContexts(m),
		Layers: make([]layerSummary, len(m.Layers)), Diagnostics: make([]diagnostic, len(problems)),
	}

	for _, batch := range built.Batches {
		for _, id := range batch.Built {
			s.Elements += min(len(built.Of(id)), 1)
		}
	}

	if b := built.Bounds; !b.Empty() {
		s.Bounds = &bounds{[3]float64{b.Min.X, b.Min.Y, b.Min.Z}, [3]float64{b.Max.X, b.Max.Y, b.Max.Z}}
	}

	for i, layer := range m.Layers {
		s.Layers[i] = layerSummary{layer.Name, layer.On && !layer.Frozen}
	}

	for i, problem := range problems {
		s.Diagnostics[i] = diagnostic{problem.Severity.String(), problem.ID, problem.Line, problem.Message}
	}
	return s
}

func summariseContexts(m *model.Model) []contextSummary {
	contexts := make([]contextSummary, len(m.Contexts))
	for i, c := range m.Contexts {
		contexts[i] = contextSummary{c.Name, c.Entity.ID(), 0, c.Type, c.TargetView, c.ScaleText(), []identifierSummary{}}
		if c.Parent != model.NoContext {
			contexts[i].Parent = m.Contexts[c.Parent].Entity.ID()
		}
	}

	for _, channel := range m.Channels {
		if channel.Context != model.NoContext {
			list := &contexts[channel.Context].Representations
			*list = append(*list, identifierSummary{channel.Name, channel.Count, channel.Primary})
		}
	}
	return contexts
}

func (s summary) print(w io.Writer) error {
	var text strings.Builder
	row := func(label, format string, args ...any) {
		if value := fmt.Sprintf(format, args...); value != "" {
			fmt.Fprintf(&text, "%-12s%s\n", label, export.EscapeControls(value))
		}
	}

	row("File", "%s", s.File)
	row("Release", "%s", s.Release)
	row("Written by", "%s", s.Application)
	row("Records", "%d", s.Records)
	row("Elements", "%d", s.Elements)
	row("Triangles", "%d", s.Triangles)
	if b := s.Bounds; b != nil {
		row("Size", "%.2f × %.2f × %.2f m", b.Max[0]-b.Min[0], b.Max[1]-b.Min[1], b.Max[2]-b.Min[2])
	}

	var contexts, layers []string
	for _, c := range s.Contexts {
		contexts = append(contexts, c.Name)
	}

	for _, layer := range s.Layers {
		layers = append(layers, layer.Name)
	}

	row("Contexts", "%s", someOf(contexts))
	row("Layers", "%s", someOf(layers))
	row("Problems", "%d", len(s.Diagnostics))
	_, err := io.WriteString(w, text.String())
	return err
}

// someOf lists the first few names.
func someOf(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
