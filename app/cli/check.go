package cli

import (
	"context"

	"github.com/spf13/pflag"

	"lintel/model"
	"lintel/model/check"
	"lintel/model/report"
)

func setUpCheck(p *program, flags *pflag.FlagSet) func() error {
	skip := flags.StringSlice("skip", nil, "switch off these `RULES`: names or families, with commas between")

	return p.reporting(flags, func(ctx context.Context) (*report.Report, error) {
		var models []*model.Model
		for _, in := range p.inputs {
			m, err := in.Read(ctx, p.encoding)
			if err != nil {
				return nil, err
			}
			models = append(models, m)
		}
		p.lap("read")

		r, err := check.Report(ctx, *skip, models...)
		p.lap("check")

		for _, m := range models {
			p.tellProblems(m, m.Problems)
		}
		return r, err
	})
}
