package cli

import (
	"context"

	"github.com/spf13/pflag"

	"lintel/model"
	"lintel/model/ids"
	"lintel/model/report"
)

func setUpIDSCheck(p *program, flags *pflag.FlagSet) func() error {
	return p.reporting(flags, func(ctx context.Context) (*report.Report, error) {
		rules, err := ids.Read(p.inputs[0].Path) // before a long load
		if err != nil {
			return nil, err
		}

		var models []*model.Model
		for _, in := range p.inputs[1:] {
			m, err := in.Read(ctx, p.encoding)
			if err != nil {
				return nil, err
			}
			models = append(models, m)
		}
		p.lap("read")

		r, err := ids.Report(ctx, rules, models...)
		p.lap("ids")

		for _, m := range models {
			p.tellProblems(m, m.AllProblems(nil)) // with the damage that the check has met
		}
		return r, err
	})
}
