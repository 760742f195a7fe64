package cli

import (
	"context"
	"strings"

	"github.com/spf13/pflag"

	"lintel/model"
	"lintel/model/check"
	"lintel/model/report"
)

func setUpCheck(p *program, flags *pflag.FlagSet) func() error {
	all := flags.Bool("all", false, "list every finding in a terminal too, not a screenful")
	var skip skipOption
	flags.Var(&skip, "skip", "switch off `RULES`: names, codes or families, with commas between")

	list := func(r *report.Report, withFindings bool) string {
		// A script that filters the lines must get them all.
		if *all || withFindings && !isTerminal(p.stdout) {
			return fullListing(r)
		}
		return screenful(r, withFindings, "--all")
	}

	return p.reportingAs(flags, list, func(ctx context.Context) (*report.Report, error) {
		var models []*model.Model
		for _, in := range p.inputs {
			m, err := in.Read(ctx, p.encoding)
			if err != nil {
				return nil, err
			}
			models = append(models, m)
		}
		p.lap("read")

		r, err := check.Report(ctx, check.Skip(skip), models...)
		p.lap("check")

		for _, m := range models {
			p.tellProblems(m, m.Problems)
		}
		return r, err
	})
}

// skipOption is a [pflag.Value] that may be repeated.
type skipOption check.Skip

func (s *skipOption) Set(text string) error {
	words, err := check.ParseSkip(text)
	*s = append(*s, words...)
	return err
}

func (s *skipOption) String() string { return strings.Join(*s, ",") }

func (*skipOption) Type() string { return "rules" }
