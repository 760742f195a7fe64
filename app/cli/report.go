package cli

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"lintel/app/export"
	"lintel/model/report"
	"lintel/model/view"
)

// reporting declares the options of a subcommand that makes a report, and returns what runs it. The
// report goes to standard output and to each file of -o, and its failure gives the exit code 1.
func (p *program) reporting(flags *pflag.FlagSet, tool func(context.Context) (*report.Report, error)) func() error {
	return p.reportingAs(flags, listing, tool)
}

// reportingAs is [program.reporting] for a subcommand that words its report for the terminal itself.
func (p *program) reportingAs(flags *pflag.FlagSet, list func(r *report.Report, withFindings bool) string, tool func(context.Context) (*report.Report, error)) func() error {
	asJSON, outputs := declareJSON(flags), declareOutputs(flags, export.ReportFormats())
	outputs.declareBCFVersion(flags)
	outputs.declareGrain(flags)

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
			_, err = io.WriteString(p.stdout, list(r, len(formats) == 0))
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
	v := p.tested
	if v == nil && slices.ContainsFunc(formats, func(f export.Format) bool { return f.Pictures }) {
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
