package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model/report"
	"lintel/model/step"
	"lintel/model/view"
)

// reporting declares the options of a subcommand that makes a report, and returns what runs it. The
// report goes to standard output and to each file of -o, and its failure gives the exit code 1.
func (p *program) reporting(flags *pflag.FlagSet, tool func(context.Context) (*report.Report, error)) func() error {
	asJSON, outputs := declareJSON(flags), declareOutputs(flags, export.ReportFormats())

	return func() error {
		ctx := context.Background()
		formats, err := outputs.resolve()
		if err != nil {
			return err // before a long load
		}

		r, err := tool(ctx)
		if err != nil {
			return err
		}

		if *asJSON {
			err = export.PrintJSON(p.stdout, r)
		} else {
			_, err = io.WriteString(p.stdout, listing(r, len(formats) == 0))
		}
		if err != nil {
			return err
		}

		if err := p.writeReport(ctx, r, outputs, formats); err != nil {
			return err
		}
		if r.Failed {
			return errReported
		}
		return nil
	}
}

func (p *program) writeReport(ctx context.Context, r *report.Report, outputs *outputs, formats []export.Format) error {
	var v *view.View
	if slices.ContainsFunc(formats, func(f export.Format) bool { return f.Pictures }) {
		v = view.New(p.viewOptions())
		defer v.CloseAll()
		for _, m := range r.Models {
			v.AddModel(m)
		}
		v.Wait()
	}

	for i, path := range outputs.paths {
		if err := export.WriteReport(ctx, r, v, formats[i], path, p.exportOptions(outputs)); err != nil {
			return err
		}
	}
	return nil
}

// listing returns a report for a terminal: the findings, if they are wanted, and then the count of each group.
func listing(r *report.Report, withFindings bool) string {
	if r.Tallied() {
		return tallyListing(r, withFindings)
	}

	var text strings.Builder
	line := func(format string, args ...any) {
		fmt.Fprintln(&text, export.EscapeControls(fmt.Sprintf(format, args...)))
	}

	if withFindings && len(r.Groups) > 0 {
		for _, g := range r.Groups {
			for _, f := range g.Findings {
				file := ""
				if len(r.Models) > 1 && f.Place.Model != nil {
					file = f.Place.Model.Name + ": "
				}
				line("%s%s [%s]", file, step.Problem{ID: f.Place.Record, Line: f.Place.Line, Message: f.Message}, g.Name)
			}
		}
		line("")
	}

	line("%s", r.Summary)
	for _, g := range r.Groups {
		if g.Unlisted > 0 {
			line("%8d  %s (the first %d are listed)", g.Count(), g.Name, len(g.Findings))
		} else {
			line("%8d  %s", g.Count(), g.Name)
		}
	}
	if len(r.Groups) > 0 {
		line("%8d  in all", r.Count())
	}

	return text.String()
}
