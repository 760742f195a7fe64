package cli

import (
	"context"

	"github.com/spf13/pflag"

	"lintel/model/check"
	"lintel/model/report"
)

func setUpCheck(p *program, flags *pflag.FlagSet) func() error {
	skip := flags.StringSlice("skip", nil, "switch off these `RULES`: names or families, with commas between")

	return p.reporting(flags, func(ctx context.Context) (*report.Report, error) {
		m, err := p.inputs[0].Read(ctx, p.encoding)
		if err != nil {
			return nil, err
		}
		p.lap("read")

		r, err := check.Report(ctx, *skip, m)
		p.lap("check")

		p.tellProblems(m, m.Problems)
		return r, err
	})
}
